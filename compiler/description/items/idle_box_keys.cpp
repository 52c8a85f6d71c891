#include "compiler/description/items/idle_box_keys.h"

namespace panelc {
namespace {

enum class Axis { kAcross, kDown };

constexpr std::string_view kBaselineOutsideRow =
    "as 'baseline' outside a row; use 'start', 'center' or 'end'";

/// A screen places its items as a stack does, and so does a widget that holds drawings.
item::Group parent_of(Lineage lineage) {
  if (lineage.size() < 2) return {};
  const auto* const group = std::get_if<item::Group>(&lineage[lineage.size() - 2]->content);
  return group ? *group : item::Group{};
}

bool is_flow(const item::Group& group) {
  return group.flow == item::Group::kRow || group.flow == item::Group::kColumn;
}

Axis axis_of(const item::Group& flow) {
  return flow.flow == item::Group::kRow ? Axis::kAcross : Axis::kDown;
}

Align along(const Anchor& anchor, Axis axis) {
  return axis == Axis::kAcross ? anchor.horizontal : anchor.vertical;
}

/// Whether the box is exactly as long as its content, so that nothing can move within it.
bool fits_its_content(Lineage lineage, Axis axis) {
  const Box& box = lineage.back()->box;
  if (axis == Axis::kAcross ? box.width.has_value() : box.height.has_value()) return false;
  const item::Group parent = parent_of(lineage);
  if (parent.flow == item::Group::kStack) return true;
  if (is_flow(parent) && axis_of(parent) == axis) {
    return box.grow == 0 || fits_its_content(lineage.first(lineage.size() - 1), axis);
  }
  return box.align_self.value_or(parent.align) != Align::kStretch;
}

/// Whether the box is put where `wanted` asks, though by other keys.
bool is_placed(Lineage lineage, Axis axis, Align wanted) {
  const Box& box = lineage.back()->box;
  const item::Group parent = parent_of(lineage);
  if (parent.flow == item::Group::kStack) return along(box.anchor, axis) == wanted;
  if (is_flow(parent) && axis_of(parent) == axis) {
    return (wanted == Align::kStart && parent.justify == Justify::kStart) ||
           (wanted == Align::kCenter && parent.justify == Justify::kCenter) ||
           (wanted == Align::kEnd && parent.justify == Justify::kEnd);
  }
  const Align align = box.align_self.value_or(parent.align);
  return wanted == (align == Align::kStretch ? Align::kStart : align);
}

Severity note_if(bool is_harmless) {
  return is_harmless ? Severity::kNote : Severity::kWarning;
}

std::string_view length_key(Axis axis) {
  return axis == Axis::kAcross ? "width" : "height";
}

void find_idle_placing(Lineage lineage, std::vector<IdleKey>& idle) {
  const Box& box = lineage.back()->box;
  const item::Group parent = parent_of(lineage);
  if (parent.flow == item::Group::kStack) {
    const Align wanted = box.align_self.value_or(Align::kStart);
    const bool is_met = is_placed(lineage, Axis::kAcross, wanted) || is_placed(lineage, Axis::kDown, wanted);
    idle.push_back({"align_self", note_if(is_met), "outside a row, a column or a grid; use 'anchor'"});
  } else {
    const auto is_met = [&](Axis axis) {
      const bool is_along_flow = is_flow(parent) && axis_of(parent) == axis;
      const Align wanted = along(box.anchor, axis);
      // In a flow, the order of the items may already do what the anchor asks.
      return is_placed(lineage, axis, wanted) || (is_along_flow && wanted != Align::kEnd);
    };
    idle.push_back({"anchor", note_if(is_met(Axis::kAcross) && is_met(Axis::kDown)),
                    "in a row, a column or a grid; use 'align_self', 'justify' or a 'spacer'"});
  }
  if (box.align_self == Align::kBaseline && parent.flow != item::Group::kRow) {
    idle.push_back({"align_self", Severity::kWarning, std::string(kBaselineOutsideRow)});
  }
  if (!is_flow(parent)) {
    idle.push_back({"grow", note_if(parent.flow == item::Group::kGrid || box.width || box.height),
                    "outside a row or a column; give a 'width' or a 'height', such as 100%"});
  } else if (fits_its_content(lineage.first(lineage.size() - 1), axis_of(parent))) {
    idle.push_back({"grow", Severity::kWarning,
                    fmt::format("in a {0} that has no room to spare; give the {0} a '{1}'",
                                lineage[lineage.size() - 2]->kind, length_key(axis_of(parent)))});
  }
}

void find_idle_justify(Lineage lineage, const item::Group& flow, std::vector<IdleKey>& idle) {
  const Item& item = *lineage.back();
  const Axis axis = axis_of(flow);
  if (fits_its_content(lineage, axis)) {
    const bool is_met = (flow.justify == Justify::kCenter && is_placed(lineage, axis, Align::kCenter)) ||
                        (flow.justify == Justify::kEnd && is_placed(lineage, axis, Align::kEnd));
    idle.push_back(
        {"justify", note_if(is_met),
         fmt::format("in a {} that has no room to spare; give it a '{}'", item.kind, length_key(axis))});
  } else if (std::ranges::any_of(item.children, [](const Item& child) { return child.box.grow > 0; })) {
    idle.push_back(
        {"justify", Severity::kNote, "where an item takes the spare room with 'grow'; remove one"});
  }
}

void find_idle_text_keys(Lineage lineage, const item::Text& text, std::vector<IdleKey>& idle) {
  const auto add_alignment = [&](std::string_view key, Axis axis, Align wanted) {
    if (!fits_its_content(lineage, axis)) return;
    idle.push_back({key, note_if(is_placed(lineage, axis, wanted)),
                    fmt::format("in a box that the text fills; give it a '{}'", length_key(axis))});
  };
  add_alignment("valign", Axis::kDown, text.lettering.valign);
  if (text.wrap || text.wording.is_key || text.wording.text.name.find('\n') != std::string::npos) return;
  if (text.lettering.align != Align::kStart) add_alignment("align", Axis::kAcross, text.lettering.align);
  for (const std::string_view key : {"line_spacing", "max_lines"}) {
    idle.push_back({key, Severity::kNote, "on a single line; add 'wrap: true', or remove it"});
  }
}

/// Without a background, only a rectangle has corners to round. A circle's kind says when it has no use for
/// it.
bool has_use_for_radius(const Item& item) {
  const auto* const shape = std::get_if<item::Shape>(&item.content);
  return item.box.background || item.box.border || item.box.has_looks || item.box.rounds_content ||
         (shape && shape->points.empty());
}

void find_idle_shape_keys(const Item& item, const item::Shape& shape, std::vector<IdleKey>& idle) {
  const Box& box = item.box;
  if (!shape.has_outline) {
    idle.push_back(
        {"thickness", Severity::kWarning, "on a filled shape without an outline; give it a 'color'"});
  }
  if (shape.fill && shape.fill->alpha == kOpaque && shape.form == item::Shape::kRectangle &&
      box.padding.total() == Size{}) {
    idle.push_back(
        {"background", Severity::kNote, "under a 'fill' that covers it; add 'padding', or remove it"});
  }
}

/// Lines and the device's commands are drawn as they are given, whatever the size of their box.
void find_idle_sizes(Lineage lineage, std::vector<IdleKey>& idle) {
  const Item& item = *lineage.back();
  const Box& box = item.box;
  if (box.background || box.border || !box.touch.empty()) return;
  const bool moves_nothing_else = lineage.size() == 1;
  if (std::holds_alternative<item::DeviceCommands>(item.content)) {
    const std::string why = "on commands, which say themselves where they draw; remove it";
    for (const std::string_view key : {"x", "y", "anchor"}) idle.push_back({key, Severity::kWarning, why});
    if (!moves_nothing_else) return;
    for (const std::string_view key : {"width", "height", "padding"}) {
      idle.push_back({key, Severity::kNote, why});
    }
  }
  const auto* const shape = std::get_if<item::Shape>(&item.content);
  if (!shape || shape->points.empty() || !moves_nothing_else) return;
  for (const Axis axis : {Axis::kAcross, Axis::kDown}) {
    if (along(box.anchor, axis) != Align::kStart) continue;
    idle.push_back({length_key(axis), Severity::kNote,
                    fmt::format("on a {}, whose points give its size; change those", item.kind)});
  }
}

void find_idle_keys_of_empty_box(Lineage lineage, std::vector<IdleKey>& idle) {
  const Box& box = lineage.back()->box;
  if (box.width && box.height) {
    idle.push_back({"padding", Severity::kNote, "in a box that holds nothing; remove it"});
  }
  const bool is_flat = fits_its_content(lineage, Axis::kAcross) || fits_its_content(lineage, Axis::kDown);
  if (is_flat && box.padding.total() == Size{}) {
    idle.push_back({"background", Severity::kNote, "in a box of no size; give it a 'width' and a 'height'"});
  }
}

bool holds_nothing(const Item& item) {
  return std::holds_alternative<item::DeviceCommands>(item.content) ||
         (std::holds_alternative<item::Group>(item.content) && item.children.empty());
}

}  // namespace

void find_idle_box_keys(Lineage lineage, std::vector<IdleKey>& idle) {
  const Item& item = *lineage.back();
  find_idle_placing(lineage, idle);
  find_idle_sizes(lineage, idle);
  if (holds_nothing(item)) find_idle_keys_of_empty_box(lineage, idle);
  if (std::holds_alternative<item::Widget>(item.content) && fits_its_content(lineage, Axis::kDown)) {
    idle.push_back({"valign", note_if(!is_placed(lineage, Axis::kDown, Align::kStart)),
                    "in a box that the text fills; give it a 'height'"});
  }
  if (!has_use_for_radius(item)) {
    idle.push_back(
        {"radius", Severity::kWarning,
         fmt::format(
             "on this {}, as it rounds only a background; add 'background' and 'padding', or remove it",
             item.kind)});
  }
  if (const auto* const shape = std::get_if<item::Shape>(&item.content)) {
    find_idle_shape_keys(item, *shape, idle);
  }
  if (const auto* const text = std::get_if<item::Text>(&item.content)) {
    find_idle_text_keys(lineage, *text, idle);
  }
  if (const auto* const group = std::get_if<item::Group>(&item.content); group && is_flow(*group)) {
    find_idle_justify(lineage, *group, idle);
    if (group->flow == item::Group::kColumn && group->align == Align::kBaseline) {
      idle.push_back({"align", Severity::kWarning, std::string(kBaselineOutsideRow)});
    }
  }
}

}  // namespace panelc
