#pragma once

#include "compiler/firmware/built_widget.h"
#include "compiler/firmware/c/c_widget.h"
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

  // The data for a graphic device, and for a character display. They throw InputError for what the device
  // cannot do. A widget that has only variants needs neither.
  virtual WidgetData pixel_data(const Widget&, const PixelPainter&, const LoweringContext& /*live*/) const {
    return {};
  }
  virtual WidgetData cell_data(const Widget&, const CellCodes&, const Backend&) const { return {}; }

  /// Updates with extreme values, which the self-check plays in turn after the example. The marks of each
  /// take the place of those before.
  virtual std::vector<Example> trials(const BuiltWidget&, const Backend&) const { return {}; }

  /// Adds the functions and constants of one name. It is called on the first widget of that name, and all
  /// the others have code of the same class.
  virtual void write_c(CWidget& out) const = 0;
};

/// For write_c(), to reach its own members in a widget of another screen.
template <typename Code>
const Code& code_of(const BuiltWidget& built) {
  return dynamic_cast<const Code&>(*built.source->code);
}

}  // namespace panelc
