// A bar in the description: its keys and its layout.
#include "compiler/widgets/bar/bar.h"

#include "compiler/description/items/item_reader.h"
#include "compiler/scene/builder/widget_item.h"
#include "compiler/widgets/looks/looks.h"

namespace panelc {
namespace {

// The runtime multiplies a bar's range by its length in 32 bits.
constexpr int kLargestBarValue = 1'000'000;
// It counts the corners' sixteenths of a pixel in 16 bits.
constexpr int kLargestBarCorner = 1000;
constexpr Size kUsualBar{32, 8};

constexpr Named<bool> kIsUpward[] = {{"right", false}, {"up", true}};

class BarItem : public WidgetItem {
 public:
  BarItem(BarKeys keys, std::optional<Item> on_top) : keys_(std::move(keys)), on_top_(std::move(on_top)) {}

  Size measure(SceneBuilder& builder, Size, Size) const override {
    return builder.medium().default_size(keys_.upward ? kUsualBar.transposed() : kUsualBar);
  }

  void place(SceneBuilder& builder, const Spot& spot) const override {
    const bool is_clear = !keys_.track && builder.edition() > 1 && builder.medium().has_backgrounds();
    std::optional<Rgb> ground = builder.background(spot, keys_.track);
    if (is_clear && !spot.item->box.has_looks && !builder.is_in_variant()) {
      ground = flat_ground(builder.scene(), spot.area.intersect(builder.panel()));
    }
    const Rgb track = ground.value_or(builder.background(spot, std::nullopt));
    const Rgb color =
        builder.foreground(spot, is_clear ? keys_.color.value_or(contrast_to(track)) : keys_.color);
    if (ground == color) {
      builder.diagnostics().warn(
          spot.item->where, "invisible",
          fmt::format("the bar and its track are both {} on this device; change one", to_string(color)));
    }
    const std::optional<BarShape> shape = shape_of(builder, spot);
    // Without a track of its own, a look's background shows through in any edition.
    if (keys_.track || (!is_clear && !spot.item->box.has_looks)) add_track(builder, spot, shape, track);
    // On a one-bit panel the items lie beneath the bar, which inverts them.
    const bool inverts = shape && shape->inverts;
    if (on_top_ && inverts) builder.place(*on_top_, spot.area, track);
    if (!keys_.name.name.empty()) {
      add_widget(builder, spot, {keys_, color, track, shape}, ground.has_value());
    } else if (shape) {
      add_stains(builder, spot, {{bar_stain(keys_, *shape, spot.area.intersect(builder.panel())), color}});
    } else {
      builder.add_shape(spot, {keys_.filled(spot.area)}, color);
    }
    if (on_top_ && !inverts) builder.place(*on_top_, spot.area, track);
  }

 private:
  std::optional<BarShape> shape_of(SceneBuilder& builder, const Spot& spot) const {
    const Box& box = spot.item->box;
    BarShape shape;
    if (box.rounds_content && builder.medium().has_free_shapes()) {
      // Within a frame, its corners have the same centres as the frame's.
      const Edges& padding = box.padding;
      const int inset = std::min({padding.top, padding.right, padding.bottom, padding.left});
      const Rect shown = spot.area.intersect(builder.panel());
      shape.diameter =
          std::min({2 * std::max(0, box.radius - inset), shown.width, shown.height, kLargestBarCorner});
      shape.is_smooth = shape.diameter > 0 && has_smooth_edges(builder, spot);
    }
    const std::optional<Window>& window = builder.backend().window();
    shape.inverts = on_top_ && builder.medium().has_free_shapes() &&
                    is_mono(builder.backend().settings().format) && window &&
                    window->layout != Window::Layout::kColors;
    if (shape.diameter == 0 && !shape.inverts && !keys_.zero) return std::nullopt;
    return shape;
  }

  void add_track(SceneBuilder& builder, const Spot& spot, const std::optional<BarShape>& shape,
                 Rgb track) const {
    if (!shape || shape->diameter == 0) return builder.add_shape(spot, {spot.area}, track);
    const BarKeys full{.max = 1, .value = 1};
    add_stains(builder, spot, {{bar_stain(full, *shape, spot.area.intersect(builder.panel())), track}});
  }

