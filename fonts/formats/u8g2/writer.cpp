// Writes u8g2 fonts, with the lengths of runs that make them smallest.
#include <bit>

#include "fonts/formats/u8g2/layout.h"
#include "fonts/formats/u8g2/u8g2.h"

namespace panelc {
namespace u8g2 {
namespace {

constexpr int kLargestEntry = 255;

// As in u8g2's own converter, so that a glyph is found as fast and the index is no longer. The last block
// takes the remainder too, and even 199 of the largest entries span less than the 65535 bytes of a distance.
constexpr int kBlockGlyphs = 100;

struct Pair {
  int clear = 0;
  int ink = 0;

  bool operator==(const Pair&) const = default;
};

int code_size(char32_t code) {
  return code > 0xFF ? 2 : 1;
}

class LowFirstBits {
 public:
  void put(int value, int width) {
    for (int bit = 0; bit < width; ++bit, ++count_) {
      if (count_ % 8 == 0) bytes_.push_back(0);
      bytes_.back() |= low_byte((value >> bit & 1) << count_ % 8);
    }
  }
  const Bytes& bytes() const { return bytes_; }

 private:
  Bytes bytes_;
  int count_ = 0;
};

/// Stands in for LowFirstBits while widths are tried.
struct BitCounter {
  int count = 0;

  void put(int /*value*/, int width) { count += width; }
};

/// Pairs of any length.
std::vector<Pair> runs_of(const Mask& ink) {
  std::vector<Pair> runs;
  for (const uint8_t inked : ink) {
    if (runs.empty() || (!inked && runs.back().ink > 0)) runs.emplace_back();
    ++(inked ? runs.back().ink : runs.back().clear);
  }
  return runs;
}

/// Where a run of ink that is too long for one pair has its odd length. If that comes first, the full pairs
/// after it repeat for a bit each; but the other way may repeat a neighbour, so each glyph tries both.
enum class Remainder { kFirst, kLast };

template <typename Bits>
void put_runs(const std::vector<Pair>& runs, const Widths& widths, Remainder remainder, Bits& bits) {
  const int most_clear = (1 << widths.clear) - 1;
  const int most_ink = (1 << widths.ink) - 1;
  std::optional<Pair> last;
  const auto put_pair = [&](Pair pair) {
    if (last) bits.put(pair == *last, 1);
    if (pair == last) return;
    bits.put(pair.clear, widths.clear);
    bits.put(pair.ink, widths.ink);
    last = pair;
  };
  for (Pair run : runs) {
    for (; run.clear > most_clear; run.clear -= most_clear) put_pair({most_clear, 0});
    while (run.ink > most_ink) {
      const int taken = remainder == Remainder::kFirst ? (run.ink - 1) % most_ink + 1 : most_ink;
      put_pair({run.clear, taken});
      run = {0, run.ink - taken};
    }
    put_pair(run);
  }
  if (last) bits.put(0, 1);
}

/// A glyph on its way into an entry.
struct Entry {
  char32_t code;
  const Glyph* glyph;
  std::vector<Pair> runs;

  int size(const Widths& widths, Remainder remainder) const {
    BitCounter counter{widths.of_measures()};
    put_runs(runs, widths, remainder, counter);
    return code_size(code) + 1 + divide_up(counter.count, 8);
  }

  int size(const Widths& widths) const {
    return std::min(size(widths, Remainder::kFirst), size(widths, Remainder::kLast));
  }

