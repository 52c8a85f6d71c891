// Brings a module and the host to the rate of an upload, and back.
//
// A module starts at a slow rate and is told to go faster. If an earlier upload was cut off, it may still be
// at that upload's rate, and still take whatever comes for the data of a write. So it has to be searched for.
#pragma once

#include "uploader/upload/progress.h"
#include "uploader/upload/session.h"

namespace panelc {

class Connection {
 public:
  /// The last three are as in UploadOptions. Throws UsageError if the device has no such rate.
  Connection(Session& session, ProgressTracker& progress, std::optional<int> baud,
             std::optional<int> cut_off_at, int retries);

  /// Finds the module, at whatever rate and in whatever write it was left. Throws LinkError.
  void open();

  /// Returns the module to its power-up rate.
  void close();

  /// After a missing answer, when the module may be waiting in the middle of a command. Throws LinkError once
  /// that has happened too often with no note_success() between.
  void recover();
  void note_success() { troubles_ = 0; }
  int recoveries() const { return recoveries_; }

  /// From now on, a module that falls silent may be taking all that it is sent for the data of a write.
  void note_write() { may_be_within_write_ = true; }
  bool may_be_within_write() const { return may_be_within_write_; }

  bool is_open() const { return is_open_; }

  /// The module was first found at another rate than its own, so it has had power since an upload was cut
  /// off.
  bool was_left_running() const { return was_left_running_.value_or(false); }
  int rate() const { return rate_; }

 private:
  bool is_uart() const { return session_.link().kind() == LinkKind::kUart; }
  void open_blindly(bool can_change_rate);
  bool responds();
  bool responds_at_any(const std::vector<int>& rates, bool end_broken_write);
  bool outlast_runaway_write();
  bool find_module();
  [[noreturn]] void fail_to_find() const;

  Session& session_;
  ProgressTracker& progress_;
  const Programmer& programmer_;
  const Device& device_;
  int rate_;
  std::optional<int> cut_off_at_;
  int retries_;
  int troubles_ = 0;
  int recoveries_ = 0;
  bool is_open_ = false;
  std::optional<bool> was_left_running_;
  bool may_be_within_write_ = cut_off_at_.has_value();
};

}  // namespace panelc
