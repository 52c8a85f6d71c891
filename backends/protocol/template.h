// How a family lets firmware draw without the C runtime knowing its protocol: it gives its commands as
// streams with gaps, which the runtime fills in with a position or a size.
#pragma once

#include <optional>

#include "core/stream/stream.h"

namespace panelc {

/// A number that the C runtime fills in as it plays a template. It goes out as the Send before it does.
struct Placeholder {
  enum Argument { kLeft, kTop, kRight, kBottom, kWidth, kHeight, kCode, kCount = kRight };
  enum Spelling {
    kByte,
    kEscaped,  ///< FF and the rest, from 255.
    kDecimal,
    kBits,  ///< One byte: `base | (number >> shift & mask)`. Only a Window may use it.
  };

  Argument argument = kLeft;
  Spelling spelling = kByte;
  int offset = 0;  ///< Added to the argument. From -128 to 127, or with kBits any 16-bit number.

  int shift = 0;  ///< From 8 down to -4, which shifts to the left.
  uint8_t mask = 0xFF;
  uint8_t base = 0;
};

using Template = std::vector<std::variant<Event, Placeholder>>;

inline Template to_template(const Stream& stream) {
  return {stream.begin(), stream.end()};
}

inline void append(Template& to, const Stream& more) {
  to.insert(to.end(), more.begin(), more.end());
}

/// The codes of a text go between the two. Placeholders: kLeft and kTop for the pen, kCount for the codes.
struct TextTemplate {
  Template open;
  Template close;
};

/// For a device that keeps its font and its ink, so that several texts need choose them only once. A fill
/// changes the ink, and leaves the font.
struct TextSteps {
  Template font;
  Template ink;
  TextTemplate text;  ///< It ends with the time to draw it.
};

/// The commands around a rectangle of pixels. kRight and kBottom are its last column and row. If the emitter
/// rotates(), these count as the description does, and otherwise as the panel is mounted.
struct Window {
  enum class Layout {
    kColors,  ///< Row by row, each pixel as pack() gives it in the emitter's pack_order().
    kPages,   ///< One band of eight rows, a byte for each column. kTop and kBottom count bands.
    kCells,   ///< Part of one row of a character display, a code for each cell.
    kBits,    ///< Row by row, a bit for each pixel and the leftmost in bit 7. Each row starts a new byte.
    kRuns,  ///< No pixels: `open` fills a rectangle in the one-byte colour kCode, and is played for each run.
  };

  Layout layout = Layout::kColors;

  /// It ends ready for pixels: on SPI, with a Send of Wire::kSpiData, which may be empty. A character display
  /// may have one for each of its rows.
  std::vector<Template> open;
  Template close;

  /// On I2C, what each transaction of pixels starts with.
  std::optional<uint8_t> lead;

  /// Where a cell is more than its code, all that is sent for one. Its placeholders take kCode.
  Template cell;
};

}  // namespace panelc
