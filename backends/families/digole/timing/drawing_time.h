// How long a Digole module is busy with a command.
//
// A module never says, and its manual gives no times. So each command is taken to go by the pixels that it
// touches, at the speeds of the device file. That is the guess `drawing_time`, which `panelc testcard`
// measures.
#pragma once

#include "backends/families/digole/protocol/commands.h"

namespace panelc::digole {

Duration fill_time(int64_t pixels, const Device& device);
Duration picture_time(int64_t pixels, const Device& device);

/// For the pixels in the boxes of glyphs, or for the cells of the character adapter.
Duration text_time(int64_t pixels, const Device& device);

/// For a command whose own bytes tell. Text on a graphic panel and stored sets count as nothing.
Duration drawing_time(const Command& command, const Device& device);

/// The times of commands as a host sends them, one after another. It goes by Command::busy where that is
/// known, and otherwise errs on the long side.
class DrawingEstimate {
 public:
  explicit DrawingEstimate(const Device& device) : device_(device) {}

  Duration of_next(const Command& command);

 private:
  Duration of_text(ByteView codes) const;

  const Device& device_;
  std::optional<int> font_ = 0;  ///< As SF chose it.
};

}  // namespace panelc::digole
