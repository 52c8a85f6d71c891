// The ways in which the runtime can draw within a widget with a graphic module's own commands. Not every
// device has each, so a widget asks, and picks the runtime function that suits.
//
//   fills   a template that paints any rectangle in one colour
//   tiles   the whole area as pixels, each either ink or what lies beneath; see panelc_paint_tiles()
#pragma once

#include "compiler/firmware/widget_data.h"
#include "compiler/lower/painters/pixel_painter.h"

namespace panelc {

class PixelDrawing {
 public:
  /// Throws InputError if firmware cannot draw there: the widget overlaps another or lies over unknown
  /// pixels, or the screen is rotated by the compiler.
  PixelDrawing(const Widget& widget, const PixelPainter& painter, const LoweringContext& live);

  const Backend& backend() const { return backend_; }
  const Surface& backdrop() const { return backdrop_; }
  Ink ink(Rgb color) const { return {color, format_}; }

  /// Nothing if the device has no such command. It gives the device the time to fill `pixels`; with 0, leave
  /// that to end_of_update().
  std::optional<Template> fill(Rgb color, int64_t pixels) const;

  /// The backdrop's colour, if it has only one under the widget and a fill gives just that.
  std::optional<Rgb> plain_backdrop() const;

  /// Puts the backdrop back over the whole area. It lacks end_of_update(), so that drawing can go on.
  Template erase() const;

  /// The commands with which this device ends every update, and the time for fills of so many pixels that
  /// have not been given theirs.
  Template end_of_update(int64_t filled_pixels = 0) const;

  /// Adds all that panelc_paint_tiles() reads. Returns false where tiles will not do: on a device without
  /// them, or in colour over a patterned backdrop.
  bool add_tiles(WidgetDataWriter& out, Rgb color) const;

 private:
  Bytes tile_head(const Rect& area) const;
  void add_bands(WidgetDataWriter& out, int band, Rgb color) const;

  const Widget& widget_;
  const PixelPainter& painter_;
  const LoweringContext& live_;
  const Backend& backend_;
  PixelFormat format_;
  Surface backdrop_;
};

}  // namespace panelc
