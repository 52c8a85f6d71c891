#pragma once

#include "compiler/lower/lowering_context.h"
#include "compiler/scene/scene.h"

namespace panelc {

/// How the module sets a text by itself, from one byte for each character.
struct TextCoding {
  int font = 0;
  Point pen;  ///< As op::Text takes it.
  CodeMap codes;
  uint8_t padding = 0;  ///< What follows a text that is shorter than its room.
};

/// From one scene to display lists. Each function throws InputError for what the device cannot show.
class Painter {
 public:
  virtual ~Painter() = default;

  /// Shows the screen, whatever was there before, with the first variant of each widget.
  virtual DisplayList screen(const LoweringContext& context) const = 0;

  /// Changes a widget to one of its variants, from any that it can follow.
  virtual DisplayList variant(const Widget& widget, int index, const LoweringContext& context) const = 0;

  /// Puts back what lies over a widget, after the runtime has drawn it.
  virtual DisplayList cover(const Widget& widget, const LoweringContext& context) const = 0;

  /// How the panel must then look, with `extra` painted over all but the widgets' covers.
  virtual Image picture(const ShownVariants& shown, const Marks& extra) const = 0;

  /// Nothing if a start screen cannot use the text's font.
  virtual std::optional<TextCoding> start_screen_coding(const UnitText& unit_text) const = 0;
};

}  // namespace panelc
