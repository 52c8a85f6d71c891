#include "backends/simulation/simulator.h"

#include <utility>

namespace panelc {

void Simulator::power_on(Duration at) {
  clock_ = arrival_ = deaf_until_ = quiet_until_ = at;
  waiting_.clear();
  replies.clear();
  keys.clear();
  levels.clear();
  waits_for_host = false;
  baud_ = device_.baud;
  wire_ = Wire::kUart;
  boot();
  // Hosts start once the module has.
  clock_ = at;
}

void Simulator::advance(Duration now) {
  pause(arrival_, now);
}

void Simulator::begin_transaction(Duration at) {
  if (wire_ == Wire::kI2c && at < arrival_ + transaction_gap()) {
    violate(common_violation("too-early"),
            fmt::format("an I2C transaction came within {} us of the last; pause after each",
                        transaction_gap().count()));
  }
  transaction_starts();
}

void Simulator::receive(uint8_t byte, Wire wire, Duration at) {
  advance(at);
  arrival_ = at;
  wire_ = wire;
  ++received_;
  while (!waiting_.empty() && waiting_.front() <= at) waiting_.pop_front();
  if (at < deaf_until_) {
    violate(common_violation("lost-byte"),
            "a byte was lost while the module wrote to its flash; pause after each 64 bytes");
    return;
  }
  if (count_of(waiting_) >= device_.buffer) {
    // These come by the thousand, and all have the same message.
    if (!step_ && !violations.empty() && violations.back().name == "overflow") {
      ++violations.back().count;
      return;
    }
    violate(common_violation("overflow"),
            fmt::format("the receive buffer of {} overflowed and a byte was lost; add pauses",
                        counted(device_.buffer, "byte")));
    return;
  }
  if (at < quiet_until_) {
    violate(common_violation("too-early"),
            "input came while the last command was still running; wait longer");
  }
  if (clock_ > at) waiting_.push_back(clock_);
  catch_up(at);
  consume(byte, wire);
}

bool Simulator::receive_burst(ByteView bytes, Wire wire, Duration at) {
  if (bytes.empty() || !consume_burst(bytes, wire)) return false;
  advance(at);
  arrival_ = at;
  wire_ = wire;
  received_ += count_of(bytes);
  catch_up(at);
  return true;
}

void Simulator::run_stored(ByteView) {
  throw InputError("{} has no stored command sets; leave out --stored", device_.name);
}

void Simulator::violate(DeclaredViolation kind, std::string message) {
  // Beyond this, those of one name are counted together, so that junk cannot fill the memory with messages.
  constexpr size_t kMostViolations = 100;
  if (step_) step_->violations.push_back(message);
  const auto same = std::ranges::find_if(violations, [&](const Violation& other) {
    return other.name == kind.name() && (other.message == message || violations.size() >= kMostViolations);
  });
  if (same != violations.end()) {
    ++same->count;
  } else {
    const int64_t offset = step_ ? step_->offset : std::max<int64_t>(received_ - 1, 0);
    violations.push_back({std::string(kind.name()), std::move(message), offset});
  }
}

void Simulator::run_step(const Command& command, int size, const std::function<void()>& act,
                         std::optional<int> address, int later) {
  Step step{
      .offset = address ? *address : received_ - later - size, .size = size, .stored = address.has_value()};
  const Duration start = clock_;
  Step* const outer = std::exchange(step_, &step);
  act();
  step_ = outer;
  if (!on_step) return;
  step.command = command;
  step.busy = clock_ - start;
  on_step(step);
}

void Simulator::check_operands(const CommandSpec& spec, const Command& command) {
  std::string problem = operand_problem(spec, command);
  if (!problem.empty()) violate(common_violation("operand"), std::move(problem));
}

void Simulator::work_undisturbed(Duration time) {
  work(time);
  if (time > Duration::zero()) quiet_until_ = arrival_ + time;
}

void Simulator::work_deaf(Duration time) {
  work(time);
  deaf_until_ = clock_;
}

void Simulator::reply(ByteView bytes) {
  if (!device_.uart_replies && wire_ != Wire::kI2c) {
    violate(common_violation("no-reply-pin"),
            "this module can answer only over I2C, so the reply is never seen");
    return;
  }
  const Duration start = replies.empty() ? clock_ : std::max(clock_, replies.back().at);
  int count = 0;
  for (const uint8_t byte : bytes) {
    // On a bus the host clocks the bytes out itself.
    replies.push_back({wire_ == Wire::kUart ? start + wire_time(++count, baud_) : start, byte});
  }
}

const Guess& Simulator::guess(std::string_view name) {
  const Guess& found = device_.guess(name);
  if (!found.settled) guesses.insert(found.name);
  return found;
}

}  // namespace panelc
