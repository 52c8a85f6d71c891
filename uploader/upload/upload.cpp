#include "uploader/upload/upload.h"

#include <utility>

namespace panelc {
namespace {

using namespace std::chrono_literals;

// The longest that a flash chip takes for a sector, for a link on which it cannot be asked.
constexpr Duration kBlindErase = 400ms;

bool is_used(uint8_t byte) {
  return byte != kErasedByte;
}

bool needs_erasing(const WriteUnit& unit) {
  return unit.memory.sector > 0;
}

int size_of(const WriteUnit& unit) {
  int size = 0;
  for (const Region& piece : unit.pieces) size += count_of(piece.bytes);
  return size;
}

bool matters_to_start(const WriteUnit* unit) {
  return std::ranges::any_of(unit->pieces, [](const Region& piece) {
    return piece.role == Role::kStartScreen || piece.role == Role::kFont;
  });
}

/// The byte that switches the start screen on, where it stands among what is written and compared.
uint8_t& boot_byte_in(WriteOrder& order) {
  return order.units.front().pieces.front().bytes[0];
}

/// The start screen must be off while anything that it uses is written. So this adds its sector to `wrong` if
/// need be, and has that written with the boot byte erased. Returns whether it is off after this round.
bool switch_off_start_screen(WriteOrder& order, std::vector<WriteUnit*>& wrong, bool is_off) {
  if (!order.boot_byte) return false;
  WriteUnit* const first = &order.units.front();
  if (wrong.empty() || wrong.front() != first) {
    if (is_off || std::ranges::none_of(wrong, matters_to_start)) return is_off;
    wrong.insert(wrong.begin(), first);
  }
  boot_byte_in(order) = kErasedByte;
  return true;
}

}  // namespace

Uploader::Uploader(Session& session, UploadOptions options)
    : session_(session),
      programmer_(session.backend().programmer()),
      device_(session.backend().device()),
      options_(std::move(options)),
      progress_(session, options_.on_progress, options_.stop),
      connection_(session, progress_, options_.baud, options_.cut_off_at, options_.retries),
      reader_(session, connection_, progress_),
      first_reading_(programmer_, reader_),
      result_{.has_answered = programmer_.probe().has_value()} {}

std::string_view Uploader::advice_for(ModuleState state) {
  switch (state) {
    case ModuleState::kUntouched: return "Nothing was written.";
    case ModuleState::kPartlyWritten: return "The module holds part of the bundle; run this again to finish.";
    case ModuleState::kStartScreenAtRisk:
      return "The start screen may be half written, which can hang the module at power-up: keep it powered "
             "and "
             "run this again.";
    case ModuleState::kWrong: return "The module does not hold the bundle; do not ship it.";
    case ModuleState::kSettingsPending:
      return "The memories are written, but the settings may not be; run this again.";
  }
  return {};
}

/// Connects, runs `work`, and adds the module's state to any error from it.
template <typename Work>
auto Uploader::guarded(Work work) {
  try {
    connect();
    return work();
  } catch (const Error& error) {
    std::string advice(advice_for(state_));
    if (error.failure() != Failure::kLink) {
      look_at_kept();
      disconnect();
    } else if (connection_.is_open() && session_.baud() != device_.baud) {
      advice += fmt::format(" It may be left at {} baud.", session_.baud());
    }
    if (error.failure() == Failure::kInput || error.failure() == Failure::kInternal) throw;
    throw Error(error.failure(), fmt::format("{}.\n{}", error.what(), advice));
  }
}

void Uploader::keep(const std::vector<Region>& regions, const std::vector<Region>& saved) {
  connect();
  if (result_.has_answered && !regions.empty()) progress_.begin({Activity::kSaveKept});
  own_ = areas_of(regions);
  kept_ = gather_kept(session_.backend(), first_reading_, regions, options_.kept, saved, follows_cut_);
}

/// After a failure that has left the link working.
void Uploader::look_at_kept() {
  if (!kept_ || kept_->is_in_place || !connection_.is_open()) return;
  const ProgressTracker::Uninterrupted uninterrupted(progress_);
  const std::vector<Memory> memories = programmer_.memories();
  try {
    kept_->is_in_place = std::ranges::all_of(kept_->regions, [&](const Region& region) {
      return holds(*find_named(memories, region.memory), region, Expectation::kSame);
    });
  } catch (const LinkError&) {
    // The first failure is the one to report.
    kept_->is_in_place = false;
  }
}

void Uploader::write_first(const Region& region) {
  guarded([&] {
    WriteOrder order = order_writes(programmer_, {region});
    write_rounds(order);
  });
}

int Uploader::own_size(const WriteUnit& unit) const {
  int size = 0;
  for (const Region& piece : unit.pieces) size += is_own(piece) ? count_of(piece.bytes) : 0;
  return size;
}

void Uploader::note_write() {
  connection_.note_write();
  kept_->is_in_place = false;
}

UploadResult Uploader::write(const std::vector<Region>& regions, const Settings& wanted) {
  return guarded([&] {
    if (!kept_) keep(regions);
    std::vector<Region> all = regions;
    all.insert(all.end(), kept_->regions.begin(), kept_->regions.end());
    WriteOrder order = order_writes(programmer_, std::move(all));
    result_.written = result_.already_right = 0;
    result_.unverified = kept_->unreadable;
    int total = 0;
    for (const WriteUnit& unit : order.units) {
      total += own_size(unit);
      if (!unit.memory.readable) result_.unverified += size_of(unit);
    }
    prepare(regions);
    write_rounds(order);
    kept_->is_in_place = true;
    if (result_.written == 0) result_.already_right = total;
    result_.written = total - result_.already_right;

    state_ = ModuleState::kSettingsPending;
    progress_.begin({Activity::kFinish});
    session_.play_all(programmer_.conclude(wanted, has_start_screen(regions)));
    result_.retries = retries();
    return result_;
  });
}

UploadResult Uploader::verify(const std::vector<Region>& regions) {
  return guarded([&] {
    const std::vector<Memory> memories = programmer_.memories();
    for (const Region& region : regions) progress_.expect_more(session_.reply_time(count_of(region.bytes)));
    progress_.begin({Activity::kVerify});
    for (const Region& region : regions) {
      const Memory& memory = *find_named(memories, region.memory);
      if (!memory.readable) {
        result_.unverified += count_of(region.bytes);
      } else if (holds(memory, region, Expectation::kSame)) {
        result_.already_right += count_of(region.bytes);
      } else {
        throw VerificationError("verification failed: {}; upload the bundle", to_string(last_mismatch_));
      }
    }
    result_.retries = retries();
    return result_;
  });
}

Bytes Uploader::read(const Area& area) {
  const std::vector<Memory> memories = programmer_.memories();
  const Memory* const memory = find_named(memories, area.memory);
  if (!memory || !memory->readable) {
    throw InputError("the {} of {} cannot be read over this link", area.memory, device_.name);
  }
  return guarded([&] {
    progress_.expect(session_.reply_time(area.size));
    progress_.begin({Activity::kRead, area.memory});
    return reader_.read(*memory, area.address, area.size);
  });
}

void Uploader::prepare(const std::vector<Region>& regions) {
  const Stream preparation = programmer_.prepare(regions);
  if (preparation.empty()) return;
  progress_.expect_more(session_.time_of(preparation));
  progress_.begin({Activity::kWrite, label_of(regions.front())});
  state_ = ModuleState::kPartlyWritten;
  note_write();
  progress_.play(preparation);
}

void Uploader::write_rounds(WriteOrder& order) {
  // The boot byte is expected to be there until its sector has been written anew.
  if (order.boot_byte) boot_byte_in(order) = order.boot_byte->bytes[0];
  bool start_screen_is_off = false;
  for (int round = 0;; ++round) {
    std::vector<WriteUnit*> wrong = find_wrong(order, round == 0);
    if (wrong.empty()) {
      is_known_incomplete_ = false;
      if (!start_screen_is_off || switch_on_start_screen(order)) return;
      start_screen_is_off = false;
    }
    if (round > options_.retries) {
      state_ = ModuleState::kWrong;
      is_known_incomplete_ = overlaps_any({last_mismatch_.memory, last_mismatch_.address, 1}, own_);
      throw VerificationError(
          "verification failed: {}, after {}; check the write-protect jumper and the cable, or replace the "
          "module",
          to_string(last_mismatch_), counted(round, "write"));
    }
    if (round > 0) {
      ++rewrites_;
      result_.fell_back = options_.pacing == Pacing::kXon;
    }
    start_screen_is_off = switch_off_start_screen(order, wrong, start_screen_is_off);
    plan_round(order, wrong, round == 0);
    write_all(wrong, start_screen_is_off);
  }
}

void Uploader::write_all(const std::vector<WriteUnit*>& wrong, bool start_screen_is_off) {
  // All before the first erase, which may go astray.
  for (WriteUnit* const unit : wrong) {
    if (needs_erasing(*unit)) keep_neighbours(*unit);
  }
  const auto would_show = [&](const WriteUnit* unit) {
    const auto is_ours = [&](const Region& piece) { return is_own(piece); };
    return unit->memory.readable && std::ranges::all_of(unit->pieces, is_ours);
  };
  for (auto unit = wrong.begin(); unit != wrong.end(); ++unit) {
    is_known_incomplete_ =
        (start_screen_is_off && unit != wrong.begin()) || std::any_of(unit + 1, wrong.end(), would_show);
    progress_.begin({Activity::kWrite, label_of((*unit)->pieces.front())});
    std::optional<ProgressTracker::Uninterrupted> uninterrupted;
    if (needs_erasing(**unit)) uninterrupted.emplace(progress_);
    write_unit(**unit);
    if (uninterrupted && progress_.is_asked_to_stop()) finish_sector(**unit);
  }
}

/// No comparison will follow, and what else was in the sector exists only here.
void Uploader::finish_sector(WriteUnit& unit) {
  const auto is_held = [&](const Region& piece) { return holds(unit.memory, piece, Expectation::kSame); };
  for (int tries = 0; unit.memory.readable && tries < options_.retries; ++tries) {
    if (std::ranges::all_of(unit.pieces, is_held)) return;
    write_unit(unit);
  }
}

/// What cannot be read is taken to be wrong at first, and right once it has been written.
std::vector<WriteUnit*> Uploader::find_wrong(WriteOrder& order, bool first_round) {
  progress_.begin({first_round ? Activity::kCompare : Activity::kVerify});
  const Expectation expectation = first_round ? Expectation::kDifferent : Expectation::kSame;
  std::vector<WriteUnit*> wrong;
  for (WriteUnit& unit : order.units) {
    const auto is_held = [&](const Region& piece) {
      if (is_own(piece)) return holds(unit.memory, piece, expectation);
      return kept_->is_in_place || holds(unit.memory, piece, Expectation::kSame);
    };
    const bool is_right = unit.memory.readable ? std::ranges::all_of(unit.pieces, is_held) : !first_round;
    if (!is_right) wrong.push_back(&unit);
  }
  return wrong;
}

bool Uploader::holds(const Memory& memory, const Region& region, Expectation expectation) {
  const std::optional<Mismatch> mismatch = reader_.first_mismatch(memory, region, expectation);
  if (!mismatch) return true;
  last_mismatch_ = *mismatch;
  last_mismatch_.is_secret = overlaps_any({memory.name, mismatch->address, 1}, options_.secret);
  return false;
}

/// Works out the time to write what is wrong and to compare everything again, and counts what needs no write.
void Uploader::plan_round(const WriteOrder& order, const std::vector<WriteUnit*>& wrong, bool first_round) {
  Duration time{};
  for (const WriteUnit& unit : order.units) {
    if (std::ranges::count(wrong, &unit) > 0) {
      time += time_to_write(unit);
    } else if (first_round) {
      result_.already_right += own_size(unit);
    }
    if (unit.memory.readable) time += session_.reply_time(size_of(unit));
  }
  progress_.expect(time);
}

Duration Uploader::time_to_write(const WriteUnit& unit) const {
  Duration time{};
  if (needs_erasing(unit)) {
    const int neighbours = std::max(0, unit.area.size - size_of(unit));
    if (unit.memory.readable) time += session_.reply_time(neighbours);
    time += session_.time_of(programmer_.erase(unit.area));
  }
  for (const Region& piece : unit.pieces) {
    for (const Region& portion : write_pieces(programmer_, unit.memory, piece)) {
      time += session_.time_of(programmer_.write(portion, pacing_for(unit.memory)));
    }
  }
  return time;
}

void Uploader::write_unit(WriteUnit& unit) {
  note_write();
  if (!needs_erasing(unit) && !unit.memory.readable && unit.pieces.front().role == Role::kStartScreen) {
    state_ = ModuleState::kStartScreenAtRisk;
  } else if (state_ != ModuleState::kStartScreenAtRisk) {
    state_ = ModuleState::kPartlyWritten;
  }
  if (needs_erasing(unit) && !erase(unit)) return;
  for (const Region& piece : unit.pieces) write_piece(unit.memory, piece);
  result_.written += own_size(unit);
}

void Uploader::write_piece(const Memory& memory, const Region& piece) {
  for (const Region& portion : write_pieces(programmer_, memory, piece)) {
    progress_.begin({Activity::kWrite, label_of(piece)});
    // Most of what is kept is still right, and each write of it is one more risk.
    if (memory.sector == 0 && !is_own(piece) && holds(memory, portion, Expectation::kSame)) continue;
    session_.conceal(overlaps_any(area_of(portion), options_.secret));
    const bool is_acknowledged = progress_.play(programmer_.write(portion, pacing_for(memory)));
    session_.conceal(false);
    if (is_acknowledged) continue;
    result_.fell_back = options_.pacing == Pacing::kXon;
    // The comparison that follows finds whatever is missing.
    connection_.recover();
  }
}

/// An erase takes the whole sector, so whatever else is in it joins what is written and compared.
void Uploader::keep_neighbours(WriteUnit& unit) {
  if (!unit.memory.readable || !neighbours_kept_.insert(unit.area.address).second) return;
  std::vector<Region> pieces;
  const auto keep_gap = [&](int address, int end) {
    const Bytes bytes = reader_.read_until_agreed(unit.memory, address, end - address);
    const auto first = std::ranges::find_if(bytes, is_used);
    const auto last = std::find_if(bytes.rbegin(), bytes.rend(), is_used).base();
    if (first >= last) return;
    pieces.push_back({unit.memory.name, address + static_cast<int>(first - bytes.begin()), {first, last}});
  };
  int address = unit.area.address;
  for (const Region& piece : unit.pieces) {
    keep_gap(address, piece.address);
    pieces.push_back(piece);
    address = piece.end();
  }
  keep_gap(address, unit.area.end());
  unit.pieces = std::move(pieces);
}

/// An erase sends no reply. A read is answered once it is over, and shows whether it worked.
bool Uploader::erase(const WriteUnit& unit) {
  progress_.play(programmer_.erase(unit.area));
  if (!unit.memory.readable) return session_.play({Wait{kBlindErase}});
  return reader_.read(unit.memory, unit.area.address, kGlance) == Bytes(kGlance, kErasedByte);
}

/// Returns whether the boot byte got there.
bool Uploader::switch_on_start_screen(WriteOrder& order) {
  const Stream write = programmer_.write(*order.boot_byte, Pacing::kChunks);
  progress_.expect_more(session_.time_of(write));
  progress_.begin({Activity::kSwitchOnStartScreen});
  is_known_incomplete_ = false;
  const int recoveries = connection_.recoveries();
  if (!progress_.play(write)) connection_.recover();
  boot_byte_in(order) = order.boot_byte->bytes[0];
  const Memory& memory = order.units.front().memory;
  if (!memory.readable) return true;
  if (!holds(memory, *order.boot_byte, Expectation::kSame)) return false;
  // A damaged length may have let more in behind it.
  return connection_.recoveries() == recoveries || find_wrong(order, false).empty();
}

/// The faster pacing is risked only where a comparison would find what it lost.
Pacing Uploader::pacing_for(const Memory& memory) const {
  return memory.readable && !result_.fell_back ? options_.pacing : Pacing::kChunks;
}

}  // namespace panelc
