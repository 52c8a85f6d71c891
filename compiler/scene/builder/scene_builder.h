// From a screen's tree of items to its scene. Layout gives each item a box, from the root down, and the item
// then adds its marks there. Mistakes are recorded, and building goes on so that one run shows them all.
#pragma once

#include <functional>

#include "compiler/scene/layout/layout.h"
#include "compiler/scene/layout/text_layout.h"
#include "compiler/scene/medium.h"
#include "compiler/scene/scene.h"
#include "compiler/scene/shading/figure.h"

namespace panelc {

/// Where an item is being placed.
struct Spot {
  const Item* item;
  Rect area;       ///< Inside its padding.
  Rgb backdrop{};  ///< The nearest background behind it.
  Rect box;        ///< With its padding.

  /// The sides that the item sets itself, and 0 for the others.
  Size given_size() const { return {item->box.width ? area.width : 0, item->box.height ? area.height : 0}; }
};

/// The first line of some words, ready to draw.
struct ShapedLine {
  SceneFont* font = nullptr;  ///< Null after a mistake.
  GlyphRun run;
  bool has_more_lines = false;
};

/// Lays out one screen in one language. All that follows build() is for items and widgets to call.
class SceneBuilder {
 public:
  using Frames = std::shared_ptr<const std::vector<Frame>>;

  SceneBuilder(const Description& description, const Backend& backend, Library& library, int language,
               Diagnostics& diagnostics);

  /// `overlays` are the popups that may open over it. Those that cannot are reported and left out.
  Scene build(const Screen& screen, std::vector<Overlay> overlays);

  const Backend& backend() const { return backend_; }
  const Medium& medium() const { return library_.medium(); }
  int edition() const { return description_.edition; }
  Library& library() { return library_; }
  Diagnostics& diagnostics() { return diagnostics_; }
  Rect panel() const { return Rect::of(scene_.size); }
  const Scene& scene() const { return scene_; }  ///< As far as it has been built.
  bool is_in_variant() const { return marks_ != &scene_.marks; }

  // Colours as the device will show them. Without a colour of its own, a thing is black or white, whichever
  // stands out, and what is behind it is the spot's backdrop.
  Rgb foreground(const Spot& spot, std::optional<Rgb> chosen) const;
  Rgb background(const Spot& spot, std::optional<Rgb> chosen) const;

  /// The language's name in the description. Empty if it has no translations.
  const std::string& language() const { return description_.translations.languages[language_]; }

  /// As they are in that language.
  Reference words(const Wording& wording) { return library_.words(wording, language_); }

  /// Whether left and right have changed places in the group that is being placed.
  bool is_mirrored() const { return mirror_.value_or(false); }

  /// Where a line sits across its box, with kStart for the left and kEnd for the right.
  Align side_of(const Lettering& lettering, bool line_is_from_right = false) const;

  ShapedLine shape_line(const Wording& wording, const Lettering& lettering);

  /// For WidgetItem::baseline(), where the widget is one line.
  std::optional<int> line_baseline(const Lettering& lettering, Size size);

  // `given` has the sides to scale the picture to, and 0 for one that follows the proportions.
  Frames frames_of(const item::Picture& picture, Size given, bool all_frames);  ///< Null after a mistake.
  Size picture_size(const item::Picture& picture, Size given, bool all_frames);

  /// Adds an item and all within it.
  void place(const Item& item, const Rect& box, Rgb backdrop);
  void add_mark(const Spot& spot, Mark::Content content);
  void add_shape(const Spot& spot, std::vector<Rect> rectangles, Rgb color);
  void add_frame(const Spot& spot, const item::Picture& picture, const Frames& frames, int index);

  /// Returns what `work` adds as a variant, and keeps its marks out of the scene.
  Variant collect(const std::function<void()>& work);

  /// The same for a variant of a widget that has been added, in which further widgets may stand.
  Variant collect_option(const Option& option, const std::function<void()>& work);

