// A series of a chart in the firmware: its data, its example and its C functions.
#include "compiler/widgets/bar/bar.h"
#include "compiler/widgets/chart/chart.h"
#include "runtime/widgets/chart.h"

namespace panelc {
namespace {

/// Where a sweep has got to depends on every push there has been.
constexpr int kEveryPush = INT32_MAX;

class SeriesCode : public WidgetCode {
 public:
  explicit SeriesCode(PlacedSeries series) : series_(std::move(series)) {}

  std::string_view reported_kind() const override { return "chart"; }

  WidgetData composed_data(const Widget& widget, const Canvas& canvas) const override {
    const Bytes codes = canvas.cells() ? bar_cell_codes(widget, *canvas.cells()) : Bytes{};
    const PlacedSeries series = in_steps_of(codes.empty() ? 1 : count_of(codes) - 1);
    const int sample_size = series.gauge.steps < UINT8_MAX ? 1 : 2;
    WidgetDataWriter out = series.gauge.begin_data(widget, canvas);
    out.set(PANELC_COUNT, series.points());
    out.set(PANELC_STRIDE, sample_size);
    std::vector<int> columns = series.columns;
    columns.push_back(columns.back());
    out.add(PANELC_TABLE, as_words(columns));
    out.set(PANELC_GAUGE_RADIUS, series.breadth * kHalfPixel);
    out.set(PANELC_CHART_GAP, series.gap);
    out.set(PANELC_CHART_BASE, series.base());
    Bytes filling{low_byte(series.fill), series.is_chequered};
    if (series.type == ChartType::kBars) filling = {low_byte(series.cell_steps)};
    append(filling, codes);
    out.add(PANELC_CHART_FILLING, filling);
    const int slots = series.points() + (series.gap == 0);
    return {.bytes = out.finish(),
            .state_size = PANELC_CHART_SLOTS + slots * sample_size,
            .draw = drawer(canvas)};
  }

  /// Only the last push is sent, as the whole chart. Sending each would take long, and show nothing more.
  std::optional<Example> example(const BuiltWidget& built, HostFirmware& firmware) const override {
    const std::vector<int32_t>& values = series_.example;
    if (values.empty()) return std::nullopt;
    const auto push_all = [&](const HostFirmware::Arguments& call) {
      for (const int32_t& value : values) {
        call.state[0] = 0;
        const bool is_last = &value == &values.back();
        pusher().value(call.io, is_last ? call.repaint : panelc_repaint_nothing, call.data, call.state,
                       value);
      }
    };
    return Example{firmware.run(built, push_all, panelc_reading_of(values.back(), 0)),
                   marks_after(values, built, firmware)};
  }

  std::vector<Example> trials(const BuiltWidget& built, HostFirmware& firmware) const override {
    std::vector<int32_t> pushed = series_.example;
    std::vector<Example> trials;
    for (const int32_t value : {INT32_MAX, INT32_MIN, series_.gauge.range.at_share(1, 3)}) {
      pushed.push_back(value);
      trials.push_back({run_gauge(pusher(), built, value, firmware), marks_after(pushed, built, firmware)});
    }
    trials.push_back({clear(built, firmware), {}});
    return trials;
  }

  std::vector<Control> controls(const BuiltWidget& built) const override {
    const GaugeRange& range = series_.gauge.range;
    const auto push = [this, &built](const ControlValue& value, HostFirmware& firmware) {
      return run_gauge(pusher(), built, value.number, firmware);
    };
    const auto empty = [&built](const ControlValue&, HostFirmware& firmware) {
      return clear(built, firmware);
    };
    return {{.verb = "push",
             .min = range.min,
             .max = range.max,
             .example = {series_.example.empty() ? range.zero : series_.example.back()},
             .history = series_.gap > 0 ? kEveryPush : series_.points(),
             .gesture = Control::kDragUp,
             .call = push},
            {.verb = "clear", .kind = Control::kAction, .call = empty}};
  }

  void write_c(CWidget& out) const override {
    const GaugeRange& range = series_.gauge.range;
    out.add_function({.verb = "push",
                      .comment = fmt::format("Adds a sample, from {} to {}.", range.min, range.max),
                      .parameters = "int32_t value",
                      .body = out.by_screen([&](const BuiltWidget& built) {
                        return out.call_runtime(code_of<SeriesCode>(built).pusher().name, built, "value",
                                                "panelc_reading_of(value, 0)");
                      })});
    out.add_function({.verb = "clear",
                      .comment = "Takes away all samples, as showing the screen does.",
                      .body = out.by_screen([&](const BuiltWidget& built) {
                        return out.call_runtime("panelc_chart_clear", built, "", "panelc_reading_in(0)");
                      })});
  }

 private:
  GaugeSetter pusher() const {
    if (series_.type == ChartType::kBars) return {"panelc_chart_bars_push", panelc_chart_bars_push};
    if (series_.type == ChartType::kArea) return {"panelc_chart_area_push", panelc_chart_area_push};
    return {"panelc_chart_line_push", panelc_chart_line_push};
  }

  DrawFunction drawer(const Canvas& canvas) const {
    if (canvas.cells()) return {"panelc_draw_chart_cells", panelc_draw_chart_cells};
    if (series_.type == ChartType::kBars) return {"panelc_draw_chart_bars", panelc_draw_chart_bars};
    if (series_.type == ChartType::kArea) return {"panelc_draw_chart_area", panelc_draw_chart_area};
    return {"panelc_draw_chart_line", panelc_draw_chart_line};
  }

  /// Layout cannot know whether a character display will have custom characters to spare.
  PlacedSeries in_steps_of(int cell_steps) const {
    PlacedSeries series = series_;
    series.cell_steps = cell_steps;
    series.gauge.steps *= cell_steps;
    return series;
  }

  Marks marks_after(const std::vector<int32_t>& pushed, const BuiltWidget& built,
                    const HostFirmware& firmware) const {
    const bool has_cells = firmware.backend().device().cells;
    const PlacedSeries series = in_steps_of(has_cells ? panelc_steps_of_row(built.data.bytes.data()) : 1);
    return series_marks(series, samples_after(series, pushed), *built.source, firmware.backend());
  }

  static Stream clear(const BuiltWidget& built, HostFirmware& firmware) {
    const auto call_it = [](const HostFirmware::Arguments& call) {
      panelc_chart_clear(call.io, call.repaint, call.data, call.state);
    };
    return firmware.run(built, call_it, panelc_reading_in(nullptr));
  }

  PlacedSeries series_;
};

}  // namespace

std::shared_ptr<const WidgetCode> series_code(PlacedSeries series) {
  return std::make_shared<SeriesCode>(std::move(series));
}

}  // namespace panelc
