// TGA: an 18-byte header, an optional name and palette, then pixels, plain or in run-length packets.
//
// stb_image decodes it, but fills what is missing with zeros and ignores the right-to-left bit. So the length
// is checked here, and the picture mirrored.
#include "assets/decode/formats/formats.h"
#include "assets/stb.h"

namespace panelc::decoders {
namespace {

struct TgaHeader {
  static constexpr size_t kSize = 18;
  enum Type { kIndexed = 1, kTrueColor = 2, kGrey = 3 };

  explicit TgaHeader(ByteView file)
      : name_size(file[0]),
        palettes(file[1]),
        type(file[2] & ~8),
        has_runs((file[2] & 8) != 0),
        palette_size(size_t{read_little_endian(file, 5, 2)} * divide_up(file[7], 8)),
        width(read_little_endian(file, 12, 2)),
        height(read_little_endian(file, 14, 2)),
        depth(file[16]),
        right_to_left((file[17] & 0x10) != 0) {}

  size_t name_size;
  size_t palettes;  ///< 0 or 1.
  int type;
  bool has_runs;
  size_t palette_size;
  uint32_t width;
  uint32_t height;
  int depth;
  bool right_to_left;
};

void require_all_pixels(ByteView file, const TgaHeader& header, Size size) {
  const size_t pixel_bytes = divide_up(header.depth, 8);
  size_t end = TgaHeader::kSize + header.name_size + header.palettes * header.palette_size;
  if (header.has_runs) {
    // A packet starts with its count less one. With the top bit set, one pixel follows and is repeated.
    for (int64_t pixels = 0; pixels < size.area();) {
      if (end >= file.size()) fail_truncated("TGA");
      const int count = (file[end] & 0x7F) + 1;
      const bool repeats = (file[end] & 0x80) != 0;
      end += 1 + pixel_bytes * (repeats ? 1 : count);
      pixels += count;
    }
  } else {
    end += static_cast<size_t>(size.area()) * pixel_bytes;
  }
  if (end > file.size()) fail_truncated("TGA");
}

}  // namespace

bool looks_like_tga(ByteView file) {
  if (file.size() < TgaHeader::kSize) return false;
  const TgaHeader header(file);
  if (header.type < TgaHeader::kIndexed || header.type > TgaHeader::kGrey) return false;
  if (header.palettes > 1 || (header.type == TgaHeader::kIndexed && header.palettes == 0)) return false;
  constexpr int kDepths[] = {8, 15, 16, 24, 32};
  return std::ranges::count(kDepths, header.depth) > 0 && header.width > 0 && header.height > 0;
}

int decode_tga(ByteView file, FrameSink& sink) {
  const TgaHeader header(file);
  require_all_pixels(file, header, checked_size(header.width, header.height));
  RgbaImage pixels = stb_decode(file, "TGA");
  if (header.right_to_left) pixels = mirrored(std::move(pixels));
  return deliver(sink, std::move(pixels));
}

}  // namespace panelc::decoders
