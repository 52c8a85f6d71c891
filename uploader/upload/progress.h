// What an upload is doing, and how far it has come. Progress is measured in the time that the link needs,
// since bytes differ too much in cost: an erase is a few bytes and a long wait.
#pragma once

#include <atomic>
#include <functional>

#include "uploader/upload/session.h"

namespace panelc {

struct Activity {
  enum Kind {
    kConnect,
    kEndBrokenWrite,
    kCompare,
    kWrite,
    kVerify,
    kSwitchOnStartScreen,
    kFinish,
    kRead,
    kIdentify,
    kSaveKept
  };

  Kind kind = kConnect;
  std::string subject;  ///< What is written or read.

  bool operator==(const Activity&) const = default;
};

/// "write screen home"
std::string to_string(const Activity& activity);

struct Progress {
  Activity activity;
  Duration done{};
  Duration total{};  ///< Grows when more work is found.
};

/// Tells the observer and the session's trace what goes on.
class ProgressTracker {
 public:
  /// `observer` and `stop` may be null.
  ProgressTracker(Session& session, std::function<void(const Progress&)> observer,
                  const std::atomic<bool>* stop)
      : session_(session), observer_(std::move(observer)), stop_(stop) {}

  /// To be called between commands, as this is where an interruption is thrown.
  void begin(const Activity& activity);

  /// While one exists, a request to stop waits.
  class Uninterrupted {
   public:
    explicit Uninterrupted(ProgressTracker& tracker) : tracker_(tracker) { ++tracker_.holds_; }
    ~Uninterrupted() { --tracker_.holds_; }
    Uninterrupted(const Uninterrupted&) = delete;
    Uninterrupted& operator=(const Uninterrupted&) = delete;

   private:
    ProgressTracker& tracker_;
  };

  bool is_asked_to_stop() const { return stop_ && *stop_; }

  void advance(Duration time);

  /// Sets how much is left to do.
  void expect(Duration time) { progress_.total = progress_.done + time; }
  void expect_more(Duration time) { progress_.total += time; }

  /// As Session::play(), and advances with each event.
  bool play(const Stream& stream);

  Activity activity() const { return progress_.activity; }

 private:
  Session& session_;
  std::function<void(const Progress&)> observer_;
  const std::atomic<bool>* stop_;
  Progress progress_;
  bool has_begun_ = false;
  int holds_ = 0;
};

}  // namespace panelc
