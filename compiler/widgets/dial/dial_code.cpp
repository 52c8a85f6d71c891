#include "compiler/widgets/dial/dial_code.h"

#include "runtime/widgets/shapes/dial.h"

namespace panelc {

DialCode::DialCode(SceneBuilder& builder, const Spot& spot, const DialKeys& keys, const Dial& dial,
                   int radius, int thickness)
    : dial_(dial),
      path_(dial.sweep, radius),
      gauge_{keys.range,
             builder.foreground(spot, keys.color),
             {thickness * kHalfPixel, has_smooth_edges(builder, spot)},
             dial.square.origin(),
             path_.steps()},
      example_(keys.example),
      format_(builder.backend().settings().format) {}

Widget DialCode::widget_of(const std::shared_ptr<const DialCode>& code, const DialKeys& keys) {
  const PlacedGauge& gauge = code->gauge_;
  Widget widget{keys.name.name, keys.name.where, code->dial_.used, code};
  widget.must_be_composed = true;
  widget.inks = {gauge_ink(gauge.color, gauge.pen.is_smooth)};
  widget.first_look = code->stain_at(gauge.rest()).marks(widget.where, gauge.color, code->format_);
  // Its corners are empty, so it may fill a round panel.
  for (const Point point : code->path_.known) {
    widget.ink_areas.push_back(Rect::at(code->dial_.pixel_at(point), {1, 1}));
  }
  return widget;
}

WidgetData DialCode::composed_data(const Widget& widget, const Canvas& canvas) const {
  WidgetDataWriter out = gauge_.begin_data(widget, canvas);
  out.set(PANELC_DIAL_CENTRE, dial_.radius());
  out.set(PANELC_STRIDE, path_.stride);
  Bytes table;
  for (const Point point : path_.known) append(table, as_words({point.x, point.y}));
  out.add(PANELC_TABLE, table);
  const DrawFunction draw = finish_data(out);
  return {.bytes = out.finish(), .state_size = kWordState, .draw = draw};
}

Example DialCode::set_to(int32_t value, const BuiltWidget& built, HostFirmware& firmware) const {
  return {run_gauge(setter(), built, value, firmware),
          stain_at(gauge_.position(value)).marks(built.source->where, gauge_.color, format_)};
}

std::optional<Example> DialCode::example(const BuiltWidget& built, HostFirmware& firmware) const {
  return set_to(example_, built, firmware);
}

std::vector<Example> DialCode::trials(const BuiltWidget& built, HostFirmware& firmware) const {
  const GaugeRange& range = gauge_.range;
  std::vector<Example> trials;
  for (const int32_t value : {INT32_MAX, range.at_share(33, 100), range.at_share(34, 100), INT32_MIN}) {
    trials.push_back(set_to(value, built, firmware));
  }
  return trials;
}

std::vector<Control> DialCode::controls(const BuiltWidget& built) const {
  const auto call = [this, &built](const ControlValue& value, HostFirmware& firmware) {
    return run_gauge(setter(), built, value.number, firmware);
  };
  return {{.verb = "set",
           .min = gauge_.range.min,
           .max = gauge_.range.max,
           .example = {example_},
           .gesture = Control::kDragRight,
           .call = call}};
}

void DialCode::write_c(CWidget& out) const {
  out.add_function({.verb = "set",
                    .comment = fmt::format("From {} to {}.", gauge_.range.min, gauge_.range.max),
                    .parameters = "int32_t value",
                    .body = out.by_screen([&](const BuiltWidget& built) {
                      return out.call_runtime(code_of<DialCode>(built).setter().name, built, "value",
                                              "panelc_reading_of(value, 0)");
                    })});
}

}  // namespace panelc
