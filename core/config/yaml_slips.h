#pragma once

#include "core/base/diagnostics.h"

namespace panelc {

/// What libyaml reports about a file that it cannot parse.
struct YamlComplaint {
  std::string problem;
  Location where;
  std::string context;  ///< What it was reading, which starts at `opened`.
  Location opened;
};

/// Where an unquoted colour turns the rest of a line into a comment, or npos.
size_t find_bare_color(std::string_view line);

/// Throws an InputError that names the slip which usually causes this complaint.
[[noreturn]] void fail_with_slip(const YamlComplaint& complaint);

}  // namespace panelc
