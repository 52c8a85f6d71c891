// What popups ask of the screens over which they open.
//
// A popup is laid out once, as a scene without a background. Its layers and widgets are painted after those
// of whichever screen is showing, so a widget beneath it is composed. A module that stores commands opens and
// closes it with those, which takes far fewer bytes than its pixels would.
#pragma once

#include "backends/protocol/backend.h"
#include "compiler/scene/scene.h"

namespace panelc {

/// Fills in what depends on the popup's scene alone. `dots` is Medium::dots_per_unit().
Overlay overlay_of(const Scene& popup, const Backend& backend, Size dots);

/// Records an error for each thing in a popup whose pixels are not known.
void refuse_in_popup(const Scene& popup, const Backend& backend, Diagnostics& diagnostics);

/// Drops, with a message, the popups that would hide what cannot be put back. Sets Overlay::is_played.
void keep_possible_overlays(Scene& scene, const Backend& backend, Diagnostics& diagnostics);

/// Records an error for each popup that no screen has kept, and for each name of a widget that stands both in
/// a popup and on a screen.
void check_popups_among(const std::vector<Overlay>& popups, const std::vector<Scene>& scenes,
                        Diagnostics& diagnostics);

/// Whether the scene is a popup, or a popup can hide some of the area.
bool is_under_popup(const Scene& scene, const Rect& area);

/// Whether the widget can keep to the module's own commands. A popup is then drawn again after each update.
bool can_stay_under_popups(const Scene& scene, const Widget& widget, const Backend& backend, int edition);

/// Where text in one of the module's own fonts meets an area, puts the pixels of its look-alike in its place.
void draw_builtin_texts(Marks& marks, const std::vector<Rect>& areas, Size panel);

}  // namespace panelc
