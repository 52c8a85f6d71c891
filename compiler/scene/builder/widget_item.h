#pragma once

#include "compiler/scene/builder/scene_builder.h"

namespace panelc {

/// A widget as the description has it: its keys, before layout. Each kind of widget derives from this, and
/// its reader puts one into Item::content. It is laid out once for each language and each use of its screen.
class WidgetItem {
 public:
  virtual ~WidgetItem() = default;

  /// The size of its content, for the sides that the item leaves open. `room` is what the parent offers, and
  /// `given` has the sides that the item sets, with 0 for the others. An item with children is not asked: it
  /// is as large as they are.
  virtual Size measure(SceneBuilder& builder, Size room, Size given) const = 0;

  /// How far below the top of its content, which has this size, its text stands. Nothing if it has none.
  virtual std::optional<int> baseline(SceneBuilder&, Size) const { return std::nullopt; }

  /// Adds its fixed marks, and then itself with SceneBuilder::add_widget(). Mistakes go to the builder's
  /// diagnostics.
  virtual void place(SceneBuilder& builder, const Spot& spot) const = 0;
};

}  // namespace panelc
