#include "core/text/sheet/table_file.h"

#include <algorithm>

#include "core/base/files.h"
#include "core/text/sheet/workbook.h"
#include "core/text/strings.h"
#include "core/text/text_file.h"

namespace panelc {
namespace {

constexpr std::string_view kZipSignature = "PK\x03\x04";
constexpr std::string_view kCompoundFileSignature = "\xD0\xCF\x11\xE0";

/// The error values that neither end in '!' or '?' nor hold a '/', in the languages that have such.
constexpr std::string_view kPlainErrorValues[] = {"#NV",         "#NA",           "#YOK",
                                                  "#BRAK",       "#HIÁNYZIK",     "#NENÍ_K_DISPOZICI",
                                                  "#NEDOSTUPNÝ", "#GETTING_DATA", "#ERROR"};

bool is_error_value(std::string_view text) {
  // LibreOffice's own, as in Err:502.
  for (const std::string_view prefix : {"Err:", "Fehler:", "Errore:", "Erro:", "Fout:", "Ошибка:"}) {
    if (text.starts_with(prefix) && text.size() == prefix.size() + 3 && text[prefix.size()] == '5')
      return true;
  }
  if (!text.starts_with('#') || text.size() < 3) return false;
  // A column that is too narrow for its number.
  if (text.find_first_not_of('#') == std::string_view::npos) return true;
  if (std::ranges::count(kPlainErrorValues, text) > 0 || to_upper(text) == "#N/A") return true;
  if (to_upper(text) != text || text.find_first_of("123456789") != std::string_view::npos) return false;
  return text.ends_with('!') || text.ends_with('?') || text.find('/') != std::string_view::npos;
}

/// ="000123" is how exports keep a spreadsheet from taking text for a number.
void unwrap_literal(CsvCell& cell) {
  if (cell.text.size() < 3 || !cell.text.starts_with("=\"") || !cell.text.ends_with('"')) return;
  const std::string inside = cell.text.substr(2, cell.text.size() - 3);
  // As in ="A"&"B", which is a formula after all.
  if (replace_all(inside, "\"\"", "").find('"') != std::string::npos) return;
  cell.text = replace_all(inside, "\"\"", "\"");
  cell.kind = CellKind::kLiteral;
}

CsvRow with_literals_unwrapped(CsvRow row) {
  std::ranges::for_each(row, unwrap_literal);
  return row;
}

CsvTable read_by_content(const Path& table, const std::function<bool(const CsvRow&)>& is_header,
                         std::string_view wanted, Diagnostics& diagnostics) {
  const Path file = file_of_table(table);
  const Location where = location_of(file);
  const Bytes bytes = read_file(file, kLargestTextFile);
  if (as_text(bytes).starts_with(kCompoundFileSignature)) {
    throw InputError(where,
                     "an .xls workbook, or one with a password, cannot be read; save it as .xlsx without a "
                     "password, or as CSV");
  }
  if (!as_text(bytes).starts_with(kZipSignature)) {
    return read_csv(decode_text_file(where.source->name, bytes, diagnostics), is_header, wanted);
  }
  const std::string sheet = table.utf8().substr(std::min(file.utf8().size() + 1, table.utf8().size()));
  return read_workbook(bytes, where.source->name, sheet, is_header, wanted);
}

std::string why_without_value(const CsvCell& cell) {
  if (cell.kind == CellKind::kError || (cell.kind != CellKind::kLiteral && is_error_value(cell.text))) {
    return "is a spreadsheet's error, not a value; mend the cell";
  }
  switch (cell.kind) {
    case CellKind::kFormulaWithoutValue:
      return "is a formula that was saved without its value; open the workbook in a spreadsheet, recalculate "
             "and "
             "save it";
    case CellKind::kTooManyDigits:
      return "has more than the 15 digits that a spreadsheet keeps of a number; format the column as text, "
             "and "
             "enter it again";
    case CellKind::kShownOtherwise:
      return "is stored here, and the cell's format shows something else; format the cell as text, and enter "
             "what is meant";
    case CellKind::kPartialDate:
      return "is a date that a spreadsheet has made of something like 1-2; format the column as text, and "
             "enter "
             "it again";
    default: return {};
  }
}

}  // namespace

Path file_of_table(const Path& table) {
  constexpr std::string_view kBeforeSheet = ".xlsx#";
  const size_t mark = to_lower(table.utf8()).rfind(kBeforeSheet);
  if (mark == std::string::npos || exists(table)) return table;
  return table.utf8().substr(0, mark + kBeforeSheet.size() - 1);
}

CsvTable read_table_file(const Path& table, const std::function<bool(const CsvRow&)>& is_header,
                         std::string_view wanted, Diagnostics& diagnostics) {
  const auto is_header_unwrapped = [&](const CsvRow& row) { return is_header(with_literals_unwrapped(row)); };
  CsvTable read = read_by_content(table, is_header_unwrapped, wanted, diagnostics);
  std::ranges::for_each(read.header, unwrap_literal);
  for (CsvRow& row : read.rows) std::ranges::for_each(row, unwrap_literal);
  return read;
}

void report_cell(const CsvCell& cell, const std::string& message, Diagnostics& diagnostics) {
  diagnostics.error(cell.where,
                    cell.name.empty() ? message : fmt::format("in cell {}, {}", cell.name, message));
}

bool check_has_value(const CsvCell& cell, Diagnostics& diagnostics) {
  const std::string why = why_without_value(cell);
  if (!why.empty()) report_cell(cell, fmt::format("'{}' {}", cell.text, why), diagnostics);
  return why.empty();
}

}  // namespace panelc
