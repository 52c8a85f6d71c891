#include "cli/terminal/line/socket_board.h"

#include <algorithm>

#include "cli/terminal/table.h"
#include "core/text/strings.h"
#include "core/text/unicode.h"

namespace panelc {
namespace {

// Left above the sockets where possible, so that the last results and their reasons can be read.
constexpr int kLinesForResults = 4;

// A mark, a space, four characters of state and a space.
constexpr int kCellOverhead = 7;
constexpr int kShortestName = 3;

int width_of(std::string_view text) {
  return display_width(decode_utf8(text));
}

std::string start_of(std::string_view text, int width) {
  std::u32string characters = decode_utf8(replace_all(printable(text), "\n", " "));
  while (!characters.empty() && display_width(characters) > width) characters.pop_back();
  return encode_utf8(characters);
}

/// Padded to the width. Ports and serial numbers differ at their ends.
std::string end_of(std::string_view text, int width) {
  std::u32string characters = decode_utf8(replace_all(printable(text), "\n", " "));
  while (!characters.empty() && display_width(characters) > width) characters.erase(0, 1);
  return encode_utf8(characters) + std::string(static_cast<size_t>(width - display_width(characters)), ' ');
}

std::string colored(const std::string& text, const BoardRow& row) {
  if (row.is_called) return in_color(text, TextColor::kCyan);
  return row.color ? in_color(text, *row.color) : text;
}

/// Without the folder that all of them share and, if they are still wider than `width`, without all else that
/// they share.
std::vector<std::string> short_port_names(const std::vector<BoardRow>& rows, int width) {
  std::string_view start = rows[0].port;
  std::string_view end = rows[0].port;
  size_t longest = 0;
  for (const BoardRow& row : rows) {
    while (!row.port.starts_with(start)) start.remove_suffix(1);
    while (!row.port.ends_with(end)) end.remove_prefix(1);
    longest = std::max(longest, row.port.size());
  }
  const size_t folder = start.find_last_of("/:") + 1;
  const bool is_enough = rows.size() == 1 || static_cast<int>(longest - folder) <= width;
  // A number stays whole.
  const size_t before = is_enough ? folder : start.find_last_not_of("0123456789") + 1;
  const size_t after = is_enough ? 0 : end.size() - std::min(end.find_first_not_of("0123456789"), end.size());
  std::vector<std::string> names;
  for (const BoardRow& row : rows) {
    const size_t length = row.port.size() - before;
    names.push_back(row.port.substr(before, length > after ? length - after : length));
  }
  return names;
}

std::string row_for_each(const std::vector<BoardRow>& rows, int width) {
  const int most_for_port = width / 3;
  const bool are_long =
      std::ranges::any_of(rows, [&](const BoardRow& row) { return width_of(row.port) > most_for_port; });
  const std::vector<std::string> names =
      are_long ? short_port_names(rows, most_for_port) : std::vector<std::string>();
  TableRows cells{{"port", "serial", "progress", "step"}};
  for (size_t i = 0; i < rows.size(); ++i) {
    cells.push_back({are_long ? names[i] : rows[i].port, rows[i].serial, rows[i].state, rows[i].doing});
    for (std::string& cell : cells.back()) cell = replace_all(cell, "\n", " ");
  }
  const std::string plain = table(cells);
  const auto lines = split(plain, '\n');
  std::string text = start_of(lines[0], width) + '\n';
  for (size_t i = 0; i < rows.size(); ++i) text += colored(start_of(lines[i + 1], width), rows[i]) + '\n';
  return text;
}

std::string in_columns(const std::vector<BoardRow>& rows, int width, int most_lines) {
  const int most_columns = std::max(1, width / (kCellOverhead + kShortestName));
  const int columns = std::min(most_columns, (count_of(rows) + most_lines - 1) / most_lines);
  const int line_count = std::min(most_lines, (count_of(rows) + columns - 1) / columns);
  const int room = std::max(kShortestName, width / columns - kCellOverhead);
  const std::vector<std::string> names = short_port_names(rows, room);
  int name_width = 0;
  for (const std::string& name : names) name_width = std::max(name_width, std::min(room, width_of(name)));

  std::vector<std::string> lines(static_cast<size_t>(line_count));
  for (size_t i = 0; i < std::min(rows.size(), lines.size() * static_cast<size_t>(columns)); ++i) {
    const BoardRow& row = rows[i];
    const std::string cell =
        fmt::format("{}{} {:4} {}", row.is_called ? '>' : ' ', end_of(names[i], name_width), row.short_state,
                    end_of(row.serial, room - name_width));
    lines[i % lines.size()] += colored(cell, row);
  }
  return join(lines, "\n") + '\n';
}

}  // namespace

std::string socket_board(const std::vector<BoardRow>& rows, const std::vector<std::string>& prompts,
                         Size terminal) {
  const int width = std::max(1, terminal.width - 1);
  const int lines = std::max(1, terminal.height - 1 - count_of(prompts));
  const int most_lines = std::max(lines - kLinesForResults, (lines + 1) / 2);
  std::string text =
      count_of(rows) < most_lines ? row_for_each(rows, width) : in_columns(rows, width, most_lines);
  for (const std::string& prompt : prompts)
    text += in_color(start_of(prompt, width), TextColor::kCyan) + '\n';
  return text;
}

}  // namespace panelc
