#include "compiler/scene/layout/text_layout.h"

#include "compiler/scene/layout/colored_runs.h"
#include "fonts/shaping/bidi.h"
#include "fonts/shaping/characters.h"
#include "fonts/shaping/line_breaks.h"

namespace panelc {
namespace {

// More characters than fit on any panel. Looking no further keeps an endless word from taking endless time.
constexpr size_t kLongestLine = 1000;

enum class LineEnd { kPlain, kHyphen, kEllipsis };

/// The characters of a paragraph that go into one line.
struct LineRange {
  size_t begin = 0;
  size_t end = 0;
  LineEnd ending = LineEnd::kPlain;
};

template <typename T>
std::vector<T> part_of(std::span<const T> all, const LineRange& range) {
  const std::span<const T> part = all.subspan(range.begin, range.end - range.begin);
  return {part.begin(), part.end()};
}

std::u32string ending_in(SceneFont& font, LineEnd ending) {
  if (ending == LineEnd::kPlain) return U"";
  if (ending == LineEnd::kHyphen) return font.load('-') ? U"-" : U"";
  // A character display would have to spend a custom character on the real one.
  if (font.typeface && font.load(U'…')) return U"…";
  if (!font.load('.')) return U"";
  return font.typeface ? U"..." : U"..";
}

/// The text between two line ends.
class Paragraph {
 public:
  Paragraph(const StyledText& text, size_t begin, size_t end, int letter_spacing)
      : text_(text),
        characters_(std::u32string_view(text.characters).substr(begin, end - begin)),
        look_of_(std::span(text.look_of).subspan(begin, end - begin)),
        embedding_(embedding_of(characters_, text.prefers_right)),
        letter_spacing_(letter_spacing) {}

  LineRange whole() const { return {0, characters_.size()}; }
  bool has_broken_a_word() const { return has_broken_a_word_; }

  /// No more than `most` lines are made.
  std::vector<LineRange> wrap(int width, size_t most) {
    const std::vector<Break> breaks =
        find_breaks(characters_, {text_.language, text_.breaks_after_punctuation});
    std::vector<LineRange> lines;
    size_t begin = 0;
    do {
      const size_t end = best_break(breaks, begin, width);
      lines.push_back(broken_at(begin, end));
      for (begin = end; begin < characters_.size() && is_breaking_space(characters_[begin]);) ++begin;
    } while (begin < characters_.size() && lines.size() < most);
    return lines;
  }

  /// As much of the range as fits with dots after it.
  LineRange with_ellipsis(const LineRange& range, int width) const {
    const std::vector<bool> starts = cluster_starts(characters_.substr(range.begin, range.end - range.begin));
    LineRange kept{range.begin, range.begin, LineEnd::kEllipsis};
    for (size_t count = 1; count <= std::min(starts.size(), kLongestLine); ++count) {
      if (count < starts.size() && !starts[count]) continue;
      const LineRange longer{range.begin, trimmed_end(range.begin, range.begin + count), LineEnd::kEllipsis};
      if (set(longer).width > width) break;
      kept = longer;
    }
    return kept;
  }

  TextLine set(const LineRange& range) const {
    const size_t count = range.end - range.begin;
    std::u32string characters(characters_.substr(range.begin, count));
    std::vector<size_t> looks = part_of(look_of_, range);
    std::vector<uint8_t> depths = part_of(std::span(embedding_.depths), range);
    const size_t last_look = count == 0 ? 0 : looks.back();
    // A hyphen belongs to its word, and dots to the paragraph.
    const uint8_t last_depth =
        count == 0 || range.ending == LineEnd::kEllipsis ? embedding_.base : depths.back();
    characters += ending_in(font_of(last_look), range.ending);
    looks.resize(characters.size(), last_look);
    depths.resize(characters.size(), last_depth);

    TextLine line{.metrics = font_of(0).line, .from_right = is_from_right(embedding_.base)};
    const std::vector<size_t> starts = piece_starts(looks, depths);
    std::vector<uint8_t> piece_depths;
    for (size_t i = 0; i + 1 < starts.size(); ++i) piece_depths.push_back(depths[starts[i]]);
    for (const size_t i : order_from_left(piece_depths)) {
      add_piece(line, looks,
                {characters, starts[i], starts[i + 1], is_from_right(piece_depths[i]), text_.language});
    }
    return line;
  }

 private:
  SceneFont& font_of(size_t look) const { return *text_.looks[look].font; }

  /// And then the end of the last. The display's own fonts are not shaped, so each colour is a piece there.
  std::vector<size_t> piece_starts(std::span<const size_t> looks, std::span<const uint8_t> depths) const {
    const auto go_together = [&](size_t one, size_t other) {
      return one == other || (&font_of(one) == &font_of(other) && font_of(one).typeface);
    };
    std::vector<size_t> starts;
    for (size_t i = 0; i < looks.size(); ++i) {
      if (i == 0 || depths[i] != depths[i - 1] || !go_together(looks[i], looks[i - 1])) starts.push_back(i);
    }
    starts.push_back(looks.size());
    return starts;
  }

  void add_piece(TextLine& line, std::span<const size_t> looks, TextPiece piece) const {
    SceneFont& font = font_of(looks[piece.begin]);
    piece.letter_spacing = font.typeface ? letter_spacing_ : 0;
    int gap = line.pieces.empty() ? 0 : piece.letter_spacing;
    for (ColoredRun& colored : shape_in_colors(font, piece, looks)) {
      line.metrics = {std::max(line.metrics.ascent, font.line.ascent),
                      std::max(line.metrics.descent, font.line.descent)};
      if (!line.pieces.empty() && line.pieces.back().look == colored.look) {
        line.pieces.back().run.append(colored.run, gap);
      } else {
        line.pieces.push_back({colored.look, line.width + gap, std::move(colored.run)});
      }
      line.width = line.pieces.back().x + line.pieces.back().run.advance;
      gap = 0;
    }
  }

