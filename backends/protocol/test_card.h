// How a user with a real module settles a guess: `panelc testcard` shows a pattern, and asks what is seen.
#pragma once

#include "backends/protocol/programmer.h"

namespace panelc {

/// A pattern that looks different under each value of a guess.
struct TestPattern {
  std::string guess;
  std::string question;
  std::vector<std::string> answers;  ///< What is seen, in the order of the guess's choices.

  std::vector<Region> stored;  ///< Written to the module first.
  Stream stream;               ///< Sent after the device's start stream.
  bool needs_power_cycle = false;
};

}  // namespace panelc