  /// Cuts the widget's area to the panel. Records an error if nothing is left, or if its name is taken.
  void add_widget(const Spot& spot, Widget widget);

  /// Those that have been added so far.
  std::span<Widget> widgets() { return scene_.widgets; }

  /// Commands that set the finished picture moving. A device runs only one such effect at a time, and it
  /// would move a popup too.
  void set_effect(Commands commands) { scene_.effects = std::move(commands); }
  bool has_effect() const {
    return !scene_.effects.empty() || scene_.is_popup || !scene_.overlays.empty() || option_;
  }

  /// A module cannot cut the text that it sets, and an accent may reach above its line. So where a line's
  /// `box` is on the panel and its `ink` is not, this is how far to move it.
  Point nudge_onto_panel(const SceneFont& font, const Rect& box, const Rect& ink) const;

  /// Records an error and returns false where the medium has only blocks.
  bool require_free_shapes(const Item& item);

 private:
  Size content_size(const Item& item, Size room, Size given);
  std::optional<int> content_baseline(const Item& item, Size size);
  void warn_if_outside(const Item& item, const Rect& box, const Rect& room, std::string_view of_what);
  Rect ink_since(size_t first_mark) const;
  bool holds_ink(const Rect& room, size_t first_mark) const;
  Rgb reduced(Rgb color) const { return nearest_color(color, backend_.settings().format); }
  bool is_smooth(const Item& item) const { return library_.smoothing().applies(item.box.smooth); }
  void add_figure(const Spot& spot, const Figure& figure);
  void paint_box(Spot& spot, const Rect& box);
  void fade(const Item& item, size_t first_mark, size_t first_widget);
  void paint(const Spot& spot, const item::Group&);
  void paint(const Spot& spot, const item::Widget& widget);

  // Texts, in paint_text.cpp.
  void paint(const Spot& spot, const item::Text& text);
  const StyledText& prepared(const item::Text& text);
  StyledText prepare_words(const item::Text& text);
  StyledText prepare_icon(const item::Text& text);
  TextBlock text_block(const item::Text& text, Size room);
  TextBlock shrunk_block(const StyledText& words, const item::Text& text, Size room);
  void note_idle_keys(const item::Text& text, const SceneFont& font, const Location& where);
  void keep_on_panel(const Spot& spot, const Rect& box, size_t first_mark);
  Point snapped(const Spot& spot, Point origin, const BuiltinFont& font, bool is_at_left);

  // The other items that never change, in paint_items.cpp.
  void paint(const Spot& spot, const item::Picture& picture);
  void paint(const Spot& spot, const item::Shape& shape);
  void paint(const Spot& spot, const item::QrCode& code);
  void paint(const Spot& spot, const item::DeviceCommands& commands);
  void tint_icon(const Spot& spot, const item::Picture& icon, mark::Sprite& sprite) const;
  Mask qr_modules(const Item& item, const item::QrCode& code);

  const Description& description_;
  const Backend& backend_;
  Library& library_;
  int language_;
  Diagnostics& diagnostics_;
  std::string language_tag_;
  std::optional<bool> mirror_;  ///< Nothing if neither the user nor the language has asked.
  std::map<const item::Text*, StyledText> prepared_;
  Layout layout_;
  Scene scene_;
  std::vector<Rgb> asked_colors_;  ///< Of the screen and its shapes so far, before they were reduced.
  Marks* marks_ = &scene_.marks;   ///< The scene's, or those of a variant.
  std::optional<Option> option_;   ///< That variant, if widgets may stand in it.
  int copies_ = 0;                 ///< Of the item that is being placed, if it is within a repeat.
  std::vector<int> repeats_;       ///< The same for each widget so far.
};

/// Black or white, whichever stands out.
inline Rgb contrast_to(Rgb backdrop) {
  return luma(backdrop) >= 128 ? kBlack : kWhite;
}

}  // namespace panelc
