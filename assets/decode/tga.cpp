#include "assets/decode/formats.h"
#include "assets/stb.h"

namespace panelc {
namespace {

constexpr size_t kHeaderSize = 18;
constexpr int kRunLengthFlag = 8;

}  // namespace

bool looks_like_tga(ByteView file) {
  if (file.size() < kHeaderSize) return false;
  const int type = file[2] & ~kRunLengthFlag;
  const int depth = file[16];
  return file[1] <= 1 && type >= 1 && type <= 3 && (type != 1 || file[1] == 1) &&
         (depth == 8 || depth == 15 || depth == 16 || depth == 24 || depth == 32) &&
         read_little_endian(file, 12, 2) > 0 && read_little_endian(file, 14, 2) > 0;
}

// stb_image fills what is missing with zeros, and ignores the right-to-left bit.
int decode_tga(ByteView file, FrameSink& sink) {
  const Size size = checked_size(read_little_endian(file, 12, 2), read_little_endian(file, 14, 2));
  const size_t pixel_bytes = divide_up(file[16], 8);
  size_t end = kHeaderSize + file[0] + file[1] * read_little_endian(file, 5, 2) * divide_up(file[7], 8);
  if ((file[2] & kRunLengthFlag) == 0) {
    end += size.area() * pixel_bytes;
  } else {
    for (int64_t pixels = 0; pixels < size.area();) {
      if (end >= file.size()) fail_truncated("TGA");
      const int count = (file[end] & 0x7F) + 1;
      end += 1 + pixel_bytes * (file[end] & 0x80 ? 1 : count);
      pixels += count;
    }
  }
  if (end > file.size()) fail_truncated("TGA");
  RgbaImage pixels = stb_decode(file, "TGA");
  return deliver(sink, file[17] & 0x10 ? mirrored(std::move(pixels)) : std::move(pixels));
}

}  // namespace panelc
