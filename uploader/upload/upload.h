// Brings a module's memories to what a bundle wants, and finds out whether they got there.
//
// It goes round: compare, write what differs, and compare again. Everything is compared once all is written,
// since a damaged command can land in a sector that was right a moment ago.
#pragma once

#include <atomic>
#include <set>

#include "backends/bundle/write_order.h"
#include "uploader/upload/connection.h"
#include "uploader/upload/keeping/kept_areas.h"
#include "uploader/upload/memory_reader.h"

namespace panelc {

struct UploadOptions {
  std::optional<int> baud;
  Pacing pacing = Pacing::kChunks;
  int retries = 3;

  /// An upload at this rate was cut off, and the module cannot be asked what state that left it in.
  std::optional<int> cut_off_at;

  std::vector<Area> kept;    ///< As a bundle declares them.
  std::vector<Area> secret;  ///< Their bytes stay out of the trace and out of messages.

  std::function<void(const Progress&)> on_progress;
  const std::atomic<bool>* stop = nullptr;  ///< Looked at between commands, but not within a sector.
};

struct UploadResult {
  int written = 0;
  int already_right = 0;
  int unverified = 0;  ///< Bytes of memory that cannot be read back.
  int retries = 0;
  bool fell_back = false;     ///< From Pacing::kXon.
  bool has_answered = false;  ///< Otherwise the socket may as well be empty.

  bool verified() const { return has_answered && unverified == 0; }
};

/// Each call throws LinkError, VerificationError or an interruption, with the state that the module is left
/// in.
class Uploader {
 public:
  Uploader(Session& session, UploadOptions options);
  Uploader(const Uploader&) = delete;
  Uploader& operator=(const Uploader&) = delete;

  /// The other calls do this themselves if need be.
  void connect() {
    if (!connection_.is_open()) connection_.open();
  }

  /// For questions about the module as it came. It must be connected.
  FirstReading& before_writing() { return first_reading_; }
  void announce(const Activity& activity) { progress_.begin(activity); }

  /// Reads all that a write of these regions must keep; see gather_kept(). write() does so itself if need be.
  void keep(const std::vector<Region>& regions, const std::vector<Region>& saved = {});
  void note_earlier_cut() { follows_cut_ = true; }

  /// After keep(): writes and compares one region ahead of the others.
  void write_first(const Region& region);

  UploadResult write(const std::vector<Region>& regions, const Settings& wanted);

  /// Compares without writing. The result's `unverified` counts what cannot be read.
  UploadResult verify(const std::vector<Region>& regions);

  /// Throws InputError if the memory cannot be read.
  Bytes read(const Area& area);

  void disconnect() { connection_.close(); }

  // These say what a failure has left.
  bool has_seen_kept_whole() const { return kept_ && kept_->is_in_place; }
  bool is_known_incomplete() const { return is_known_incomplete_; }
  bool may_be_within_write() const { return connection_.may_be_within_write(); }

  bool was_left_running() const { return connection_.was_left_running(); }

  const Programmer& programmer() const { return programmer_; }
  const std::vector<Area>& declared_areas() const { return options_.kept; }
  const std::vector<Area>& secret_areas() const { return options_.secret; }

  /// The rate that uploads run at.
  int rate() const { return connection_.rate(); }
  int retries() const { return connection_.recoveries() + rewrites_ + session_.link().resends(); }

 private:
  /// What the user is told if the work ends here.
  enum class ModuleState { kUntouched, kPartlyWritten, kStartScreenAtRisk, kWrong, kSettingsPending };

  static std::string_view advice_for(ModuleState state);

  template <typename Work>
  auto guarded(Work work);

  void prepare(const std::vector<Region>& regions);
  void write_rounds(WriteOrder& order);
  std::vector<WriteUnit*> find_wrong(WriteOrder& order, bool first_round);
  bool holds(const Memory& memory, const Region& region, Expectation expectation);
  void plan_round(const WriteOrder& order, const std::vector<WriteUnit*>& wrong, bool first_round);
  Duration time_to_write(const WriteUnit& unit) const;
  void write_all(const std::vector<WriteUnit*>& wrong, bool start_screen_is_off);
  void write_unit(WriteUnit& unit);
  void finish_sector(WriteUnit& unit);
  void look_at_kept();
  bool is_own(const Region& piece) const { return overlaps_any(area_of(piece), own_); }
  int own_size(const WriteUnit& unit) const;
  void note_write();
  void write_piece(const Memory& memory, const Region& piece);
  void keep_neighbours(WriteUnit& unit);
  bool erase(const WriteUnit& unit);
  bool switch_on_start_screen(WriteOrder& order);
  Pacing pacing_for(const Memory& memory) const;

  Session& session_;
  const Programmer& programmer_;
  const Device& device_;
  UploadOptions options_;
  ProgressTracker progress_;
  Connection connection_;
  MemoryReader reader_;
  FirstReading first_reading_;
  std::optional<KeptBytes> kept_;
  std::vector<Area> own_;  ///< The bundle's, as against what is kept.
  bool follows_cut_ = options_.cut_off_at.has_value();
  bool is_known_incomplete_ = false;
  UploadResult result_;
  ModuleState state_ = ModuleState::kUntouched;
  Mismatch last_mismatch_;
  int rewrites_ = 0;               ///< Rounds of writing after the first.
  std::set<int> neighbours_kept_;  ///< By the sector's address.
};

}  // namespace panelc
