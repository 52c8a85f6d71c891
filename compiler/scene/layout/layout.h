// Where items go: a small subset of CSS flexbox, in whole pixels or cells.
//
// A group is arranged in two steps. Measuring asks how large each child would like to be, going down to the
// texts and pictures. Arranging then hands out the group's real area: a stack anchors each child by itself, a
// row or a column lines them up and shares out what is spare or lacking, and a grid has equal columns. The
// caller goes on with each child's box, so sizes travel up the tree and places travel down.
#pragma once

#include <functional>
#include <map>

#include "compiler/description/items/item.h"

namespace panelc {

/// How far in something of `length` starts within `room`.
int aligned(Align align, int room, int length);

/// The size of an item's content. `room` is what it may spread in, and `given` has the sides that the item
/// sets itself, with 0 for the others.
using ContentSize = std::function<Size(const Item& item, Size room, Size given)>;

/// How far below the top of its content an item's first line stands, if it has text. `size` is the content's.
using ContentBaseline = std::function<std::optional<int>(const Item& item, Size size)>;

/// The same place with left and right exchanged, within `frame`.
inline Rect mirrored(Rect box, const Rect& frame) {
  box.x = frame.x + frame.right() - box.right();
  return box;
}

class Layout {
 public:
  /// The two measure whatever has no children.
  Layout(ContentSize content_size, ContentBaseline content_baseline)
      : content_size_(std::move(content_size)), content_baseline_(std::move(content_baseline)) {}

  /// The box of each child of `parent`, given the area inside the parent's padding.
  std::vector<Rect> arrange(const Item& parent, const Rect& inner);

 private:
  Size measure_children(const Item& parent, Size whole, Size room);
  Size measure_within(const Item& child, Size whole, Size room);
  Size measure_stack(const Item& parent, Size whole, Size room);
  Size measure_grid(const Item& parent, const item::Group& group, Size whole, Size room);
  std::vector<Size> flow_sizes(const Item& parent, const item::Group& group, Size whole, Size room,
                               bool grow);
  std::optional<int> baseline_of(const Item& item, Size size);
  std::vector<int> baseline_drops(const Item& parent, const item::Group& group,
                                  const std::vector<Size>& sizes);
  std::vector<Rect> arrange_flow(const Item& parent, const item::Group& group, const Rect& inner);
  std::vector<Rect> arrange_grid(const Item& parent, const item::Group& group, const Rect& inner);
  Rect within_cell(const Item& child, Align align, const Rect& cell);
  Rect anchored(const Item& child, const Rect& inner);

  ContentSize content_size_;
  ContentBaseline content_baseline_;

  /// Nested groups ask again and again, which would otherwise take time that doubles with each level.
  std::map<std::tuple<const Item*, int, int, int, int>, Size> measured_;
  std::map<std::tuple<const Item*, int, int>, std::optional<int>> baselines_;
};

}  // namespace panelc
