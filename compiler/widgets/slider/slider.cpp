// A slider in the description: its keys and its layout.
#include "compiler/widgets/slider/slider.h"

#include "compiler/description/items/item_reader.h"
#include "compiler/scene/builder/widget_item.h"
#include "core/gfx/shapes.h"

namespace panelc {
namespace {

// The runtime multiplies steps by pixels in 32 bits, and keeps the step in 16.
constexpr int kLargestSliderValue = 1'000'000;
constexpr int kMostSliderSteps = 65'535;

constexpr Size kUsualSlider{64, 16};
constexpr int kTrackShade = 80;  // Of 255.

constexpr Named<bool> kSlidesUp[] = {{"right", false}, {"up", true}};

struct SliderKeys {
  Reference name;
  SliderScale scale;
  int example = 0;
  bool upward = false;
  std::optional<Rgb> color;
  std::optional<Rgb> track;
  std::optional<Rgb> knob;
  std::optional<int> thickness;
  std::optional<int> knob_length;
  std::optional<int> knob_radius;
};

class SliderItem : public WidgetItem {
 public:
  explicit SliderItem(SliderKeys keys) : keys_(std::move(keys)) {}

  Size measure(SceneBuilder& builder, Size, Size) const override {
    return builder.medium().default_size(turned(kUsualSlider));
  }

  void place(SceneBuilder& builder, const Spot& spot) const override {
    if (!builder.require_free_shapes(*spot.item)) return;
    const Rect area = spot.area.intersect(builder.panel());
    const auto [length, across] = turned(area.size());
    const int knob_length = keys_.knob_length.value_or(across);
    if (across == 0 || length <= knob_length) {
      builder.diagnostics().error(
          spot.item->where,
          fmt::format("the knob of '{}' has no room to move on the panel; make the slider longer than {}, or "
                      "give it a smaller 'knob_length'",
                      keys_.name.name, counted(knob_length, "pixel")));
      return;
    }
    const SliderRail filled{std::min(across, keys_.thickness.value_or(usual_thickness(across))),
                            builder.foreground(spot, keys_.color)};
    PlacedSlider slider{spot.item->where,
                        area,
                        keys_.upward,
                        keys_.scale,
                        keys_.example,
                        filled,
                        empty_rail(builder, spot, filled, across),
                        knob_shape(builder, spot, turned({knob_length, across})),
                        keys_.knob ? builder.foreground(spot, keys_.knob) : filled.color};
    add(builder, spot, std::move(slider));
  }

 private:
  /// Between its own width and height, and its length and breadth.
  Size turned(Size size) const { return keys_.upward ? size.transposed() : size; }

  /// It leaves as much room on one side as on the other.
  static int usual_thickness(int across) { return across - 2 * ((across - std::max(2, across / 4)) / 2); }

  /// Where there are no shades, the rest of the rail is thinner.
  SliderRail empty_rail(SceneBuilder& builder, const Spot& spot, const SliderRail& filled, int across) const {
    if (keys_.track) return {filled.thickness, builder.background(spot, keys_.track)};
    if (!builder.backend().device().can_blend()) return {std::min(1, across), filled.color};
    const Rgb shade = blend(spot.backdrop, contrast_to(spot.backdrop), kTrackShade, PixelFormat::kRgb888);
    return {filled.thickness, builder.background(spot, shade)};
  }

  Coverage knob_shape(SceneBuilder& builder, const Spot& spot, Size size) const {
    const Rect box = Rect::of(size);
    const int roundest = std::min(size.width, size.height) / 2;
    const int radius = std::min(roundest, keys_.knob_radius.value_or(roundest));
    if (!builder.library().smoothing().applies(spot.item->box.smooth)) {
      return coverage_of_rects(rounded_rects(box, radius), box);
    }
    return rounded_coverage(box, radius, box).map([](uint8_t alpha) {
      return low_byte((alpha + kKnobLevelStep / 2) / kKnobLevelStep * kKnobLevelStep);
    });
  }

