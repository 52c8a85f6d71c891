// Turns libyaml's complaints into advice.
//
// libyaml says what its parser expected, such as "did not find expected ',' or '}'", often a line after the
// cause. The cause is nearly always one of a few slips: a tab, a colour without quotes, text pasted from a
// web page. They are recognised here from the complaint and the lines around it.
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
