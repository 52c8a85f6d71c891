#include "uploader/upload/connection.h"

#include <set>
#include <utility>

#include "uploader/upload/memory_reader.h"

namespace panelc {
namespace {

// Where a byte of a write's head is lost, its length moves up by a byte. A flipped bit can make it longer
// still, but that would take minutes to feed, and switching the module off is quicker.
constexpr int kRunawayPieces = 257;
constexpr Duration kLongestFeeding = std::chrono::seconds(40);

}  // namespace

Connection::Connection(Session& session, ProgressTracker& progress, std::optional<int> baud,
                       std::optional<int> cut_off_at, int retries)
    : session_(session),
      progress_(progress),
      programmer_(session.backend().programmer()),
      device_(session.backend().device()),
      rate_(is_uart() ? baud.value_or(programmer_.upload_rate()) : device_.baud),
      cut_off_at_(cut_off_at),
      retries_(retries) {
  if (std::ranges::count(device_.rates, rate_) == 0) {
    std::vector<std::string> rates;
    for (const int rate : device_.rates) rates.push_back(std::to_string(rate));
    throw UsageError("{} cannot run at {} baud; use {}", device_.name, rate_, join_alternatives(rates));
  }
}

/// Twice, since the end of a broken write also looks like an answer.
bool Connection::responds() {
  const Query probe = programmer_.probe().value();
  session_.play(programmer_.greet());
  return session_.ask(probe) && session_.ask(probe);
}

bool Connection::responds_at_any(const std::vector<int>& rates, bool end_broken_write) {
  std::set<int> tried;
  for (const int rate : rates) {
    if (!tried.insert(rate).second) continue;
    progress_.begin({Activity::kConnect});
    if (rate != session_.baud()) session_.set_baud(rate);
    if (end_broken_write) session_.play(programmer_.finish_broken_write());
    if (responds()) return true;
  }
  return false;
}

/// Feeds a write whose length was damaged with erased bytes, which change nothing in a flash chip.
bool Connection::outlast_runaway_write() {
  const std::vector<Memory> memories = programmer_.memories();
  const auto chip = std::ranges::find_if(memories, [](const Memory& memory) { return memory.sector > 0; });
  if (!may_be_within_write_ || chip == memories.end()) return false;
  const int rate = cut_off_at_.value_or(rate_);
  session_.set_baud(rate);
  Link& link = session_.link();
  link.discard_input();
  const Duration deadline = link.now() + kLongestFeeding;
  for (int fed = 0; fed < kRunawayPieces && link.now() < deadline; ++fed) {
    progress_.begin({Activity::kEndBrokenWrite});
    session_.play({Send{Bytes(chip->piece, kErasedByte)}, Wait{std::chrono::milliseconds(1)}});
    if (link.read({})) break;
    // A write to EEPROM ends without a word. Questions are rare, since a write that goes on stores them.
    if ((fed == 4 || fed == 16 || fed == 64) && responds()) return true;
  }
  return responds_at_any({rate}, false);
}

bool Connection::find_module() {
  std::vector<int> likely{session_.baud()};
  if (is_uart()) likely.insert(likely.end(), {rate_, device_.baud});
  if (responds_at_any(likely, false)) return true;
  if (!programmer_.finish_broken_write().empty() && responds_at_any(likely, true)) return true;
  if (!is_uart()) return false;
  if (outlast_runaway_write()) return true;

  // A last resort, without the slow rates that would take long and that nobody uploads at.
  constexpr int kSlowestTried = 2400;
  std::vector<int> others;
  for (const int rate : device_.rates) {
    if (rate >= kSlowestTried && std::ranges::count(likely, rate) == 0) others.push_back(rate);
  }
  return responds_at_any(others, false);
}

/// For a module that cannot be asked whether it is there.
void Connection::open_blindly(bool can_change_rate) {
  if (const std::optional<int> earlier = std::exchange(cut_off_at_, std::nullopt)) {
    progress_.begin({Activity::kEndBrokenWrite});
    session_.set_baud(*earlier);
    session_.play(programmer_.finish_broken_write());
    if (*earlier != device_.baud) session_.play(programmer_.change_rate(device_.baud));
  }
  session_.play(programmer_.greet());
  if (can_change_rate && rate_ != session_.baud()) session_.play(programmer_.change_rate(rate_));
  is_open_ = may_be_within_write_ = true;
}

void Connection::open() {
  progress_.begin({Activity::kConnect});
  const bool can_change = is_uart() && !programmer_.change_rate(rate_).empty();
  if (!can_change && rate_ != session_.baud()) session_.set_baud(rate_);
  if (!programmer_.probe()) {
    open_blindly(can_change);
    return;
  }
  for (int attempt = 0; attempt <= retries_ && find_module(); ++attempt) {
    is_open_ = true;
    if (!was_left_running_) was_left_running_ = can_change && session_.baud() != device_.baud;
    if (!can_change || session_.baud() == rate_) return;
    session_.play(programmer_.change_rate(rate_));
    if (session_.ask(*programmer_.probe())) return;
  }
  fail_to_find();
}

void Connection::fail_to_find() const {
  if (may_be_within_write_) {
    throw LinkError(
        "no answer from the module since a write was cut off or damaged, so it may be taking everything for "
        "data; "
        "check the cable, switch it off and on, and run this again. If it stays silent, junk at flash "
        "address 0 "
        "may be hanging it at power-up");
  }
  throw LinkError(
      "no answer from the module; check its power, that TX and RX are crossed, and that it is a {}{}",
      device_.name, is_open_ ? ", or try a lower --baud" : " (with --write-only, no answer is needed)");
}

void Connection::recover() {
  ++recoveries_;
  if (++troubles_ > retries_) {
    throw LinkError("the module keeps failing to answer; check the cable, or try a lower --baud");
  }
  if (programmer_.probe()) open();
}

void Connection::close() {
  const bool was_open = std::exchange(is_open_, false);
  if (was_open && is_uart() && session_.baud() != device_.baud) {
    session_.play(programmer_.change_rate(device_.baud));
  }
}

}  // namespace panelc
