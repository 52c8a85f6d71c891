// What a spreadsheet makes of a value that it takes for a number or a date.
//
// CSV has no types, so the only trace is the text's shape: 1-2 comes back as 01-Feb, and 123456789012 as
// 1.23457E+11. Each test here is as narrow as what spreadsheets really write, so that MAR-01, 12E345 and
// 26-01-05 remain good serial numbers.
#pragma once

#include <string_view>

namespace panelc {

bool is_all_digits(std::string_view text);

/// 1.23457E+11, 1,2e-05
bool has_exponent(std::string_view text);

/// 100001.0, -7,00
bool has_zero_decimals(std::string_view text);

/// What parts the thousands of 100,001 or 1 000 000; 0 if it is no such number.
char32_t thousands_separator(std::string_view text);

/// 01-Feb, Feb-01, 1. Mrz, 2月1日
bool is_date_without_year(std::string_view text);

/// 2026-02-01, 1/2/26, 01.02.2026, 01-Feb-26, 12:30:00, or a date and then a time
bool is_date_or_time(std::string_view text);

/// 2026-02-01
bool is_iso_date(std::string_view text);

/// Total, Grand total, Summe:
bool is_label_of_total(std::string_view text);

}  // namespace panelc
