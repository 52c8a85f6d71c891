// One screen on a simulated module, with its firmware: for the preview that can be played, and for tests.
#pragma once

#include "backends/simulation/virtual_host.h"
#include "compiler/firmware/control.h"
#include "compiler/result/project.h"

namespace panelc {

/// A control, with the widget that it works.
struct ScreenControl {
  const BuiltWidget* built = nullptr;
  Control control;

  /// Its C function without the project's name, such as "set_amps".
  std::string name() const;
};

/// All that firmware can do while the screen shows.
std::vector<ScreenControl> controls_of(const BuiltScreen& screen);

class Player {
 public:
  /// As just after firmware has started and shown the screen.
  Player(const Project& project, const BuiltScreen& screen);

  /// Leaves the panel as the screen's preview has it.
  void show_examples();

  /// What the call sends, which has yet to be played.
  Stream call(const ScreenControl& control, const ControlValue& value);

  /// Returns the time until the module has drawn it.
  Duration play(const Stream& stream);

  /// Upright, as the description counts.
  Image picture() const;
  Simulator& module() { return *module_; }

 private:
  const Project& project_;
  const BuiltScreen& screen_;
  std::unique_ptr<Simulator> module_;
  VirtualHost host_;
  HostFirmware firmware_;
};

}  // namespace panelc
