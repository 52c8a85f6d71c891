// A slider in the firmware: its data, its example and its C functions.
#include "compiler/firmware/bytecode.h"
#include "compiler/firmware/c/touched_code.h"
#include "compiler/widgets/slider/slider.h"
#include "core/gfx/shapes.h"
#include "runtime/widgets/slider.h"

namespace panelc {
namespace {

/// The section that the runtime calls the slider's table.
class SliderTable {
 public:
  void set_ink(int word, uint32_t value) {
    set(word, value >> 16);
    set(word + 1, value);
  }

  void add(int word, ByteView section) {
    set(word, count_of(bytes_));
    append(bytes_, section);
  }

  const Bytes& bytes() const { return bytes_; }

 private:
  void set(size_t word, int64_t value) {
    bytes_[2 * word] = low_byte(value >> 8);
    bytes_[2 * word + 1] = low_byte(value);
  }

  Bytes bytes_ = Bytes(2 * size_t{PANELC_SLIDER_WORDS});
};

/// As panelc_draw_bitmap() reads it.
Bytes knob_bitmap(const Coverage& knob, int depth) {
  Bytes bytes(divide_up(static_cast<int>(knob.size().area()) * depth, 8));
  int bit = 0;
  for (const uint8_t alpha : knob) {
    bytes[bit / 8] |= low_byte(alpha >> (8 - depth) << (8 - depth - bit % 8));
    bit += depth;
  }
  return bytes;
}

std::vector<Rect> knob_bands(const Coverage& knob) {
  return mask_rects(knob.map([](uint8_t alpha) -> uint8_t { return alpha > 0; }));
}

/// Rectangles that may overlap, since a round knob takes half as many of those as of rows.
std::vector<Rect> knob_fills(const Coverage& knob) {
  std::vector<Rect> fills;
  for (const Rect& band : knob_bands(knob)) {
    Rect fill = band;
    const auto holds_row = [&](int y) {
      return y >= 0 && y < knob.height() && knob.at(band.x, y) && knob.at(band.last().x, y);
    };
    while (holds_row(fill.y - 1)) fill = fill.unite(fill.moved({0, -1}));
    while (holds_row(fill.bottom())) ++fill.height;
    if (std::ranges::count(fills, fill) == 0) fills.push_back(fill);
  }
  return fills;
}

class SliderCode : public TouchedCode {
 public:
  explicit SliderCode(PlacedSlider slider) : slider_(std::move(slider)) {}

  std::string_view reported_kind() const override { return "slider"; }

  WidgetData composed_data(const Widget& widget, const Canvas& canvas) const override {
    WidgetDataWriter out = begin(widget, canvas.backend());
    const int depth = slider_.is_smooth() ? 4 : 1;
    Bytes alphas;
    for (int level = 0; level < 1 << depth; ++level)
      alphas.push_back(low_byte(level * kOpaque / ((1 << depth) - 1)));
    out.set(PANELC_DEPTH, depth);
    out.add(PANELC_ERASE, alphas);
    out.set_ink(canvas.value_of(slider_.knob_color));
    SliderTable table;
    table.set_ink(PANELC_SLIDER_FILLED_INK, canvas.value_of(slider_.filled.color));
    table.set_ink(PANELC_SLIDER_EMPTY_INK, canvas.value_of(slider_.empty.color));
    table.add(PANELC_SLIDER_KNOB_SHAPE, knob_bitmap(slider_.knob, depth));
    out.add(PANELC_TABLE, table.bytes());
    return {.bytes = out.finish(),
            .state_size = PANELC_SLIDER_STATE,
            .draw = {"panelc_draw_slider", panelc_draw_slider}};
  }

  WidgetData pixel_data(const Widget& widget, const PixelPainter& painter, const LoweringContext& live,
                        bool) const override {
    const PixelDrawing drawing(widget, painter, live);
    const auto fill = [&](Rgb color) { return to_bytecode(drawing.fill(color, 0).value(), live.backend()); };
    const std::vector<Rect> fills = knob_fills(slider_.knob);
    const std::optional<Rgb> plain = drawing.plain_backdrop();
    // A move can erase all of it, and then draw the whole rail.
    int64_t pixels = plain ? widget.area.area() : 0;
    pixels += int64_t{slider_.travel()} * std::max(slider_.filled.thickness, slider_.empty.thickness);
    Bytes shape;
    for (const Rect& box : fills) {
      for (const int word : {box.x, box.y, box.width, box.height}) append_big_endian(shape, word, 2);
      pixels += box.area();
    }
    SliderTable table;
    table.add(PANELC_SLIDER_KNOB_SHAPE, shape);
    table.add(PANELC_SLIDER_FILLED_FILL, fill(slider_.filled.color));
    table.add(PANELC_SLIDER_EMPTY_FILL, fill(slider_.empty.color));
    table.add(PANELC_SLIDER_KNOB_FILL, fill(slider_.knob_color));

    WidgetDataWriter out = begin(widget, live.backend());
    out.set(PANELC_COUNT, count_of(fills));
    out.set(PANELC_PADDED, !plain);
    out.add(PANELC_TABLE, table.bytes());
    out.add(PANELC_ERASE, plain ? drawing.fill(*plain, 0).value() : drawing.erase());
    out.add(PANELC_CLOSE, drawing.end_of_update(pixels));
    return {.bytes = out.finish(), .state_size = PANELC_SLIDER_STATE};
  }

