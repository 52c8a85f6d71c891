// WebP, through libwebp's animation decoder, which takes still pictures too and hands back whole frames.
#include <webp/demux.h>

#include <cstring>
#include <memory>

#include "assets/decode/formats/formats.h"
#include "assets/decode/metadata.h"

namespace panelc::decoders {
namespace {

std::optional<ByteView> find_webp_chunk(const WebPDemuxer* chunks, const char* type) {
  WebPChunkIterator found{};
  if (!WebPDemuxGetChunk(chunks, type, 1, &found)) return std::nullopt;
  const ByteView content(found.chunk.bytes, found.chunk.size);
  WebPDemuxReleaseChunkIterator(&found);
  return content;
}

void read_webp_metadata(const WebPDemuxer* chunks, CorrectingSink& sink) {
  if (const auto profile = find_webp_chunk(chunks, "ICCP")) sink.set_profile(*profile);
  if (const auto exif = find_webp_chunk(chunks, "EXIF")) {
    sink.set_orientation(exif_orientation(*exif).value_or(1));
  }
}

}  // namespace

int decode_webp(ByteView file, FrameSink& sink) {
  if (read_little_endian(file, 4, 4) > file.size() - 8) fail_truncated("WebP");
  int width = 0;
  int height = 0;
  if (!WebPGetInfo(file.data(), file.size(), &width, &height)) fail_damaged("WebP", "bad header");
  const Size size = checked_size(width, height);

  const WebPData data{file.data(), file.size()};
  const std::unique_ptr<WebPAnimDecoder, void (*)(WebPAnimDecoder*)> decoder(
      WebPAnimDecoderNew(&data, nullptr), WebPAnimDecoderDelete);
  WebPAnimInfo info{};
  if (!decoder || !WebPAnimDecoderGetInfo(decoder.get(), &info) || info.frame_count == 0 ||
      int64_t{info.canvas_width} * info.canvas_height != size.area()) {
    fail_damaged("WebP", "bad structure");
  }
  const auto count = static_cast<int>(info.frame_count);
  check_frame_count(count, size);
  CorrectingSink corrected(sink);
  read_webp_metadata(WebPAnimDecoderGetDemuxer(decoder.get()), corrected);
  corrected.start(size);

  for (int index = 0, start_ms = 0; index < count; ++index) {
    uint8_t* canvas = nullptr;
    int end_ms = 0;
    if (!WebPAnimDecoderGetNext(decoder.get(), &canvas, &end_ms)) fail_damaged("WebP", "bad picture data");
    if (sink.wants(index)) {
      Frame frame{RgbaImage(size), count > 1 ? shown_delay(int64_t{end_ms} - start_ms) : Duration{}};
      std::memcpy(static_cast<void*>(frame.pixels.row(0)), canvas,
                  static_cast<size_t>(size.area()) * sizeof(Rgba));
      corrected.take(std::move(frame));
    }
    start_ms = end_ms;
  }
  return count;
}

}  // namespace panelc::decoders
