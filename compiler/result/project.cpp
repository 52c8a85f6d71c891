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

}  // namespace panelc