  std::optional<Example> example(const BuiltWidget& built, HostFirmware& firmware) const override {
    if (slider_.example == slider_.scale.min) return std::nullopt;
    return Example{set(slider_.example, built, firmware), slider_.marks_at(slider_.example)};
  }

  std::vector<Example> trials(const BuiltWidget& built, HostFirmware& firmware) const override {
    const SliderScale& scale = slider_.scale;
    std::vector<Example> trials;
    for (const int32_t value : {INT32_MAX, scale.min + (scale.max() - scale.min) / 3, INT32_MIN}) {
      trials.push_back({set(value, built, firmware), slider_.marks_at(value)});
    }
    return trials;
  }

  std::vector<Control> controls(const BuiltWidget& built) const override {
    const auto call = [this, &built](const ControlValue& value, HostFirmware& firmware) {
      return set(value.number, built, firmware);
    };
    return {{.verb = "set",
             .min = slider_.scale.min,
             .max = slider_.scale.max(),
             .example = {slider_.example},
             .gesture = slider_.upward ? Control::kDragUp : Control::kDragRight,
             .call = call}};
  }

  void write_c(CWidget& out) const override {
    const auto scale_of = [](const BuiltWidget& built) {
      const SliderScale& scale = code_of<SliderCode>(built).slider_.scale;
      return fmt::format("{}, {}", scale.min, scale.step);
    };
    out.add_function(
        {.verb = "set",
         .comment = fmt::format("From {} to {}. It gives no event.", slider_.scale.min, slider_.scale.max()),
         .parameters = "int32_t value",
         .body = out.by_screen([&](const BuiltWidget& built) {
           return out.call_runtime(
               built.source->is_composed ? "panelc_slider_composed" : "panelc_slider_fills", built,
               "value, " + scale_of(built));
         })});
    add_follower(out, out.by_screen([&](const BuiltWidget& built) {
      return fmt::format("      return panelc_slider_follow(io, {}, {}, {}, {}, grip);\n",
                         out.function_name("set"), out.data(built), out.state(built), scale_of(built));
    }));
  }

 private:
  WidgetDataWriter begin(const Widget& widget, const Backend& backend) const {
    WidgetDataWriter out(widget, backend);
    out.set(PANELC_ALIGN, slider_.upward);
    out.set(PANELC_SLIDER_KNOB, slider_.knob_length());
    out.set(PANELC_SLIDER_TRAVEL, slider_.travel());
    out.set(PANELC_SLIDER_STEPS, slider_.scale.steps);
    out.set(PANELC_SLIDER_FILLED, slider_.filled.thickness);
    out.set(PANELC_SLIDER_EMPTY, slider_.empty.thickness);
    return out;
  }

  Stream set(int32_t value, const BuiltWidget& built, HostFirmware& firmware) const {
    const SliderScale& scale = slider_.scale;
    return firmware.run(built, [&](const HostFirmware::Arguments& call) {
      if (built.source->is_composed) {
        panelc_slider_composed(call.io, call.repaint, call.data, call.state, value, scale.min, scale.step);
      } else {
        panelc_slider_fills(call.io, call.data, call.state, value, scale.min, scale.step);
      }
    });
  }

  PlacedSlider slider_;
};

}  // namespace

bool PlacedSlider::is_smooth() const {
  return std::ranges::any_of(knob, [](uint8_t alpha) { return alpha > 0 && alpha < kOpaque; });
}

Marks PlacedSlider::marks_at(int32_t value) const {
  const int index =
      (std::clamp<int32_t>(value, scale.min, scale.max()) - scale.min + scale.step / 2) / scale.step;
  const int offset = (index * travel() + scale.steps / 2) / scale.steps;
  const auto stretch = [&](int from, int length, int thickness) {
    if (upward)
      return Rect{area.x + (area.width - thickness) / 2, area.bottom() - from - length, thickness, length};
    return Rect{area.x + from, area.y + (area.height - thickness) / 2, length, thickness};
  };
  const int half = knob_length() / 2;
  const Point corner = stretch(offset, knob_length(), upward ? area.width : area.height).origin();
  Marks marks{
      {where, mark::Shape{{stretch(half, offset, filled.thickness)}, filled.color}},
      {where, mark::Shape{{stretch(half + offset, travel() - offset, empty.thickness)}, empty.color}}};
  if (!is_smooth()) {
    std::vector<Rect> rows = knob_bands(knob);
    for (Rect& row : rows) row = row.moved(corner);
    marks.push_back({where, mark::Shape{std::move(rows), knob_color}});
    return marks;
  }
  const auto pixels = std::make_shared<RgbaImage>(knob.map([&](uint8_t alpha) {
    return Rgba{knob_color.r, knob_color.g, knob_color.b, alpha};
  }));
  marks.push_back({where, mark::Picture{.origin = corner,
                                        .pixels = Image(knob.size(), knob_color),
                                        .covered = knob,
                                        .source = pixels,
                                        .is_drawn = true}});
  return marks;
}

std::shared_ptr<const WidgetCode> slider_code(PlacedSlider slider) {
  return std::make_shared<SliderCode>(std::move(slider));
}

}  // namespace panelc
