// A table from whichever file a spreadsheet saved: CSV or .xlsx. The content decides, and not the name.
#pragma once

#include <functional>

#include "core/platform/path.h"
#include "core/text/csv.h"

namespace panelc {

/// The file that holds a table. "book.xlsx#Lot 7" names a sheet of book.xlsx.
Path file_of_table(const Path& table);

/// As read_csv(). A cell that is written ="000123" holds what is between the quotes. Throws InputError.
CsvTable read_table_file(const Path& table, const std::function<bool(const CsvRow&)>& is_header,
                         std::string_view wanted, Diagnostics& diagnostics);

/// Records an error at the cell, and names it if it is a workbook's.
void report_cell(const CsvCell& cell, const std::string& message, Diagnostics& diagnostics);

/// Records an error if the cell has no value that could be used for anything: an error such as #N/A in any
/// language, a formula that was never worked out, or a number that is not what the sheet shows. Returns
/// whether it has one.
bool check_has_value(const CsvCell& cell, Diagnostics& diagnostics);

}  // namespace panelc
