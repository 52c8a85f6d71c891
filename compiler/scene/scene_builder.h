#pragma once

#include "compiler/scene/layout/layout.h"
#include "compiler/scene/scene.h"

namespace panelc {

/// Lays out a screen in one language, and turns its items into marks and parts.
class SceneBuilder {
 public:
  SceneBuilder(const Description& description, const Backend& backend, Library& library, int language,
               Diagnostics& diagnostics);

  Scene build(const Screen& screen);

 private:
  /// Where an item is being painted.
  struct Spot {
    const Item* item;
    Rect area;  ///< Inside its padding.
    Rgb backdrop{};
  };

  Size content_size(const Item& item, Size room, Size given);
  void place(const Item& item, const Rect& box, Rgb backdrop);
  void warn_if_outside(const Item& item, const Rect& box, const Rect& room, std::string_view of_what);
  void add(const Spot& spot, decltype(Mark::content) content);
  void add_shape(const Spot& spot, std::vector<Rect> parts, Rgb color);
  Rgb reduced(Rgb color) const { return nearest_color(color, backend_.settings().format); }
  Rgb ink(const Spot& spot, std::optional<Rgb> chosen) const;
  bool refuse_on_cells(const Item& item);

  // Drawings, in paint_items.cpp.
  void paint(const Spot& spot, const item::Group&);
  void paint(const Spot& spot, const item::Text& text);
  void paint(const Spot& spot, const item::Picture& picture);
  void paint(const Spot& spot, const item::Shape& shape);
  void paint(const Spot& spot, const item::QrCode& code);
  void paint(const Spot& spot, const item::DeviceCommands& commands);
  std::pair<SceneFont*, std::u32string> prepare(const Wording& wording, const Lettering& lettering);
  std::shared_ptr<const std::vector<Frame>> frames_of(const item::Picture& picture, Size given, bool all);
  Size picture_size(const item::Picture& picture, Size given, bool all);
  void paint_frame(const Spot& spot, const item::Picture& picture,
                   const std::shared_ptr<const std::vector<Frame>>& frames, int index);
  Size given_size(const Spot& spot) const;
  Mask qr_modules(const Item& item, const item::QrCode& code);
  Rgb text_color(const Spot& spot, const Lettering& lettering);

  // What firmware changes, in paint_parts.cpp.
  void paint(const Spot& spot, const item::Field& field);
  void paint(const Spot& spot, const item::Bar& bar);
  void paint(const Spot& spot, const item::Variants& variants);
  void paint(const Spot& spot, const item::Marquee& marquee);
  Size field_size(const item::Field& field);
  std::u32string field_characters(SceneFont& font, const item::Field& field);
  void add_part(const Spot& spot, const Reference& name, const Rect& area, decltype(Part::content) content);

  const Description& description_;
  const Backend& backend_;
  Library& library_;
  int language_;
  Diagnostics& diagnostics_;
  Layout layout_;
  Scene scene_;
  Marks* marks_ = &scene_.marks;  ///< The scene's, or those of a variant.
};

}  // namespace panelc
