#include "compiler/scene/shading/fade.h"

#include <utility>

#include "compiler/scene/shading/translucent.h"

namespace panelc {
namespace {

class Fader {
 public:
  Fader(const Item& item, Size panel, Diagnostics& diagnostics)
      : item_(item), panel_(panel), diagnostics_(diagnostics) {}

  /// Adds the marks to `out`, each stretch that can fade as one sheet. Those of `solid` stay as they are.
  void append(Marks& out, std::span<const Mark> marks, const Item* solid = nullptr) const {
    const auto stays = [&](const Mark& mark) { return !can_fade(mark) || (solid && mark.item == solid); };
    while (!marks.empty()) {
      const auto count = static_cast<size_t>(std::ranges::find_if(marks, stays) - marks.begin());
      if (auto sheet = faded(marks.first(count), item_.box.alpha, panel_)) {
        Mark& whole = out.emplace_back(marks.front());
        whole.where = item_.where;
        whole.content = std::move(*sheet);
        whole.item = &item_;
      }
      if (count == marks.size()) return;
      const Mark& kept = out.emplace_back(marks[count]);
      if (!can_fade(kept)) warn(kept.where, "the module's own fonts and commands");
      marks = marks.subspan(count + 1);
    }
  }

  void fade(Widget& widget, bool holds_widgets) const {
    if (!widget.paints_only_variants || holds_widgets) {
      warn(widget.where, fmt::format("'{}', which firmware draws", widget.name));
      return;
    }
    for (Variant& variant : widget.variants.all) append(variant.marks, std::exchange(variant.marks, {}));
  }

 private:
  void warn(const Location& where, std::string_view what) const {
    diagnostics_.warn(
        where, "unused-key",
        fmt::format("the 'opacity' of the {} at line {} has no effect on {}; use a dimmer colour, "
                    "or give the opacity to a 'background'",
                    item_.kind, item_.where.line, what));
  }

  const Item& item_;
  Size panel_;
  Diagnostics& diagnostics_;
};

}  // namespace

void fade_item(const Item& item, Marks& marks, size_t first_mark, std::span<Widget> widgets, Size panel,
               Diagnostics& diagnostics) {
  const Fader fader(item, panel, diagnostics);
  const Marks solid(marks.begin() + static_cast<ptrdiff_t>(first_mark), marks.end());
  marks.resize(first_mark);
  // A widget keeps its place in the order of painting, so no sheet reaches past one.
  size_t done = 0;
  const auto is_nested = [&](size_t i) {
    return i < widgets.size() && widgets[i].within != widgets[0].within;
  };
  for (size_t i = 0; i < widgets.size(); ++i) {
    if (is_nested(i)) continue;
    Widget& widget = widgets[i];
    const size_t beneath = widget.marks_beneath - first_mark;
    fader.append(marks, std::span(solid).subspan(done, beneath - done), widget.item);
    done = beneath;
    widget.marks_beneath = count_of(marks);
    fader.fade(widget, is_nested(i + 1));
  }
  fader.append(marks, std::span(solid).subspan(done));
}

}  // namespace panelc
