#pragma once

#include "uploader/upload/session.h"

namespace panelc {

/// Brings a module and the host to the rate of an upload, and back.
class Connection {
 public:
  /// The middle three are as in UploadOptions. Throws UsageError if the device has no such rate.
  Connection(Session& session, std::optional<int> baud, std::optional<int> cut_off_at, int retries,
             std::function<void(std::string)> on_step);

  /// Finds the module, at whatever rate and in whatever write it was left. Throws LinkError.
  void open();

  /// Returns the module to its power-up rate.
  void close();

  bool is_open() const { return is_open_; }
  int rate() const { return rate_; }

 private:
  bool responds();
  bool find_module();

  Session& session_;
  const Programmer& programmer_;
  const Device& device_;
  int rate_;
  std::optional<int> cut_off_at_;
  int retries_;
  std::function<void(std::string)> on_step_;
  bool is_open_ = false;
};

}  // namespace panelc
