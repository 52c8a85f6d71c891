#include "compiler/scene/compose/choice.h"

#include "compiler/scene/compose/overlays.h"
#include "compiler/scene/surface.h"
#include "core/text/c_source.h"
#include "fonts/formats/u8g.h"

namespace panelc {
namespace {

/// Whether a module could hold the characters as one of its fonts.
bool fits_a_font_slot(const LiveText& text, const Backend& backend) {
  constexpr int kFirstCode = 33;
  constexpr int kGlyphHead = 6;
  if (count_of(text.characters) > backend.emitter().last_font_code() - kFirstCode + 2) return false;
  int bytes = 0;
  for (const char32_t character : text.characters) {
    const Glyph& glyph = text.font->glyphs().at(character);
    if (!u8g_misfit(glyph, 0).empty()) return false;
    bytes += kGlyphHead + count_of(pack_mask(glyph.ink));
  }
  const auto has_room = [&](const FontSlot& slot) { return slot.area.size >= bytes; };
  return std::ranges::any_of(backend.programmer().storage().font_slots, has_room);
}

/// Whether the runtime could draw them with fills or tiles, whose tables have single bytes for most things.
bool fits_a_short_table(const LiveText& text) {
  constexpr int kEntrySize = 10;
  int bytes = 0;
  for (const char32_t character : text.characters) {
    const Glyph& glyph = text.font->glyphs().at(character);
    if (glyph.bounds().y < -INT8_MAX) return false;
    bytes += kEntrySize + divide_up(glyph.bounds().area(), 8);
  }
  return text.characters.size() <= UINT8_MAX && bytes < kLargestAvrArray;
}

bool is_beyond_the_module(const LiveText& text, const Backend& backend) {
  if (!text.font->typeface) return false;
  if (is_smooth(text)) return true;
  const bool has_fonts = !backend.programmer().storage().font_slots.empty();
  return has_fonts ? !fits_a_font_slot(text, backend) : !fits_a_short_table(text);
}

class Chooser {
 public:
  Chooser(Scene& scene, const Medium& medium, const Backend& backend, int edition)
      : scene_(scene), dots_(medium.dots_per_unit()), backend_(backend), edition_(edition) {}

  void run(Diagnostics& diagnostics) {
    for (Widget& widget : scene_.widgets) note_place(widget);
    const bool is_possible = can_compose(backend_);
    for (const Widget& widget : scene_.widgets) bands_.push_back(whole_bands(widget.reach, backend_));
    if (scene_.is_popup) refuse_in_popup(scene_, backend_, diagnostics);
    keep_possible_overlays(scene_, backend_, diagnostics);
    std::vector<bool> meets_popup;
    for (const Rect& bands : bands_) meets_popup.push_back(is_under_popup(scene_, bands));
    spread(meets_popup);
    do_without_builtin_fonts(meets_popup);

    std::vector<bool> is_barred;
    for (size_t i = 0; i < bands_.size(); ++i) {
      is_barred.push_back(!is_possible || (!meets_popup[i] && has_unknown_pixels(i)));
    }
    spread(is_barred);

    std::vector<bool> is_chosen;
    for (size_t i = 0; i < bands_.size(); ++i) is_chosen.push_back(!is_barred[i] && gains_by_it(i));
    spread(is_chosen);
    for (size_t i = 0; i < bands_.size(); ++i) {
      Widget& widget = scene_.widgets[i];
      widget.is_composed = is_chosen[i];
      if (is_chosen[i] || !(widget.must_be_composed || backend_.emitter().is_bare())) continue;
      diagnostics.error(
          widget.where,
          fmt::format("'{}' has to be drawn as pixels, but it touches 'commands', per-unit text or "
                      "text in the module's own font; move it, or change those",
                      widget.name));
    }
  }

 private:
  Rect extent(const Mark& mark) const { return laid_out_extent(mark, scene_.size, dots_); }

  void note_place(Widget& widget) {
    const bool owns_area = !widget.paints_only_variants || backend_.device().cells;
    widget.reach = owns_area ? widget.area : Rect{};
    for (const Variant& variant : widget.variants.all) {
      for (const Mark& mark : variant.marks) widget.reach = widget.reach.unite(extent(mark));
    }
    if (widget.within || scene_.is_popup || (widget.copy && widget.variants.is_sequence))
      widget.must_be_composed = true;
    for (auto option = widget.within; option; option = scene_.widgets[option->widget].within) {
      Widget& owner = scene_.widgets[option->widget];
      owner.must_be_composed = true;
      widen(owner, widget.reach);
    }
    widen(widget, {});
    // Marks come in order, so each needs only the widgets that were placed straight before it.
    if (widget.marks_beneath < count_of(scene_.marks)) {
      scene_.marks[widget.marks_beneath].widgets_beneath =
          static_cast<int>(&widget - scene_.widgets.data()) + 1;
    }
  }

  /// Another look draws all of its widget again, so the looks reach as far.
  void widen(Widget& widget, const Rect& by) {
    widget.reach = widget.reach.unite(by);
    if (widget.looks_index) widen(scene_.widgets[*widget.looks_index], widget.reach);
  }

  /// What a popup hides has to be put back, so its pixels must be known.
  void do_without_builtin_fonts(const std::vector<bool>& meets_popup) {
    std::vector<Rect> areas;
    for (const Overlay& overlay : scene_.overlays) areas.push_back(overlay.area);
    if (scene_.is_popup) areas.push_back(Rect::of(scene_.size));
    for (size_t i = 0; i < bands_.size(); ++i) {
      if (meets_popup[i]) areas.push_back(bands_[i]);
    }
    draw_builtin_texts(scene_.marks, areas, scene_.size);
    for (Widget& widget : scene_.widgets) {
      for (Variant& variant : widget.variants.all) draw_builtin_texts(variant.marks, areas, scene_.size);
    }
  }

