// One description serves panels of pixels and displays of character cells. The medium is all that layout
// knows of the difference: the unit of length, the colours, and what can be drawn at all.
#pragma once

#include <memory>

#include "backends/device/device.h"

namespace panelc {

/// How text scrolls unless the description says otherwise.
struct ScrollPace {
  Duration delay{};
  int step = 1;
};

class Medium {
 public:
  virtual ~Medium() = default;

  /// "pixel" or "cell", for messages.
  virtual std::string_view unit_name() const = 0;

  /// How many of a picture's pixels go into one unit of length.
  virtual Size dots_per_unit() const = 0;

  /// The size of a thing that is given none, and that would be this large on a panel of pixels.
  virtual Size default_size(Size in_pixels) const = 0;
  virtual ScrollPace scroll_pace() const = 0;

  // What becomes of a colour that is asked for, before it is reduced to the device's format.
  virtual Rgb foreground(Rgb wanted) const = 0;
  virtual Rgb background(Rgb wanted) const = 0;

  /// Whether an item's box can have a colour of its own.
  virtual bool has_backgrounds() const = 0;

  /// Whether there can be curves, slopes and fine patterns, and not only blocks.
  virtual bool has_free_shapes() const = 0;

  /// Whether the description's fonts apply. Otherwise all text is in the display's one font.
  virtual bool has_fonts() const = 0;

  /// Whether an ASCII character costs so much that it should be had only by asking for it.
  virtual bool is_costly(char32_t character) const = 0;
};

std::unique_ptr<Medium> pixel_medium();
std::unique_ptr<Medium> cell_medium(const Device& device);

}  // namespace panelc
