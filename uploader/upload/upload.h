// Brings a module's memories to what a bundle wants, and finds out whether they got there.
//
// It goes round: compare, write what differs, and compare again. Everything is compared once all is written,
// since a damaged command can land in a sector that was right a moment ago.
#pragma once

#include <atomic>

#include "backends/bundle/write_order.h"
#include "uploader/upload/connection.h"

namespace panelc {

struct Progress {
  std::string step;
  Duration done{};
  Duration total{};
};

struct UploadOptions {
  std::optional<int> baud;
  Pacing pacing = Pacing::kChunks;
  int retries = 3;

  /// An upload at this rate was cut off, and the module cannot be asked what state that left it in.
  std::optional<int> cut_off_at;

  std::function<void(const Progress&)> on_progress;
  const std::atomic<bool>* stop = nullptr;  ///< Looked at between commands.
};

struct UploadResult {
  int written = 0;
  int already_right = 0;
  int unverified = 0;  ///< Bytes of memory that cannot be read back.
  int retries = 0;
  bool fell_back = false;  ///< From Pacing::kXon.

  bool verified() const { return unverified == 0; }
};

/// Each call throws LinkError, VerificationError or an interruption, with the state that the module is left
/// in.
class Uploader {
 public:
  Uploader(Session& session, UploadOptions options);
  Uploader(const Uploader&) = delete;
  Uploader& operator=(const Uploader&) = delete;

  /// The other calls do this themselves if need be.
  void connect() { connection_.open(); }

  UploadResult write(const std::vector<Region>& regions, const Settings& wanted);

  /// Compares without writing. The result's `unverified` counts what cannot be read.
  UploadResult verify(const std::vector<Region>& regions);

  /// Throws InputError if the memory cannot be read.
  Bytes read(const Area& area);

  void disconnect() { connection_.close(); }

  /// The rate that uploads run at.
  int rate() const { return connection_.rate(); }
  int retries() const { return result_.retries; }

 private:
  template <typename Work>
  auto guarded(Work work);
  void spend_retry();
  void advance(Duration time);
  void begin_step(std::string step);

  Bytes read_surely(const Memory& memory, int address, int size);
  Bytes read_twice(const Memory& memory, int address, int size);
  std::optional<int> first_mismatch(const Memory& memory, const Region& part, bool glance_first);
  std::optional<int> first_mismatch(const WriteUnit& unit, bool glance_first);
  void keep_neighbours(WriteUnit& unit);
  bool erase(const WriteUnit& unit);
  void write_unit(WriteUnit& unit);
  Duration time_to_write(const WriteUnit& unit) const;
  Pacing pacing_for(const Memory& memory) const {
    return memory.readable && !result_.fell_back ? options_.pacing : Pacing::kChunks;
  }
  std::vector<WriteUnit*> find_wrong(WriteOrder& order, bool first_pass);
  void write_rounds(WriteOrder& order);
  bool finish_start_screen(WriteOrder& order);

  Session& session_;
  const Programmer& programmer_;
  const Device& device_;
  UploadOptions options_;
  Connection connection_;
  UploadResult result_;
  Progress progress_;
  std::string state_ = "Nothing was written.";
  std::string last_mismatch_;
  int longest_read_ = INT32_MAX;
  int troubles_ = 0;  ///< Since something last went right.
  std::set<int> neighbours_kept_;
};

}  // namespace panelc
