// Rows of text as aligned columns.
#pragma once

#include <set>
#include <string>
#include <vector>

namespace panelc {

using TableRows = std::vector<std::vector<std::string>>;

/// Columns two spaces apart, counted from 0. No row may be longer than the first.
std::string table(const TableRows& rows, const std::set<size_t>& right_aligned = {});

}  // namespace panelc