  Bytes bytes(const Widths& widths) const {
    const int least = size(widths);
    if (least > kLargestEntry) {
      throw MisfitError(code, fmt::format("needs {} bytes (limit {})", least, kLargestEntry));
    }
    LowFirstBits bits;
    bits.put(glyph->ink.width(), widths.width);
    bits.put(glyph->ink.height(), widths.height);
    bits.put(glyph->x_offset + bias_of(widths.x), widths.x);
    bits.put(glyph->y_offset + bias_of(widths.y), widths.y);
    bits.put(glyph->advance + bias_of(widths.advance), widths.advance);
    const bool first_is_best = size(widths, Remainder::kFirst) == least;
    put_runs(runs, widths, first_is_best ? Remainder::kFirst : Remainder::kLast, bits);
    Bytes entry;
    append_big_endian(entry, code, code_size(code));
    entry.push_back(low_byte(least));
    append(entry, bits.bytes());
    return entry;
  }
};

Widths widths_of_measures(const Glyphs& glyphs) {
  const auto plain = [](int value) { return static_cast<int>(std::bit_width(static_cast<unsigned>(value))); };
  const auto with_sign = [&](int value) { return plain(value < 0 ? ~value : value) + 1; };
  Widths widths;
  for (const auto& [code, glyph] : glyphs) {
    require_within(code, {{"a width", glyph.ink.width(), 0, 127},
                          {"a height", glyph.ink.height(), 0, 127},
                          {"an advance", glyph.advance, -128, 127},
                          {"an x offset", glyph.x_offset, -128, 127},
                          {"a y offset", glyph.y_offset, -128, 127},
                          {"an ascent", -glyph.bounds().y, -127, 127}});
    widths.width = std::max(widths.width, plain(glyph.ink.width()));
    widths.height = std::max(widths.height, plain(glyph.ink.height()));
    widths.x = std::max(widths.x, with_sign(glyph.x_offset));
    widths.y = std::max(widths.y, with_sign(glyph.y_offset));
    widths.advance = std::max(widths.advance, with_sign(glyph.advance));
  }
  return widths;
}

/// The widths that give the smallest font, of those at which its largest entry fits or is nearest to it.
Widths with_best_run_widths(Widths widths, const std::vector<Entry>& entries) {
  Widths best;
  std::pair<int, int64_t> best_cost{INT32_MAX, 0};
  for (widths.clear = 1; widths.clear <= 8; ++widths.clear) {
    for (widths.ink = 1; widths.ink <= 8; ++widths.ink) {
      int largest = kLargestEntry;
      int64_t total = 0;
      for (const Entry& entry : entries) {
        const int size = entry.size(widths);
        largest = std::max(largest, size);
        total += size;
      }
      if (std::pair(largest, total) >= best_cost) continue;
      best_cost = {largest, total};
      best = widths;
    }
  }
  return best;
}

/// By these the library places text by its top or its middle, and spaces the lines of its menus.
void set_reference_heights(Bytes& header, const U8gFace& face, const Rect& box) {
  const auto bounds = [&](char code) {
    const auto found = face.measured.find(code);
    return found == face.measured.end() ? Rect{} : found->second.bounds();
  };
  int ascent = -(bounds('A').y < 0 ? bounds('A') : bounds('1')).y;
  int descent = bounds('g').bottom();
  if (ascent <= 0) {
    ascent = std::max(0, -box.y);
    descent = std::max(descent, box.bottom());
  }
  const Rect bracket = bounds('(');
  // They describe glyphs that the font need not hold, so they stop at their limit and do not refuse it.
  const auto capped = [](int value) { return low_byte(std::clamp(value, -128, 127)); };
  header[kCapitalAscentAt] = capped(ascent);
  header[kDescentOfGAt] = capped(-descent);
  header[kBracketAscentAt] = capped(bracket.empty() ? ascent : -bracket.y);
  header[kBracketDescentAt] = capped(bracket.empty() ? -descent : -bracket.bottom());
}

/// The header, with its offsets left at 0.
Bytes header_of(const Glyphs& glyphs, const Widths& widths, const U8gFace& face) {
  const Rect box = glyph_bounds(glyphs);
  if (box.width > 127 || box.height > 127) {
    throw MisfitError(std::nullopt,
                      fmt::format("its glyphs together span {}x{} (limit 127x127)", box.width, box.height));
  }
  Bytes header(kHeaderSize);
  // The library never uses the count, and fonts may hold more.
  header[kCountAt] = low_byte(std::min(count_of(glyphs), 255));
  header[kClearBitsAt] = low_byte(widths.clear);
  header[kInkBitsAt] = low_byte(widths.ink);
  header[kWidthBitsAt] = low_byte(widths.width);
  header[kHeightBitsAt] = low_byte(widths.height);
  header[kXBitsAt] = low_byte(widths.x);
  header[kYBitsAt] = low_byte(widths.y);
  header[kAdvanceBitsAt] = low_byte(widths.advance);
  header[kBoxWidthAt] = low_byte(box.width);
  header[kBoxHeightAt] = low_byte(box.height);
  header[kBoxLeftAt] = low_byte(box.x);
  header[kBoxBottomAt] = low_byte(-box.bottom());
  set_reference_heights(header, face, box);
  return header;
}

/// Points an offset of the header at the font's present end. Even 256 of the largest entries are within
/// reach.
void point_at_end(Bytes& font, HeaderByte at) {
  const size_t offset = font.size() - kHeaderSize;
  font[at] = static_cast<uint8_t>(offset >> 8);
  font[at + 1] = static_cast<uint8_t>(offset);
}

void append_narrow_entries(Bytes& font, std::span<const Entry> entries, const Widths& widths) {
  for (const Entry& entry : entries) {
    append(font, entry.bytes(widths));
    if (entry.code < 'A') point_at_end(font, kUpperAAt);
    if (entry.code < 'a') point_at_end(font, kLowerAAt);
  }
  append_big_endian(font, 0, 2);
}

void append_wide_entries(Bytes& font, std::span<const Entry> entries, const Widths& widths) {
  point_at_end(font, kIndexAt);
  const int blocks = std::max(1, count_of(entries) / kBlockGlyphs);
  int distance = blocks * kIndexRowSize;
  Bytes all;
  for (int block = 0; block < blocks; ++block) {
    const bool is_last = block == blocks - 1;
    const std::span<const Entry> members = is_last ? entries : entries.first(kBlockGlyphs);
    entries = entries.subspan(members.size());
    append_big_endian(font, distance, 2);
    append_big_endian(font, is_last ? kEndOfIndex : members.back().code, 2);
    const int start = count_of(all);
    for (const Entry& entry : members) append(all, entry.bytes(widths));
    distance = count_of(all) - start;
  }
  append(font, all);
  append_big_endian(font, 0, 2);
}

}  // namespace
}  // namespace u8g2

Bytes write_u8g2(const Glyphs& glyphs, const U8gFace& face) {
  const u8g2::Widths measures = u8g2::widths_of_measures(glyphs);
  std::vector<u8g2::Entry> entries;
  for (const auto& [code, glyph] : glyphs) entries.push_back({code, &glyph, u8g2::runs_of(glyph.ink)});
  const u8g2::Widths widths = u8g2::with_best_run_widths(measures, entries);
  Bytes font = u8g2::header_of(glyphs, widths, face);
  const auto narrow = static_cast<size_t>(std::distance(glyphs.begin(), glyphs.upper_bound(0xFF)));
  u8g2::append_narrow_entries(font, std::span(entries).first(narrow), widths);
  u8g2::append_wide_entries(font, std::span(entries).subspan(narrow), widths);
  return font;
}

}  // namespace panelc