  size_t trimmed_end(size_t begin, size_t end) const {
    // A joiner stays, since it gives the last letter its form.
    constexpr char32_t kJoiner = 0x200D;
    const auto takes_no_room = [](char32_t last) {
      return is_breaking_space(last) || (is_hidden(last) && last != kJoiner);
    };
    while (end > begin && takes_no_room(characters_[end - 1])) --end;
    return end;
  }

  LineRange broken_at(size_t begin, size_t end) const {
    const bool is_in_word = end > begin && end < characters_.size() && characters_[end - 1] == kSoftHyphen;
    return {begin, trimmed_end(begin, end), is_in_word ? LineEnd::kHyphen : LineEnd::kPlain};
  }

  /// The last break that is at least so good, and leaves a line that fits.
  std::optional<size_t> last_fitting(const std::vector<Break>& breaks, Break least, size_t begin,
                                     int width) const {
    std::optional<size_t> found;
    for (size_t end = begin + 1; end < std::min(breaks.size(), begin + kLongestLine); ++end) {
      if (breaks[end] < least) continue;
      const LineRange range = broken_at(begin, end);
      if (set(range).width <= width) {
        found = end;
      } else if (range.ending != LineEnd::kHyphen || set({range.begin, range.end}).width > width) {
        // Where only the hyphen is too wide, the rest of the word may be narrower.
        break;
      }
    }
    return found;
  }

  size_t best_break(const std::vector<Break>& breaks, size_t begin, int width) {
    if (begin == characters_.size()) return begin;
    for (const Break least : {Break::kAllowed, Break::kPoor}) {
      if (const std::optional<size_t> end = last_fitting(breaks, least, begin, width)) return *end;
    }
    has_broken_a_word_ = true;
    // A line takes one cluster even if that is too wide.
    size_t first = begin + 1;
    while (breaks[first] == Break::kNever) ++first;
    return last_fitting(breaks, Break::kWithinWord, begin, width).value_or(first);
  }

  const StyledText& text_;
  std::u32string_view characters_;
  std::span<const size_t> look_of_;
  Embedding embedding_;
  int letter_spacing_;
  bool has_broken_a_word_ = false;
};

/// Puts lines one below another, until they are as many or as tall as the item allows.
class BlockBuilder {
 public:
  BlockBuilder(const item::Text& item, Size room) : item_(item), room_(room) {}

  /// Returns false if the block is full. Its last line then ends in dots.
  bool add(Paragraph next) {
    Paragraph& paragraph = paragraphs_.emplace_back(std::move(next));
    const size_t most = static_cast<size_t>(item_.max_lines) + 1;
    const std::vector<LineRange> ranges =
        item_.wrap ? paragraph.wrap(room_.width, most) : std::vector{paragraph.whole()};
    if (paragraph.has_broken_a_word()) block_.is_whole = false;
    return std::ranges::all_of(ranges, [&](const LineRange& range) { return add_line(paragraph, range); });
  }

  TextBlock finish() {
    for (const TextLine& line : block_.lines) block_.size.width = std::max(block_.size.width, line.width);
    block_.size.height = block_.lines.back().baseline + block_.lines.back().metrics.descent;
    return std::move(block_);
  }

 private:
  bool add_line(const Paragraph& paragraph, const LineRange& range) {
    TextLine line = paragraph.set(range);
    line.baseline = next_top() + line.metrics.ascent;
    const bool is_too_low = item_.ellipsis && line.baseline + line.metrics.descent > room_.height;
    if (!block_.lines.empty() && (count_of(block_.lines) == item_.max_lines || is_too_low)) {
      end_with_dots();
      return false;
    }
    block_.lines.push_back(std::move(line));
    last_paragraph_ = &paragraph;
    last_range_ = range;
    if (item_.ellipsis && block_.lines.back().width > room_.width) end_with_dots();
    return true;
  }

  int next_top() const {
    if (block_.lines.empty()) return 0;
    const TextLine& last = block_.lines.back();
    return last.baseline - last.metrics.ascent + std::max(1, last.metrics.height() + item_.line_spacing);
  }

  void end_with_dots() {
    TextLine cut = last_paragraph_->set(last_paragraph_->with_ellipsis(last_range_, room_.width));
    block_.lines.back().pieces = std::move(cut.pieces);
    block_.lines.back().width = cut.width;
    block_.is_whole = false;
  }

  const item::Text& item_;
  Size room_;
  TextBlock block_;
  std::deque<Paragraph> paragraphs_;
  const Paragraph* last_paragraph_ = nullptr;
  LineRange last_range_;
};

}  // namespace

TextBlock lay_out_text(const StyledText& text, const item::Text& item, Size room) {
  BlockBuilder builder(item, room);
  // A line end that closes the text, as in a YAML block, starts no further line.
  for (size_t begin = 0; begin < text.characters.size() || begin == 0;) {
    const size_t end = std::min(text.characters.find('\n', begin), text.characters.size());
    if (!builder.add(Paragraph(text, begin, end, item.letter_spacing))) break;
    begin = end + 1;
  }
  return builder.finish();
}

}  // namespace panelc
