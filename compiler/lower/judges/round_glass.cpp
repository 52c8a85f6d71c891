#include "compiler/lower/judges/round_glass.h"

#include <set>

#include "compiler/scene/surface.h"

namespace panelc {
namespace {

// The share of a shape or picture that counts as its tips. Less would warn of photos that are a little large,
// and more would pass a logo that is plainly cut.
constexpr int kTipsPercent = 10;

bool must_be_whole(const Mark& mark) {
  const Item::Content& content = mark.item->content;
  const auto* const picture = std::get_if<item::Picture>(&content);
  return std::holds_alternative<mark::Text>(mark.content) || std::holds_alternative<item::Text>(content) ||
         std::holds_alternative<item::QrCode>(content) || (picture && picture->is_icon);
}

/// Calls visit(marks) for each item, whose marks follow one another. Backgrounds belong to none.
template <typename Visit>
void for_each_item(std::span<const Mark> marks, Visit visit) {
  while (!marks.empty()) {
    size_t count = 1;
    while (count < marks.size() && marks[count].item == marks[0].item) ++count;
    if (marks[0].item) visit(marks.first(count));
    marks = marks.subspan(count);
  }
}

class GlassJudge {
 public:
  GlassJudge(const Device& device, Diagnostics& diagnostics) : device_(device), diagnostics_(diagnostics) {}

  void judge(const Scene& scene) {
    for_each_item(scene.marks, [&](std::span<const Mark> marks) {
      // Such marks as a bar's track lie within the widget, which is judged below.
      if (!std::holds_alternative<item::Widget>(marks[0].item->content)) judge_item(marks);
    });
    for (const Widget& widget : scene.widgets) {
      for (const Variant& variant : widget.variants.all) {
        for_each_item(variant.marks, [&](std::span<const Mark> marks) { judge_item(marks); });
      }
      if (!widget.paints_only_variants) judge_reach(widget);
    }
  }

 private:
  void judge_item(std::span<const Mark> marks) {
    int64_t all = 0;
    int64_t lost = 0;
    Rect bounds;
    for (const Mark& mark : marks) {
      bounds = bounds.unite(bounds_of(mark, device_.size));
      for_each_pixel(mark, device_.size, [&](int x, int y, Rgb) {
        ++all;
        if (!device_.has_glass_at({x, y})) ++lost;
      });
    }
    if (lost == 0) return;
    const bool spans = bounds.width == device_.size.width || bounds.height == device_.size.height;
    const bool bleeds = lost < all && (spans || 100 * lost <= kTipsPercent * all);
    if (bleeds && !must_be_whole(marks[0])) return;
    warn(marks[0].where, fmt::format("{}this {} lies", lost < all ? "part of " : "", marks[0].item->kind));
  }

  void judge_reach(const Widget& widget) {
    const auto is_on_glass = [&](const Rect& reached) {
      // A circle holds a rectangle if it holds its corners.
      const Point first = reached.origin();
      const Point last = reached.last();
      const Point corners[] = {first, {last.x, first.y}, {first.x, last.y}, last};
      return reached.empty() ||
             std::ranges::all_of(corners, [&](Point corner) { return device_.has_glass_at(corner); });
    };
    const std::vector<Rect> areas = widget.ink_areas.empty() ? std::vector{widget.area} : widget.ink_areas;
    if (std::ranges::all_of(areas, is_on_glass)) return;
    warn(widget.where, fmt::format("'{}' can draw", widget.name));
  }

  /// Once for each place in the description, whatever the screens and languages that use it.
  void warn(const Location& where, const std::string& what) {
    if (!warned_.emplace(where.source.get(), where.line, where.column).second) return;
    diagnostics_.warn(
        where, "outside-glass",
        fmt::format("{} outside the round glass of {}; move it toward the middle, or make it smaller", what,
                    device_.name));
  }

  const Device& device_;
  Diagnostics& diagnostics_;
  std::set<std::tuple<const Source*, int, int>> warned_;
};

}  // namespace

void warn_outside_glass(const std::vector<Scene>& scenes, const Device& device, Diagnostics& diagnostics) {
  if (!device.round) return;
  GlassJudge judge(device, diagnostics);
  for (const Scene& scene : scenes) judge.judge(scene);
}

}  // namespace panelc
