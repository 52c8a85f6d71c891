#include "uploader/upload/progress.h"

namespace panelc {

std::string to_string(const Activity& activity) {
  switch (activity.kind) {
    case Activity::kConnect: return "connect";
    case Activity::kEndBrokenWrite: return "end the write that was cut off";
    case Activity::kCompare: return "compare";
    case Activity::kWrite: return "write " + activity.subject;
    case Activity::kVerify: return "verify";
    case Activity::kSwitchOnStartScreen: return "switch the start screen on";
    case Activity::kFinish: return "finish";
    case Activity::kRead: return "read " + activity.subject;
    case Activity::kIdentify: return "identify";
    case Activity::kSaveKept: return "read what must be kept";
  }
  return {};
}

void ProgressTracker::begin(const Activity& activity) {
  if (holds_ == 0 && is_asked_to_stop()) throw Error(Failure::kInterrupted, "interrupted");
  if (!has_begun_ || activity != progress_.activity) session_.note(to_string(activity));
  has_begun_ = true;
  progress_.activity = activity;
  advance({});
}

void ProgressTracker::advance(Duration time) {
  progress_.done += time;
  progress_.total = std::max(progress_.total, progress_.done);
  if (observer_) observer_(progress_);
}

bool ProgressTracker::play(const Stream& stream) {
  return session_.play(stream, [this](Duration time) { advance(time); });
}

}  // namespace panelc
