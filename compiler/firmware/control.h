// What firmware can do to a widget, in terms that fit any kind. With these the preview can be played, and
// tests can make random updates, without knowing what they act on.
#pragma once

#include <functional>

#include "compiler/firmware/host_firmware.h"

namespace panelc {

/// What a control is given. Each kind reads only its own share.
struct ControlValue {
  int32_t number = 0;
  std::string text;

  bool operator==(const ControlValue&) const = default;
};

struct Control {
  enum Kind {
    kNumber,  ///< `number` is from `min` to `max`, and counts steps of the last of `decimals`.
    kChoice,  ///< `number` is an index of `labels`.
    kText,    ///< `max` is the most characters that can show.
    kRows,    ///< `text` has a line for each row, with tabs between columns. `number` is the selected row.
    kAction,  ///< Its function takes no value.
  };

  /// Of its C function, such as "set". A later call replaces an earlier one of the same verb.
  std::string verb;
  Kind kind = kNumber;
  int32_t min = 0;
  int32_t max = 0;
  int decimals = 0;
  std::vector<std::string> labels;
  ControlValue example;

  /// How many of the last calls can show, as the points of a chart do.
  int history = 1;

  /// How a pointer on the preview's picture works it, within the widget's area.
  enum Gesture { kNone, kDragRight, kDragUp, kPress } gesture = kNone;  // kPress gives 1, and then 0.

  /// Calls the runtime as the generated C does, and returns what it sent, without the widget's cover. The
  /// value need not be in range.
  std::function<Stream(const ControlValue&, HostFirmware&)> call;
};

/// Chooses among a widget's variants: by name where they have names, and otherwise by number.
Control variant_control(const BuiltWidget& built, std::string verb);

/// All that the control's C function sends.
Stream operate(const BuiltWidget& built, const Control& control, const ControlValue& value,
               HostFirmware& firmware);

}  // namespace panelc
