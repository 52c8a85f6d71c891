#pragma once

#include "compiler/lower/lowering_context.h"
#include "compiler/scene/compose/paint_order.h"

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

  // For an overlay that is played, which none is on a character display. Both take each widget to look as it
  // first does. `popup` is the popup's painter.
  virtual DisplayList open(const Overlay&, const Painter& /*popup*/, const LoweringContext&) const {
    return {};
  }
  virtual DisplayList close(const Overlay&, const LoweringContext&) const { return {}; }

  /// How the panel must then look. `drawn` is as for marks_of().
  virtual Image picture(const ShownVariants& shown, const std::vector<Marks>& drawn) const = 0;

  /// The same for a popup, over the picture of a screen. Without `shown`, it is as it opens.
  virtual Image picture_over(Image beneath, const ShownVariants& shown,
                             const std::vector<Marks>& drawn) const = 0;

  /// How many of a character display's the scene takes.
  virtual int custom_characters() const { return 0; }

  /// Nothing if a start screen cannot use the text's font.
  virtual std::optional<TextCoding> start_screen_coding(const UnitText& unit_text) const = 0;
};

/// What the layers of a scene are cut from. On a character display, a colour's red stands for a cell's code.
class LayerSource {
 public:
  virtual ~LayerSource() = default;

  virtual Rgb background() const = 0;
  virtual void for_each_pixel_of(const Mark& mark, const TintVisitor& visit) const = 0;

  /// The same where a composed widget lies beneath, and may show through.
  virtual void for_each_tint_of(const Mark& mark, const TintVisitor& visit) const = 0;

  /// What the screen needs in the device besides its picture.
  virtual DisplayList loads() const { return {}; }
};

}  // namespace panelc
