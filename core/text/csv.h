// CSV as spreadsheets save it, and as they can safely open it.
//
// Lists of units come from people's spreadsheets. The separator depends on the country, a title may stand
// above the header, and pasted cells bring no-break spaces. The reader takes all that, and keeps the place of
// each cell for messages. In the other direction, a spreadsheet runs a cell that starts with '=' as a
// formula, which the writer prevents.
#pragma once

#include <functional>

#include "core/base/diagnostics.h"

namespace panelc {

/// How far down the header is looked for. Much further, and a row of data might pass for one.
inline constexpr int kMostTitleRows = 20;

/// What the file says that a cell holds. CSV says nothing; a workbook does.
enum class CellKind {
  kUntyped,
  kLiteral,  ///< Marked as text on purpose, as by ="007".
  kText,
  kNumber,
  kBoolean,
  kDate,         ///< Or a time.
  kPartialDate,  ///< Shown without its year or its day.
  kError,
  kFormulaWithoutValue,
  kTooManyDigits,
  kShownOtherwise,  ///< A number that its format rounds, scales or hides.
};

struct CsvCell {
  std::string text;
  Location where;
  CellKind kind = CellKind::kUntyped;
  std::string name;        ///< In a workbook, such as "B3".
  bool is_hidden = false;  ///< Its row is.
};

using CsvRow = std::vector<CsvCell>;

struct CsvTable {
  CsvRow header;
  std::vector<CsvRow> rows;  ///< Each as long as the header. Empty ones are left out.
};

/// Finds the separator (comma, semicolon or tab) and the header together: the header is the first row that
/// `is_header` accepts, so titles above it are passed over. Cells stay text, trimmed unless they are quoted.
/// Throws InputError; `wanted` says what the header should hold.
CsvTable read_csv(const std::shared_ptr<const Source>& source,
                  const std::function<bool(const CsvRow&)>& is_header, std::string_view wanted);

/// Without the spaces around it, no-break ones included.
std::string_view without_padding(std::string_view text);

/// One line. A value that a spreadsheet would run as a formula gets an apostrophe in front.
std::string csv_line(const std::vector<std::string>& values);

}  // namespace panelc
