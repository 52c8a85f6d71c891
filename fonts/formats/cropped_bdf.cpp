#include "fonts/formats/cropped_bdf.h"

#include "core/base/bytes.h"
#include "core/text/strings.h"

namespace panelc {
namespace {

/// Whether a row of hex digits has a bit set from `column` on.
bool has_ink_from(std::string_view row, int64_t column) {
  for (int64_t digit = column / 4; digit < count_of(row); ++digit) {
    const auto bits = parse_integer(std::string("0x") + row[static_cast<size_t>(digit)]).value_or(0);
    if ((bits & (digit == column / 4 ? 15 >> column % 4 : 15)) != 0) return true;
  }
  return false;
}

}  // namespace

std::set<int64_t> cropped_in_bdf(std::string_view text) {
  std::set<int64_t> cropped;
  int64_t code = -1;
  int64_t width = 0;
  int64_t rows_left = 0;
  bool in_bitmap = false;
  for (size_t start = 0, end = 0; start < text.size(); start = end + 1) {
    end = std::min(text.find('\n', start), text.size());
    const std::string_view line = trim(text.substr(start, end - start));
    const auto number = [&](size_t index) {
      const auto words = split_words(line);
      return index < words.size() ? parse_integer(words[index]).value_or(0) : 0;
    };
    if (line == "BITMAP" || line == "ENDCHAR") {
      in_bitmap = line == "BITMAP";
    } else if (in_bitmap && !line.empty() && !line.starts_with("COMMENT")) {
      if (has_ink_from(line, rows_left-- > 0 ? width : 0)) cropped.insert(code);
    } else if (line.starts_with("ENCODING")) {
      code = number(1);
    } else if (line.starts_with("BBX")) {
      width = std::max<int64_t>(number(1), 0);
      rows_left = std::max<int64_t>(number(2), 0);
    }
  }
  return cropped;
}

}  // namespace panelc
