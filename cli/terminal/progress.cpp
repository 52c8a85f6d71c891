#include "cli/terminal/progress.h"

#include <unistd.h>

#include <utility>

#include "cli/terminal/console.h"
#include "core/text/unicode.h"

namespace panelc {

std::string progress_text(const Progress& progress, int bar_width) {
  const int64_t total = std::max<int64_t>(progress.total.count(), 1);
  const Duration left = progress.total - progress.done;
  // Until the comparison is over, nobody knows how much there is to write.
  const int64_t done = left == Duration::zero() && progress.step != "finish" && progress.step != "verify"
                           ? 0
                           : progress.done.count();
  return fmt::format("[{:{}}] {:3}%{}", std::string(done * bar_width / total, '#'), bar_width,
                     done * 100 / total,
                     left > Duration::zero() ? fmt::format("  {} left", format_duration(left)) : "");
}

void ProgressBar::show(const Progress& progress) {
  static const bool is_terminal = isatty(STDERR_FILENO);
  const bool is_new = std::exchange(step_, progress.step) != progress.step;
  if (is_quiet() || (!is_new && (!is_terminal || steady_time() - drawn_at_ < std::chrono::milliseconds(100))))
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
