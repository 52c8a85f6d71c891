#include "backends/lettering/character_lcd.h"

#include "core/text/unicode.h"

namespace panelc {
namespace {

constexpr Rgb kUnlitDot{0xEC, 0xEC, 0xEC};
constexpr char32_t kFullBlock = U'█';

/// Spaces stand for codes that are blank or have no character of their own.
void add_run(CodeMap& codes, int first, std::u32string_view characters) {
  for (const char32_t c : characters) {
    if (c != ' ') codes.emplace(c, low_byte(first));
    ++first;
  }
}

/// The Japanese ROM: ASCII with a yen sign for the backslash, katakana, and some Greek and symbols.
CodeMap rom_a00() {
  CodeMap codes;
  for (char32_t c = ' '; c <= '}'; ++c) codes[c == '\\' ? U'¥' : c] = low_byte(c);
  add_run(codes, 0x7E, U"→←");
  for (int code = 0xA1; code <= 0xDF; ++code) codes[0xFF61 + code - 0xA1] = low_byte(code);
  add_run(codes, 0xDF, U"°αäβεμσρ √  ¤¢£ñö  θ∞ΩüΣπ  千万円÷ █");
  codes.insert({{U'µ', 0xE4}, {U'\u2126', 0xF4}, {U'∑', 0xF6}, {U'·', 0xA5}});
  return codes;
}

/// The European ROM, as far as it follows Latin-1. FE starts a command on some modules, and D8 and F8 are a
/// phi.
CodeMap rom_a02() {
  CodeMap codes;
  for (char32_t c = ' '; c <= '~'; ++c) codes[c] = low_byte(c);
  for (char32_t c = 0xC0; c <= 0xFD; ++c) {
    if (c != 0xD8 && c != 0xF8) codes[c] = low_byte(c);
  }
  codes[U'°'] = 0xB0;
  return codes;
}

}  // namespace

const CodeMap& character_rom(const Device& device) {
  static const CodeMap a00 = rom_a00();
  static const CodeMap a02 = rom_a02();
  return device.guess("character_rom").is("a00") ? a00 : a02;
}

bool depends_on_rom(uint8_t code) {
  return code == '\\' || code > '}';
}

Bytes pack_dots(const Mask& dots) {
  Bytes rows = pack_mask(dots);
  for (uint8_t& row : rows) row >>= 3;
  return rows;
}

Mask unpack_dots(ByteView rows) {
  return unpack_mask(rows, {8, kDotMatrix.height}).crop(Rect::at({3, 0}, kDotMatrix));
}

CharacterLcd::CharacterLcd(const Device& device) : codes(device.size, ' '), device_(&device) {
  custom.fill(Mask(kDotMatrix));
}

void CharacterLcd::clear() {
  codes.fill(codes.bounds(), ' ');
  cursor = {};
}

void CharacterLcd::put(uint8_t code) {
  if (cursor.x >= codes.width()) cursor = {0, (cursor.y + 1) % codes.height()};
  if (codes.bounds().contains(cursor)) codes.at(cursor) = code;
  ++cursor.x;
}

char32_t CharacterLcd::character_of(uint8_t code) const {
  if (code < 2 * kCustomCharacters) return code % 8 == 0 ? U'⓪' : U'①' + code % 8 - 1;
  for (const auto& [character, own] : character_rom(*device_)) {
    if (own == code) return character;
  }
  return code < 0x20 || (code >= 0x80 && code <= 0xA0) ? ' ' : U'\uFFFD';
}

Image CharacterLcd::draw(bool lit) const {
  Image image({codes.width() * kCellPitch.width + 1, codes.height() * kCellPitch.height + 1}, kWhite);
  for_each_point(codes.bounds(), [&](int x, int y) {
    const Point corner{x * kCellPitch.width + 1, y * kCellPitch.height + 1};
    const uint8_t code = lit ? codes.at(x, y) : ' ';
    const char32_t character = character_of(code);
    image.fill(Rect::at(corner, kDotMatrix), character == kFullBlock ? kBlack : kUnlitDot);
    if (code < 2 * kCustomCharacters) {
      stamp(image, custom[code % kCustomCharacters], corner, kBlack);
    } else if (character != ' ' && character != kFullBlock) {
      stamp(image, dot_matrix_shape(character).value_or(empty_frame(kDotMatrix)), corner, kBlack);
    }
  });
  return image;
}

std::string CharacterLcd::text() const {
  std::u32string text;
  for_each_point(codes.bounds(), [&](int x, int y) {
    text += character_of(codes.at(x, y));
    if (x + 1 == codes.width()) text += '\n';
  });
  return encode_utf8(text);
}

}  // namespace panelc
