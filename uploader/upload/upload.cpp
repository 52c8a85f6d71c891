#include "uploader/upload/upload.h"

#include <utility>

namespace panelc {
namespace {

using namespace std::chrono_literals;

// Enough to tell most sectors from the wanted ones, and to see that an erase has worked.
constexpr int kGlance = 16;
constexpr int kShortRead = 64;
// The longest that a flash chip takes for a sector, for a link on which it cannot be asked.
constexpr Duration kBlindErase = 400ms;

bool is_used(uint8_t byte) {
  return byte != 0xFF;
}

int size_of(const WriteUnit& unit) {
  int size = 0;
  for (const Region& part : unit.parts) size += count_of(part.bytes);
  return size;
}

bool matters_to_start(const WriteUnit* unit) {
  return std::ranges::any_of(unit->parts, [](const Region& part) {
    return part.role == Role::kStartScreen || part.role == Role::kFont;
  });
}

std::string label_of(const Region& part) {
  return part.role == Role::kData ? part.memory
                                  : fmt::format("{} {}", name_of(part.role, kRoles), part.label);
}

}  // namespace

Uploader::Uploader(Session& session, UploadOptions options)
    : session_(session),
      programmer_(session.backend().programmer()),
      device_(session.backend().device()),
      options_(std::move(options)),
      connection_(session, options_.baud, options_.cut_off_at, options_.retries,
                  [this](std::string step) { begin_step(std::move(step)); }) {}

template <typename Work>
auto Uploader::guarded(Work work) {
  try {
    if (!connection_.is_open()) connect();
    return work();
  } catch (const Error& error) {
    std::string state = state_;
    if (error.failure() != Failure::kLink) {
      disconnect();
    } else if (connection_.is_open() && session_.baud() != device_.baud) {
      state += fmt::format(" It may be left at {} baud.", session_.baud());
    }
    if (error.failure() == Failure::kInput || error.failure() == Failure::kInternal) throw;
    throw Error(error.failure(), fmt::format("{}.\n{}", error.what(), state));
  }
}

void Uploader::begin_step(std::string step) {
  if (options_.stop && *options_.stop) throw Error(Failure::kInterrupted, "interrupted");
  if (step != progress_.step) session_.note(step);
  progress_.step = std::move(step);
  advance({});
}

void Uploader::advance(Duration time) {
  progress_.done += time;
  progress_.total = std::max(progress_.total, progress_.done);
  if (options_.on_progress) options_.on_progress(progress_);
}

/// After a missing answer, the module may be waiting in the middle of a command.
void Uploader::spend_retry() {
  ++result_.retries;
  if (++troubles_ > options_.retries)
    throw LinkError("the module keeps failing to answer; check the cable, or try a lower --baud");
  if (programmer_.probe()) connect();
}

Bytes Uploader::read_surely(const Memory& memory, int address, int size) {
  Bytes bytes;
  while (count_of(bytes) < size) {
    const std::string step = progress_.step;
    begin_step(step);
    const Query query = programmer_.read({memory.name, address + count_of(bytes),
                                          std::min({memory.piece, longest_read_, size - count_of(bytes)})});
    if (const std::optional<Bytes> reply = session_.ask(query)) {
      append(bytes, *reply);
      advance(session_.reply_time(query.reply_size));
      troubles_ = 0;
    } else {
      // On a noisy line a short answer has a better chance.
      longest_read_ = std::max(kShortRead, std::min(longest_read_, query.reply_size) / 4);
      spend_retry();
      begin_step(step);
    }
  }
  return bytes;
}

/// A difference is read again, so that a fault in the reading does not cost a write.
std::optional<int> Uploader::first_mismatch(const Memory& memory, const Region& part, bool glance_first) {
  for (int offset = 0; offset < count_of(part.bytes);) {
    const int size = std::min(glance_first && offset == 0 ? kGlance : 1024, count_of(part.bytes) - offset);
    const ByteView wanted = ByteView(part.bytes).subspan(offset, size);
    Bytes found = read_surely(memory, part.address + offset, size);
    if (!glance_first && !std::ranges::equal(found, wanted))
      found = read_surely(memory, part.address + offset, size);
    const auto [differs, instead] = std::ranges::mismatch(found, wanted);
    if (differs != found.end()) {
      const int address = part.address + offset + static_cast<int>(differs - found.begin());
      last_mismatch_ = fmt::format("{} address 0x{:06X} ({}) reads 0x{:02X} instead of 0x{:02X}", memory.name,
                                   address, label_of(part), *differs, *instead);
      return address;
    }
    offset += size;
  }
  return std::nullopt;
}

std::optional<int> Uploader::first_mismatch(const WriteUnit& unit, bool glance_first) {
  for (const Region& part : unit.parts) {
    if (const auto address = first_mismatch(unit.memory, part, glance_first)) return address;
  }
  return std::nullopt;
}

/// For bytes that exist nowhere else: each piece that is not blank is read until two readings agree.
Bytes Uploader::read_twice(const Memory& memory, int address, int size) {
  constexpr int kPiece = 256;
  constexpr int kMostReadings = 12;
  Bytes bytes = read_surely(memory, address, size);
  for (int offset = 0; offset < size; offset += kPiece) {
    const auto piece = std::span(bytes).subspan(offset, std::min(kPiece, size - offset));
    for (int readings = 1; std::ranges::any_of(piece, is_used); ++readings) {
      if (readings == kMostReadings) throw LinkError("the module's answers keep changing; check the cable");
      const Bytes again = read_surely(memory, address + offset, count_of(piece));
      if (std::ranges::equal(again, piece)) break;
      std::ranges::copy(again, piece.begin());
    }
  }
  return bytes;
}

/// Whatever else is in the sector becomes part of what is written and compared.
void Uploader::keep_neighbours(WriteUnit& unit) {
  if (!unit.memory.readable || !neighbours_kept_.insert(unit.area.address).second) return;
  std::vector<Region> parts = unit.parts;
  int address = unit.area.address;
  for (size_t i = 0; i <= unit.parts.size(); ++i) {
    const int end = i < unit.parts.size() ? unit.parts[i].address : unit.area.end();
    const Bytes bytes = read_twice(unit.memory, address, end - address);
    const auto first = std::ranges::find_if(bytes, is_used);
    const auto last = std::find_if(bytes.rbegin(), bytes.rend(), is_used).base();
    if (first < last)
      parts.push_back({unit.memory.name, address + static_cast<int>(first - bytes.begin()), {first, last}});
    if (i < unit.parts.size()) address = unit.parts[i].end();
  }
  std::ranges::sort(parts, {}, &Region::address);
  unit.parts = std::move(parts);
}

/// An erase sends no reply. A read is answered once it is over, and shows whether it worked.
bool Uploader::erase(const WriteUnit& unit) {
  session_.play(programmer_.erase(unit.area), [&](Duration time) { advance(time); });
  if (!unit.memory.readable) return session_.play({Wait{kBlindErase}});
  return read_surely(unit.memory, unit.area.address, kGlance) == Bytes(kGlance, 0xFF);
}

void Uploader::write_unit(WriteUnit& unit) {
  const std::string step = "write " + label_of(unit.parts.front());
  begin_step(step);
  if (unit.memory.sector > 0) keep_neighbours(unit);
  if (unit.memory.sector == 0 && unit.parts.front().role == Role::kStartScreen && !unit.memory.readable) {
    state_ =
        "The start screen may be half written, which can hang the module at power-up: keep it powered and "
        "run this again.";
  } else if (!state_.starts_with("The start")) {
    state_ = "The module holds part of the bundle; run this again to finish.";
  }
  if (unit.memory.sector > 0 && !erase(unit)) return;
  for (const Region& part : unit.parts) {
    for (const Region& piece : write_pieces(programmer_, unit.memory, part)) {
      begin_step("write " + label_of(part));
      if (!session_.play(programmer_.write(piece, pacing_for(unit.memory)),
                         [&](Duration time) { advance(time); })) {
        result_.fell_back = options_.pacing == Pacing::kXon;
        // The comparison that follows finds whatever is missing.
        spend_retry();
      }
    }
  }
  result_.written += size_of(unit);
}

Duration Uploader::time_to_write(const WriteUnit& unit) const {
  Duration time = unit.memory.sector > 0 ? session_.time_of(programmer_.erase(unit.area)) : Duration{};
  if (unit.memory.sector > 0 && unit.memory.readable)
    time += session_.reply_time(std::max(0, unit.area.size - size_of(unit)));
  for (const Region& part : unit.parts) {
    for (const Region& piece : write_pieces(programmer_, unit.memory, part))
      time += session_.time_of(programmer_.write(piece, pacing_for(unit.memory)));
  }
  return time;
}

std::vector<WriteUnit*> Uploader::find_wrong(WriteOrder& order, bool first_pass) {
  std::vector<WriteUnit*> wrong;
  begin_step(first_pass ? "compare" : "verify");
  for (WriteUnit& unit : order.units) {
    if (unit.memory.readable ? first_mismatch(unit, first_pass).has_value() : first_pass)
      wrong.push_back(&unit);
  }
  return wrong;
}

/// Returns whether the first byte got there.
bool Uploader::finish_start_screen(WriteOrder& order) {
  WriteUnit& first = order.units.front();
  const Stream write = programmer_.write(*order.boot_byte, Pacing::kChunks);
  progress_.total += session_.time_of(write);
  begin_step("switch the start screen on");
  if (!session_.play(write, [&](Duration time) { advance(time); })) spend_retry();
  first.parts.front().bytes[0] = order.boot_byte->bytes[0];
  return !first.memory.readable || !first_mismatch(first.memory, *order.boot_byte, false);
}

void Uploader::write_rounds(WriteOrder& order) {
  // The start screen's first byte is expected to be there until its sector has been written anew.
  bool boot_byte_due = false;
  if (order.boot_byte) order.units.front().parts.front().bytes[0] = order.boot_byte->bytes[0];
  for (int round = 0;; ++round) {
    std::vector<WriteUnit*> wrong = find_wrong(order, round == 0);
    if (wrong.empty() && (!std::exchange(boot_byte_due, false) || finish_start_screen(order))) return;
    if (round > options_.retries) {
      state_ = "The module does not hold the bundle; do not ship it.";
      throw VerificationError(
          "verification failed: {}, after {}; check the write-protect jumper and the cable, or replace the "
          "module",
          last_mismatch_, counted(round, "write"));
    }
    if (round > 0) {
      ++result_.retries;
      result_.fell_back = options_.pacing == Pacing::kXon;
    }
    const bool has_first = !wrong.empty() && wrong.front() == &order.units.front();
    if (order.boot_byte && !boot_byte_due && !has_first && std::ranges::any_of(wrong, matters_to_start))
      wrong.insert(wrong.begin(), &order.units.front());
    if (order.boot_byte && !wrong.empty() && wrong.front() == &order.units.front()) {
      wrong.front()->parts.front().bytes[0] = 0xFF;
      boot_byte_due = true;
    }

    progress_.total = progress_.done;
    for (const WriteUnit& unit : order.units) {
      const bool is_wrong = std::ranges::count(wrong, &unit) > 0;
      if (round == 0 && !is_wrong) result_.already_right += size_of(unit);
      progress_.total += (is_wrong ? time_to_write(unit) : Duration{}) +
                         session_.reply_time(unit.memory.readable ? size_of(unit) : 0);
    }
    for (WriteUnit* const unit : wrong) write_unit(*unit);
  }
}

UploadResult Uploader::write(const std::vector<Region>& regions, const Settings& wanted) {
  return guarded([&] {
    WriteOrder order = order_writes(programmer_, regions);
    int total = 0;
    for (const WriteUnit& unit : order.units) {
      total += size_of(unit);
      if (!unit.memory.readable) result_.unverified += size_of(unit);
    }
    write_rounds(order);
    if (result_.written == 0) result_.already_right = total;
    result_.written = total - result_.already_right;

    state_ = "The memories are written, but the settings may not be; run this again.";
    begin_step("finish");
    session_.play_all(programmer_.conclude(wanted, has_start_screen(regions)));
    return result_;
  });
}

UploadResult Uploader::verify(const std::vector<Region>& regions) {
  return guarded([&] {
    const std::vector<Memory> memories = programmer_.memories();
    for (const Region& region : regions) progress_.total += session_.reply_time(count_of(region.bytes));
    begin_step("verify");
    for (const Region& region : regions) {
      const Memory& memory = *find_named(memories, region.memory);
      if (memory.readable && first_mismatch(memory, region, false))
        throw VerificationError("verification failed: {}; upload the bundle", last_mismatch_);
      (memory.readable ? result_.already_right : result_.unverified) += count_of(region.bytes);
    }
    return result_;
  });
}

Bytes Uploader::read(const Area& area) {
  const std::vector<Memory> memories = programmer_.memories();
  const Memory* const memory = find_named(memories, area.memory);
  if (!memory || !memory->readable)
    throw InputError("the {} of {} cannot be read over this link", area.memory, device_.name);
  return guarded([&] {
    progress_.total = progress_.done + session_.reply_time(area.size);
    begin_step("read " + area.memory);
    return read_surely(*memory, area.address, area.size);
  });
}

}  // namespace panelc
