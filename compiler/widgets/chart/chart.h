// chart: the last values that firmware has pushed, as a line, an area or bars.
//
// Each series is a widget of its own, with its own samples and functions. They lie over each other in the
// box.
#pragma once

#include "compiler/widgets/gauge/gauge.h"

namespace panelc {

enum class ChartType { kLine, kArea, kBars };

struct SeriesKeys {
  Reference name;
  GaugeRange range;
  ChartType type = ChartType::kLine;
  std::optional<Rgb> color;
  int thickness = 1;
  std::vector<int32_t> example;
};

struct ChartKeys {
  std::vector<SeriesKeys> series;
  std::optional<int> points;
  bool sweeps = false;
  std::optional<int> gap;
  int fill = 77;  ///< The alpha of an area: 30%.
  Size grid;      ///< The columns and rows that its lines make.
  std::optional<Rgb> grid_color;

  int bar_series() const {
    return static_cast<int>(std::ranges::count(series, ChartType::kBars, &SeriesKeys::type));
  }
};

item::Widget chart_item(ChartKeys keys);

/// One series after layout. On a character display its lengths count cells.
struct PlacedSeries {
  PlacedGauge gauge;
  ChartType type = ChartType::kLine;
  Rect plot;
  std::vector<int> columns;  ///< For each point, the first of its pen or bar within the plot.
  int breadth = 1;           ///< Of the pen or a bar.
  int gap = 0;               ///< The blank points ahead of a sweep. 0 if it scrolls.
  int fill = 0;              ///< The alpha of the area.
  bool is_chequered = false;
  int cell_steps = 1;  ///< In which a cell fills.
  std::vector<int32_t> example;

  int points() const { return count_of(columns); }

  /// The row of the plot above which an area or a bar ends.
  int base() const;
};

/// The position of each point from the left, where it has one.
using ChartSamples = std::vector<std::optional<int>>;

// chart_marks.cpp says how a series must look, without the runtime.
ChartSamples samples_after(const PlacedSeries& series, const std::vector<int32_t>& pushed);
Marks series_marks(const PlacedSeries& series, const ChartSamples& samples, const Widget& widget,
                   const Backend& backend);

std::shared_ptr<const WidgetCode> series_code(PlacedSeries series);

}  // namespace panelc
