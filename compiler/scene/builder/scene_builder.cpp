#include "compiler/scene/builder/scene_builder.h"

#include <utility>

#include "compiler/description/sections/language_names.h"
#include "compiler/scene/builder/cover.h"
#include "compiler/scene/builder/nesting.h"
#include "compiler/scene/builder/widget_item.h"
#include "compiler/scene/compose/choice.h"
#include "compiler/scene/layout/text_layout.h"
#include "compiler/scene/shading/fade.h"

namespace panelc {
namespace {

Size shape_size(const item::Shape& shape, Size given) {
  const int side = std::max(given.width, given.height);
  Size size = shape.form == item::Shape::kCircle ? Size{side, side} : Size{};
  for (const Point point : shape.points) {
    size = {std::max(size.width, point.x + 1), std::max(size.height, point.y + 1)};
  }
  return size;
}

/// Whether nothing of an item's box counts but what is drawn in it, so that its empty margins may be cut.
bool is_only_ink(const Item& item, const Medium& medium) {
  const Box& box = item.box;
  if (box.background || box.border || box.alpha != kOpaque || !box.touch.empty()) return false;
  return std::holds_alternative<item::Text>(item.content) ||
         (std::holds_alternative<item::Picture>(item.content) && medium.dots_per_unit() == Size{1, 1});
}

/// Around a text's or a sprite's ink, whether or not that lies on the panel.
Rect ink_extent(const Mark& mark) {
  if (const auto* const text = std::get_if<mark::Text>(&mark.content)) {
    return text->bounds();
  }
  const auto& sprite = std::get<mark::Sprite>(mark.content);
  if (sprite.options.background) return Rect::at(sprite.origin, sprite.pixels->size());
  return ink_bounds(sprite.pixels->map([](Rgba pixel) -> uint8_t { return pixel.a > 0; }))
      .moved(sprite.origin);
}

}  // namespace

SceneBuilder::SceneBuilder(const Description& description, const Backend& backend, Library& library,
                           int language, Diagnostics& diagnostics)
    : description_(description),
      backend_(backend),
      library_(library),
      language_(language),
      diagnostics_(diagnostics),
      language_tag_(language_tag(description.translations.languages[language])),
      mirror_(description.mirror),
      layout_([this](const Item& item, Size room, Size given) { return content_size(item, room, given); },
              [this](const Item& item, Size size) { return content_baseline(item, size); }) {
  if (!mirror_ && is_read_from_right(language_tag_)) mirror_ = true;
}

Scene SceneBuilder::build(const Screen& screen, std::vector<Overlay> overlays) {
  const Rgb backdrop = medium().background(screen.background);
  scene_ = {backend_.emitter().size(), reduced(backdrop)};
  scene_.is_popup = screen.is_popup;
  scene_.overlays = std::move(overlays);
  asked_colors_ = {backdrop};
  place(screen.root, panel(), backdrop);
  number_copies(scene_.widgets, repeats_, diagnostics_);
  raise_marks_over_nested(scene_, medium().dots_per_unit());
  choose_composed(scene_, medium(), backend_, description_.edition, diagnostics_);
  cover_widgets(scene_, medium(), diagnostics_);
  return std::move(scene_);
}

Size SceneBuilder::content_size(const Item& item, Size room, Size given) {
  const Overloaded size_of{[&](const item::Text& text) { return text_block(text, room).size; },
                           [&](const item::Picture& picture) { return picture_size(picture, given, false); },
                           [&](const item::Shape& shape) { return shape_size(shape, given); },
                           [&](const item::QrCode& code) {
                             const int side = std::max({given.width, given.height,
                                                        qr_modules(item, code).width() + 2 * code.quiet});
                             return Size{side, side};
                           },
                           [&](const item::Widget& widget) { return widget->measure(*this, room, given); },
                           [](const item::Group&) { return Size{}; },
                           [](const item::DeviceCommands&) { return Size{}; }};
  const Library::ForItem fonts(library_, item);
  return std::visit(size_of, item.content);
}

std::optional<int> SceneBuilder::content_baseline(const Item& item, Size size) {
  const Library::ForItem fonts(library_, item);
  if (const auto* const widget = std::get_if<item::Widget>(&item.content)) {
    return (*widget)->baseline(*this, size);
  }
  const auto* const text = std::get_if<item::Text>(&item.content);
  if (!text) return std::nullopt;
  const TextBlock block = text_block(*text, size);
  if (block.lines.empty()) return std::nullopt;
  return aligned(text->lettering.valign, size.height, block.size.height) + block.lines.front().baseline;
}

void SceneBuilder::place(const Item& item, const Rect& box, Rgb backdrop) {
  const std::optional<bool> outer_mirror = mirror_;
  const int outer_copies = std::exchange(copies_, std::max(copies_, item.copies));
  if (const auto* const group = std::get_if<item::Group>(&item.content); group && group->mirror) {
    mirror_ = group->mirror;
  }
  const Edges padding = is_mirrored() ? item.box.padding.mirrored() : item.box.padding;
  Spot spot{&item, padding.within(box), backdrop, box};
  const size_t first_mark = marks_->size();
  const size_t first_widget = scene_.widgets.size();
  paint_box(spot, box);
  if (!item.box.touch.empty()) {
    scene_.touch_areas.push_back({item.box.touch, item.where, box.intersect(panel())});
  }
  const Library::ForItem fonts(library_, item);
  std::visit([&](const auto& content) { paint(spot, content); }, item.content);
  mirror_ = outer_mirror;
  copies_ = outer_copies;
  fade(item, first_mark, first_widget);
}

/// Its background and its border. The background becomes the spot's backdrop.
void SceneBuilder::paint_box(Spot& spot, const Rect& box) {
  const Box& keys = spot.item->box;
  if (!keys.background && !keys.border) return;
  if (!medium().has_backgrounds()) {
    // Cells have no colours, but a popup's box still has to hide the screen beneath it.
    const Rect blank = box.intersect(panel());
    if (scene_.is_popup) marks_->push_back({spot.item->where, mark::Shape{{blank}, scene_.background}});
    return;
  }
  Figure figure{
      .box = box, .radius = keys.radius, .filling = keys.background, .smooth = is_smooth(*spot.item)};
  if (keys.border) {
    figure.outline = {keys.border->color.value_or(contrast_to(spot.backdrop)), keys.border->width};
  }
  const size_t first_mark = marks_->size();
  add_figure(spot, figure);
  for (Mark& mark : std::span(*marks_).subspan(first_mark)) mark.item = nullptr;
  if (keys.background) {
    spot.backdrop =
        blend(spot.backdrop, keys.background->color, keys.background->alpha, PixelFormat::kRgb888);
  }
}

/// A device without shades shows all but a wholly transparent item as it is.
void SceneBuilder::fade(const Item& item, size_t first_mark, size_t first_widget) {
  const int alpha = item.box.alpha;
  if (alpha == kOpaque || (alpha > 0 && !backend_.device().can_blend())) return;
  fade_item(item, *marks_, first_mark, std::span(scene_.widgets).subspan(first_widget), scene_.size,
            diagnostics_);
}

void SceneBuilder::paint(const Spot& spot, const item::Group&) {
  std::vector<Rect> boxes = layout_.arrange(*spot.item, spot.area);
  if (is_mirrored()) {
    for (Rect& box : boxes) box = mirrored(box, spot.area);
  }
  const std::string parent = spot.area == panel() ? "the panel" : "its " + spot.item->kind;
  for (size_t i = 0; i < boxes.size(); ++i) {
    const Item& child = spot.item->children[i];
    const bool goes_by_ink = is_only_ink(child, medium());
    if (!goes_by_ink) warn_if_outside(child, boxes[i], spot.area, parent);
    const size_t first = marks_->size();
    place(child, boxes[i], spot.backdrop);
    if (goes_by_ink && !spot.area.contains(boxes[i]) && !holds_ink(spot.area, first)) {
      warn_if_outside(child, boxes[i], spot.area, parent);
    }
  }
}

void SceneBuilder::paint(const Spot& spot, const item::Widget& widget) {
  widget->place(*this, spot);
}

Rect SceneBuilder::ink_since(size_t first_mark) const {
  Rect ink;
  for (size_t i = first_mark; i < marks_->size(); ++i) ink = ink.unite(ink_extent((*marks_)[i]));
  return ink;
}

bool SceneBuilder::holds_ink(const Rect& room, size_t first_mark) const {
  const Rect ink = ink_since(first_mark);
  return ink.empty() || room.contains(ink);
}

Point SceneBuilder::nudge_onto_panel(const SceneFont& font, const Rect& box, const Rect& ink) const {
  const Rect room = panel();
  const bool moves_freely = font.builtin ? font.builtin->grid == Size{1, 1} : font.typeface.has_value();
  if (!moves_freely || ink.empty() || box.y < 0 || box.bottom() > room.bottom() || box.x < 0) return {};
  return {std::max(0, -ink.x), std::max(-ink.y, std::min(0, room.bottom() - ink.bottom()))};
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
    if (amount > 0) {
      amounts.push_back(fmt::format("{} at the {}", counted(amount, medium().unit_name()), side));
    }
  }
  const std::vector<std::string>& languages = description_.translations.languages;
  const std::string in_language = languages.size() > 1 ? fmt::format("in '{}' ", languages[language_]) : "";
  diagnostics_.warn(item.where, "overflow",
                    fmt::format("{}the {} overflows {} by {}; move it, shrink it or make room", in_language,
                                item.kind, of_what, join(amounts, " and ")));
}

