#include "cli/terminal/progress_bar.h"

#include <utility>

#include "cli/terminal/console.h"
#include "cli/terminal/terminal.h"
#include "core/platform/clock.h"
#include "core/platform/console.h"
#include "core/text/unicode.h"

namespace panelc {
namespace {

// Often enough to look alive. Progress comes with every command, and drawing it each time would slow the
// upload.
constexpr Duration kRedrawInterval = std::chrono::milliseconds(100);

constexpr const char* kEraseLine = "\r\033[K";

}  // namespace

std::string progress_text(const Progress& progress, int bar_width) {
  const Duration left = progress.total - progress.done;
  // Until the comparison is over, nobody knows how much there is to write.
  const Activity::Kind kind = progress.activity.kind;
  const bool total_is_known =
      left != Duration::zero() || kind == Activity::kVerify || kind == Activity::kFinish;
  const int64_t done = total_is_known ? progress.done.count() : 0;
  const int64_t total = std::max<int64_t>(progress.total.count(), 1);

  const std::string bar(static_cast<size_t>(done * bar_width / total), '#');
  std::string text = fmt::format("[{:{}}] {:3}%", bar, bar_width, done * 100 / total);
  if (left > Duration::zero()) text += fmt::format("  {} left", format_duration(left));
  return text;
}

void ProgressBar::show(const Progress& progress) {
  static const bool can_redraw = is_terminal(StandardStream::kError);
  const bool is_new = std::exchange(activity_, progress.activity) != progress.activity;
  const bool is_due = is_new || (can_redraw && steady_time() - drawn_at_ >= kRedrawInterval);
  if (is_quiet() || !is_due) return;

  const std::string line = printable(progress_text(progress, 24) + "  " + to_string(progress.activity));
  print_aside(can_redraw ? kEraseLine + cut_to_terminal(line) : line + '\n');
  drawn_at_ = steady_time();
  drawn_ = can_redraw;
}

void ProgressBar::clear() {
  if (std::exchange(drawn_, false)) print_aside(kEraseLine);
}

}  // namespace panelc
