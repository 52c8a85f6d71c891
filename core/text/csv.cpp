#include "core/text/csv.h"

#include <algorithm>

#include "core/text/strings.h"

namespace panelc {
namespace {

class RowReader {
 public:
  RowReader(const std::shared_ptr<const Source>& source, char separator)
      : rest_(source->text), separator_(separator), where_{source, 1, 1} {}

  bool done() const { return rest_.empty(); }

  CsvRow next() {
    CsvRow row{cell()};
    while (!done() && take() == separator_) row.push_back(cell());
    while (!row.empty() && row.back().text.empty()) row.pop_back();
    return row;
  }

 private:
  char take() {
    const char c = rest_[0];
    rest_.remove_prefix(1);
    const bool continues_character = (c & 0xC0) == 0x80;
    if (c == '\n') {
      ++where_.line;
      where_.column = 1;
    } else if (!continues_character) {
      ++where_.column;
    }
    return c;
  }

  /// Between quotes, separators and line breaks are text, and two quotes stand for one.
  std::string quoted_text() {
    const Location opened = where_;
    std::string text;
    take();
    while (!done()) {
      const char c = take();
      if (c == '"' && !rest_.starts_with('"')) return text;
      if (c == '"') take();
      text += c;
    }
    throw InputError(opened, "this quote is never closed; close it");
  }

  CsvCell cell() {
    while (rest_.starts_with(' ')) take();
    CsvCell cell{"", where_};
    if (rest_.starts_with('"')) cell.text = quoted_text();
    std::string bare;
    while (!done() && rest_[0] != separator_ && rest_[0] != '\n') bare += take();
    cell.text += without_padding(bare);
    return cell;
  }

  std::string_view rest_;
  char separator_;
  Location where_;
};

CsvTable read_rows(RowReader& reader, CsvRow header) {
  CsvTable table{std::move(header)};
  while (!reader.done()) {
    CsvRow row = reader.next();
    if (row.empty()) continue;
    if (row.size() > table.header.size()) {
      throw InputError(
          row[table.header.size()].where,
          "this row has {} values and the header has {}; put a value that holds the separator in quotes",
          row.size(), table.header.size());
    }
    row.resize(table.header.size(), {"", row.back().where});
    table.rows.push_back(std::move(row));
  }
  return table;
}

}  // namespace

CsvTable read_csv(const std::shared_ptr<const Source>& source,
                  const std::function<bool(const CsvRow&)>& is_header, std::string_view wanted) {
  // The separator that gives the header the most columns is the right one.
  std::optional<RowReader> best;
  CsvRow header;
  for (const char separator : {',', ';', '\t'}) {
    RowReader reader(source, separator);
    for (int tried = 0; tried < kMostTitleRows && !reader.done(); ++tried) {
      CsvRow row = reader.next();
      if (row.empty() || !is_header(row)) continue;
      if (row.size() > header.size()) {
        header = std::move(row);
        best = reader;
      }
      break;
    }
  }
  if (!best) throw InputError(Location{source, 1, 1}, "no header row is found; add one with {}", wanted);
  return read_rows(*best, std::move(header));
}

std::string_view without_padding(std::string_view text) {
  constexpr std::string_view kNoBreakSpace = "\u00A0";
  text = trim(text);
  while (text.starts_with(kNoBreakSpace)) text = trim(text.substr(kNoBreakSpace.size()));
  while (text.ends_with(kNoBreakSpace)) text = trim(text.substr(0, text.size() - kNoBreakSpace.size()));
  return text;
}

std::string csv_line(const std::vector<std::string>& values) {
  std::vector<std::string> cells;
  for (std::string value : values) {
    if (value.starts_with('\t') || value.starts_with('\r') || trim(value).find_first_of("=+-@") == 0) {
      value.insert(0, "'");
    }
    const bool plain = value.find_first_of(",;\t\"\r\n") == std::string::npos;
    cells.push_back(plain ? value : '"' + replace_all(value, "\"", "\"\"") + '"');
  }
  return join(cells, ",") + "\r\n";
}

}  // namespace panelc
