// A picture that lives in a module's fonts.
//
// A start screen may have 2 KB, beside font slots of 14 KB that stand empty. A glyph is a one-bit mask, and
// text can be set in any colour. So a picture can be printed like a woodcut, from a few hundred plates of one
// colour each. The fonts hold the plates, and the start screen only names their colours and codes.
//
// No glyph moves the pen: its offsets put it in its place, so a further plate in the same colour costs the
// start screen one byte. Offsets are signed bytes, so a larger panel is divided into zones with a pen each.
//
//   plates.h           what a set of plates shows, and the best place and colour for one of them
//   glyph_picture.cpp  the search, which spends the fonts' bytes and codes and then shares colours
//   font_packing.h     which font holds which plate
#pragma once

#include <optional>

#include "backends/protocol/display_list.h"
#include "fonts/font.h"

namespace panelc {

/// Codes that every module draws, and that none takes for a space or a control code.
inline constexpr int kFirstPlateCode = 33;
inline constexpr int kPlateCodes = 94;

struct SpareFont {
  int id = 0;
  int bytes = 0;
};

/// In bytes of commands. A code takes one.
struct TextCosts {
  int fixed = 0;  ///< Whatever comes once.
  int run = 0;    ///< A change of colour, and a text without its codes.
  int pen = 0;    ///< Also paid after each change of font.
  int font = 0;
};

struct GlyphTask {
  Image source;  ///< In full colour.
  Image below;   ///< What shows where no plate has ink.
  Rect area;     ///< The place of both on the panel.
  Size panel;
  PixelFormat format = PixelFormat::kRgb565;
  bool may_clear = false;  ///< Whether one colour of the search's choice may take the place of `below`.
  std::vector<SpareFont> fonts;
  int max_bytes = 0;  ///< Of commands.
  TextCosts costs;
};

struct GlyphPicture {
  Image pixels;
  DisplayList ops;
  std::vector<Glyphs> fonts;  ///< For the first so many of the task's.
};

/// Nothing if the task has no room for a plate, or no plate would help.
std::optional<GlyphPicture> fit_to_fonts(const GlyphTask& task);

}  // namespace panelc
