// The C runtime is compiled into panelc, so that previews and checks run the firmware's own code and not a
// second version of it. This is how they see what it sends.
#pragma once

#include <functional>

#include "backends/protocol/backend.h"
#include "compiler/firmware/built_widget.h"

namespace panelc {

/// All that `call` does with the panelc_io that it is given.
Stream record_runtime(const Backend& backend, const std::function<void(const panelc_io*)>& call);

/// One screen's share of a generated header: its widgets' states, and its paint functions.
class HostFirmware {
 public:
  /// As just after the screen was shown.
  HostFirmware(const Backend& backend, int edition, const Composition& composition,
               const std::vector<BuiltWidget>& widgets);

  /// What a widget's functions in the runtime take before its value.
  struct Arguments {
    const panelc_io* io;
    panelc_repainter repaint;
    const uint8_t* data;
    uint8_t* state;
  };

  const Backend& backend() const { return backend_; }

  /// All that the runtime sends during a call on this widget. A setter gives the `reading` that picks a look,
  /// as it does to CWidget::call_runtime().
  Stream run(const BuiltWidget& built, const std::function<void(const Arguments&)>& call,
             std::optional<panelc_reading> reading = std::nullopt);

  /// Goes to a state, a frame or a look, whether it is composed or played.
  Stream show_variant(const BuiltWidget& built, int index);
  int shown_variant(const BuiltWidget& built) const;

  /// From now on readings pick no looks.
  void hold_looks() { picks_looks_ = false; }

  /// On a bare controller, all that showing the screen sends.
  Stream show();

  /// `popup` is that of one of the screen's overlays, as yet untouched. It must last until it is closed.
  Stream open(HostFirmware& popup, int overlay);
  Stream close();

 private:
  Stream take_step(const PopupStep& step);
  Stream repaint_under_popups(const Rect& area);
  Stream keep_popup_on_top(const BuiltWidget& built, Stream update);
  Stream redraw(const BuiltWidget& built);
  bool is_showing(const BuiltWidget& built) const;
  void paint_group(panelc_canvas* canvas, int group);
  Stream play_variant(const BuiltWidget& built, int index);
  uint8_t* state_of(const BuiltWidget& built) {
    return built.remembers() ? &states_[built.state_offset] : nullptr;
  }
  static panelc_status repaint(const panelc_io* io, panelc_box* box);
  static void paint(panelc_canvas* canvas);

  const Backend& backend_;
  int edition_;
  const Composition& composition_;
  const std::vector<BuiltWidget>& widgets_;
  Bytes states_;
  std::vector<int> played_;  ///< For each widget that is not composed, the variant that shows.
  bool picks_looks_ = true;
  int group_ = 0;  ///< Of the call that is running.

  // While a popup is open, it and the screen know each other.
  HostFirmware* popup_ = nullptr;
  HostFirmware* beneath_ = nullptr;
  const PopupSteps* steps_ = nullptr;
};

}  // namespace panelc
