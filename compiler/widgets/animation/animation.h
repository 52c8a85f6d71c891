// animation: frames that firmware steps through in order. A module's own commands draw each as its
// difference from the one before.
#pragma once

#include "compiler/firmware/widget_code.h"

namespace panelc {

/// The C of all that goes through frames. A kind that works out its own frames overrides the rest.
class AnimationCode : public WidgetCode {
 public:
  std::string_view reported_kind() const override { return "animation"; }
  std::vector<Control> controls(const BuiltWidget& built) const override {
    return {variant_control(built, "frame")};
  }
  void write_c(CWidget& out) const override;

  // Expressions in C. The delay is that of `*frame`.
  virtual std::string frame_count(CWidget& out, const BuiltWidget& built) const;
  virtual std::string frame_delay(CWidget& out, const BuiltWidget& built) const;

  /// The runtime's function that shows a frame, where it is composed.
  virtual std::string_view frame_function() const { return "panelc_variant_composed"; }

  /// The size of the glyphs of a text that firmware may give it, or 0.
  virtual int text_bytes() const { return 0; }
};

/// Also for other kinds of item that come down to a sequence of frames.
Widget animation_widget(const Reference& name, const Rect& area, std::vector<Variant> frames);

}  // namespace panelc
