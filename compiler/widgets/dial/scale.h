// The fixed marks of a dial: its band of zones, its ticks and their labels.
#pragma once

#include "compiler/widgets/dial/dial_keys.h"

namespace panelc {

class DialScale {
 public:
  /// Fits the dial into the spot. `margin` is as for Dial::within(), and grows to suit ticks and labels.
  DialScale(SceneBuilder& builder, const Spot& spot, const DialKeys& keys, int margin);

  const Dial& dial() const { return dial_; }

  /// Records an error and returns false unless the dial's radius has so many pixels, and room for the ticks.
  bool require_radius(int pixels, std::string_view for_what) const;

  /// At the rim. `beneath` is for what no zone takes.
  void add_band(std::optional<Rgb> beneath) const;

  /// They point inward, starting `inset` pixels from the rim.
  void add_ticks(int inset) const;

 private:
  int tick_length() const;
  Stain band_between(int32_t from, int32_t to) const;
  void add_labels(int radius, Rgb color) const;

  SceneBuilder& builder_;
  const Spot& spot_;
  const DialKeys& keys_;
  std::vector<ShapedLine> labels_;
  Dial dial_;
};

}  // namespace panelc
