#pragma once

#include "compiler/firmware/compose/composition.h"
#include "compiler/scene/widget.h"

namespace panelc {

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

  /// Where Widget::can_be_redrawn: draws all of it from its state, over the screen's own background.
  Named<panelc_status (*)(const panelc_io*, const uint8_t* data, uint8_t* state)> redraw{};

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
  const BuiltWidget* owner = nullptr;  ///< That of Widget::within.

  /// All of its name, by Widget::copy, if it has that. Their states follow each other, `state_stride` apart.
  std::shared_ptr<const std::vector<const BuiltWidget*>> copies;
  int state_stride = 0;

  std::vector<Clip> variants;
  Stream cover;  ///< Puts back what lies over the widget, after the runtime has drawn. Usually empty.
  Duration slowest_update{};  ///< Of those that the self-check tried.

  bool remembers() const { return data.state_size > 0; }
};

}  // namespace panelc
