#include "compiler/scene/compose/overlays.h"

#include <map>
#include <set>

#include "compiler/scene/compose/choice.h"
#include "compiler/scene/surface.h"

namespace panelc {
namespace {

const Location* first_commands(const Scene& scene) {
  const auto is_raw = [](const Mark& mark) { return std::holds_alternative<mark::Raw>(mark.content); };
  if (const auto raw = std::ranges::find_if(scene.marks, is_raw); raw != scene.marks.end())
    return &raw->where;
  for (const Widget& widget : scene.widgets) {
    for (const Variant& variant : widget.variants.all) {
      if (std::ranges::any_of(variant.marks, is_raw)) return &widget.where;
    }
  }
  return nullptr;
}

/// Empty if nothing stands in the way.
std::string obstacle_to(const Overlay& overlay, const Scene& scene, const Backend& backend) {
  if (const Location* const commands = first_commands(scene); commands && !backend.emitter().is_bare()) {
    return fmt::format("what the 'commands' at line {} draw", commands->line);
  }
  for (const Widget& widget : scene.widgets) {
    if (widget.can_be_covered || !whole_bands(widget.reach, backend).overlaps(overlay.area)) continue;
    return fmt::format("'{}' at line {}, which the module draws by itself", widget.name, widget.where.line);
  }
  return "";
}

}  // namespace

Overlay overlay_of(const Scene& popup, const Backend& backend, Size dots) {
  Overlay overlay{.is_solid = true};
  Mask filled(popup.size);
  const auto add = [&](const Rect& extent) {
    overlay.area = overlay.area.unite(whole_bands(extent, backend));
    if (!extent.empty() && std::ranges::count(filled.crop(extent), 0) > 0) overlay.is_solid = false;
  };
  for (const Mark& mark : popup.marks) {
    const auto* const shape = std::get_if<mark::Shape>(&mark.content);
    if (!shape) continue;
    for (const Rect& rectangle : shape->rectangles) filled.fill(rectangle, 1);
    overlay.area = overlay.area.unite(whole_bands(laid_out_extent(mark, popup.size, dots), backend));
  }
  for (const Mark& mark : popup.marks) {
    if (!std::holds_alternative<mark::Shape>(mark.content)) add(laid_out_extent(mark, popup.size, dots));
  }
  for (const Widget& widget : popup.widgets) {
    add(widget.reach);
    overlay.widget_area = overlay.widget_area.unite(whole_bands(widget.reach, backend));
  }
  return overlay;
}

void refuse_in_popup(const Scene& popup, const Backend& backend, Diagnostics& diagnostics) {
  if (const Location* const commands = first_commands(popup)) {
    diagnostics.error(*commands,
                      "a popup cannot have 'commands', since they could not be undone; remove them");
  }
  for (const Widget& widget : popup.widgets) {
    if (widget.can_be_covered && can_compose(backend)) continue;
    diagnostics.error(widget.where,
                      fmt::format("{} draws '{}' by itself, so it cannot be in a popup; move it to a screen",
                                  backend.device().name, widget.name));
  }
}

void keep_possible_overlays(Scene& scene, const Backend& backend, Diagnostics& diagnostics) {
  std::erase_if(scene.overlays, [&](const Overlay& overlay) {
    const std::string obstacle = obstacle_to(overlay, scene, backend);
    if (obstacle.empty()) return false;
    diagnostics.add(
        {overlay.was_asked_for ? Severity::kError : Severity::kWarning, overlay.where,
         fmt::format("this popup cannot open over {}; move one of them, or list the other screens in 'over'",
                     obstacle),
         "covered"});
    return true;
  });
  const bool stores = backend.programmer().storage().screens && !backend.device().cells;
  for (Overlay& overlay : scene.overlays) overlay.is_played = stores || !can_compose(backend);
}

void check_popups_among(const std::vector<Overlay>& popups, const std::vector<Scene>& scenes,
                        Diagnostics& diagnostics) {
  if (popups.empty()) return;
  std::set<int> kept;
  std::map<std::string, Location> on_screens;
  for (const Scene& scene : scenes) {
    if (scene.is_popup) continue;
    for (const Overlay& overlay : scene.overlays) kept.insert(overlay.popup);
    for (const Widget& widget : scene.widgets) on_screens.emplace(widget.name, widget.where);
  }
  for (const Overlay& popup : popups) {
    if (!kept.contains(popup.popup)) {
      diagnostics.error(popup.where,
                        "there is no screen over which this popup can open; add one, or hide the popup");
    }
    const auto refuse_twin = [&](const std::string& name, const Location& where) {
      const auto twin = on_screens.find(name);
      if (twin == on_screens.end()) return;
      diagnostics.error(
          where,
          fmt::format("a screen has a part '{}' too, at line {}, and a popup shows along with it; rename one",
                      name, twin->second.line));
    };
    const Scene& scene = scenes[popup.popup];
    for (const Widget& widget : scene.widgets) refuse_twin(widget.name, widget.where);
    for (const TouchArea& area : scene.touch_areas) {
      if (!find_named(scene.widgets, area.name)) refuse_twin(area.name, area.where);
    }
  }
}

bool is_under_popup(const Scene& scene, const Rect& area) {
  const auto hides = [&](const Overlay& overlay) { return overlay.area.overlaps(area); };
  return scene.is_popup || std::ranges::any_of(scene.overlays, hides);
}

bool can_stay_under_popups(const Scene& scene, const Widget& widget, const Backend& backend, int edition) {
  const Rect bands = whole_bands(widget.reach, backend);
  const bool has_states = widget.paints_only_variants && !widget.variants.is_sequence;
  const bool can_be_redrawn = edition > 1 && !has_bands(backend) && (has_states || widget.can_be_redrawn);
  return std::ranges::all_of(scene.overlays, [&](const Overlay& overlay) {
    return !overlay.area.overlaps(bands) || (can_be_redrawn && overlay.is_played && overlay.is_solid);
  });
}

void draw_builtin_texts(Marks& marks, const std::vector<Rect>& areas, Size panel) {
  for (Mark& mark : marks) {
    const mark::Text* const text = builtin_text(mark);
    const Rect extent = text ? laid_out_extent(mark, panel, {1, 1}) : Rect{};
    if (std::ranges::none_of(areas, [&](const Rect& area) { return area.overlaps(extent); })) continue;
    mark::Shape pixels{{}, text->color};
    for_each_pixel(mark, panel, [&](int x, int y, Rgb) { pixels.rectangles.push_back({x, y, 1, 1}); });
    mark.content = std::move(pixels);
  }
}

}  // namespace panelc
