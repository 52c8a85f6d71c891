// One screen on a simulated module, with its firmware: for the preview that can be played, and for tests.
#pragma once

#include "backends/simulation/virtual_host.h"
#include "compiler/firmware/control.h"
#include "compiler/result/project.h"

namespace panelc {

/// A control, with the widget that it works. One without a widget opens and closes a popup.
struct ScreenControl {
  const BuiltWidget* built = nullptr;
  Control control;
  std::string name;            ///< Its C function without the project's name, such as "set_amps".
  std::optional<int> overlay;  ///< The screen's overlay for that popup, or for the one that has the widget.
};

/// All that firmware can do while the screen shows. For a popup, those of the screen that its preview has.
std::vector<ScreenControl> controls_of(const Project& project, const BuiltScreen& screen);

class Player {
 public:
  /// As just after firmware has started and shown the screen. A popup is opened over the screen of its
  /// preview.
  Player(const Project& project, const BuiltScreen& screen);

  /// The overlay whose popup is open.
  std::optional<int> open_overlay() const { return open_; }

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
  Stream open(int overlay);
  Stream close(int overlay);
  void show_examples_of(const BuiltScreen& screen, HostFirmware& firmware);
  const BuiltScreen& popup_of(int overlay) const {
    return project_.screens[screen_.scene->overlays[overlay].popup];
  }

  const Project& project_;
  const BuiltScreen& screen_;
  std::unique_ptr<Simulator> module_;
  VirtualHost host_;
  HostFirmware firmware_;
  std::optional<int> open_;
  std::unique_ptr<HostFirmware> popup_firmware_;
};

}  // namespace panelc
