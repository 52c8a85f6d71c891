// Where a chart's points, bars and grid lie.
#include "compiler/scene/builder/widget_item.h"
#include "compiler/widgets/bar/bar.h"
#include "compiler/widgets/chart/chart.h"

namespace panelc {
namespace {

constexpr Size kUsualChart{64, 32};

class ChartItem : public WidgetItem {
 public:
  explicit ChartItem(ChartKeys keys) : keys_(std::move(keys)) {}

  Size measure(SceneBuilder& builder, Size, Size) const override {
    if (builder.medium().has_free_shapes()) return kUsualChart;
    return {keys_.points.value_or(8) * keys_.bar_series(), 1};
  }

  void place(SceneBuilder& builder, const Spot& spot) const override {
    if (!require_gauge_size(builder, spot)) return;
    add_grid(builder, spot);
    int bars_before = 0;
    for (const SeriesKeys& keys : keys_.series) {
      builder.diagnostics().attempt(spot.item->where, [&] { add_series(builder, spot, keys, bars_before); });
      bars_before += keys.type == ChartType::kBars;
    }
  }

 private:
  int points_in(const SceneBuilder& builder, const Rect& plot) const {
    const int bars = std::max(1, keys_.bar_series());
    const int pitch = builder.medium().has_free_shapes() ? 3 * bars + 1 : bars;
    return keys_.points.value_or(std::max(2, plot.width / pitch));
  }

  /// Throws InputError if there is no room.
  void add_series(SceneBuilder& builder, const Spot& spot, const SeriesKeys& keys, int bars_before) const {
    const int points = points_in(builder, spot.area);
    PlacedSeries series{.gauge = {.range = keys.range,
                                  .color = builder.foreground(spot, keys.color),
                                  .origin = spot.area.origin()},
                        .type = keys.type,
                        .plot = spot.area,
                        .gap = keys_.sweeps ? std::max(1, points / 16) : 0,
                        .example = keys.example};
    if (keys.type == ChartType::kBars) {
      lay_out_bars(series, points, bars_before, builder.medium());
    } else {
      lay_out_line(series, points, keys.thickness, has_smooth_edges(builder, spot));
    }
    if (keys.type == ChartType::kArea) {
      series.is_chequered = !builder.backend().device().can_blend() && keys_.fill % kOpaque != 0;
      series.fill = series.is_chequered ? kOpaque : keys_.fill;
    }
    const Rgb color = series.gauge.color;
    if (color == builder.background(spot, std::nullopt) && spot.item->box.background) {
      builder.diagnostics().warn(keys.name.where, "invisible",
                                 fmt::format("'{}' and its background are both {} on this device; change one",
                                             keys.name.name, to_string(color)));
    }
    Widget widget{keys.name.name, keys.name.where, spot.area};
    widget.must_be_composed = true;
    widget.inks = {gauge_ink(color, series.gauge.pen.is_smooth || series.fill % kOpaque != 0)};
    widget.cell_needs = bar_cell_needs(true);
    widget.code = series_code(std::move(series));
    builder.add_widget(spot, std::move(widget));
  }

  /// The pen stays within the plot, and stands on whole pixels so that level lines are sharp.
  static void lay_out_line(PlacedSeries& series, int points, int thickness, bool is_smooth) {
    const Size least{points - 1 + thickness, 1 + thickness};
    require_room(series.plot, least, points, "pixel");
    const int travel = series.plot.width - thickness;
    for (int point = 0; point < points; ++point) {
      series.columns.push_back((point * travel + (points - 1) / 2) / (points - 1));
    }
    series.breadth = thickness;
    series.gauge.pen = {thickness * kHalfPixel, is_smooth};
    series.gauge.steps = series.plot.height - thickness;
  }

  /// All bars are equally far apart, and what is left over goes to both sides.
  void lay_out_bars(PlacedSeries& series, int points, int bars_before, const Medium& medium) const {
    const int bars = keys_.bar_series();
    const int width = series.plot.width;
    const int gap = keys_.gap.value_or(medium.has_free_shapes() && (width + 1) / points > bars);
    require_room(series.plot, {points * (bars + gap) - gap, 1}, points, medium.unit_name());
    const int pitch = (width + gap) / points;
    series.breadth = (pitch - gap) / bars;
    const int margin = (width - (points - 1) * pitch - bars * series.breadth) / 2;
    for (int point = 0; point < points; ++point) {
      series.columns.push_back(margin + point * pitch + bars_before * series.breadth);
    }
    series.gauge.steps = series.plot.height;
  }

  static void require_room(const Rect& plot, Size least, int points, std::string_view unit) {
    if (plot.width >= least.width && plot.height >= least.height) return;
    throw InputError("this chart has {} {}s inside its padding, and its {} points need {}; make it larger{}",
                     to_string(plot.size()), unit, points, to_string(least),
                     plot.width < least.width ? ", or give fewer 'points'" : "");
  }

  /// Without shades, the lines are dotted so that they are not taken for a series.
  void add_grid(SceneBuilder& builder, const Spot& spot) const {
    if (keys_.grid == Size{} || spot.area.empty()) return;
    const Rect& plot = spot.area;
    const bool is_dotted = !builder.backend().device().can_blend();
    std::vector<Rect> lines;
    const auto add = [&](const Rect& line) {
      if (!is_dotted) return lines.push_back(line);
      for_each_point(line, [&](int x, int y) {
        if ((x - line.x + y - line.y) % 3 == 0) lines.push_back({x, y, 1, 1});
      });
    };
    const auto at = [](int index, int count, int length) {
      return (index * (length - 1) + count / 2) / count;
    };
    const auto [columns, rows] = keys_.grid;
    for (int row = 0; rows > 0 && row <= rows; ++row) {
      add({plot.x, plot.y + at(row, rows, plot.height), plot.width, 1});
    }
    for (int column = 0; columns > 0 && column <= columns; ++column) {
      add({plot.x + at(column, columns, plot.width), plot.y, 1, plot.height});
    }
    const Rgb stark = contrast_to(spot.backdrop);
    const Rgb usual = is_dotted ? stark : blend(spot.backdrop, stark, kOpaque / 6, PixelFormat::kRgb888);
    builder.add_shape(spot, std::move(lines), keys_.grid_color.value_or(usual));
  }

  ChartKeys keys_;
};

}  // namespace

item::Widget chart_item(ChartKeys keys) {
  return std::make_shared<ChartItem>(std::move(keys));
}

}  // namespace panelc
