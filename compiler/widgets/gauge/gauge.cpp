#include "compiler/widgets/gauge/gauge.h"

#include "runtime/widgets/shapes/gauge.h"

namespace panelc {
namespace {

constexpr int kLargestGauge = 1000;

/// The pixels that take as long to send as the commands around one more window.
int window_slack(const Canvas& canvas) {
  const Backend& backend = canvas.backend();
  if (canvas.cells()) return 1;
  const Window& window = backend.window().value();
  int bytes = 0;
  for (const Template* const commands : {&window.open.front(), &window.close}) {
    for (const auto& piece : *commands) {
      const auto* const event = std::get_if<Event>(&piece);
      bytes += event ? count_of(sent_bytes({*event})) : 1;
    }
  }
  if (!canvas.blends()) return 8 * bytes;
  return bytes / static_cast<int>(packed_size({1, 1}, backend.settings().format));
}

}  // namespace

int GaugeRange::position(int32_t value, int steps) const {
  const int64_t span = (int64_t{max} - min) >> dropped_bits();
  const int64_t part = (int64_t{std::clamp(value, min, max)} - min) >> dropped_bits();
  return static_cast<int>((part * steps + span / 2) / span);
}

int GaugeRange::dropped_bits() const {
  int bits = 0;
  while ((int64_t{max} - min) >> bits > UINT16_MAX) ++bits;
  return bits;
}

ValueType gauge_value_type() {
  return holds::integer(INT32_MIN, INT32_MAX);
}

const KeyTable& range_keys() {
  static const KeyTable kTable{
      "range",
      "The values of a [gauge or a chart](gauges.md). One that lies beyond them shows as the nearer end.",
      {{"min", holds::integer(INT32_MIN, INT32_MAX - 1), worked_out("0, or that of a series' chart"),
        "The value at the start of the scale."},
       {"max", gauge_value_type(), worked_out("100, or that of a series' chart"), "The value at its end."},
       {"zero", gauge_value_type(), worked_out("`min`"),
        "The value from which an arc, an area or a bar grows to either side, and at which a needle "
        "starts."}}};
  return kTable;
}

GaugeRange read_range(KeyReader& keys, const std::optional<GaugeRange>& outer) {
  const GaugeRange usual = outer.value_or(GaugeRange{});
  GaugeRange range;
  range.min = keys["min"].integer().value_or(usual.min);
  const Value max = range.min >= usual.max ? keys.required("max") : keys["max"];
  range.max = max.integer(range.min + 1, INT32_MAX).value_or(std::max(usual.max, range.min + 1));
  const int32_t zero = usual.zero == usual.min ? range.min : std::clamp(usual.zero, range.min, range.max);
  range.zero = keys["zero"].integer(range.min, range.max).value_or(zero);
  return range;
}

bool require_gauge_size(SceneBuilder& builder, const Spot& spot) {
  if (std::max(spot.area.width, spot.area.height) <= kLargestGauge) return true;
  builder.diagnostics().error(spot.item->where,
                              fmt::format("this {} is {}; make each side at most {} pixels", spot.item->kind,
                                          to_string(spot.area.size()), kLargestGauge));
  return false;
}

WidgetDataWriter PlacedGauge::begin_data(const Widget& widget, const Canvas& canvas) const {
  WidgetDataWriter out(widget, canvas.backend());
  out.set(PANELC_PEN_X, origin.x);
  out.set(PANELC_PEN_Y, origin.y);
  out.set(PANELC_GAUGE_STEPS, steps);
  out.set(PANELC_GAUGE_REST, rest());
  out.set(PANELC_GAUGE_RADIUS, pen.radius);
  out.set(PANELC_GAUGE_IS_SMOOTH, pen.is_smooth);
  out.set(PANELC_GAUGE_SLACK, window_slack(canvas));
  out.set_ink(canvas.value_of(color));
  Bytes limits;
  append_big_endian(limits, range.min, 4);
  append_big_endian(limits, (int64_t{range.max} - range.min) >> range.dropped_bits(), 2);
  append_big_endian(limits, range.dropped_bits(), 2);
  out.add(PANELC_GAUGE_RANGE, limits);
  return out;
}

Bytes as_words(const std::vector<int>& words) {
  Bytes bytes;
  for (const int word : words) append_big_endian(bytes, word, 2);
  return bytes;
}

Stream run_gauge(const GaugeSetter& setter, const BuiltWidget& built, int32_t value, HostFirmware& firmware) {
  const auto set = [&](const HostFirmware::Arguments& call) {
    setter.value(call.io, call.repaint, call.data, call.state, value);
  };
  return firmware.run(built, set, panelc_reading_of(value, 0));
}

}  // namespace panelc
