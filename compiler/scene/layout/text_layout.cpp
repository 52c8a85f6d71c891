#include "compiler/scene/layout/text_layout.h"

namespace panelc {
namespace {

/// How many characters from the start fit the width.
size_t fitting(const SceneFont& font, std::u32string_view text, int width) {
  size_t count = 0;
  for (; count < text.size(); ++count) {
    width -= text_advance(font.glyphs(), text.substr(count, 1));
    if (width < 0) break;
  }
  return count;
}

std::u32string without_trailing_spaces(std::u32string_view text) {
  return std::u32string(text.substr(0, text.find_last_not_of(U' ') + 1));
}

/// Breaks at a space or after a hyphen, and within a word only if it is longer than a line.
void wrap(const SceneFont& font, std::u32string_view text, int width, std::vector<std::u32string>& lines) {
  do {
    size_t end = std::max<size_t>(fitting(font, text, width), 1);
    if (end < text.size() && text[end] != ' ') {
      const size_t gap = text.find_last_of(U" -", end - 1);
      if (gap != std::u32string_view::npos && gap > 0) end = gap + 1;
    }
    lines.push_back(without_trailing_spaces(text.substr(0, end)));
    text.remove_prefix(std::min(text.size(), text.find_first_not_of(U' ', end)));
  } while (!text.empty());
}

std::u32string ellipsis_of(SceneFont& font) {
  // A character display would have to spend a custom character on the real one.
  if (font.typeface && font.load(U'…')) return U"…";
  if (!font.load('.')) return U"";
  return font.typeface ? U"..." : U"..";
}

std::u32string with_ellipsis(SceneFont& font, const std::u32string& line, int width) {
  const std::u32string dots = ellipsis_of(font);
  return without_trailing_spaces(
             line.substr(0, fitting(font, line, width - text_advance(font.glyphs(), dots)))) +
         dots;
}

}  // namespace

TextBlock lay_out_text(SceneFont& font, const std::u32string& text, const item::Text& item, Size room) {
  TextBlock block;
  // A line end that closes the text, as in a YAML block, starts no further line.
  for (size_t start = 0; start < text.size() || start == 0;) {
    const size_t end = std::min(text.find('\n', start), text.size());
    const std::u32string_view paragraph = std::u32string_view(text).substr(start, end - start);
    if (item.wrap) {
      wrap(font, paragraph, room.width, block.lines);
    } else {
      block.lines.emplace_back(paragraph);
    }
    start = end + 1;
  }

  const int pitch = std::max(1, font.line.height() + item.line_spacing);
  const int most = std::min(
      item.max_lines, item.ellipsis ? std::max(1, (room.height + item.line_spacing) / pitch) : INT32_MAX);
  const bool cut = count_of(block.lines) > most;
  if (cut) block.lines.resize(most);
  for (std::u32string& line : block.lines) {
    const bool marks_cut = cut && &line == &block.lines.back();
    if (marks_cut || (item.ellipsis && text_advance(font.glyphs(), line) > room.width)) {
      line = with_ellipsis(font, line, room.width);
    }
    block.size.width = std::max(block.size.width, text_advance(font.glyphs(), line));
  }
  block.size.height = (count_of(block.lines) - 1) * pitch + font.line.height();
  return block;
}

}  // namespace panelc
