// Paints a scene on a graphic device, with the device's own commands. A widget that is not composed is
// changed by painting over it, so the compiler has to know every pixel beneath, and no other widget may lie
// there.
#pragma once

#include "compiler/lower/font_plan.h"
#include "compiler/lower/painters/painter.h"
#include "compiler/scene/surface.h"

namespace panelc {

class PixelPainter : public Painter, public LayerSource {
 public:
  /// The scene's pictures are resolved.
  PixelPainter(const Scene& scene, const FontPlan& fonts, const Backend& backend);

  DisplayList screen(const LoweringContext& context) const override;
  DisplayList variant(const Widget& widget, int index, const LoweringContext& context) const override;
  DisplayList cover(const Widget& widget, const LoweringContext& context) const override;
  DisplayList open(const Overlay& overlay, const Painter& popup,
                   const LoweringContext& context) const override;
  DisplayList close(const Overlay& overlay, const LoweringContext& context) const override;
  Image picture(const ShownVariants& shown, const std::vector<Marks>& drawn) const override;
  Image picture_over(Image beneath, const ShownVariants& shown,
                     const std::vector<Marks>& drawn) const override;
  Rgb background() const override;
  void for_each_pixel_of(const Mark& mark, const TintVisitor& visit) const override;
  void for_each_tint_of(const Mark& mark, const TintVisitor& visit) const override;
  std::optional<TextCoding> start_screen_coding(const UnitText& unit_text) const override;

  const FontPlan& fonts() const { return fonts_; }

  /// The panel with the scene's marks and none of its widgets. What the other widgets may change is not
  /// known. Throws InputError if the widget could not be erased.
  Surface backdrop_of(const Widget& widget) const;

  /// Puts the backdrop back over a widget, whatever it shows.
  DisplayList erase(const Widget& widget, const LoweringContext& context) const;

 private:
  const Surface& backdrop() const;
  void add_composed_looks(Marks& marks) const;
  Surface first_shown() const;
  DisplayList paint_within(const Overlay& overlay, Surface wanted, const LoweringContext& context) const;
  Surface cleared_panel() const { return {scene_.size, scene_.background, backend_.settings().format}; }

  const Scene& scene_;
  const FontPlan& fonts_;
  const Backend& backend_;
  std::vector<Rect> reaches_;  ///< For each widget, all that it may paint.
  uint64_t serial_;            ///< No other painter has had it.
};

}  // namespace panelc