  void add(SceneBuilder& builder, const Spot& spot, PlacedSlider slider) const {
    Widget widget{keys_.name.name, keys_.name.where, slider.area};
    const Rgb knob = slider.knob_color;
    widget.inks = {Rgba::opaque(slider.filled.color),
                   Rgba::opaque(slider.empty.color),
                   {knob.r, knob.g, knob.b, low_byte(slider.is_smooth() ? kOpaque / 2 : kOpaque)}};
    const Backend& backend = builder.backend();
    const bool has_fills =
        backend.emitter().fill_template(backend.assembler(), {knob, backend.settings().format}).has_value();
    // Edition 1 leaves a widget under later items to the module, and they would be sent with every move.
    widget.must_be_composed = slider.is_smooth() || !has_fills || builder.edition() == 1;
    widget.first_look = slider.marks_at(slider.scale.min);
    widget.code = slider_code(std::move(slider));
    builder.add_widget(spot, std::move(widget));
  }

  SliderKeys keys_;
};

SliderScale read_scale(KeyReader& keys) {
  constexpr int kUsualMax = 100;
  const int min = keys.integer("min");
  const Value given_max = min >= kUsualMax ? keys.required("max") : keys["max"];
  const int max = given_max.integer(min + 1, kLargestSliderValue).value_or(std::max(kUsualMax, min + 1));
  const int step = keys.integer("step");
  const Value blamed = keys["step"] ? keys["step"] : keys.value();
  if ((max - min) % step != 0) {
    blamed.error(
        fmt::format("steps of {} do not lead from {} to {}; change 'step' or 'max'", step, min, max));
  } else if ((max - min) / step > kMostSliderSteps) {
    blamed.error(fmt::format("a slider has {} steps at most; give a larger 'step'", kMostSliderSteps));
  }
  return {min, step, std::clamp((max - min) / step, 1, kMostSliderSteps)};
}

void read_slider(ItemReader& reader, KeyReader& keys, Item& item) {
  SliderKeys slider{read_widget_name(keys["name"]), read_scale(keys)};
  slider.example = keys["example"].integer(slider.scale.min, slider.scale.max()).value_or(slider.scale.min);
  slider.upward = keys.choice("direction", kSlidesUp);
  slider.color = reader.color(keys["color"]);
  slider.track = reader.color(keys["track"]);
  slider.knob = reader.color(keys["knob"]);
  slider.thickness = keys["thickness"].integer();
  slider.knob_length = keys["knob_length"].integer();
  slider.knob_radius = keys["knob_radius"].integer();
  reader.mark_idle({"touch", Severity::kWarning, "on a slider, which goes by its 'name'; remove it"});
  item.box.touch = slider.name.name;
  item.content = std::make_shared<SliderItem>(std::move(slider));
}

}  // namespace

const ItemKind& slider_kind() {
  const ValueType value = holds::integer(-kLargestSliderValue, kLargestSliderValue);
  static const ItemKind kKind{
      {"slider",
       "A [knob on a rail](input.md#sliders), which a finger or firmware moves. The knob is as broad as the "
       "slider, and `padding` takes touches too. Without a size it is 64 by 16 pixels.",
       {{"name", holds::name(), kRequired,
         "Events name it as `PROJECT_TOUCH_NAME`, and firmware calls `PROJECT_set_NAME`."},
        {"min", holds::integer(-kLargestSliderValue, kLargestSliderValue - 1), by_default("0"),
         "The value at the left or the bottom. The screen appears with it."},
        {"max", value, worked_out("100, if that is above `min`"), "The value at the other end."},
        {"step", holds::integer(1, kLargestSliderValue), by_default("1"), "From one value to the next."},
        {"example", value, worked_out("`min`"), "What the preview shows, from `min` to `max`."},
        {"direction", holds::one_of(kSlidesUp), by_default("right"), "The way in which the value grows."},
        {"color", holds::color(), worked_out("black or white, to suit what is behind"),
         "The colour of the rail up to the knob."},
        {"track", holds::color(), worked_out("a shade of what is behind, or else a thin line"),
         "The colour of the rest of the rail."},
        {"thickness", holds::integer(1, kFarthest), worked_out("about a quarter of its breadth"),
         "The rail's."},
        {"knob", holds::color(), worked_out("`color`"), "The colour of the knob."},
        {"knob_length", holds::integer(1, kFarthest), worked_out("its breadth"), "Along the rail."},
        {"knob_radius", holds::integer(0, kFarthest), worked_out("as round as it can be"),
         "Rounds the corners of the knob."}},
       {&box_keys()}},
      read_slider,
      {},
      "slider.h"};
  return kKind;
}

}  // namespace panelc
