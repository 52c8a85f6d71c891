#include "compiler/description/sections/popups.h"

namespace panelc {

void read_popup_keys(KeyReader& keys, Screen& screen) {
  screen.is_popup = keys.boolean("popup");
  const Value over = keys["over"];
  for (const Value& name : over.one_or_more()) {
    if (const auto text = name.text()) screen.over.push_back({*text, name.location()});
  }
  if (!screen.is_popup) {
    if (over) over.error("only a popup opens over other screens; add 'popup: true', or remove this");
    return;
  }
  if (over.is(Node::Kind::kList) && screen.over.empty()) over.error("name a screen here, or remove 'over'");
  if (const Value background = keys["background"]) {
    background.error("a popup draws only its items; give the 'background' to one of them, such as a stack");
  }
  for (const std::string_view key : {"max_bytes", "font_slots", "transition"}) {
    if (keys[key]) keys[key].error(fmt::format("a popup cannot have '{}'; remove it", key));
  }
}

void settle_popups(Description& description, const Definitions& definitions, Diagnostics& diagnostics) {
  std::vector<std::string> whole_screens;
  for (const Screen& screen : description.screens) {
    if (!screen.is_popup) whole_screens.push_back(screen.name);
  }
  for (Screen& popup : description.screens) {
    if (!popup.is_popup) continue;
    const auto first = std::ranges::find_if(
        description.screens, [&](const Screen& screen) { return may_open_over(popup, screen); });
    if (first != description.screens.end()) popup.background = first->background;
    if (popup.name == description.start_screen.name) {
      diagnostics.error(description.start_screen.where,
                        fmt::format("'{}' is a popup; name a whole screen to start with", popup.name));
    }
    if (whole_screens.empty()) {
      diagnostics.error(popup.where, "a popup needs a screen to open over; add one without 'popup'");
      return;
    }
    for (const Reference& beneath : popup.over) {
      // A screen may be hidden on just some devices.
      const bool is_hidden =
          definitions.screens.contains(beneath.name) && !find_named(description.screens, beneath.name);
      if (is_hidden || std::ranges::count(whole_screens, beneath.name) > 0) continue;
      diagnostics.error(beneath.where, fmt::format("there is no whole screen '{}'; {}", beneath.name,
                                                   suggest(beneath.name, whole_screens)));
    }
  }
}

bool may_open_over(const Screen& popup, const Screen& screen) {
  return popup.is_popup && !screen.is_popup && (popup.over.empty() || find_named(popup.over, screen.name));
}

}  // namespace panelc
