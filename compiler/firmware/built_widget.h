#pragma once

#include "compiler/firmware/compose/composition.h"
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
  Stream stream;     ///< What the runtime sends. Empty if there is no example.
  Marks marks;       ///< What that must look like among the fixed marks, worked out without the runtime.
  Duration delay{};  ///< How long it stays, in a movie.
};

/// What the runtime draws a widget from.
struct WidgetData {
  Bytes bytes;     ///< See widget_data.h. Empty for variants that are played.
  int drawer = 0;  ///< Which of its runtime functions takes them. Each kind numbers its own.

  int state_size = 0;   ///< The bytes of RAM in which it remembers its value, if it does.
  DrawFunction draw{};  ///< Where it is composed and draws itself.

  /// Whether `draw` writes the bytes of upright pages, without the canvas's `tile` or `plot`.
  bool writes_pages = false;

  bool plots() const { return draw.value && !writes_pages; }
};

/// The size of a state that has its flags and one word.
inline constexpr int kWordState = 3;

/// A widget on one screen in one language.
struct BuiltWidget {
  const Widget* source = nullptr;
  WidgetData data;
  int group = 0;                       ///< Where it is composed: its index in the screen's Composition.
  int state_offset = 0;                ///< Among the screen's states.
  const BuiltWidget* looks = nullptr;  ///< That of Widget::looks_index.
  std::vector<Clip> variants;
  Stream cover;  ///< Puts back what lies over the widget, after the runtime has drawn. Usually empty.
  Duration slowest_update{};  ///< Of those that the self-check tried.

  bool remembers() const { return data.state_size > 0; }
};

}  // namespace panelc
