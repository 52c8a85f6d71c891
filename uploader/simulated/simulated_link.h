// A link whose far end is a simulator. Waiting only moves a virtual clock, so an upload of minutes takes a
// moment and still tells how long it would have taken.
#pragma once

#include "backends/simulation/virtual_host.h"
#include "uploader/links/link.h"

namespace panelc {

class SimulatedLink : public Link {
 public:
  SimulatedLink(Simulator& module, LinkKind kind) : module_(module), kind_(kind), host_(module) {
    host_.set_baud(module.device().baud);
  }

  LinkKind kind() const override { return kind_; }
  int i2c_address() const override { return module_.i2c_address(); }
  void send(const Send& send) override { host_.send(send); }
  void wait(Duration time) override { host_.wait(time); }
  std::optional<uint8_t> read(Duration timeout) override { return host_.read(timeout); }
  void discard_input() override;
  void set_baud(int rate) override { host_.set_baud(rate); }
  void set_reset(bool level) override { module_.set_reset(level); }
  Duration now() const override { return host_.now(); }

  /// Returns what the module would not have put up with.
  std::vector<std::string> close() override;

 private:
  Simulator& module_;
  LinkKind kind_;
  VirtualHost host_;
};

/// "byte 12: ... (3 times)"
std::string to_string(const Violation& violation);

}  // namespace panelc
