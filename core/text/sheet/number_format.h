// The text of a workbook's number.
//
// A workbook stores 123 and shows SN-000123, or stores 46054 and shows 1 February: a format code beside the
// cell says which. People mean what they see, so padding and literal text are applied. What only helps the
// eye, such as thousands separators and exponents, is left out, and dates are written in ISO 8601, since
// their look depends on the country of whoever opens the file.
#pragma once

#include <string>
#include <string_view>

#include "core/text/csv.h"

namespace panelc {

/// The code of a format that workbooks name only by number. "General" for one that is not known.
std::string_view built_in_format(int64_t id);

/// Sets the cell's text and kind. Some workbooks count days from 1904, and the others from 1900.
void format_number(double number, std::string_view code, bool days_from_1904, CsvCell& cell);

}  // namespace panelc
