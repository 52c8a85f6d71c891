// How a user with a real module settles a guess: `panelc testcard` shows a pattern, and asks what is seen.
#pragma once

#include "backends/protocol/programmer.h"

namespace panelc {

/// Drawing that is timed by asking the module a question straight after it.
struct TimedDrawing {
  std::string key;             ///< The device key that takes the result, in nanoseconds a pixel.
  std::vector<Region> stored;  ///< Written to the module first.
  Stream setup;                ///< Not timed.
  Stream drawing;              ///< Has no pauses, and fits the receive buffer.
  int64_t pixels = 0;
};

/// A pattern that looks different under each value of a guess.
struct TestPattern {
  std::string guess;
  std::string question;
  std::vector<std::string> answers;  ///< What is seen, in the order of the guess's choices.

  std::vector<Region> stored;  ///< Written to the module first.
  Stream stream;               ///< Sent after the device's start stream.
  bool needs_power_cycle = false;

  /// For a guess that is measured, in place of a stream and answers.
  std::vector<TimedDrawing> timed;
};

}  // namespace panelc
