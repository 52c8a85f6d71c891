// The command line, the three standard streams, and the terminal that may be behind them. Only cli/ uses
// this.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace panelc {

/// The words after the program's name, from what main() was given.
std::vector<std::string> command_line_words(int argc, char** argv);

enum class StandardStream { kInput, kOutput, kError };

bool is_terminal(StandardStream stream);

/// Of the terminal behind standard output or, failing that, standard error.
std::optional<int> terminal_columns();
std::optional<int> terminal_lines();

// Both write the bytes as they are, and at once.
void write_standard_output(std::string_view text);
void write_standard_error(std::string_view text);

/// Whether any write so far has failed, other than for want of a reader.
bool standard_output_failed();

/// From now on the program goes on if the reader of its output does not.
void survive_lost_reader();
bool standard_output_lost_its_reader();

/// Whether standard input has something to read, or has ended. Does not wait.
bool input_is_ready();

/// Waits for a line, and gives it without its line break. Nothing at the end of the input.
std::optional<std::string> read_input_line();

}  // namespace panelc
