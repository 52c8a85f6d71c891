#include "compiler/widgets/field/check/shown_text.h"

#include "compiler/widgets/field/text/number_text.h"
#include "core/text/unicode.h"

namespace panelc {
namespace {

constexpr std::u32string_view kDigits = U"0123456789";

bool field_holds(const PlacedField& field, char32_t character) {
  return std::ranges::binary_search(field.text.characters, character);
}

std::u32string cut_to_fit(const PlacedField& field, std::u32string text) {
  text = text.substr(0, field.keys.max);
  while (!text.empty() && text_advance(field.text.font->glyphs(), text) > field.room) text.pop_back();
  return text;
}

std::u32string field_dashes(const PlacedField& field) {
  return field_holds(field, '-') ? cut_to_fit(field, std::u32string(field.keys.max, '-')) : U"";
}

/// Whether the character at `place` stands between groups of digits. `earlier` is the last that did.
bool parts_groups(std::u32string_view text, size_t place, char32_t earlier = 0) {
  const auto at = [&](size_t index) { return index < text.size() ? text[index] : U'\0'; };
  const auto is_digit = [&](size_t index) { return at(index) >= '0' && at(index) <= '9'; };
  if (place == 0 || !is_digit(place - 1)) return false;
  size_t end = place + 1;
  while (is_digit(end)) ++end;
  const size_t digits = end - place - 1;
  const char32_t mark = at(place);
  if (digits != 3) return digits == 2 && mark == ',' && at(end) == ',';
  if (mark == '.') return earlier == '.' || ((at(end) == '.' || at(end) == ',') && is_digit(end + 1));
  return mark == ' ' || mark == ',' || mark == '\'' || mark >= 0x80;
}

/// As much of the text's start as must keep all its digits.
std::u32string_view guarded_number(const FieldKeys& keys, std::u32string_view text) {
  if (keys.number) return text;
  if (keys.is_only_text) return {};
  size_t end = text.find_first_not_of(kDigits, text.find_first_not_of(U" +-"));
  for (char32_t earlier = 0; end < text.size() && parts_groups(text, end, earlier);) {
    earlier = text[end];
    end = text.find_first_not_of(kDigits, end + 1);
  }
  return text.substr(0, end);
}

/// Breaks a text into lines. It goes by pieces, which are spellings and single characters.
class LongText {
 public:
  LongText(const PlacedField& field, std::string_view utf8)
      : field_(field), pieces_(spelt_pieces(field.spellings, utf8)) {
    for (auto& [source, shown] : pieces_) {
      source_ += source;
      starts_.push_back(source_.size());
      for (char32_t& character : shown) character = field_holds(field, character) ? character : U'?';
    }
  }

  std::vector<std::u32string> lines() const {
    std::vector<std::u32string> lines;
    int budget = field_.keys.max;
    for (size_t begin = 0; count_of(lines) < field_.keys.lines;) {
      const size_t stop = first_misfit(begin, field_.room, budget);
      const size_t end = last_break(begin, stop, true);
      size_t next = end;
      while (first_of(next) == ' ') ++next;
      const bool is_spent = !ends_line(stop) && (count_of(shown(begin, stop)) == budget ||
                                                 count_of(shown(begin, stop + 1)) > budget);
      const bool is_last =
          count_of(lines) + 1 == field_.keys.lines || is_spent || (next == begin && !ends_line(next));
      if (is_last && !is_blank(next)) {
        const int room = field_.room - field_.advance_of(field_.ellipsis);
        lines.push_back(shown(begin, last_break(begin, first_misfit(begin, room, budget), false)) +
                        field_.ellipsis);
        break;
      }
      lines.push_back(shown(begin, end));
      budget -= count_of(lines.back());
      if (first_of(next) == '\r') ++next;
      begin = first_of(next) == '\n' ? next + 1 : next;
    }
    return lines;
  }

 private:
  char32_t first_of(size_t piece) const { return piece < pieces_.size() ? pieces_[piece].source.front() : 0; }
  bool ends_line(size_t piece) const {
    return first_of(piece) == 0 || first_of(piece) == '\n' || first_of(piece) == '\r';
  }

  bool is_blank(size_t piece) const {
    while (piece < pieces_.size() && (first_of(piece) == ' ' || ends_line(piece))) ++piece;
    return piece == pieces_.size();
  }

  std::u32string shown(size_t begin, size_t end) const {
    std::u32string all;
    for (size_t piece = begin; piece < end; ++piece) all += pieces_[piece].shown;
    return all;
  }

  size_t first_misfit(size_t begin, int room, int budget) const {
    size_t end = begin;
    while (!ends_line(end) && count_of(shown(begin, end)) < budget &&
           count_of(shown(begin, end + 1)) <= budget && field_.advance_of(shown(begin, end + 1)) <= room) {
      ++end;
    }
    return end;
  }

  bool is_within_number(size_t piece) const {
    const auto is_digit = [](char32_t one) { return one >= '0' && one <= '9'; };
    const auto joins = [](char32_t one) {
      return std::u32string_view(U"+,-.:").find(one) != std::u32string_view::npos;
    };
    if (parts_groups(source_, starts_[piece]) || parts_groups(source_, starts_[piece - 1])) return true;
    const char32_t before = pieces_[piece - 1].source.back();
    const std::u32string after = piece < pieces_.size() ? pieces_[piece].source + first_of(piece + 1) : U"  ";
    return (is_digit(before) || joins(before)) &&
           (is_digit(after[0]) || (joins(after[0]) && is_digit(after[1])));
  }

  bool is_between_words(size_t piece) const {
    const char32_t next = first_of(piece);
    return ends_line(piece) || next == ' ' || first_of(piece - 1) == '-' ||
           (next >= 0x3040 && next <= 0x9FFF);
  }

  size_t last_break(size_t begin, size_t stop, bool by_words) const {
    for (size_t piece = stop; piece > begin; --piece) {
      if (first_of(piece - 1) == ' ' || is_within_number(piece)) continue;
      if (!by_words || is_between_words(piece)) return piece;
    }
    return by_words ? last_break(begin, stop, false) : begin;
  }

  const PlacedField& field_;
  std::vector<SpeltPiece> pieces_;
  std::u32string source_;
  std::vector<size_t> starts_{0};  ///< Of each piece in the source, and its end.
};

}  // namespace

std::u32string shown_text(const PlacedField& field, const std::u32string& text) {
  std::u32string kept = cut_to_fit(field, text);
  const std::u32string_view number = guarded_number(field.keys, text);
  const bool loses_a_digit = number.find_first_of(kDigits, kept.size()) != std::u32string_view::npos;
  return loses_a_digit ? field_dashes(field) : kept;
}

std::u32string shown_number(const PlacedField& field, int32_t value, int decimals) {
  const std::u32string text =
      spelt_out(field.spellings, figure_of(value, decimals, field.keys.style, field.keys.max));
  const bool has_all = std::ranges::all_of(text, [&](char32_t one) { return field_holds(field, one); });
  return has_all && cut_to_fit(field, text) == text ? text : field_dashes(field);
}

std::vector<std::u32string> shown_lines(const PlacedField& field, std::string_view utf8) {
  return LongText(field, utf8).lines();
}

}  // namespace panelc
