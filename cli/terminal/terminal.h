// The user's terminal: its size, its colours and its keyboard.
#pragma once

#include <atomic>
#include <optional>
#include <string>
#include <string_view>

namespace panelc {

bool output_is_terminal();

/// 80 where there is no terminal to ask.
int terminal_width();

/// Without what would not fit on one line of the terminal, since a line that wraps cannot be redrawn.
std::string cut_to_terminal(std::string_view line);

/// Does nothing unless standard output is a terminal.
void clear_terminal();

/// The values are the terminal's own codes.
enum class TextColor { kRed = 31, kGreen = 32, kYellow = 33, kCyan = 36 };

/// For a terminal: bold and in that colour, unless NO_COLOR is set.
std::string in_color(const std::string& text, TextColor color);

/// Without the spaces around it. Nothing at the end of the input.
std::optional<std::string> read_line();

/// Set by Ctrl-C or a request to end from now on. A second one ends the program at once.
const std::atomic<bool>& catch_interrupts();

}  // namespace panelc
