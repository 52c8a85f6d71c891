// Marks that let what lies beneath them show through.
//
// Layout cannot know what that will be: a picture is not reduced to the device's colours until later, and a
// widget changes at run time. So such marks stay pixels with an alpha until they are resolved.
#pragma once

#include <span>

#include "compiler/scene/mark.h"

namespace panelc {

/// One alpha seen through another.
constexpr uint8_t scaled_alpha(int alpha, int by) {
  return low_byte((alpha * by + kOpaque / 2) / kOpaque);
}

/// For pixels that panelc has drawn in the device's colours. It is cut to those that show, if any do.
std::optional<mark::Sprite> drawn_sprite(const RgbaImage& pixels, Point origin);

/// Whether any of its glyphs has soft edges.
bool is_smooth(const mark::Text& text);

/// Within `area` of the panel. Where glyphs overlap, the one that covers more counts.
RgbaImage text_pixels(const mark::Text& text, const Rect& area);

/// The module's own fonts and the user's commands cannot, since we do not have their pixels.
bool can_fade(const Mark& mark);

/// The marks as one sheet, which is then made translucent: so that none shows through another. Nothing if no
/// pixel is left.
std::optional<mark::Sprite> faded(std::span<const Mark> marks, int alpha, Size panel);

}  // namespace panelc
