#include "compiler/lower/painters/cell_codes.h"

#include "core/text/unicode.h"

namespace panelc {
namespace {

/// Many Cyrillic and Greek letters look like Latin ones.
std::optional<uint8_t> latin_look_alike(const Mask& dots) {
  for (char32_t latin = '0'; latin <= 'z'; ++latin) {
    if (latin != '\\' && dot_matrix_shape(latin) == dots) return low_byte(latin);
  }
  return std::nullopt;
}

}  // namespace

std::vector<PictureCell> cut_into_cells(const mark::Sprite& sprite, Size panel) {
  const Image flat =
      flatten(*sprite.pixels, Image(sprite.pixels->size(), kWhite), PixelFormat::kMono, sprite.options);
  const Mask ink = flat.map([](Rgb color) -> uint8_t { return color == kBlack; });
  const Size size{divide_up(ink.width(), kDotMatrix.width), divide_up(ink.height(), kDotMatrix.height)};
  std::vector<PictureCell> cells;
  for_each_point(Rect::at(sprite.origin, size).intersect(Rect::of(panel)), [&](int x, int y) {
    const Point corner{(x - sprite.origin.x) * kDotMatrix.width, (y - sprite.origin.y) * kDotMatrix.height};
    cells.push_back({{x, y}, ink.crop(Rect::at(corner, kDotMatrix))});
  });
  return cells;
}

CellCodes::CellCodes(const Scene& scene, const Backend& backend)
    : backend_(backend), panel_(scene.size), is_popup_(scene.is_popup) {
  for (const Overlay& overlay : scene.overlays)
    left_to_popups_ = std::max(left_to_popups_, overlay.custom_characters);
  gather(scene.marks);
  for (const Widget& widget : scene.widgets) gather(widget);
  refuse_excess();
  for (const Widget& widget : scene.widgets) grant_optional(widget);
}

uint8_t CellCodes::of(const Mask& dots) const {
  if (ink_bounds(dots).empty()) return ' ';
  const auto index = std::ranges::find(customs_, dots, &Custom::dots) - customs_.begin();
  return backend_.emitter().character_code(slot_of(static_cast<int>(index)));
}

Bytes CellCodes::of_optional(const std::vector<Mask>& shapes) const {
  Bytes codes;
  if (std::ranges::count(granted_, shapes) == 0) return codes;
  for (const Mask& dots : shapes) codes.push_back(of(dots));
  return codes;
}

void CellCodes::gather(const Marks& marks) {
  for (const Mark& mark : marks) {
    if (const auto* const text = std::get_if<mark::Text>(&mark.content)) {
      for (const PlacedGlyph& placed : text->run.glyphs) {
        if (text->clip.contains(cell_at_pen(text->pen) + placed.offset)) gather(placed.id, mark.where);
      }
    } else if (const auto* const sprite = std::get_if<mark::Sprite>(&mark.content)) {
      for (const PictureCell& cell : cut_into_cells(*sprite, panel_)) {
        allot(cell.dots, "a cell of the picture", mark.where);
      }
    } else if (const auto* const shape = std::get_if<mark::Shape>(&mark.content)) {
      if (shape->color == backend_.device().ink()) gather(kFullBlock, mark.where);
    }
  }
}

void CellCodes::gather(const Widget& widget) {
  for (const Variant& variant : widget.variants.all) gather(variant.marks);
  for (const LiveText& text : widget.texts) {
    for (const char32_t character : text.characters) gather(character, widget.where);
  }
  for (const char32_t character : widget.cell_needs.characters) gather(character, widget.where);
}

void CellCodes::gather(char32_t character, const Location& where) {
  if (codes_.contains(character)) return;
  const CodeMap& rom = character_rom(backend_.device());
  if (const auto found = rom.find(character); found != rom.end()) {
    codes_[character] = found->second;
    return;
  }
  if (const char32_t plain = plain_look_alike(character)) {
    codes_[character] = low_byte(plain);
    return;
  }
  const std::optional<Mask> dots =
      character == kFullBlock ? Mask(kDotMatrix, 1) : dot_matrix_shape(character);
  if (!dots) {
    throw InputError(where,
                     "the display's ROM lacks {}, and no 5x8 shape was found for it; install xfonts-base, or "
                     "draw it as an 'icon'",
                     describe(character));
  }
  if (const std::optional<uint8_t> latin = latin_look_alike(*dots)) {
    codes_[character] = *latin;
    return;
  }
  allot(*dots, describe(character), where);
  codes_[character] = of(*dots);
}

void CellCodes::allot(const Mask& dots, std::string purpose, const Location& where) {
  if (ink_bounds(dots).empty() || std::ranges::count(customs_, dots, &Custom::dots) > 0) return;
  customs_.push_back({dots, std::move(purpose), where});
}

void CellCodes::refuse_excess() const {
  const int room = kCustomCharacters - left_to_popups_;
  if (count_of(customs_) <= room) return;
  std::string list;
  for (const Custom& custom : customs_) {
    list += fmt::format("\n  {} at {}", custom.purpose, to_string(custom.where));
  }
  throw InputError(
      customs_[room].where,
      "this screen needs {} custom characters, and the display has {}{}; use fewer icons, or "
      "letters of its ROM. They are:{}",
      customs_.size(), kCustomCharacters,
      left_to_popups_ > 0 ? fmt::format(", of which a popup over it takes {}", left_to_popups_) : "", list);
}

void CellCodes::grant_optional(const Widget& widget) {
  const std::vector<Mask>& shapes = widget.cell_needs.optional_shapes;
  if (std::ranges::count(granted_, shapes) > 0) return;
  if (count_of(customs_) + count_of(shapes) > kCustomCharacters - left_to_popups_) return;
  for (const Mask& dots : shapes) allot(dots, widget.name, widget.where);
  granted_.push_back(shapes);
}

}  // namespace panelc
