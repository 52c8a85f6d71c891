#include "compiler/lower/judges/popup_ink.h"

#include <set>

#include "compiler/lower/judges/visibility.h"
#include "compiler/scene/compose/paint_order.h"
#include "compiler/scene/surface.h"

namespace panelc {
namespace {

struct PopupText {
  Location where;
  Rect area;
  Rgb color;
};

std::vector<PopupText> texts_of(const Scene& popup) {
  std::vector<PopupText> texts;
  for (const Mark& mark : popup.marks) {
    if (const mark::Text* const text = text_of(mark))
      texts.push_back({mark.where, bounds_of(mark, popup.size), text->color});
  }
  for (const Widget& widget : popup.widgets) {
    // Those have grounds of their own, which the fixed marks do not show.
    if (widget.looks_index || widget.within) continue;
    for (const LiveText& text : widget.texts) texts.push_back({widget.where, widget.area, text.color});
  }
  return texts;
}

/// The screen's fixed marks, with those of the popup that are no text.
Image ground_of(const Scene& popup, const Scene& screen, PixelFormat format) {
  Image beneath(screen.size, screen.background);
  render(beneath, screen.marks);
  Scene bare{.size = popup.size, .is_popup = true};
  for (const Mark& mark : popup.marks) {
    if (!text_of(mark)) bare.marks.push_back({mark.where, mark.content});
  }
  return render_over(std::move(beneath), bare, {}, {}, format);
}

/// Lines and letters beneath it do not make a text readable.
bool stands_out_mostly(const PopupText& text, const Image& ground) {
  int distinct = 0;
  for_each_point(text.area, [&](int x, int y) { distinct += stands_out(text.color, ground.at(x, y)); });
  return 2 * distinct >= text.area.area();
}

}  // namespace

void warn_of_unseen_popups(const std::vector<Scene>& scenes, const Description& description,
                           Diagnostics& diagnostics) {
  std::set<std::pair<int, int>> warned;
  for (size_t index = 0; index < scenes.size(); ++index) {
    for (const Overlay& overlay : scenes[index].overlays) {
      if (overlay.is_solid || description.device.cells) continue;
      const Image ground = ground_of(scenes[overlay.popup], scenes[index], description.settings.format);
      for (const PopupText& text : texts_of(scenes[overlay.popup])) {
        if (stands_out_mostly(text, ground) || !warned.emplace(text.where.line, text.where.column).second)
          continue;
        diagnostics.warn(
            text.where, "invisible",
            fmt::format("this is {}, which cannot be seen over the screen '{}'; give it a 'background'",
                        to_string(text.color),
                        description.screens[index / description.translations.languages.size()].name));
      }
    }
  }
}

}  // namespace panelc
