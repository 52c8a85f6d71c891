#include "compiler/widgets/qr/qr_symbol.h"

#include <qrencode.h>

#include <memory>

#include "core/base/diagnostics.h"

namespace panelc {
namespace {

// From ISO/IEC 18004's table of error correction, by level and version. Version 17 holds 255 bytes at any
// level.
constexpr int kQrVersions = 17;
constexpr int kQrCheckBytes[][kQrVersions] = {
    {7, 10, 15, 20, 26, 18, 20, 24, 30, 18, 20, 24, 26, 30, 22, 24, 28},
    {10, 16, 26, 18, 24, 16, 18, 22, 22, 26, 30, 22, 22, 24, 24, 28, 28},
    {13, 22, 18, 26, 18, 24, 18, 22, 20, 24, 28, 26, 24, 20, 30, 24, 28},
    {17, 28, 22, 16, 22, 28, 26, 26, 24, 28, 24, 28, 22, 24, 24, 30, 28}};
constexpr int kQrBlocks[][kQrVersions] = {{1, 1, 1, 1, 1, 2, 2, 2, 2, 4, 4, 4, 4, 4, 6, 6, 6},
                                          {1, 1, 1, 2, 2, 4, 4, 4, 5, 5, 5, 8, 9, 9, 10, 10, 11},
                                          {1, 1, 2, 2, 4, 4, 6, 6, 8, 8, 8, 10, 12, 16, 12, 17, 16},
                                          {1, 1, 2, 4, 4, 4, 5, 6, 8, 8, 11, 11, 16, 16, 18, 16, 19}};

// What libqrencode says of each square.
constexpr uint8_t kQrDark = 0x01;
constexpr uint8_t kQrFormat = 0x04;
constexpr uint8_t kQrNotData = 0x80;

constexpr int kQrFormatBits = 15;

/// In byte mode, and in `version` or the first after it that holds the text.
Grid<uint8_t> library_squares(const std::string& text, int version, int level) {
  const std::unique_ptr<QRcode, void (*)(QRcode*)> code(
      QRcode_encodeString8bit(text.c_str(), version, static_cast<QRecLevel>(level)), QRcode_free);
  if (!code) throw InternalError("libqrencode made no code of {} bytes", text.size());
  Grid<uint8_t> squares({code->width, code->width});
  std::copy_n(code->data, squares.size().area(), squares.begin());
  return squares;
}

uint8_t galois_product(uint8_t a, uint8_t b) {
  int product = 0;
  for (int bit = 7; bit >= 0; --bit) product = product << 1 ^ (product >> 7) * 0x11D ^ (b >> bit & 1) * a;
  return low_byte(product);
}

bool is_masked_square(int mask, int x, int y) {
  const int remainders[] = {(x + y) % 2,
                            y % 2,
                            x % 3,
                            (x + y) % 3,
                            (y / 2 + x / 3) % 2,
                            x * y % 2 + x * y % 3,
                            (x * y % 2 + x * y % 3) % 2,
                            ((x + y) % 2 + x * y % 3) % 2};
  return remainders[mask] == 0;
}

/// Both places of a bit of the format information.
std::array<Point, 2> format_squares(int bit, int side) {
  const int steps[kQrFormatBits / 2 + 1] = {0, 1, 2, 3, 4, 5, 7, 8};
  if (bit < 8) return {Point{8, steps[bit]}, Point{side - 1 - bit, 8}};
  return {Point{steps[14 - bit], 8}, Point{8, side - kQrFormatBits + bit}};
}

}  // namespace

QrSymbol::QrSymbol(int most_bytes, int level) : level_(level) {
  const Grid<uint8_t> squares = library_squares(std::string(most_bytes, 'a'), 1, level);
  version_ = (squares.width() - 17) / 4;
  fixed_ = squares.map([](uint8_t square) -> uint8_t { return (square & kQrNotData) != 0; });
  fixed_dark_ = squares.map([](uint8_t square) -> uint8_t {
    return (square & (kQrNotData | kQrFormat | kQrDark)) == (kQrNotData | kQrDark);
  });
}

int QrSymbol::blocks() const {
  return kQrBlocks[level_][version_ - 1];
}

int QrSymbol::check_bytes() const {
  return kQrCheckBytes[level_][version_ - 1];
}

int QrSymbol::data_bytes() const {
  return static_cast<int>(std::ranges::count(fixed_, 0)) / 8 - blocks() * check_bytes();
}

int QrSymbol::format(int mask) const {
  constexpr int kGenerator = 0x537;
  constexpr int kPattern = 0x5412;
  const int bits = ((level_ ^ 1) << 3 | mask) << 10;
  int rest = bits;
  for (int shift = 4; shift >= 0; --shift) {
    if (rest >> (10 + shift) & 1) rest ^= kGenerator << shift;
  }
  return (bits | rest) ^ kPattern;
}

Bytes QrSymbol::divisor() const {
  Bytes terms{1};
  uint8_t root = 1;
  for (int i = 0; i < check_bytes(); ++i, root = galois_product(root, 2)) {
    terms.push_back(0);
    for (size_t term = terms.size() - 1; term > 0; --term)
      terms[term] ^= galois_product(terms[term - 1], root);
  }
  return {terms.begin() + 1, terms.end()};
}

Mask QrSymbol::squares_of(const std::string& text, int mask) const {
  Mask squares =
      library_squares(text, version_, level_).map([](uint8_t square) -> uint8_t { return square & kQrDark; });
  int own_format = 0;
  for (int bit = 0; bit < kQrFormatBits; ++bit) {
    own_format |= squares.at(format_squares(bit, side()).front()) << bit;
    for (const Point square : format_squares(bit, side()))
      squares.at(square) = low_byte(format(mask) >> bit & 1);
  }
  int own_mask = 0;
  while (format(own_mask) != own_format) {
    if (++own_mask == kMasks) throw InternalError("libqrencode's format {:x} is unknown", own_format);
  }
  for_each_point(squares.bounds(), [&](int x, int y) {
    if (!fixed_.at(x, y) && is_masked_square(own_mask, x, y) != is_masked_square(mask, x, y)) {
      squares.at(x, y) ^= 1;
    }
  });
  return squares;
}

}  // namespace panelc
