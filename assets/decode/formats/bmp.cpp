// BMP: a header, a palette or bit masks, and then rows, usually from the bottom up and padded to four bytes.
//
// The format grew by making the header longer, so the header's size says which members it has. Pictures of 4
// and 8 bits may be run-length coded. stb_image refuses those and true colour files that carry a palette, and
// accepts truncated ones, which leaves little for it to do here.
#include <bit>

#include "assets/decode/formats/formats.h"
#include "assets/decode/metadata.h"
#include "core/gfx/pixel_format.h"

namespace panelc::decoders {
namespace {

constexpr size_t kFileHeader = 14;
constexpr size_t kDataOffsetAt = 10;
constexpr size_t kMasksAt = 54;

// Sizes of the second header, which starts with its own size.
constexpr uint32_t kOs2Header = 12;
constexpr uint32_t kHeaderWithCompression = 20;
constexpr uint32_t kHeaderWithAlphaMask = 56;
constexpr uint32_t kHeaderWithProfile = 124;

enum Compression : uint32_t { kNone = 0, kRle8 = 1, kRle4 = 2, kMasks = 3, kMasksWithAlpha = 6 };

class BmpReader {
 public:
  explicit BmpReader(ByteView file) : file_(file) {
    const uint32_t header_size = number(kFileHeader, 4);
    if (header_size == kOs2Header) {
      read_os2_header();
    } else {
      read_windows_header(header_size);
    }
    data_ = number(kDataOffsetAt, 4);
    require_known_coding();

    if (is_indexed()) read_palette(kFileHeader + header_size, header_size == kOs2Header ? 3 : 4);
    if (depth_ == 16) masks_ = {0x7C00, 0x03E0, 0x001F, 0};
    if (has_masks()) read_masks(header_size >= kHeaderWithAlphaMask || compression_ == kMasksWithAlpha);
  }

  RgbaImage read() const {
    RgbaImage image = compression_ == kRle8 || compression_ == kRle4 ? read_runs() : read_rows();
    // Many programs leave the fourth byte at zero without meaning "transparent".
    if (std::ranges::all_of(image, [](Rgba pixel) { return pixel.a == 0; })) {
      for (Rgba& pixel : image) pixel.a = 255;
    }
    return image;
  }

  /// Empty if the file only names one, or if it is cut off.
  std::optional<ByteView> profile() const {
    if (number(kFileHeader, 4) < kHeaderWithProfile || file_.size() < kFileHeader + kHeaderWithProfile) {
      return std::nullopt;
    }
    // "MBED" and "LINK", as little-endian numbers.
    const std::string_view space = as_text(file_.subspan(kFileHeader + 56, 4));
    if (space != "DEBM" && space != "KNIL") return std::nullopt;
    const uint64_t offset = uint64_t{number(kFileHeader + 112, 4)} + kFileHeader;
    const uint32_t size = number(kFileHeader + 116, 4);
    if (space == "KNIL" || offset + size > file_.size()) return ByteView();
    return file_.subspan(static_cast<size_t>(offset), size);
  }

 private:
  uint32_t number(size_t offset, int width) const {
    if (uint64_t{offset} + width > file_.size()) fail_truncated("BMP");
    return read_little_endian(file_, offset, width);
  }

  void read_os2_header() {
    const uint32_t height = number(20, 2);
    size_ = checked_size(number(18, 2), height);
    depth_ = static_cast<int>(number(24, 2));
  }

  void read_windows_header(uint32_t header_size) {
    const int64_t height = static_cast<int32_t>(number(22, 4));
    top_down_ = height < 0;
    size_ = checked_size(static_cast<int32_t>(number(18, 4)), std::abs(height));
    depth_ = static_cast<int>(number(28, 2));
    if (header_size >= kHeaderWithCompression) compression_ = number(30, 4);
  }

  bool is_indexed() const { return depth_ == 1 || depth_ == 2 || depth_ == 4 || depth_ == 8; }
  bool is_direct() const { return depth_ == 16 || depth_ == 24 || depth_ == 32; }
  bool has_masks() const { return compression_ == kMasks || compression_ == kMasksWithAlpha; }

  void require_known_coding() const {
    if (compression_ == kNone && (is_indexed() || is_direct())) return;
    if (has_masks() && is_direct()) return;
    if ((compression_ == kRle8 && depth_ == 8) || (compression_ == kRle4 && depth_ == 4)) return;
    throw InputError("a BMP with {} bits a pixel and compression {} cannot be read; save it as PNG", depth_,
                     compression_);
  }

