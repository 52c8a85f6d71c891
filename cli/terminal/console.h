// All printing. Results go to standard output; messages and progress go to standard error.
#pragma once

#include "core/base/diagnostics.h"
#include "core/base/files.h"
#include "core/text/strings.h"

namespace panelc {

void set_quiet(bool quiet);
bool is_quiet();

/// What was asked for, as it is.
void print(std::string_view text);
void print_aside(std::string_view text);

/// A line that says what was done. --quiet leaves it out.
void say(const std::string& line);

void report(const std::vector<Diagnostic>& diagnostics);
void warn(WarningName name, std::string message);

/// Throws InputError if standard output could not be written.
void finish_output();

/// As write_files(), but "-" is standard output; say() then moves to standard error.
void deliver(std::vector<OutputFile> files);

}  // namespace panelc
