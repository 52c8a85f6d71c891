// Checks that any screen must pass, whatever its widgets: they work it only through its controls.
#pragma once

#include "compiler/verify/player.h"

namespace panelc {

/// A device with its settings, as they stand between the braces of `settings`.
struct Wiring {
  std::string device;
  std::string settings;
  int edition = 2;
};

void PrintTo(const Wiring& wiring, std::ostream* out);

/// Every family, with each way of taking pixels, each rotation and both editions among them. The smallest
/// panel has 64 by 48 pixels, except for a sign of 96 by 8 and character displays of 16 by 2.
std::vector<Wiring> all_wirings();

/// A black screen with these items, as they stand between the brackets of `items`. Its font is 7 pixels. With
/// `popup_items` it has a popup.
Project compile_items(const Wiring& wiring, std::string_view items, std::string_view popup_items = "");

/// After seeded random calls the panel is as a fresh draw of the last values would leave it, and the module
/// has no complaint. In edition 2 the same value again sends nothing.
void expect_updates_to_end_as_a_fresh_draw(const Project& project);

/// During an update of a composed widget, each pixel has only its first and its last colour.
void expect_no_colors_in_between(const Project& project);

}  // namespace panelc
