// Where items go: a small subset of CSS flexbox, in whole pixels.
#pragma once

#include <functional>
#include <map>

#include "compiler/description/items/item.h"

namespace panelc {

/// How far in something of `length` starts within `room`.
int aligned(Align align, int room, int length);

/// A side is 0 where the item leaves it to its content.
using ContentSize = std::function<Size(const Item& item, Size room, Size given)>;

class Layout {
 public:
  /// `content_size` measures whatever has no children.
  explicit Layout(ContentSize content_size) : content_size_(std::move(content_size)) {}

  /// The box of each child of `parent`, given the area inside the parent's padding.
  std::vector<Rect> arrange(const Item& parent, const Rect& inner);

 private:
  Size measure_children(const Item& parent, Size whole, Size room);
  Size measure_within(const Item& child, Size whole, Size room);
  std::vector<Size> flow_sizes(const Item& parent, const item::Group& group, Size whole, Size room,
                               bool grow);
  std::vector<Rect> arrange_flow(const Item& parent, const item::Group& group, const Rect& inner);
  std::vector<Rect> arrange_grid(const Item& parent, const item::Group& group, const Rect& inner);
  Rect anchored(const Item& child, const Rect& inner);

  ContentSize content_size_;

  /// Nested groups ask again and again, which would otherwise take time that doubles with each level.
  std::map<std::tuple<const Item*, int, int, int, int>, Size> measured_;
};

}  // namespace panelc
