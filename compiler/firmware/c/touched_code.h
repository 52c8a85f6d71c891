#pragma once

#include "compiler/firmware/widget_code.h"

namespace panelc {

inline constexpr std::string_view kFollowVerb = "follow";
inline constexpr std::string_view kFollowSuffix = "_grip_";

/// The code of a widget that answers a finger on the touch area of its own name.
class TouchedCode : public WidgetCode {
 protected:
  /// Adds the function that NAME_touch() calls. `body` has a `panelc_grip *grip`: see runtime/input/events.h.
  static void add_follower(CWidget& out, std::string body) {
    out.add_function({kFollowVerb, kFollowSuffix, "Private.", "panelc_grip *grip", std::move(body)});
  }
};

inline bool follows_touch(const Widget& widget) {
  return dynamic_cast<const TouchedCode*>(widget.code.get()) != nullptr;
}

}  // namespace panelc
