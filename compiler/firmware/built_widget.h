#pragma once

#include "compiler/scene/widget.h"

namespace panelc {

/// One thing that firmware can have drawn: a screen, or a variant of a widget.
struct Clip {
  Stream stream;               ///< What the host sends.
  std::optional<int> address;  ///< Where the commands are, if the module holds them.
  int stored_bytes = 0;
  std::vector<int> further_addresses;  ///< Sets to run after the first, where screens share a picture.
};

/// A widget being set to a value, for the preview and the self-check.
struct Example {
  Stream stream;  ///< What the runtime sends. Empty if there is no example.
  Marks marks;    ///< What that must look like over the fixed marks, worked out without the runtime.
};

/// What the runtime draws a widget from.
struct WidgetData {
  Bytes bytes;     ///< See widget_data.h. Empty for a widget that has only variants.
  int drawer = 0;  ///< Which of its runtime functions takes them. Each kind numbers its own.
  Example example;
};

/// A widget on one screen in one language.
struct BuiltWidget {
  const Widget* source = nullptr;
  WidgetData data;
  std::vector<Clip> variants;
  Stream cover;  ///< Puts back what lies over the widget, after the runtime has drawn. Usually empty.
  Duration slowest_update{};  ///< Of those that the self-check tried.
};

}  // namespace panelc