  /// What holds for one widget then holds for all that share pixels or bands with it.
  void spread(std::vector<bool>& holds) const {
    std::vector<size_t> fresh;
    for (size_t i = 0; i < holds.size(); ++i) {
      if (holds[i]) fresh.push_back(i);
    }
    while (!fresh.empty()) {
      const Rect bands = bands_[fresh.back()];
      fresh.pop_back();
      for (size_t other = 0; other < holds.size(); ++other) {
        if (holds[other] || !bands.overlaps(bands_[other])) continue;
        holds[other] = true;
        fresh.push_back(other);
      }
    }
  }

  bool has_unknown_pixels(size_t index) const {
    const Widget& widget = scene_.widgets[index];
    const auto is_raw = [](const Mark& mark) { return std::holds_alternative<mark::Raw>(mark.content); };
    const auto is_unknown = [&](const Mark& mark) {
      return is_raw(mark) || (builtin_text(mark) && extent(mark).overlaps(bands_[index]));
    };
    const auto has_unknown = [&](const Variant& variant) {
      return std::ranges::any_of(variant.marks, is_unknown);
    };
    if (!widget.can_be_covered || std::ranges::any_of(widget.variants.all, has_unknown)) return true;
    // A bare controller gets the user's commands after its picture, and they can draw nothing that lasts.
    if (backend_.emitter().is_bare()) return false;
    return std::ranges::any_of(scene_.marks, is_unknown) ||
           std::ranges::any_of(widget.texts, [](const LiveText& text) { return text.font->builtin; });
  }

  bool gains_by_it(size_t index) const {
    const Widget& widget = scene_.widgets[index];
    if (backend_.emitter().is_bare() || widget.must_be_composed || meets_another(index)) return true;
    if (!can_stay_under_popups(scene_, widget, backend_, edition_)) return true;
    const auto is_beyond = [&](const LiveText& text) { return is_beyond_the_module(text, backend_); };
    if (std::ranges::any_of(widget.texts, is_beyond)) return true;
    if (widget.paints_only_variants && (edition_ == 1 || backend_.programmer().storage().screens))
      return false;
    if (backend_.settings().quarter_turns != 0 && !backend_.emitter().rotates()) return true;
    if (edition_ == 1) return false;
    return backend_.programmer().storage().font_slots.empty() || is_covered(widget);
  }

  /// Variants can share a band, as the compiler plans their streams around each other.
  bool meets_another(size_t index) const {
    const Widget& widget = scene_.widgets[index];
    return std::ranges::any_of(scene_.widgets, [&](const Widget& other) {
      const bool only_variants = widget.paints_only_variants && other.paints_only_variants;
      return &other != &widget && other.reach.overlaps(only_variants ? widget.reach : bands_[index]);
    });
  }

  bool is_covered(const Widget& widget) const {
    return std::ranges::any_of(std::span(scene_.marks).subspan(widget.marks_beneath),
                               [&](const Mark& mark) { return extent(mark).overlaps(widget.reach); });
  }

  Scene& scene_;
  Size dots_;
  const Backend& backend_;
  int edition_;
  std::vector<Rect> bands_;  ///< For each widget, all that a repaint of it may send.
};

}  // namespace

void choose_composed(Scene& scene, const Medium& medium, const Backend& backend, int edition,
                     Diagnostics& diagnostics) {
  Chooser(scene, medium, backend, edition).run(diagnostics);
  int widgets_beneath = 0;
  for (Mark& mark : scene.marks) {
    widgets_beneath = mark.widgets_beneath = std::max(widgets_beneath, mark.widgets_beneath);
  }
}

bool can_compose(const Backend& backend) {
  const bool is_upright = backend.emitter().rotates() || backend.settings().quarter_turns == 0;
  return backend.window() && (is_upright || backend.window()->layout == Window::Layout::kPages);
}

bool has_bands(const Backend& backend) {
  return backend.window() && backend.window()->layout == Window::Layout::kPages;
}

Rect whole_bands(const Rect& area, const Backend& backend) {
  if (area.empty() || !has_bands(backend)) return area;
  const int turns = backend.emitter().rotates() ? 0 : backend.settings().quarter_turns;
  const Size scene = backend.emitter().size();
  const Rect mounted = rotated(area, scene, turns);
  const int top = mounted.y / 8 * 8;
  return rotated({mounted.x, top, mounted.width, round_up(mounted.bottom(), 8) - top},
                 turns % 2 == 1 ? scene.transposed() : scene, -turns);
}

Rect laid_out_extent(const Mark& mark, Size panel, Size dots) {
  if (const auto* const sprite = std::get_if<mark::Sprite>(&mark.content)) {
    const Size size{divide_up(sprite->pixels->width(), dots.width),
                    divide_up(sprite->pixels->height(), dots.height)};
    return Rect::at(sprite->origin, size).intersect(Rect::of(panel));
  }
  if (std::holds_alternative<mark::Raw>(mark.content)) return {};
  const mark::Text* const text = builtin_text(mark);
  const std::optional<Rect> wiped = text ? wiped_area(*text) : std::nullopt;
  return bounds_of(mark, panel).unite(wiped.value_or(Rect{}).intersect(Rect::of(panel)));
}

}  // namespace panelc
