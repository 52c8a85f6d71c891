// The tests that a unit must pass besides being written: the operator's look at its panel, and a hook.
#pragma once

#include "cli/options/arguments.h"
#include "uploader/production/checks/verdict_desk.h"
#include "uploader/production/station.h"

namespace panelc {

Options unit_check_options();

/// The hook comes last, so that no label is printed for a dead panel. It runs in `folder`. `bundle` and
/// `desk` must outlive the checks. Throws UsageError or InputError for a screen or a program that is not
/// there.
std::vector<UnitCheck> read_unit_checks(Arguments& arguments, const Bundle& bundle, const Path& folder,
                                        VerdictDesk& desk);

}  // namespace panelc
