// All printing. Results go to standard output; messages and progress go to standard error.
#pragma once

#include <atomic>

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
void warn(std::string name, std::string message);

/// Throws InputError if standard output could not be written.
void finish_output();

/// As write_files(), but "-" is standard output; say() then moves to standard error.
void deliver(std::vector<OutputFile> files);

bool output_is_terminal();
bool input_is_terminal();
int terminal_width();

/// Nothing at the end of the input.
std::optional<std::string> read_line();

/// Set by Ctrl-C or SIGTERM from now on. A second one ends the program at once.
const std::atomic<bool>& catch_interrupts();

}  // namespace panelc
