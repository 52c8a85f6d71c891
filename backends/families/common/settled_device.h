// `panelc testcard` makes its patterns with every guess at its default. But on a bare controller one wrong
// guess, such as the chip or the wiring, can hide all later patterns. So those follow what the user's device
// file has settled already, and bring their own start.
#pragma once

#include "backends/device/device.h"

namespace panelc {

/// `device` with the named guesses as its file has them.
inline Device as_settled(Device device, const std::vector<std::string_view>& names) {
  const Device from_file = read_device(device.definition);
  for (Guess& guess : device.guesses) {
    if (std::ranges::count(names, guess.name) > 0) guess.value = from_file.guess(guess.name).value;
  }
  return device;
}

}  // namespace panelc
