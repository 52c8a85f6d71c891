#include "compiler/scene/scene_builder.h"

#include "compiler/scene/layout/text_layout.h"
#include "core/gfx/shapes.h"

namespace panelc {

SceneBuilder::SceneBuilder(const Description& description, const Backend& backend, Library& library,
                           int language, Diagnostics& diagnostics)
    : description_(description),
      backend_(backend),
      library_(library),
      language_(language),
      diagnostics_(diagnostics),
      layout_([this](const Item& item, Size room, Size given) { return content_size(item, room, given); }) {}

Scene SceneBuilder::build(const Screen& screen) {
  const Rgb background = backend_.device().cells ? backend_.device().paper() : screen.background;
  scene_ = {backend_.emitter().size(), reduced(background)};
  place(screen.root, Rect::of(scene_.size), background);
  return std::move(scene_);
}

Size SceneBuilder::content_size(const Item& item, Size room, Size given) {
  const bool cells = backend_.device().cells;
  const Overloaded size_of{
      [&](const item::Text& text) {
        const auto [font, words] = prepare(text.wording, text.lettering);
        return font ? lay_out_text(*font, words, text, room).size : Size{};
      },
      [&](const item::Marquee& marquee) {
        const SceneFont* const font = prepare(marquee.wording, marquee.lettering).first;
        return Size{0, font ? font->line.height() : 0};
      },
      [&](const item::Picture& picture) { return picture_size(picture, given, false); },
      [&](const item::Variants& variants) {
        return variants.frames_from ? picture_size(*variants.frames_from, given, true) : Size{};
      },
      [&](const item::Shape& shape) {
        const int side = std::max(given.width, given.height);
        Size size = shape.form == item::Shape::kCircle ? Size{side, side} : Size{};
        for (const Point point : shape.points)
          size = {std::max(size.width, point.x + 1), std::max(size.height, point.y + 1)};
        return size;
      },
      [&](const item::QrCode& code) {
        const int side =
            std::max({given.width, given.height, qr_modules(item, code).width() + 2 * code.quiet});
        return Size{side, side};
      },
      [&](const item::Field& field) { return field_size(field); },
      [&](const item::Bar& bar) {
        return cells ? Size{1, 1} : bar.upward ? Size{8, 32} : Size{32, 8};
      },
      [](const auto&) { return Size{}; }};
  return std::visit(size_of, item.content);
}

void SceneBuilder::place(const Item& item, const Rect& box, Rgb backdrop) {
  Spot spot{&item, item.box.padding.within(box), backdrop};
  if (item.box.background && !backend_.device().cells) {
    add_shape(spot, rounded_rects(box, item.box.radius), *item.box.background);
    spot.backdrop = *item.box.background;
  }
  if (!item.box.touch.empty())
    scene_.touch_areas.push_back({item.box.touch, item.where, box.intersect(Rect::of(scene_.size))});
  std::visit([&](const auto& content) { paint(spot, content); }, item.content);
}

void SceneBuilder::paint(const Spot& spot, const item::Group&) {
  const std::vector<Rect> boxes = layout_.arrange(*spot.item, spot.area);
  const bool is_panel = spot.area == Rect::of(scene_.size);
  for (size_t i = 0; i < boxes.size(); ++i) {
    const Item& child = spot.item->children[i];
    warn_if_outside(child, boxes[i], spot.area, is_panel ? "the panel" : "its " + spot.item->kind);
    place(child, boxes[i], spot.backdrop);
  }
}

void SceneBuilder::warn_if_outside(const Item& item, const Rect& box, const Rect& room,
                                   std::string_view of_what) {
  if (room.contains(box)) return;
  const std::pair<int, std::string_view> sides[] = {{box.right() - room.right(), "right"},
                                                    {box.bottom() - room.bottom(), "bottom"},
                                                    {room.x - box.x, "left"},
                                                    {room.y - box.y, "top"}};
  std::vector<std::string> amounts;
  for (const auto& [amount, side] : sides) {
    if (amount > 0)
      amounts.push_back(
          fmt::format("{} at the {}", counted(amount, backend_.device().cells ? "cell" : "pixel"), side));
  }
  const Translations& translations = description_.translations;
  diagnostics_.warn(
      item.where, "overflow",
      fmt::format(
          "{}the {} overflows {} by {}; move it, shrink it or make room",
          translations.languages.size() > 1 ? fmt::format("in '{}' ", translations.languages[language_]) : "",
          item.kind, of_what, join(amounts, " and ")));
}

void SceneBuilder::add(const Spot& spot, decltype(Mark::content) content) {
  marks_->push_back({spot.item->where, std::move(content)});
}

void SceneBuilder::add_shape(const Spot& spot, std::vector<Rect> parts, Rgb color) {
  for (Rect& part : parts) part = part.intersect(Rect::of(scene_.size));
  std::erase_if(parts, [](const Rect& part) { return part.empty(); });
  if (!parts.empty()) add(spot, mark::Shape{std::move(parts), reduced(color)});
}

/// Without a colour of its own, a thing is black or white, whichever stands out.
Rgb SceneBuilder::ink(const Spot& spot, std::optional<Rgb> chosen) const {
  return chosen.value_or(luma(spot.backdrop) >= 128 ? kBlack : kWhite);
}

bool SceneBuilder::refuse_on_cells(const Item& item) {
  if (!backend_.device().cells) return false;
  diagnostics_.error(item.where,
                     fmt::format("{} shows only characters, so it cannot draw a {}; hide it with 'on_device: "
                                 "{{cells: {{hidden: true}}}}'",
                                 backend_.device().name, item.kind));
  return true;
}

}  // namespace panelc
