#include "core/text/csv.h"

#include <algorithm>

#include "core/text/strings.h"

namespace panelc {
namespace {

constexpr int kMostTitleRows = 20;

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
    where_.line += c == '\n';
    where_.column = c == '\n' ? 1 : where_.column + ((c & 0xC0) != 0x80);
    return c;
  }

  CsvCell cell() {
    while (rest_.starts_with(' ')) take();
    CsvCell cell{"", where_};
    if (rest_.starts_with('"')) {
      for (take(); !rest_.starts_with('"') || rest_.starts_with("\"\""); cell.text += take()) {
        if (done()) throw InputError(cell.where, "this quote is never closed; close it");
        if (rest_[0] == '"') take();
      }
      take();
    }
    std::string bare;
    while (!done() && rest_[0] != separator_ && rest_[0] != '\n') bare += take();
    std::string_view kept = trim(bare);
    while (kept.starts_with("\u00A0")) kept = trim(kept.substr(2));
    while (kept.ends_with("\u00A0")) kept = trim(kept.substr(0, kept.size() - 2));
    cell.text += kept;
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

std::string csv_line(const std::vector<std::string>& values) {
  std::vector<std::string> cells;
  for (std::string value : values) {
    if (value.starts_with('\t') || value.starts_with('\r') || trim(value).find_first_of("=+-@") == 0)
      value.insert(0, "'");
    const bool plain = value.find_first_of(",;\t\"\r\n") == std::string::npos;
    cells.push_back(plain ? value : '"' + replace_all(value, "\"", "\"\"") + '"');
  }
  return join(cells, ",") + "\r\n";
}

}  // namespace panelc