  /// Which bits of a pixel are red, green, blue and alpha.
  void read_masks(bool with_alpha) {
    masks_ = {number(kMasksAt, 4), number(kMasksAt + 4, 4), number(kMasksAt + 8, 4), 0};
    if (with_alpha) masks_[3] = number(kMasksAt + 12, 4);
  }

  void read_palette(size_t offset, int entry_size) {
    for (; uint64_t{offset} + entry_size <= data_ && count_of(palette_) < 1 << depth_; offset += entry_size) {
      palette_.push_back(Rgba::opaque(Rgb::unpack(number(offset, 3))));
    }
  }

  Rgba indexed_color(uint32_t index) const {
    if (index >= palette_.size()) fail_damaged("BMP", "a colour is missing from its palette");
    return palette_[index];
  }

  Rgba direct_color(uint32_t value) const {
    const auto channel = [&](uint32_t mask) -> uint8_t {
      if (mask == 0) return 0;
      const int shift = std::countr_zero(mask);
      const uint64_t top = mask >> shift;
      const uint64_t level = (value & mask) >> shift;
      if (top <= 255) return widen_level(static_cast<int>(level), static_cast<int>(std::bit_width(top)));
      return static_cast<uint8_t>((level * 255 + top / 2) / top);
    };
    return {channel(masks_[0]), channel(masks_[1]), channel(masks_[2]), channel(masks_[3])};
  }

  /// A byte holds one or more indices, the first in its top bits. `nth` counts on from byte to byte.
  uint32_t index_in(uint32_t byte, int nth) const {
    return byte >> (8 - depth_ - nth * depth_ % 8) & ((1U << depth_) - 1);
  }

  int row_of(int stored_row) const { return top_down_ ? stored_row : size_.height - 1 - stored_row; }

  RgbaImage read_rows() const {
    const size_t stride = divide_up(size_.width * depth_, 32) * size_t{4};
    // In 32 bits, a damaged offset could wrap around to a small sum.
    if (uint64_t{data_} + stride * size_.height > file_.size()) fail_truncated("BMP");
    RgbaImage image(size_);
    for_each_point(image.bounds(), [&](int x, int y) {
      const size_t offset = data_ + y * stride + x * depth_ / 8;
      if (is_direct()) {
        image.at(x, row_of(y)) = direct_color(read_little_endian(file_, offset, depth_ / 8));
      } else {
        image.at(x, row_of(y)) = indexed_color(index_in(file_[offset], x));
      }
    });
    return image;
  }

  /// Pairs of a count and a byte to repeat. After a count of 0 comes an escape, or else the number of plain
  /// pixels that follow, padded to two bytes. Pixels that the runs skip stay transparent.
  RgbaImage read_runs() const {
    enum Escape { kEndOfRow = 0, kEndOfPicture = 1, kMove = 2 };
    RgbaImage image(size_);
    Point pen;
    const auto put = [&](uint32_t byte, int nth) {
      const uint32_t index = index_in(byte, nth);
      if (image.bounds().contains(pen)) image.at(pen.x++, row_of(pen.y)) = indexed_color(index);
    };
    for (size_t offset = data_; pen.y < size_.height;) {
      const auto count = static_cast<int>(number(offset, 1));
      const auto value = static_cast<int>(number(offset + 1, 1));
      offset += 2;
      if (count > 0) {
        for (int i = 0; i < count; ++i) put(value, i);
      } else if (value == kEndOfPicture) {
        break;
      } else if (value == kEndOfRow) {
        pen = {0, pen.y + 1};
      } else if (value == kMove) {
        pen.x = std::min(pen.x + static_cast<int>(number(offset, 1)), size_.width);
        pen.y += static_cast<int>(number(offset + 1, 1));
        offset += 2;
      } else {
        for (int i = 0; i < value; ++i) put(number(offset + i * depth_ / 8, 1), i);
        offset += divide_up(value * depth_, 16) * size_t{2};
      }
    }
    return image;
  }

  ByteView file_;
  Size size_;
  bool top_down_ = false;
  int depth_ = 0;
  uint32_t compression_ = kNone;
  size_t data_ = 0;
  std::array<uint32_t, 4> masks_{0xFF0000, 0xFF00, 0xFF, 0xFF000000};
  std::vector<Rgba> palette_;
};

}  // namespace

int decode_bmp(ByteView file, FrameSink& sink) {
  const BmpReader reader(file);
  CorrectingSink corrected(sink);
  if (const auto profile = reader.profile()) corrected.set_profile(*profile);
  return deliver(corrected, reader.read());
}

}  // namespace panelc::decoders
