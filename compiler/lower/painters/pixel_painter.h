#pragma once

#include "compiler/lower/font_plan.h"
#include "compiler/lower/painters/painter.h"
#include "compiler/scene/surface.h"

namespace panelc {

/// For graphic devices. The scene's pictures are resolved.
class PixelPainter : public Painter {
 public:
  PixelPainter(const Scene& scene, const FontPlan& fonts, const Backend& backend)
      : scene_(scene), fonts_(fonts), backend_(backend) {}

  DisplayList screen(const LoweringContext& target) const override;
  DisplayList variant(const Part& part, int index, const LoweringContext& target) const override;
  Image picture(const std::vector<int>& shown, const Marks& extra) const override;

  /// The panel with the scene's marks and none of its parts. What the other parts may change is not known.
  /// Throws InputError if the part could not be erased.
  Surface backdrop_of(const Part& part) const;

  /// Puts the backdrop back over a part, whatever it shows.
  DisplayList erase(const Part& part, const LoweringContext& target) const;

 private:
  const Surface& backdrop() const;

  const Scene& scene_;
  const FontPlan& fonts_;
  const Backend& backend_;
  mutable std::once_flag drawn_;
  mutable std::optional<Surface> backdrop_;
  mutable std::vector<Rect> reaches_;  ///< For each part, all that it may paint.
};

}  // namespace panelc