Rgb SceneBuilder::foreground(const Spot& spot, std::optional<Rgb> chosen) const {
  return reduced(medium().foreground(chosen.value_or(contrast_to(spot.backdrop))));
}

Rgb SceneBuilder::background(const Spot& spot, std::optional<Rgb> chosen) const {
  return reduced(medium().background(chosen.value_or(spot.backdrop)));
}

void SceneBuilder::add_mark(const Spot& spot, Mark::Content content) {
  marks_->push_back({spot.item->where, std::move(content), spot.item});
}

void SceneBuilder::add_shape(const Spot& spot, std::vector<Rect> rectangles, Rgb color) {
  for (Rect& rectangle : rectangles) rectangle = rectangle.intersect(panel());
  std::erase_if(rectangles, [](const Rect& rectangle) { return rectangle.empty(); });
  if (rectangles.empty()) return;
  add_mark(spot, mark::Shape{std::move(rectangles), reduced(color)});
  const auto* const shape = std::get_if<item::Shape>(&spot.item->content);
  const bool is_plain = shape && shape->form == item::Shape::kRectangle && !shape->has_outline;
  const bool is_new = std::ranges::count(asked_colors_, color) == 0;
  marks_->back().erases = is_plain && (!is_new || reduced(color) == color);
  if (is_new) asked_colors_.push_back(color);
}

