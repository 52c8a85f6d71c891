#include "uploader/production/list/unit_list.h"

#include <algorithm>

#include "core/text/sheet/table_file.h"
#include "core/text/unicode.h"
#include "uploader/production/list/cell_shapes.h"
#include "uploader/upload/keeping/secrecy.h"

namespace panelc {
namespace {

constexpr size_t kDigitsThatSpreadsheetsKeep = 15;

/// What scripts and databases export for a value that is missing, and what spreadsheets make of "true".
constexpr std::string_view kWordsThatAreNoSerial[] = {"nan",       "null", "none", "n/a",   "<na>",
                                                      "undefined", "-",    "true", "false", "wahr",
                                                      "falsch",    "vrai", "faux"};

bool is_invisible(char32_t character) {
  return is_control(character) || character == 0xAD || character == 0x200B || character == 0x200E ||
         character == 0x200F || (character >= 0x202A && character <= 0x202E) || character == 0x2060 ||
         character == 0xFEFF;
}

/// What autocorrection and web pages put in place of a hyphen or a space.
bool is_lookalike(char32_t character) {
  return character == 0xA0 || (character >= 0x2000 && character <= 0x2015) || character == 0x202F ||
         character == 0x2212;
}

bool is_long_number(const std::string& text) {
  return text.size() > kDigitsThatSpreadsheetsKeep && is_all_digits(text) && text[0] != '0';
}

bool is_date(const CsvCell& cell) {
  return cell.kind == CellKind::kDate || is_date_or_time(cell.text);
}

/// Judges each cell of a column, partly by the company that it keeps.
class ColumnJudge {
 public:
  ColumnJudge(const std::string& name, const ListColumns& columns, const std::vector<CsvRow>& rows,
              size_t index)
      : name_(name),
        is_key_(name == columns.key),
        is_integer_(columns.integers.contains(name)),
        is_as_typed_(columns.as_typed.contains(name)),
        secrets_(columns.secret) {
    std::map<size_t, size_t> numbers_by_length;
    for (const CsvRow& row : rows) {
      const std::string& text = row[index].text;
      holds_only_dates_ = holds_only_dates_ && is_date(row[index]);
      if (is_long_number(text) &&
          text.find_first_not_of('0', kDigitsThatSpreadsheetsKeep) != std::string::npos) {
        keeps_long_numbers_ = true;
      }
      if (!is_all_digits(text)) continue;
      ++numbers_by_length[text.size()];
      if (text.size() > 1 && text[0] == '0') padded_length_ = std::max(padded_length_, text.size());
    }
    if (2 * numbers_by_length[padded_length_] <= rows.size()) padded_length_ = 0;
  }

  /// Returns whether the cell can be used.
  bool check(const CsvCell& cell, Diagnostics& diagnostics) const {
    if (cell.text.empty()) {
      report_cell(cell, fmt::format("this unit has no {}; fill it in, or remove the row", name_),
                  diagnostics);
      return false;
    }
    if (is_as_typed_ && (cell.kind == CellKind::kUntyped || cell.kind == CellKind::kText)) return true;
    const std::string what = mention(name_, cell.text, secrets_);
    Diagnostics quoting;
    if (!check_has_value(cell, quoting)) {
      const Diagnostic& found = quoting.all().at(0);
      diagnostics.error(found.location, replace_all(found.message, "'" + cell.text + "'", what));
      return false;
    }
    const std::string why = is_as_typed_ ? "" : suspicion(cell);
    if (why.empty()) return true;
    report_cell(cell, fmt::format("{} {}. If it is right as it is, add --as-typed {}", what, why, name_),
                diagnostics);
    return false;
  }

  /// A column of nothing but dates is probably meant. But a spreadsheet saves them in its own spelling, and
  /// the text is what goes into the module.
  bool may_be_respelt(const CsvCell& cell) const {
    if (is_key_ || is_as_typed_ || !holds_only_dates_ || is_iso_date(cell.text)) return false;
    return cell.kind != CellKind::kLiteral && cell.kind != CellKind::kText;
  }

 private:
  std::string suspicion(const CsvCell& cell) const {
    if (cell.kind == CellKind::kLiteral) return {};
    std::string why = odd_characters(cell.text);
    if (!why.empty()) return why;
    why = change_by_spreadsheet(cell);
    if (!why.empty()) return why + "; format the column as text, and enter it again";
    if (cell.text.size() > 1 && cell.text[0] == '=') return "is a formula; save its value instead";
    if (is_key_ && std::ranges::count(kWordsThatAreNoSerial, to_lower(cell.text)) > 0) {
      return fmt::format("does not look like a {}; fill it in, or remove the row", name_);
    }
    return {};
  }

