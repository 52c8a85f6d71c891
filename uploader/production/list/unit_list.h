// The list of units, as it comes out of a spreadsheet.
//
// Spreadsheets change what is typed into them, and add rows that are not units. Written into a module, 01-Feb
// or Total would pass every later check. So what has only one meaning is understood, such as ="000123" or a
// repeated header, and what has lost its meaning is refused at its cell. A serial number is judged more
// strictly than other values, among which 2.0 may be a revision and 2026-02-01 the day of manufacture.
#pragma once

#include <set>

#include "backends/bundle/units/unit_slot.h"
#include "core/platform/path.h"
#include "core/text/csv.h"

namespace panelc {

/// By the names of values.
struct ListColumns {
  std::string key;
  std::vector<std::string> needed;  ///< With the key. Other columns are only recorded, and are not judged.
  std::set<std::string> integers;
  std::set<std::string> as_typed;  ///< The user vouches for these, whatever they look like.
  std::set<std::string> secret;    ///< If there are any, messages show no value.
  std::set<std::string> unshown;   ///< Names that may be a secret in the wrong place.
};

struct ListedUnit {
  UnitValues values;
  Location where;        ///< Of its key.
  bool is_sound = true;  ///< Otherwise an error has been recorded.
};

/// From CSV or .xlsx. Records what is wrong with a cell or a row, and throws InputError for the whole file.
std::vector<ListedUnit> read_unit_list(const Path& file, const ListColumns& columns,
                                       Diagnostics& diagnostics);

}  // namespace panelc
