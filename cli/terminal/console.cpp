#include "cli/terminal/console.h"

#include <sys/ioctl.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <cstdlib>

#include "core/text/unicode.h"

namespace panelc {
namespace {

bool quiet_wanted = false;
bool output_has_data = false;
std::atomic<bool> interrupted = false;

void write_to(std::FILE* file, std::string_view text) {
  std::fwrite(text.data(), 1, text.size(), file);
  std::fflush(file);
}

std::string colored(std::string text, Severity severity) {
  static const bool wanted = isatty(STDERR_FILENO) && !std::getenv("NO_COLOR");
  const std::string word = severity == Severity::kError ? " error:" : " warning:";
  if (!wanted) return text;
  return text.replace(text.find(word), word.size(),
                      fmt::format("\033[1;{}m{}\033[0m", severity == Severity::kError ? 31 : 33, word));
}

}  // namespace

void set_quiet(bool quiet) {
  quiet_wanted = quiet;
}

bool is_quiet() {
  return quiet_wanted;
}

void print(std::string_view text) {
  write_to(stdout, text);
}

void print_aside(std::string_view text) {
  write_to(stderr, text);
}

void say(const std::string& line) {
  if (!quiet_wanted)
    write_to(output_has_data ? stderr : stdout, printable(line) + (line.ends_with('\n') ? "" : "\n"));
}

void report(const std::vector<Diagnostic>& diagnostics) {
  for (const Diagnostic& diagnostic : diagnostics)
    print_aside(colored(to_string(diagnostic), diagnostic.severity));
  const auto errors = std::ranges::count(diagnostics, Severity::kError, &Diagnostic::severity);
  if (errors > 1) print_aside(fmt::format("{} errors\n", errors));
}

void warn(std::string name, std::string message) {
  report({{Severity::kWarning, {}, std::move(message), std::move(name)}});
}

void finish_output() {
  if (std::ferror(stdout)) throw InputError("cannot write to standard output; check where it goes");
}

void deliver(std::vector<OutputFile> files) {
  const auto piped =
      std::ranges::stable_partition(files, [](const OutputFile& file) { return file.path != "-"; });
  const std::vector<OutputFile> for_output(piped.begin(), piped.end());
  files.erase(piped.begin(), piped.end());
  write_files(files);
  for (const OutputFile& file : for_output) print(as_text(file.content));
  output_has_data = output_has_data || !for_output.empty();
}

bool output_is_terminal() {
  return isatty(STDOUT_FILENO);
}

bool input_is_terminal() {
  return isatty(STDIN_FILENO);
}

int terminal_width() {
  winsize size{};
  const bool known =
      (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 || ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0) &&
      size.ws_col > 0;
  return known ? size.ws_col : 80;
}

/// Unbuffered, so that poll() on standard input tells the truth afterwards.
std::optional<std::string> read_line() {
  std::string line;
  for (char c = 0; read(STDIN_FILENO, &c, 1) == 1; line += c) {
    if (c == '\n') return std::string(trim(line));
  }
  return line.empty() ? std::nullopt : std::optional(std::string(trim(line)));
}

const std::atomic<bool>& catch_interrupts() {
  struct sigaction action {};
  action.sa_handler = [](int) {
    if (interrupted.exchange(true)) _exit(static_cast<int>(Failure::kInterrupted));
  };
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
  return interrupted;
}

}  // namespace panelc
