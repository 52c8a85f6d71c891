#include "compiler/description/shading/idle_shading.h"

namespace panelc {
namespace {

bool may_have_curves(const Item& item) {
  const Box& box = item.box;
  if (box.radius > 0 && (box.background || box.border)) return true;
  if (const auto* const shape = std::get_if<item::Shape>(&item.content)) {
    return shape->form != item::Shape::kRectangle || box.radius > 0;
  }
  if (const auto* const picture = std::get_if<item::Picture>(&item.content)) return picture->is_icon;
  return std::holds_alternative<item::Text>(item.content) ||
         std::holds_alternative<item::Widget>(item.content) || !item.children.empty();
}

}  // namespace

IdleKey idle_without_shades(std::string_view key, const Device& device) {
  return {key, Severity::kNote, fmt::format("on {}, which has no shades to blend", device.name)};
}

void find_idle_shading(const Item& item, const Device& device, std::vector<IdleKey>& idle) {
  if (!device.can_blend()) {
    if (item.box.smooth == true) idle.push_back(idle_without_shades("smooth", device));
    if (item.box.alpha > 0) idle.push_back(idle_without_shades("opacity", device));
  } else if (!may_have_curves(item)) {
    idle.push_back({"smooth", Severity::kNote,
                    fmt::format("on this {}, which has no letters, curves or slopes; remove it", item.kind)});
  }
  if (device.cells) {
    idle.push_back(
        {"border", Severity::kNote, fmt::format("on {}, which shows only characters", device.name)});
  }
}

}  // namespace panelc
