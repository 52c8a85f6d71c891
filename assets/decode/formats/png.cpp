// PNG: a signature, then chunks, each with a length, a type of four letters, data and a checksum.
//
// stb_image decodes it, but ignores checksums and a missing end. So the chunks are walked here first.
#include <zlib.h>

#include "assets/decode/formats/formats.h"
#include "assets/stb.h"

namespace panelc::decoders {

int decode_png(ByteView file, FrameSink& sink) {
  constexpr size_t kSignature = 8;
  constexpr size_t kFraming = 12;  // Length, type and checksum.
  for (size_t offset = kSignature;;) {
    if (offset + kFraming > file.size()) fail_truncated("PNG");
    const uint32_t length = read_big_endian(file, offset, 4);
    if (length > file.size() - offset - kFraming) fail_truncated("PNG");
    const std::string_view type = as_text(file.subspan(offset + 4, 4));
    // A capital first letter marks a chunk that no decoder may skip.
    const bool affects_pixels = (type[0] & 0x20) == 0 || type == "tRNS";
    if (affects_pixels &&
        crc32(0, &file[offset + 4], length + 4) != read_big_endian(file, offset + 8 + length, 4)) {
      fail_damaged("PNG", fmt::format("wrong checksum at byte {}", offset));
    }
    if (type == "IEND") break;
    if (type == "IHDR" && length >= 8) {
      checked_size(read_big_endian(file, offset + 8, 4), read_big_endian(file, offset + 12, 4));
    }
    if (type == "acTL") {
      sink.warn("animated-png", "only the still picture of an animated PNG is read; use GIF or WebP");
    }
    offset += kFraming + length;
  }
  return deliver(sink, stb_decode(file, "PNG"));
}

}  // namespace panelc::decoders
