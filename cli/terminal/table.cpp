#include "cli/terminal/table.h"

#include <algorithm>

#include "core/text/unicode.h"

namespace panelc {
namespace {

int cell_width(const std::string& cell) {
  return display_width(decode_utf8(printable(cell)));
}

}  // namespace

std::string table(const TableRows& rows, const std::set<size_t>& right_aligned) {
  std::vector<int> widths(rows.front().size());
  for (const std::vector<std::string>& row : rows) {
    for (size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], cell_width(row[i]));
  }

  std::string text;
  for (const std::vector<std::string>& row : rows) {
    std::string line;
    for (size_t i = 0; i < row.size(); ++i) {
      const std::string cell = printable(row[i]);
      const std::string padding(widths[i] - cell_width(row[i]), ' ');
      line += right_aligned.contains(i) ? padding + cell : cell + padding;
      line += "  ";
    }
    text += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
  }
  return text;
}

}  // namespace panelc
