#include "cli/console.h"

#include <sys/ioctl.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <utility>

#include "core/unicode.h"

namespace panelc {
namespace {

bool is_quiet = false;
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
                      format_text("\033[1;{}m{}\033[0m", severity == Severity::kError ? 31 : 33, word));
}

}  // namespace

void set_quiet(bool quiet) {
  is_quiet = quiet;
}

void print(std::string_view text) {
  write_to(stdout, text);
}

void print_aside(std::string_view text) {
  write_to(stderr, text);
}

void say(const std::string& line) {
  if (!is_quiet)
    write_to(output_has_data ? stderr : stdout, printable(line) + (line.ends_with('\n') ? "" : "\n"));
}

void report(const std::vector<Diagnostic>& diagnostics) {
  for (const Diagnostic& diagnostic : diagnostics)
    print_aside(colored(to_string(diagnostic), diagnostic.severity));
  const auto errors = std::ranges::count(diagnostics, Severity::kError, &Diagnostic::severity);
  if (errors > 1) print_aside(format_text("{} errors\n", errors));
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

std::string table(const std::vector<std::vector<std::string>>& rows) {
  const auto shown = [&](size_t row, size_t column) {
    return printable(rows[row][column].substr(row == 0 && rows[0][column].starts_with('>')));
  };
  std::vector<int> widths(rows.front().size());
  for (size_t row = 0; row < rows.size(); ++row) {
    for (size_t i = 0; i < rows[row].size(); ++i)
      widths[i] = std::max(widths[i], display_width(decode_utf8(shown(row, i))));
  }
  std::string text;
  for (size_t row = 0; row < rows.size(); ++row) {
    std::string line;
    for (size_t i = 0; i < rows[row].size(); ++i) {
      const std::string cell = shown(row, i);
      const std::string padding(widths[i] - display_width(decode_utf8(cell)), ' ');
      line += (rows[0][i].starts_with('>') ? padding + cell : cell + padding) + "  ";
    }
    text += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
  }
  return text;
}

std::string terminal_picture(const Image& image) {
  const int step = output_is_terminal() ? divide_up(image.width(), terminal_width()) : 1;
  const auto average = [&](int x, int y) {
    const Rect area = Rect{x, y, step, step}.intersect(image.bounds());
    Channels sums{};
    for_each_point(area, [&](int px, int py) {
      sums = {sums[0] + image.at(px, py).r, sums[1] + image.at(px, py).g, sums[2] + image.at(px, py).b};
    });
    const int count = std::max(1, area.area());
    return format_text("2;{};{};{}", sums[0] / count, sums[1] / count, sums[2] / count);
  };
  std::string text;
  for (int y = 0; y < image.height(); y += 2 * step) {
    std::string last;
    for (int x = 0; x < image.width(); x += step) {
      std::string colors = format_text("\033[38;{};{}m", average(x, y),
                                       y + step < image.height() ? "48;" + average(x, y + step) : "49");
      text += (colors == last ? "" : colors) + "▀";
      last = std::move(colors);
    }
    text += "\033[0m\n";
  }
  return text;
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

std::string progress_text(const Progress& progress, int bar_width) {
  const int64_t total = std::max<int64_t>(progress.total.count(), 1);
  const Duration left = progress.total - progress.done;
  // Until the comparison is over, nobody knows how much there is to write.
  const int64_t done = left == Duration::zero() && progress.step != "finish" && progress.step != "verify"
                           ? 0
                           : progress.done.count();
  return format_text("[{:{}}] {:3}%{}", std::string(done * bar_width / total, '#'), bar_width,
                     done * 100 / total,
                     left > Duration::zero() ? format_text("  {} left", format_duration(left)) : "");
}

void ProgressBar::show(const Progress& progress) {
  static const bool is_terminal = isatty(STDERR_FILENO);
  const bool is_new = std::exchange(step_, progress.step) != progress.step;
  if (is_quiet || (!is_new && (!is_terminal || steady_time() - drawn_at_ < std::chrono::milliseconds(100))))
    return;
  const std::u32string line = decode_utf8(printable(progress_text(progress, 24) + "  " + progress.step));
  print_aside(is_terminal ? "\r\033[K" + encode_utf8(line.substr(0, terminal_width() - 1))
                          : encode_utf8(line) + '\n');
  drawn_at_ = steady_time();
  drawn_ = is_terminal;
}

void ProgressBar::clear() {
  if (std::exchange(drawn_, false)) print_aside("\r\033[K");
}

}  // namespace panelc
