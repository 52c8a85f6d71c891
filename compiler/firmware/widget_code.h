#pragma once

#include "compiler/firmware/built_widget.h"
#include "compiler/firmware/c/c_widget.h"
#include "compiler/firmware/compose/canvas.h"
#include "compiler/firmware/control.h"
#include "compiler/firmware/pixel_drawing.h"
#include "compiler/lower/painters/cell_painter.h"

namespace panelc {

/// What a placed widget adds to the firmware: its data and its C functions. Each kind of widget derives from
/// this, and keeps in it whatever it learnt in layout. Its functions may run on any thread.
class WidgetCode {
 public:
  virtual ~WidgetCode() = default;

  /// Its "kind" in report.json.
  virtual std::string_view reported_kind() const = 0;

  // These throw InputError for what the device cannot do. A widget that has only variants needs none of them.

  /// Its data where it is composed.
  virtual WidgetData composed_data(const Widget&, const Canvas&) const { return {}; }

  /// Its data for a graphic module's own commands. With `remembers`, it should send only what changes.
  virtual WidgetData pixel_data(const Widget&, const PixelPainter&, const LoweringContext& /*live*/,
                                bool /*remembers*/) const {
    return {};
  }
  virtual WidgetData cell_data(const Widget&, const CellCodes&, const Backend&) const { return {}; }

  // The self-check plays these in this order, each as soon as it has them. The marks of each take the place
  // of those before.

  /// What the preview shows.
  virtual std::optional<Example> example(const BuiltWidget&, HostFirmware&) const { return std::nullopt; }

  /// What the preview can play, for a widget that moves and has no variants. It ends as it began.
  virtual std::vector<Example> movie(const BuiltWidget&, HostFirmware&) const { return {}; }

  /// Updates with extreme values.
  virtual std::vector<Example> trials(const BuiltWidget&, HostFirmware&) const { return {}; }

  /// One for each way in which firmware can change it. They may keep a reference to `built`.
  virtual std::vector<Control> controls(const BuiltWidget& built) const = 0;

  /// Adds the functions and constants of one name. It is called on the first widget of that name, and all
  /// the others have the same reported_kind().
  virtual void write_c(CWidget& out) const = 0;
};

/// For write_c(), to reach its own members in a widget of another screen.
template <typename Code>
const Code& code_of(const BuiltWidget& built) {
  return dynamic_cast<const Code&>(*built.source->code);
}

}  // namespace panelc