  std::string odd_characters(const std::string& text) const {
    for (const char32_t character : decode_utf8(text)) {
      if (is_invisible(character) || ((is_key_ || is_integer_) && is_lookalike(character))) {
        return fmt::format("holds U+{:04X}, which is easily overlooked; type the value again",
                           static_cast<uint32_t>(character));
      }
    }
    return {};
  }

  std::string change_by_spreadsheet(const CsvCell& cell) const {
    const std::string& text = cell.text;
    if (has_exponent(text)) return "looks like a number that a spreadsheet has rounded";
    if (!is_integer_ && is_all_digits(text) && text.size() < padded_length_ && text[0] != '0') {
      return fmt::format("seems to have lost its leading zeros, since the others have {} digits",
                         padded_length_);
    }
    // A workbook says which cells are text, and a spreadsheet leaves those alone.
    if (cell.kind == CellKind::kText) return {};
    if (is_date_without_year(text) || (is_date(cell) && (is_key_ || !holds_only_dates_))) {
      return "looks like a date or a time that a spreadsheet has made of the value";
    }
    if (is_long_number(text) && !keeps_long_numbers_) {
      return "looks like a number of which a spreadsheet has kept only 15 digits";
    }
    const char32_t separator = thousands_separator(text);
    if (separator != 0 && (is_key_ || is_integer_ || (separator != U'.' && separator != U' '))) {
      return "looks like a number to which a spreadsheet has added thousands separators";
    }
    // Short ones, such as 2.0, are revisions and measurements.
    if (has_zero_decimals(text) && (is_key_ || text.find_first_of(".,") > 3)) {
      return "looks like a whole number to which a spreadsheet has added decimals";
    }
    return {};
  }

  std::string name_;
  bool is_key_;
  bool is_integer_;
  bool is_as_typed_;
  const std::set<std::string>& secrets_;
  bool holds_only_dates_ = true;
  bool keeps_long_numbers_ = false;
  size_t padded_length_ = 0;  ///< Of most of its cells, if some of those start with a zero.
};

/// An apostrophe in front tells a spreadsheet that text follows. Before a letter it may belong to a name, as
/// in 's-Hertogenbosch.
void drop_apostrophe(CsvCell& cell, bool is_key) {
  if (cell.text.size() < 2 || cell.text[0] != '\'' || cell.text.ends_with('\'')) return;
  if (!is_key && cell.text.find_first_of("0123456789=+-@#") != 1 &&
      !is_date_without_year(cell.text.substr(1)))
    return;
  cell.text.erase(0, 1);
  cell.kind = CellKind::kLiteral;
}

void understand_cell(CsvCell& cell, const std::string& name, const ListColumns& columns) {
  if (cell.kind == CellKind::kLiteral || columns.as_typed.contains(name)) return;
  if (name == columns.key) cell.text = std::string(without_padding(cell.text));
  drop_apostrophe(cell, name == columns.key);
  if (columns.integers.contains(name) && has_zero_decimals(cell.text))
    cell.text.erase(cell.text.find_first_of(".,"));
}

class ListReader {
 public:
  ListReader(CsvTable table, const ListColumns& columns, Diagnostics& diagnostics)
      : rows_(std::move(table.rows)), columns_(columns), diagnostics_(diagnostics) {
    for (const CsvCell& cell : table.header) {
      const std::string name = normal_name(cell.text);
      if (!name.empty() && std::ranges::count(names_, name) > 0) {
        throw InputError(cell.where, "there are two columns called '{}'; rename one", name);
      }
      if (name == columns.key) key_index_ = names_.size();
      if (std::ranges::count(columns.needed, name) > 0) needed_.push_back(names_.size());
      names_.push_back(name);
    }
    std::erase_if(rows_, [&](const CsvRow& row) { return repeats_header(row); });
    if (rows_.empty()) diagnostics.error(table.header[0].where, "the list has no units; add a row for each");
  }

  std::vector<ListedUnit> read() {
    for (CsvRow& row : rows_) {
      for (size_t i = 0; i < row.size(); ++i) understand_cell(row[i], names_[i], columns_);
    }
    std::map<size_t, ColumnJudge> judges;
    for (const size_t i : needed_) judges.try_emplace(i, names_[i], columns_, rows_, i);
    for (const auto& [i, judge] : judges) warn_of_respelt_dates(i, judge);
    std::vector<ListedUnit> units;
    for (const CsvRow& row : rows_) {
      if (!check_is_unit(row)) continue;
      ListedUnit& unit = units.emplace_back(ListedUnit{.where = row[key_index_].where});
      for (size_t i = 0; i < row.size(); ++i) {
        if (!names_[i].empty()) unit.values[names_[i]] = row[i].text;
      }
      for (const auto& [i, judge] : judges)
        unit.is_sound = judge.check(row[i], diagnostics_) && unit.is_sound;
    }
    return units;
  }

