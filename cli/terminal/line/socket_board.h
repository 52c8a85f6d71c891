// The live picture of a line's sockets, made to fit the terminal.
//
// What has scrolled off the top cannot be redrawn, and the operator cannot see it. So when a row for each
// socket is too much, the sockets are set in columns, with less about each.
#pragma once

#include <vector>

#include "cli/terminal/terminal.h"
#include "core/gfx/geometry.h"

namespace panelc {

struct BoardRow {
  std::string port;
  std::string serial;
  std::string state;        ///< A progress bar, or the last result.
  std::string short_state;  ///< The same in four characters.
  std::string doing;
  std::optional<TextColor> color;
  bool is_called = false;  ///< The operator's next scan or answer is for this socket.
};

/// The rows and then `prompts`, in fewer lines and columns than `terminal` has, since the cursor needs a
/// place.
std::string socket_board(const std::vector<BoardRow>& rows, const std::vector<std::string>& prompts,
                         Size terminal);

}  // namespace panelc
