#include "assets/decode/formats/formats.h"

#include <zlib.h>

#include <memory>

namespace panelc::decoders {

int deliver(FrameSink& sink, RgbaImage pixels) {
  sink.start(pixels.size());
  if (sink.wants(0)) sink.take({std::move(pixels)});
  return 1;
}

Duration shown_delay(int64_t milliseconds) {
  return std::chrono::milliseconds(milliseconds <= 10 ? 100 : milliseconds);
}

std::optional<Bytes> inflated(ByteView packed, size_t limit) {
  constexpr int kEitherHeader = 32;
  constexpr unsigned kStep = 1 << 14;
  z_stream stream{};
  if (inflateInit2(&stream, MAX_WBITS + kEitherHeader) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, decltype(&inflateEnd)> owner(&stream, inflateEnd);
  stream.next_in = const_cast<uint8_t*>(packed.data());
  stream.avail_in = count_of(packed);
  Bytes plain;
  int status = Z_OK;
  while (status == Z_OK && plain.size() <= limit) {
    plain.resize(plain.size() + kStep);
    stream.next_out = &plain[plain.size() - kStep];
    stream.avail_out = kStep;
    status = inflate(&stream, Z_NO_FLUSH);
    plain.resize(stream.total_out);
  }
  if (status != Z_STREAM_END) return std::nullopt;
  return plain;
}

void fail_truncated(std::string_view format) {
  throw InputError("the {} file is truncated; copy or export it again", format);
}

void fail_damaged(std::string_view format, std::string_view reason) {
  throw InputError("the {} file is damaged ({}); copy or export it again", format, reason);
}

}  // namespace panelc::decoders
