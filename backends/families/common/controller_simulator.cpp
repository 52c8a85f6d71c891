#include "backends/families/common/controller_simulator.h"

#include <utility>

namespace panelc {

uint8_t power_up_noise(int address) {
  // Any odd multiplier with well-mixed bits will do. This one is 2^32 over the golden ratio.
  constexpr uint32_t kMultiplier = 0x9E3779B1;
  uint32_t mixed = static_cast<uint32_t>(address + 1) * kMultiplier;
  mixed = (mixed ^ mixed >> 15) * kMultiplier;
  return low_byte(mixed >> 24);
}

void ControllerSimulator::boot() {
  data_.clear();
  data_size_ = unlisted_ = 0;
  powered_at_ = now_ = arrival();
  reset_since_.reset();
  power_up();
}

void ControllerSimulator::consume(uint8_t byte, Wire wire) {
  ++unlisted_;
  take(byte, wire);
}

void ControllerSimulator::run_command(const Command& command, const std::function<void()>& act) {
  end_data();
  run_step(command, std::exchange(unlisted_, 0), act);
}

void ControllerSimulator::list_data(uint8_t byte) {
  data_.push_back(byte);
  data_size_ += std::exchange(unlisted_, 0);
}

void ControllerSimulator::end_data() {
  if (data_.empty()) return;
  const Command run{std::string(data_name_), {}, std::exchange(data_, {})};
  const auto already_done = [] {};
  run_step(run, std::exchange(data_size_, 0), already_done, std::nullopt, unlisted_);
}

std::optional<Duration> ControllerSimulator::reset_pulse(bool level) {
  if (!level && !reset_since_) reset_since_ = uptime();
  if (!level || !reset_since_) return std::nullopt;
  return uptime() - *std::exchange(reset_since_, std::nullopt);
}

}  // namespace panelc
