#include <poll.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdio>

#include "core/platform/console.h"

namespace panelc {
namespace {

std::atomic<bool> survives_lost_reader = false;
std::atomic<bool> reader_is_lost = false;

winsize terminal_size() {
  winsize size{};
  if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) != 0) ioctl(STDERR_FILENO, TIOCGWINSZ, &size);
  return size;
}

void write_and_flush(std::FILE* file, std::string_view text) {
  if (text.empty()) return;
  std::fwrite(text.data(), 1, text.size(), file);
  std::fflush(file);
}

}  // namespace

std::vector<std::string> command_line_words(int argc, char** argv) {
  return {argv + std::min(argc, 1), argv + argc};
}

bool is_terminal(StandardStream stream) {
  switch (stream) {
    case StandardStream::kInput: return isatty(STDIN_FILENO) != 0;
    case StandardStream::kOutput: return isatty(STDOUT_FILENO) != 0;
    case StandardStream::kError: return isatty(STDERR_FILENO) != 0;
  }
  return false;
}

std::optional<int> terminal_columns() {
  const int columns = terminal_size().ws_col;
  return columns > 0 ? std::optional(columns) : std::nullopt;
}

std::optional<int> terminal_lines() {
  const int lines = terminal_size().ws_row;
  return lines > 0 ? std::optional(lines) : std::nullopt;
}

void write_standard_output(std::string_view text) {
  if (reader_is_lost) return;
  errno = 0;
  write_and_flush(stdout, text);
  if (survives_lost_reader && errno == EPIPE) reader_is_lost = true;
}

void write_standard_error(std::string_view text) {
  write_and_flush(stderr, text);
}

bool standard_output_failed() {
  return std::ferror(stdout) != 0 && !reader_is_lost;
}

void survive_lost_reader() {
  survives_lost_reader = true;
  std::signal(SIGPIPE, SIG_IGN);
}

bool standard_output_lost_its_reader() {
  return reader_is_lost;
}

bool input_is_ready() {
  pollfd input{STDIN_FILENO, POLLIN, 0};
  return poll(&input, 1, 0) > 0;
}

std::optional<std::string> read_input_line() {
  // Byte by byte, since input_is_ready() could not see lines that were waiting in a buffer of ours.
  std::string line;
  char byte = 0;
  while (read(STDIN_FILENO, &byte, 1) == 1) {
    if (byte == '\n') return line;
    line += byte;
  }
  if (line.empty()) return std::nullopt;
  return line;
}

}  // namespace panelc
