// A bar in the description: its keys and its layout.
#include "compiler/widgets/bar/bar.h"

#include "compiler/description/items/item_reader.h"
#include "compiler/scene/builder/widget_item.h"
#include "compiler/widgets/looks/looks.h"

namespace panelc {
namespace {

// The runtime multiplies a bar's range by its length in 32 bits.
constexpr int kLargestBarValue = 1'000'000;
constexpr Size kUsualBar{32, 8};

constexpr Named<bool> kIsUpward[] = {{"right", false}, {"up", true}};

class BarItem : public WidgetItem {
 public:
  explicit BarItem(BarKeys keys) : keys_(std::move(keys)) {}

  Size measure(SceneBuilder& builder, Size, Size) const override {
    return builder.medium().default_size(keys_.upward ? kUsualBar.transposed() : kUsualBar);
  }

  void place(SceneBuilder& builder, const Spot& spot) const override {
    const Rgb color = builder.foreground(spot, keys_.color);
    const Rgb track = builder.background(spot, keys_.track);
    if (track == color) {
      builder.diagnostics().warn(
          spot.item->where, "invisible",
          fmt::format("the bar and its track are both {} on this device; change one", to_string(color)));
    }
    // Without a track of its own, a look's background shows through.
    if (keys_.track || !spot.item->box.has_looks) builder.add_shape(spot, {spot.area}, track);
    if (keys_.name.name.empty()) {
      builder.add_shape(spot, {keys_.filled(spot.area)}, color);
      return;
    }
    Widget widget{keys_.name.name, keys_.name.where, spot.area, bar_code({keys_, color, track})};
    widget.inks = {Rgba::opaque(color)};
    widget.cell_needs = bar_cell_needs(keys_.upward);
    builder.add_widget(spot, std::move(widget));
  }

 private:
  BarKeys keys_;
};

void read_bar(ItemReader& reader, KeyReader& keys, Item& item) {
  constexpr int kUsualMax = 100;
  BarKeys bar{read_widget_name(keys["name"])};
  bar.min = keys.integer("min");
  const Value max = bar.min >= kUsualMax ? keys.required("max") : keys["max"];
  bar.max = max.integer(bar.min + 1, kLargestBarValue).value_or(std::max(kUsualMax, bar.min + 1));
  const auto example = keys["example"].integer(bar.min, bar.max);
  bar.value = keys["value"].integer(bar.min, bar.max).value_or(example.value_or(bar.min));
  bar.color = reader.color(keys["color"]);
  bar.track = reader.color(keys["track"]);
  bar.upward = keys.choice("direction", kIsUpward);
  if (keys["value"]) reader.mark_idle({"example", Severity::kNote, "beside 'value'; remove one"});
  if (item.box.padding.total() == Size{}) {
    reader.mark_idle(
        {"radius", Severity::kWarning,
         "on a bar, whose corners are square; for a round frame, give it 'background' and 'padding'"});
    if (bar.track) reader.mark_idle({"background", Severity::kNote, "under the 'track'; add 'padding'"});
  }
  const LookWearer wearer{bar.name, true, !bar.color};
  item.content = std::make_shared<BarItem>(std::move(bar));
  add_looks(reader, keys, item, wearer);
}

}  // namespace

const ItemKind& bar_kind() {
  const ValueType value = holds::integer(-kLargestBarValue, kLargestBarValue);
  static const ItemKind kKind{
      {"bar",
       "A box that fills in proportion to a value. Without a size it is 32 by 8 pixels.",
       {{"name", holds::name(), kOptional,
         "Firmware calls `PROJECT_set_NAME`. Without a name the bar is fixed, at its `value`."},
        {"min", holds::integer(-kLargestBarValue, kLargestBarValue - 1), by_default("0"),
         "The value at which it is empty."},
        {"max", value, worked_out("100, if that is above `min`"), "The value at which it is full."},
        {"example", value, worked_out("`min`"), "What the preview shows, from `min` to `max`."},
        {"value", value, worked_out("`example`"),
         "What a fixed bar shows, from `min` to `max`. On a named bar it takes the place of `example`."},
        {"color", holds::color(), worked_out("black or white, to suit what is behind"),
         "The colour of the filled stretch."},
        {"track", holds::color(), worked_out("the background behind it"), "The colour of the rest."},
        {"direction", holds::one_of(kIsUpward), by_default("right"), "The way that it grows."}},
       {&box_keys(), &look_keys()}},
      read_bar,
      {},
      "bar.h"};
  return kKind;
}

}  // namespace panelc
