// All printing. Results go to standard output; messages and progress go to standard error.
#pragma once

#include <atomic>

#include "core/diagnostics.h"
#include "core/files.h"
#include "core/image.h"
#include "uploader/upload.h"

namespace panelc {

void set_quiet(bool quiet);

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

/// Columns two spaces apart. A heading that starts with '>' puts its column to the right.
std::string table(const std::vector<std::vector<std::string>>& rows);

/// Two pixels to a character, in 24-bit colour.
std::string terminal_picture(const Image& image);

bool output_is_terminal();
bool input_is_terminal();
int terminal_width();

/// Nothing at the end of the input.
std::optional<std::string> read_line();

/// Set by Ctrl-C or SIGTERM from now on. A second one ends the program at once.
const std::atomic<bool>& catch_interrupts();

/// "[#####     ]  50%  12 s left"
std::string progress_text(const Progress& progress, int bar_width);

/// Redraws one line on a terminal. Elsewhere it prints a line for each step.
class ProgressBar {
 public:
  ProgressBar() = default;
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar() { clear(); }

  void show(const Progress& progress);
  void clear();

 private:
  std::string step_;
  Duration drawn_at_{};
  bool drawn_ = false;
};

}  // namespace panelc