 private:
  void warn_of_respelt_dates(size_t column, const ColumnJudge& judge) {
    const auto row =
        std::ranges::find_if(rows_, [&](const CsvRow& each) { return judge.may_be_respelt(each[column]); });
    if (row == rows_.end()) return;
    diagnostics_.warn(
        (*row)[column].where, "respelt-date",
        fmt::format("the column {0} holds dates or times, which a spreadsheet may have made or respelt, "
                    "and units get them as they stand here; if that is right, add --as-typed {0}",
                    names_[column]));
  }

  /// As where two lists were pasted together, the second with its byte-order mark.
  bool repeats_header(const CsvRow& row) const {
    return std::ranges::all_of(
        needed_, [&](size_t i) { return normal_name(replace_all(row[i].text, "\uFEFF", "")) == names_[i]; });
  }

  /// The label may also stand in the first column of the last row, with a count or a sum in place of the key.
  bool is_total(const CsvRow& row) const {
    const CsvCell& key = row[key_index_];
    if (key.kind == CellKind::kLiteral || columns_.as_typed.contains(columns_.key)) return false;
    if (is_label_of_total(key.text)) return true;
    const auto has_same_label = [&](const CsvRow& other) { return other[0].text == row[0].text; };
    return &row == &rows_.back() && is_label_of_total(row[0].text) &&
           (key.text.empty() || is_all_digits(key.text)) && std::ranges::count_if(rows_, has_same_label) == 1;
  }

  bool check_is_unit(const CsvRow& row) const {
    const CsvCell& key = row[key_index_];
    std::string why;
    if (key.is_hidden) {
      why = "the row is hidden or filtered out, so it may not be meant; show it, or delete it";
    } else if (is_total(row)) {
      why = "this row looks like a total and not a unit; remove it";
    } else if (key.kind != CellKind::kLiteral && normal_name(key.text) == columns_.key) {
      why = "this row looks like the header of a list with other columns; give each list a file of its own";
    } else if (is_header_in_other_order(row)) {
      why =
          "this row is a header with the columns in another order; put them in the same order, and remove it";
    }
    if (!why.empty()) report_cell(key, why, diagnostics_);
    return why.empty();
  }

  bool is_header_in_other_order(const CsvRow& row) const {
    const auto is_column = [&](const CsvCell& cell) {
      return std::ranges::count(names_, normal_name(cell.text)) > 0;
    };
    const auto is_key = [&](const CsvCell& cell) { return normal_name(cell.text) == columns_.key; };
    return row.size() > 1 && std::ranges::all_of(row, is_column) && std::ranges::any_of(row, is_key);
  }

  std::vector<CsvRow> rows_;
  const ListColumns& columns_;
  Diagnostics& diagnostics_;
  std::vector<std::string> names_;
  std::vector<size_t> needed_;
  size_t key_index_ = 0;
};

CsvTable read_table(const Path& file, const ListColumns& columns, Diagnostics& diagnostics) {
  const auto has_all = [&](const CsvRow& row) {
    return std::ranges::all_of(columns.needed, [&](const std::string& name) {
      return std::ranges::any_of(row, [&](const CsvCell& cell) { return normal_name(cell.text) == name; });
    });
  };
  std::vector<std::string> names = columns.needed;
  for (std::string& name : names) {
    if (columns.unshown.contains(name))
      name = name == columns.key ? "the one named by 'key'" : "one named by 'unique'";
  }
  return read_table_file(file, has_all, "the columns " + join(names, ", "), diagnostics);
}

/// Messages quote the line that they point at, and any line may hold a secret. That goes for messages about
/// the file's form as for later ones about its cells.
CsvTable read_table_with_secrets(const Path& file, const ListColumns& columns, Diagnostics& diagnostics) {
  Diagnostics quoting;
  const auto pass_on = [&] {
    for (const Diagnostic& message : without_quoted_lines(quoting.all())) diagnostics.add(message);
  };
  try {
    CsvTable table = read_table(file, columns, quoting);
    pass_on();
    const auto source = Location::named(table.header[0].where.source->name).source;
    for (CsvRow& row : table.rows) {
      for (CsvCell& cell : row) cell.where.source = source;
    }
    return table;
  } catch (const Error& error) {
    pass_on();
    throw Error(error.failure(), without_quoted_lines(error.diagnostics()));
  }
}

}  // namespace

std::vector<ListedUnit> read_unit_list(const Path& file, const ListColumns& columns,
                                       Diagnostics& diagnostics) {
  CsvTable table = columns.secret.empty() ? read_table(file, columns, diagnostics)
                                          : read_table_with_secrets(file, columns, diagnostics);
  return ListReader(std::move(table), columns, diagnostics).read();
}

}  // namespace panelc
