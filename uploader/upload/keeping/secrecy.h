// Keeps secrets out of messages about mistakes.
//
// A secret in the wrong place is not known to be one: it may stand in another column, behind a comma, or on a
// line that cannot be parsed. So where there are secrets, a message names the place and quotes no value.
#pragma once

#include "backends/bundle/units/unit_slot.h"

namespace panelc {

/// A value as a message may have it: quoted, or only by its name if there are secrets.
std::string mention(const std::string& name, const std::string& value, const std::set<std::string>& secrets);

/// Throws InputError as encode_slot() does. Passes over a slot that lacks a value.
void require_fit(const UnitSlot& slot, const UnitValues& values, const std::set<std::string>& secrets);

/// Throws UsageError if one of the values of --set has a secret's NAME= in it.
void require_one_value_each(const UnitValues& values, const std::set<std::string>& secrets);

/// Without the lines that they point at.
std::vector<Diagnostic> without_quoted_lines(std::vector<Diagnostic> messages);

/// Also without what they have in quotes, unless that is like the name of a key.
std::vector<Diagnostic> without_quotations(std::vector<Diagnostic> messages);

}  // namespace panelc
