// What gets smooth edges. The nearest word counts: an item's, then its font's, then that of `settings`, and
// last the edition's.
#pragma once

#include "backends/protocol/backend.h"
#include "compiler/description/description.h"

namespace panelc {

/// As it is made without arguments, nothing is smooth whatever the description says.
class Smoothing {
 public:
  Smoothing() = default;
  Smoothing(const Description& description, const Backend& backend);

  /// Whether the device has shades between its colours.
  bool is_possible() const { return is_possible_; }

  bool applies(std::optional<bool> of_item, std::optional<bool> of_font = std::nullopt) const {
    return is_possible_ && of_item.value_or(of_font.value_or(by_default_));
  }

 private:
  bool is_possible_ = false;
  bool by_default_ = false;
};

}  // namespace panelc
