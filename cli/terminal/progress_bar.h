// One upload's progress, on standard error.
#pragma once

#include "uploader/upload/progress.h"

namespace panelc {

/// "[#####     ]  50%  12 s left"
std::string progress_text(const Progress& progress, int bar_width);

/// Redraws one line on a terminal. Elsewhere it prints a line for each activity.
class ProgressBar {
 public:
  ProgressBar() = default;
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar() { clear(); }

  void show(const Progress& progress);
  void clear();

 private:
  std::optional<Activity> activity_;
  Duration drawn_at_{};
  bool drawn_ = false;
};

}  // namespace panelc