  void add_widget(SceneBuilder& builder, const Spot& spot, const PlacedBar& bar, bool is_on_one_color) const {
    Widget widget{keys_.name.name, keys_.name.where, spot.area, bar_code(bar)};
    widget.inks = {gauge_ink(bar.color, bar.shape && bar.shape->is_smooth)};
    widget.solid_ink = {{{spot.area}, bar.color},
                        is_mono(builder.backend().settings().format) && builder.medium().has_free_shapes()
                            ? "put it among the bar's 'items', which the bar inverts"
                            : "change that of the bar"};
    widget.must_be_composed = bar.shape || !is_on_one_color;
    widget.cell_needs = bar.shape ? CellNeeds{{kFullBlock}} : bar_cell_needs(keys_.upward);
    builder.add_widget(spot, std::move(widget));
  }

  BarKeys keys_;
  std::optional<Item> on_top_;
};

void read_bar(ItemReader& reader, KeyReader& keys, Item& item) {
  constexpr int kUsualMax = 100;
  BarKeys bar{read_widget_name(keys["name"])};
  bar.min = keys.integer("min");
  const Value max = bar.min >= kUsualMax ? keys.required("max") : keys["max"];
  bar.max = max.integer(bar.min + 1, kLargestBarValue).value_or(std::max(kUsualMax, bar.min + 1));
  bar.zero = keys["zero"].integer(bar.min, bar.max);
  if (bar.zero == bar.min) bar.zero.reset();
  const auto example = keys["example"].integer(bar.min, bar.max);
  bar.value = keys["value"].integer(bar.min, bar.max).value_or(example.value_or(bar.zero.value_or(bar.min)));
  bar.color = reader.color(keys["color"]);
  bar.track = reader.color(keys["track"]);
  bar.upward = keys.choice("direction", kIsUpward);
  if (keys["value"]) reader.mark_idle({"example", Severity::kNote, "beside 'value'; remove one"});
  item.box.rounds_content = reader.definitions().edition >= 2;
  if (item.box.padding.total() == Size{}) {
    if (!item.box.rounds_content) {
      reader.mark_idle(
          {"radius", Severity::kWarning,
           "on a bar, whose corners are square in edition 1; for round ones, write 'panelc: 2'"});
    }
    if (bar.track) reader.mark_idle({"background", Severity::kNote, "under the 'track'; add 'padding'"});
  }
  const LookWearer wearer{bar.name, true, !bar.color};
  std::optional<Item> on_top;
  if (const Value items = keys["items"]) {
    on_top = reader.read_variant(items);
    if (!keys["name"]) items.error("only a bar with a 'name' can have 'items'; put these after the bar");
  }
  item.content = std::make_shared<BarItem>(std::move(bar), std::move(on_top));
  add_looks(reader, keys, item, wearer);
}

}  // namespace

const ItemKind& bar_kind() {
  const ValueType value = holds::integer(-kLargestBarValue, kLargestBarValue);
  static const ItemKind kKind{
      {"bar",
       "A box that [fills in proportion to a value](gauges.md#bars). Without a size it is 32 by 8 pixels.",
       {{"name", holds::name(), kOptional,
         "Firmware calls `PROJECT_set_NAME`. Without a name the bar is fixed, at its `value`."},
        {"min", holds::integer(-kLargestBarValue, kLargestBarValue - 1), by_default("0"),
         "The value at which it is empty."},
        {"max", value, worked_out("100, if that is above `min`"), "The value at which it is full."},
        {"zero", value, worked_out("`min`"), "The value from which it grows, to either side."},
        {"example", value, worked_out("`zero`"), "What the preview shows, from `min` to `max`."},
        {"value", value, worked_out("`example`"),
         "What a fixed bar shows, from `min` to `max`. On a named bar it takes the place of `example`."},
        {"color", holds::color(), worked_out("black or white, to suit what is behind"),
         "The colour of the filled stretch."},
        {"track", holds::color(),
         worked_out("none, so that what lies beneath shows; in edition 1 the nearest `background`, flat"),
         "The colour of the rest."},
        {"direction", holds::one_of(kIsUpward), by_default("right"), "The way that it grows."},
        {"items", holds::one_or_more(holds::item()), kOptional,
         "Texts and fields that stand on it, placed as in a `stack`. On a one-bit panel the bar inverts them "
         "where it passes."}},
       {&box_keys(), &look_keys()}},
      read_bar,
      {},
      "bar.h"};
  return kKind;
}

}  // namespace panelc
