#include "compiler/scene/screens.h"

#include "compiler/description/sections/popups.h"
#include "compiler/scene/builder/scene_builder.h"
#include "compiler/scene/compose/overlays.h"

namespace panelc {

// Popups come first, since screens are laid out around them.
std::vector<Scene> lay_out_screens(const Description& description, const Backend& backend, Library& library,
                                   Diagnostics& diagnostics) {
  const int languages = count_of(description.translations.languages);
  const auto source_of = [&](int index) -> const Screen& { return description.screens[index / languages]; };
  const auto lay_out = [&](int index, std::vector<Overlay> overlays) {
    return SceneBuilder(description, backend, library, index % languages, diagnostics)
        .build(source_of(index), std::move(overlays));
  };
  std::vector<Scene> scenes(description.screens.size() * languages);
  std::vector<Overlay> popups;
  for (int index = 0; index < count_of(scenes); ++index) {
    if (!source_of(index).is_popup) continue;
    scenes[index] = lay_out(index, {});
    Overlay& overlay =
        popups.emplace_back(overlay_of(scenes[index], backend, library.medium().dots_per_unit()));
    overlay.popup = index;
    overlay.where = source_of(index).where;
    overlay.was_asked_for = !source_of(index).over.empty();
  }
  for (int index = 0; index < count_of(scenes); ++index) {
    if (source_of(index).is_popup) continue;
    std::vector<Overlay> own;
    std::ranges::copy_if(popups, std::back_inserter(own), [&](const Overlay& overlay) {
      return overlay.popup % languages == index % languages &&
             may_open_over(source_of(overlay.popup), source_of(index));
    });
    scenes[index] = lay_out(index, std::move(own));
  }
  if (diagnostics.error_count() == 0) check_popups_among(popups, scenes, diagnostics);
  return scenes;
}

}  // namespace panelc
