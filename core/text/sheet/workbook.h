// Excel's .xlsx, which LibreOffice, Numbers and Google Sheets write too.
//
// It is a zip of XML files (ECMA-376). One lists the sheets; a sheet lists only the cells that hold
// something; most texts stand in a table of shared strings, and a number's format in a table of styles.
// Formulas are not worked out here: the program that saved the file has left each one's last value beside it,
// or has not, and then the cell says so.
#pragma once

#include <functional>

#include "core/base/bytes.h"
#include "core/text/csv.h"

namespace panelc {

/// As read_csv(), from the sheet called `sheet_name` or, if that is empty, the one visible sheet that has
/// such a header. A cell's line is its row. Every cell of a merged range has the range's value. Throws
/// InputError.
CsvTable read_workbook(ByteView file, const std::string& file_name, const std::string& sheet_name,
                       const std::function<bool(const CsvRow&)>& is_header, std::string_view wanted);

}  // namespace panelc
