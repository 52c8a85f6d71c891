// What the simulators of small write-only controllers share.
//
// On their buses a command is more than its own bytes: there are control bytes, or four bytes of a port
// expander for one of the controller. And a run of data has no end mark. This class keeps the books, so that
// every byte on the bus belongs to one step of `panelc disasm`.
#pragma once

#include "backends/simulation/simulator.h"

namespace panelc {

/// What a byte of memory holds at power-up. It looks random, and is the same in every run.
uint8_t power_up_noise(int address);

class ControllerSimulator : public Simulator {
 public:
  /// `data_name` is the command that stands for a run of data.
  ControllerSimulator(const Device& device, std::string_view data_name)
      : Simulator(device), data_name_(data_name) {}

 protected:
  /// Takes the place of boot(). Unlike a reset, it also loses the controller's memory.
  virtual void power_up() = 0;

  /// Takes the place of consume().
  virtual void take(uint8_t byte, Wire wire) = 0;

  /// A command that the latest byte has completed.
  void run_command(const Command& command, const std::function<void()>& act);

  /// A byte of data that the latest byte has completed. The caller acts on it.
  void list_data(uint8_t byte);

  /// Ends a run of data, if there is one.
  void end_data();

  /// Since power-up, pauses included.
  Duration uptime() const { return std::max(now_, arrival()) - powered_at_; }

  /// Notes a level of the reset pin. At the end of a pulse, gives how long it was low.
  std::optional<Duration> reset_pulse(bool level);

 private:
  void boot() final;
  void consume(uint8_t byte, Wire wire) final;
  void pause(Duration, Duration now) final { now_ = now; }

  std::string_view data_name_;
  Bytes data_;
  int data_size_ = 0;  ///< What `data_` took on the bus.
  int unlisted_ = 0;   ///< The bytes since the last command or byte of data.
  Duration powered_at_{};
  Duration now_{};
  std::optional<Duration> reset_since_;
};

}  // namespace panelc
