// Looks between reading and layout.
#pragma once

#include "compiler/scene/builder/widget_item.h"
#include "compiler/widgets/looks/looks.h"

namespace panelc {

struct LookKeys {
  std::string label;
  WidgetLook look;  ///< With its colour as it was asked for.
  Item drawing;     ///< Fills the widget's box, beneath it.
};

/// Lays out the looks, and then `content` over them.
item::Widget with_looks(item::Widget content, LookWearer wearer, std::vector<LookKeys> looks, int decimals);

}  // namespace panelc
