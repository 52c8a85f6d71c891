// How a series must look, worked out without the runtime.
#include "compiler/widgets/bar/bar.h"
#include "compiler/widgets/chart/chart.h"

namespace panelc {
namespace {

Stain line_stain(const PlacedSeries& series, const ChartSamples& samples) {
  const GaugePen& pen = series.gauge.pen;
  const auto place_of = [&](int point) {
    return Point{series.columns[point] * kSixteenths + pen.radius,
                 (series.gauge.steps - *samples[point]) * kSixteenths + pen.radius};
  };
  const int base = series.base();
  Grid<int> covers(series.plot.size());
  Mask area(series.plot.size());
  for (int point = 0; point < series.points(); ++point) {
    if (!samples[point]) continue;
    const int next = point + 1 < series.points() && samples[point + 1] ? point + 1 : point;
    const Point from = place_of(point);
    const Point to = place_of(next);
    const int left = series.columns[point] - 1;
    const Rect near{left, 0, series.columns[next] + series.breadth + 1 - left, covers.height()};
    for_each_point(near.intersect(covers.bounds()), [&](int x, int y) {
      const Point centre = centre_of_pixel({x, y});
      covers.at(x, y) = std::max(covers.at(x, y), pen.stroke_cover(centre, from, to));
      const bool is_below_line = side_of_way(to - from, centre - from) >= 0;
      if (series.type != ChartType::kArea || centre.x < from.x || centre.x >= to.x) return;
      if (is_below_line == (y < base)) area.at(x, y) = 1;
    });
  }
  Stain stain{series.plot.origin(), Coverage(series.plot.size())};
  for_each_point(covers.bounds(), [&](int x, int y) {
    const int fill = series.is_chequered && (x + y) % 2 == 1 ? 0 : series.fill;
    const int cover = covers.at(x, y);
    stain.alphas.at(x, y) =
        area.at(x, y) ? low_byte(fill + (kOpaque - fill) * cover / kSixteenths) : alpha_of_cover(cover);
  });
  return stain;
}

}  // namespace

int PlacedSeries::base() const {
  const int rest = gauge.rest();
  if (type == ChartType::kBars) return gauge.steps - rest;
  // Within the scale it is the middle of a line at `zero`, and at either end the edge of the plot.
  if (rest == 0) return plot.height;
  return rest == gauge.steps ? 0 : gauge.steps - rest + breadth / 2;
}

ChartSamples samples_after(const PlacedSeries& series, const std::vector<int32_t>& pushed) {
  const int points = series.points();
  const int count = count_of(pushed);
  ChartSamples samples(points);
  for (int index = std::max(0, count - (points - series.gap)); index < count; ++index) {
    samples[series.gap > 0 ? index % points : points - count + index] = series.gauge.position(pushed[index]);
  }
  return samples;
}

Marks series_marks(const PlacedSeries& series, const ChartSamples& samples, const Widget& widget,
                   const Backend& backend) {
  const Rgb color = series.gauge.color;
  if (series.type != ChartType::kBars) {
    return line_stain(series, samples).marks(widget.where, color, backend.settings().format);
  }
  const Rect& plot = series.plot;
  const int rest = series.gauge.rest();
  Marks marks;
  for (int point = 0; point < series.points(); ++point) {
    if (!samples[point]) continue;
    const Rect whole{plot.x + series.columns[point], plot.y, series.breadth, plot.height};
    if (backend.device().cells) {
      const Marks cells = filled_cells(widget, whole, true, *samples[point], series.cell_steps, color);
      marks.insert(marks.end(), cells.begin(), cells.end());
    } else {
      const Rect bar{whole.x, plot.bottom() - std::max(*samples[point], rest), whole.width,
                     std::abs(*samples[point] - rest)};
      marks.push_back({widget.where, mark::Shape{{bar.intersect(widget.area)}, color}});
    }
  }
  return marks;
}

}  // namespace panelc
