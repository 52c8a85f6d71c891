#include "compiler/scene/layout/layout.h"

namespace panelc {
namespace {

// Sums of many children stop here, far outside any panel and far inside an int.
constexpr int kLargestExtent = 20'000;

/// Sizes and places with the main axis as x, so that a column is laid out as a row is.
struct Axes {
  bool column;

  Size turn(Size size) const { return column ? size.transposed() : size; }
  Rect turn(const Rect& area) const { return column ? Rect{area.y, area.x, area.height, area.width} : area; }
  const std::optional<Length>& cross(const Box& box) const { return column ? box.width : box.height; }
};

/// The share of `total` that lies between two running sums of weights. Shares add up to the total exactly.
int share(int total, int64_t before, int64_t after, int64_t all) {
  return all == 0 ? 0 : static_cast<int>(total * after / all - total * before / all);
}

/// The room before the child of this index, besides the gaps.
int lead(Justify justify, int spare, int index, int count) {
  if (spare < 0 && justify > Justify::kEnd) return 0;
  switch (justify) {
    case Justify::kCenter: return spare / 2;
    case Justify::kEnd: return spare;
    case Justify::kSpaceBetween: return share(spare, 0, index, count - 1);
    case Justify::kSpaceAround: return share(spare, 0, 2 * int64_t{index} + 1, 2 * int64_t{count});
    case Justify::kSpaceEvenly: return share(spare, 0, index + 1, count + 1);
    default: return 0;
  }
}

bool adapts_to_width(const Item& item) {
  if (item.box.width) return false;
  const auto* const text = std::get_if<item::Text>(&item.content);
  return (text && (text->wrap || text->ellipsis || text->min_size)) ||
         std::ranges::any_of(item.children, adapts_to_width);
}

/// Spare room goes to the children that grow. What is lacking in a row comes from the texts that can wrap,
/// shrink or be cut, by their widths.
int flex_weight(const Item& child, int length, int spare, Axes axes) {
  if (spare > 0) return child.box.grow;
  return !axes.column && adapts_to_width(child) ? length : 0;
}

Point offset_of(const Box& box, Size whole) {
  return {box.x.of(whole.width), box.y.of(whole.height)};
}

int total_length(const std::vector<int>& lengths, int gap) {
  int total = -gap;
  for (const int length : lengths) total = std::min(total + length + gap, kLargestExtent);
  return std::max(total, 0);
}

/// Along the main axis.
int total_length(const std::vector<Size>& sizes, int gap) {
  std::vector<int> widths;
  for (const Size size : sizes) widths.push_back(size.width);
  return total_length(widths, gap);
}

item::Group group_of(const Item& item) {
  const auto* const group = std::get_if<item::Group>(&item.content);
  return group ? *group : item::Group{};
}

}  // namespace

int aligned(Align align, int room, int length) {
  if (align == Align::kCenter) return (room - length) / 2;
  return align == Align::kEnd ? room - length : 0;
}

/// Percentages refer to `whole`, and content has `room` to spread in. A side of `whole` is 0 while it still
/// depends on the content; as in CSS, a percentage of that goes by the content too.
Size Layout::measure_within(const Item& child, Size whole, Size room) {
  const auto key = std::tuple(&child, whole.width, whole.height, room.width, room.height);
  if (const auto known = measured_.find(key); known != measured_.end()) return known->second;

  const Box& box = child.box;
  const bool has_width = box.width && (!box.width->percent || whole.width > 0);
  const bool has_height = box.height && (!box.height->percent || whole.height > 0);
  Size given;
  if (has_width) given.width = box.width->of(whole.width);
  if (has_height) given.height = box.height->of(whole.height);
  if (has_width && has_height) return given;
  if (has_width) room.width = given.width;
  if (has_height) room.height = given.height;
  const Size inner = box.padding.within(Rect::of(room)).size();
  const Size inner_given = box.padding.within(Rect::of(given)).size();
  const Size content = child.children.empty() ? content_size_(child, inner, inner_given)
                                              : measure_children(child, inner_given, inner);
  const Size padding = box.padding.total();
  Size size = given;
  if (!has_width) size.width = std::min(content.width + padding.width, kLargestExtent);
  if (!has_height) size.height = std::min(content.height + padding.height, kLargestExtent);
  measured_[key] = size;
  return size;
}

Size Layout::measure_stack(const Item& parent, Size whole, Size room) {
  Size size;
  for (const Item& child : parent.children) {
    const Size own = measure_within(child, whole, room);
    const Point offset = offset_of(child.box, whole);
    size = {std::max(size.width, own.width + std::abs(offset.x)),
            std::max(size.height, own.height + std::abs(offset.y))};
  }
  return size;
}

Size Layout::measure_grid(const Item& parent, const item::Group& group, Size whole, Size room) {
  const Size cell{std::max(0, room.width - (group.columns - 1) * group.gap) / group.columns, room.height};
  std::vector<int> heights(divide_up(count_of(parent.children), group.columns));
  int widest = 0;
  for (int i = 0; i < count_of(parent.children); ++i) {
    const Size own = measure_within(parent.children[i], {whole.width > 0 ? cell.width : 0, 0}, cell);
    widest = std::max(widest, own.width);
    heights[i / group.columns] = std::max(heights[i / group.columns], own.height);
  }
  return {group.columns * (widest + group.gap) - group.gap, total_length(heights, group.gap)};
}

Size Layout::measure_children(const Item& parent, Size whole, Size room) {
  const item::Group group = group_of(parent);
  if (group.flow == item::Group::kStack) return measure_stack(parent, whole, room);
  if (group.flow == item::Group::kGrid) return measure_grid(parent, group, whole, room);
  const Axes axes{group.flow == item::Group::kColumn};
  const std::vector<Size> sizes = flow_sizes(parent, group, whole, room, false);
  const std::vector<int> drops = baseline_drops(parent, group, sizes);
  int across = 0;
  for (size_t i = 0; i < sizes.size(); ++i) across = std::max(across, drops[i] + sizes[i].height);
  return axes.turn(Size{total_length(sizes, group.gap), across});
}

/// With the main axis as the width.
std::vector<Size> Layout::flow_sizes(const Item& parent, const item::Group& group, Size whole, Size room,
                                     bool grow) {
  const Axes axes{group.flow == item::Group::kColumn};
  std::vector<Size> sizes;
  for (const Item& child : parent.children) sizes.push_back(axes.turn(measure_within(child, whole, room)));

  const int spare = axes.turn(room).width - total_length(sizes, group.gap);
  if (spare == 0 || (spare > 0 && !grow)) return sizes;
  std::vector<int64_t> sums{0};
  for (size_t i = 0; i < sizes.size(); ++i) {
    sums.push_back(sums.back() + flex_weight(parent.children[i], sizes[i].width, spare, axes));
  }
  for (size_t i = 0; i < sizes.size(); ++i) {
    const int change = share(spare, sums[i], sums[i + 1], sums.back());
    sizes[i].width = std::max(0, sizes[i].width + change);
    if (change != 0 && !axes.column) {
      sizes[i].height = measure_within(parent.children[i], whole, {sizes[i].width, room.height}).height;
    }
  }
  return sizes;
}

/// From the top of the item's box. A group has that of the first of its items that has one.
std::optional<int> Layout::baseline_of(const Item& item, Size size) {
  const auto key = std::tuple(&item, size.width, size.height);
  if (const auto known = baselines_.find(key); known != baselines_.end()) return known->second;

  const Rect inner = item.box.padding.within(Rect::of(size));
  std::optional<int> baseline = item.children.empty() ? content_baseline_(item, inner.size()) : std::nullopt;
  if (baseline) *baseline += inner.y;
  const std::vector<Rect> boxes = arrange(item, inner);
  for (size_t i = 0; i < boxes.size() && !baseline; ++i) {
    baseline = baseline_of(item.children[i], boxes[i].size());
    if (baseline) *baseline += boxes[i].y;
  }
  return baselines_[key] = baseline;
}

/// How far each child of a row goes down to stand on their common baseline; 0 for those that do not. As in
/// CSS, an item without text stands there with its bottom edge.
std::vector<int> Layout::baseline_drops(const Item& parent, const item::Group& group,
                                        const std::vector<Size>& sizes) {
  std::vector<int> drops(sizes.size());
  if (group.flow != item::Group::kRow) return drops;
  std::map<size_t, int> baselines;
  int lowest = 0;
  for (size_t i = 0; i < sizes.size(); ++i) {
    const Item& child = parent.children[i];
    if (child.box.align_self.value_or(group.align) != Align::kBaseline) continue;
    baselines[i] = baseline_of(child, sizes[i]).value_or(sizes[i].height);
    lowest = std::max(lowest, baselines[i]);
  }
  for (const auto& [index, baseline] : baselines) drops[index] = lowest - baseline;
  return drops;
}

std::vector<Rect> Layout::arrange_flow(const Item& parent, const item::Group& group, const Rect& inner) {
  const Axes axes{group.flow == item::Group::kColumn};
  const Rect room = axes.turn(inner);
  const std::vector<Size> sizes = flow_sizes(parent, group, inner.size(), inner.size(), true);
  const int spare = room.width - total_length(sizes, group.gap);
  const std::vector<int> drops = baseline_drops(parent, group, sizes);
  std::vector<Rect> boxes;
  int position = room.x;
  for (int i = 0; i < count_of(sizes); ++i) {
    const Box& box = parent.children[i].box;
    const Align align = box.align_self.value_or(group.align);
    const int height = align == Align::kStretch && !axes.cross(box) ? room.height : sizes[i].height;
    const Rect place{position + lead(group.justify, spare, i, count_of(sizes)),
                     room.y + drops[i] + aligned(align, room.height, height), sizes[i].width, height};
    boxes.push_back(axes.turn(place).moved(offset_of(box, inner.size())));
    position = std::min(position + sizes[i].width + group.gap, kLargestExtent);
  }
  return boxes;
}

/// Columns are equally wide. Each row is as tall as its tallest child, and the rows share any spare height.
std::vector<Rect> Layout::arrange_grid(const Item& parent, const item::Group& group, const Rect& inner) {
  const int count = count_of(parent.children);
  const int usable = std::max(0, inner.width - (group.columns - 1) * group.gap);
  std::vector<int> heights(divide_up(count, group.columns));
  const int row_count = count_of(heights);
  const Size cell{usable / group.columns,
                  std::max(0, inner.height - (row_count - 1) * group.gap) / row_count};
  for (int i = 0; i < count; ++i) {
    int& height = heights[i / group.columns];
    height = std::max(height, measure_within(parent.children[i], cell, cell).height);
  }
  const int spare = std::max(0, inner.height - total_length(heights, group.gap));

  std::vector<Rect> boxes;
  for (int row = 0, y = inner.y; row < row_count; ++row) {
    const int height = heights[row] + share(spare, row, row + 1, row_count);
    for (int column = 0; column < group.columns && count_of(boxes) < count; ++column) {
      const Rect place{inner.x + column * group.gap + share(usable, 0, column, group.columns), y,
                       share(usable, column, column + 1, group.columns), height};
      const Item& child = parent.children[boxes.size()];
      boxes.push_back(within_cell(child, child.box.align_self.value_or(group.align), place));
    }
    y = std::min(y + height + group.gap, kLargestExtent);
  }
  return boxes;
}

Rect Layout::within_cell(const Item& child, Align align, const Rect& cell) {
  Size size = measure_within(child, cell.size(), cell.size());
  if (align == Align::kStretch && !child.box.width) size.width = cell.width;
  if (align == Align::kStretch && !child.box.height) size.height = cell.height;
  const Point origin{aligned(align, cell.width, size.width), aligned(align, cell.height, size.height)};
  return Rect::at(cell.origin() + origin + offset_of(child.box, cell.size()), size);
}

/// x and y move an item right and down from its anchor.
Rect Layout::anchored(const Item& child, const Rect& inner) {
  const Point offset = offset_of(child.box, inner.size());
  const Size room{std::max(0, inner.width - std::abs(offset.x)),
                  std::max(0, inner.height - std::abs(offset.y))};
  const Size size = measure_within(child, inner.size(), room);
  const Point origin{aligned(child.box.anchor.horizontal, inner.width, size.width),
                     aligned(child.box.anchor.vertical, inner.height, size.height)};
  return Rect::at(inner.origin() + origin + offset, size);
}

std::vector<Rect> Layout::arrange(const Item& parent, const Rect& inner) {
  const item::Group group = group_of(parent);
  if (parent.children.empty()) return {};
  if (group.flow == item::Group::kGrid) return arrange_grid(parent, group, inner);
  if (group.flow != item::Group::kStack) return arrange_flow(parent, group, inner);
  std::vector<Rect> boxes;
  for (const Item& child : parent.children) boxes.push_back(anchored(child, inner));
  return boxes;
}

}  // namespace panelc
