// What the compiler and the uploader hold in order to work with one device, whichever family it is of.
#pragma once

#include "backends/families/registry.h"

namespace panelc {

/// A device with its settings, and its family's assembler, emitter and programmer for the two.
class Backend {
 public:
  Backend(Device device, Settings settings)
      : device_(with_jumpers_set(std::move(device), settings)),
        settings_(std::move(settings)),
        assembler_(family_of(device_).assembler(device_, settings_)),
        emitter_(family_of(device_).emitter(device_, settings_)),
        programmer_(family_of(device_).programmer(device_, settings_, *assembler_)),
        window_(emitter_->window(*assembler_)) {}
  explicit Backend(const Device& device) : Backend(device, default_settings(device)) {}

  // The three refer to the device and the settings here.
  Backend(const Backend&) = delete;
  Backend& operator=(const Backend&) = delete;

  const Device& device() const { return device_; }
  const Settings& settings() const { return settings_; }
  const Assembler& assembler() const { return *assembler_; }
  const Emitter& emitter() const { return *emitter_; }
  const Programmer& programmer() const { return *programmer_; }

  const std::optional<Window>& window() const { return window_; }

  Stream start() const { return emitter_->start(*assembler_); }

  /// Wire time and pauses on the started module's link.
  Duration time_of(const Stream& stream) const {
    int rate = link_rate(device_, settings_);
    return stream_time(stream, rate);
  }

 private:
  Device device_;
  Settings settings_;
  std::unique_ptr<Assembler> assembler_;
  std::unique_ptr<Emitter> emitter_;
  std::unique_ptr<Programmer> programmer_;
  std::optional<Window> window_;
};

/// A module fresh from the factory, switched on.
inline std::unique_ptr<Simulator> make_simulator(const Device& device) {
  auto simulator = family_of(device).simulator(device);
  simulator->power_on();
  return simulator;
}

}  // namespace panelc
