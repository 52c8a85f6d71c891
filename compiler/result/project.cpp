#include "compiler/result/project.h"

namespace panelc {

std::optional<double> BuiltScreen::psnr() const {
  std::optional<double> worst;
  for_each_mark<mark::Picture>(*scene, [&](const mark::Picture& picture) {
    if (picture.psnr > 0) worst = std::min(worst.value_or(picture.psnr), picture.psnr);
  });
  return worst;
}

bool BuiltScreen::has_approximate_text() const {
  bool found = false;
  for_each_mark<mark::Text>(*scene, [&](const mark::Text& text) {
    const SceneFont& font = *text.font;
    if (!font.typeface && (!font.builtin || font.builtin->approximate)) found = true;
  });
  return found;
}

int Project::widest_screen_states() const {
  int bytes = 0;
  for (const BuiltScreen& screen : screens) {
    if (!screen.scene->is_popup) bytes = std::max(bytes, screen.composition.state_bytes);
  }
  return bytes;
}

bool Project::has_popups() const {
  return std::ranges::any_of(description->screens, &Screen::is_popup);
}

const BuiltScreen& Project::first_beneath(const BuiltScreen& popup) const {
  return *std::ranges::find_if(screens, [&](const BuiltScreen& screen) {
    return std::ranges::count(screen.scene->overlays, &popup - screens.data(), &Overlay::popup) > 0;
  });
}

}  // namespace panelc
