// Paints a scene on a graphic device. The firmware keeps no picture, so a widget is changed by painting over
// it, and the compiler has to know every pixel beneath. That is why widgets cannot overlap each other.
#pragma once

#include "compiler/lower/font_plan.h"
#include "compiler/lower/painters/painter.h"
#include "compiler/scene/surface.h"

namespace panelc {

class PixelPainter : public Painter {
 public:
  /// The scene's pictures are resolved.
  PixelPainter(const Scene& scene, const FontPlan& fonts, const Backend& backend);

  DisplayList screen(const LoweringContext& context) const override;
  DisplayList variant(const Widget& widget, int index, const LoweringContext& context) const override;
  DisplayList cover(const Widget& widget, const LoweringContext& context) const override;
  Image picture(const ShownVariants& shown, const Marks& extra) const override;
  std::optional<TextCoding> start_screen_coding(const UnitText& unit_text) const override;

  const FontPlan& fonts() const { return fonts_; }

  /// The panel with the scene's marks and none of its widgets. What the other widgets may change is not
  /// known. Throws InputError if the widget could not be erased.
  Surface backdrop_of(const Widget& widget) const;

  /// Puts the backdrop back over a widget, whatever it shows.
  DisplayList erase(const Widget& widget, const LoweringContext& context) const;

 private:
  const Surface& backdrop() const;
  Surface cleared_panel() const { return {scene_.size, scene_.background, backend_.settings().format}; }

  const Scene& scene_;
  const FontPlan& fonts_;
  const Backend& backend_;
  std::vector<Rect> reaches_;  ///< For each widget, all that it may paint.
  uint64_t serial_;            ///< No other painter has had it.
};

}  // namespace panelc