void SceneBuilder::add_figure(const Spot& spot, const Figure& figure) {
  if (figure.is_plain() || !medium().has_free_shapes()) {
    if (figure.filling) add_shape(spot, figure.filling_rects(), figure.filling->color);
    if (figure.outline) add_shape(spot, figure.outline_rects(), figure.outline->color);
    return;
  }
  ShadedFigure shaded = shade_figure(figure, panel(), backend_.settings().format);
  if (figure.filling) add_shape(spot, std::move(shaded.filling), figure.filling->color);
  if (figure.outline) add_shape(spot, std::move(shaded.outline), figure.outline->color);
  for (mark::Sprite& sprite : shaded.rest) add_mark(spot, std::move(sprite));
}

Variant SceneBuilder::collect(const std::function<void()>& work) {
  Variant variant;
  Marks* const outer = std::exchange(marks_, &variant.marks);
  const std::optional<Option> outer_option = std::exchange(option_, std::nullopt);
  const int first_area = count_of(scene_.touch_areas);
  work();
  marks_ = outer;
  option_ = outer_option;
  for (int area = first_area; area < count_of(scene_.touch_areas); ++area) {
    variant.touch_areas.push_back(area);
  }
  return variant;
}

Variant SceneBuilder::collect_option(const Option& option, const std::function<void()>& work) {
  return collect([&] {
    option_ = option;
    work();
  });
}

void SceneBuilder::add_widget(const Spot& spot, Widget widget) {
  widget.area = widget.area.intersect(panel());
  const auto twin = std::ranges::find_if(scene_.widgets, [&](const Widget& other) {
    return other.name == widget.name && other.is_looks() == widget.is_looks();
  });
  const bool is_taken =
      twin != scene_.widgets.end() && (copies_ == 0 || repeats_[twin - scene_.widgets.begin()] == 0);
  if (is_in_variant() && !option_) {
    diagnostics_.error(widget.where,
                       fmt::format("a named {} can stand in a state, but not in a frame, a look or another "
                                   "widget; move it out",
                                   spot.item->kind));
  } else if (is_taken) {
    diagnostics_.error(widget.where,
                       fmt::format("this screen already has a part '{}', at line {}; rename one", widget.name,
                                   twin->where.line));
  } else if (widget.area.empty()) {
    diagnostics_.error(spot.item->where,
                       fmt::format("'{}' has no room on the panel; move it or give it a size", widget.name));
  } else {
    widget.item = spot.item;
    widget.marks_beneath = count_of(*marks_);
    widget.within = option_;
    repeats_.push_back(copies_);
    scene_.widgets.push_back(std::move(widget));
  }
}

bool SceneBuilder::require_free_shapes(const Item& item) {
  if (medium().has_free_shapes()) return true;
  diagnostics_.error(item.where,
                     fmt::format("{} shows only characters, so it cannot draw a {}; hide it with 'on_device: "
                                 "{{cells: {{hidden: true}}}}'",
                                 backend_.device().name, item.kind));
  return false;
}

}  // namespace panelc
