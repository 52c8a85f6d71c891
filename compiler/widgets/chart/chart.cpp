// A chart in the description: its keys.
#include "compiler/widgets/chart/chart.h"

#include "compiler/widgets/looks/looks.h"

namespace panelc {
namespace {

constexpr int kMostChartPoints = 1000;
constexpr size_t kMostSeries = 8;

constexpr Named<ChartType> kChartTypes[] = {
    {"line", ChartType::kLine}, {"area", ChartType::kArea}, {"bars", ChartType::kBars}};
constexpr Named<bool> kSweeps[] = {{"scroll", false}, {"sweep", true}};

const KeyTable& plotting_keys() {
  static const KeyTable kTable{
      "plotting",
      "How a [chart](gauges.md#charts) draws its samples. What an entry of `series` leaves out is as its "
      "chart "
      "has it, but for the `example`.",
      {{"type", holds::one_of(kChartTypes), worked_out("`line`, or `bars` on a character display"),
        "A line, a line with an area from it to `zero`, or bars."},
       {"color", holds::color(), worked_out("black or white, to suit what is behind"),
        "The colour of those."},
       {"thickness", holds::integer(1, 32), worked_out("1"), "Of the line."},
       {"example", holds::list_of(gauge_value_type()), kOptional,
        "The samples that the preview has pushed."}}};
  return kTable;
}

const KeyTable& series_keys() {
  static const KeyTable kTable{"series",
                               "One of several series in a chart.",
                               {{"name", holds::name(), kRequired,
                                 "Firmware calls `PROJECT_push_CHART_NAME` and `PROJECT_clear_CHART_NAME`."}},
                               {&range_keys(), &plotting_keys()}};
  return kTable;
}

const KeyTable& chart_grid_keys() {
  static const KeyTable kTable{
      "gridlines",
      "Lines behind a chart's samples.",
      {{"rows", holds::integer(0, 100), by_default("0"), "Level lines make so many rows."},
       {"columns", holds::integer(0, 100), by_default("0"), "Upright lines make so many columns."},
       {"color", holds::color(), worked_out("a faint one, or dots on a one-bit panel"), "Their colour."}}};
  return kTable;
}

/// `series` starts with what it has from its chart.
void read_plotting(ItemReader& reader, KeyReader& keys, SeriesKeys& series) {
  series.type = keys["type"].choice(kChartTypes).value_or(series.type);
  if (const auto color = reader.color(keys["color"])) series.color = color;
  series.thickness = keys["thickness"].integer().value_or(series.thickness);
  series.example.clear();
  for (const Value& sample : keys["example"].list()) series.example.push_back(sample.integer().value_or(0));
  const Device& device = reader.backend().device();
  if (!device.cells) return;
  if (keys["type"] && series.type != ChartType::kBars) {
    keys["type"].error(fmt::format("{} shows only characters; use 'type: bars'", device.name));
  }
  if (series.range.zero != series.range.min) {
    (keys["zero"] ? keys["zero"] : keys.value())
        .error(fmt::format("on {} bars can grow only from the bottom; remove 'zero'", device.name));
  }
}

std::vector<SeriesKeys> read_series(ItemReader& reader, const Value& list, const SeriesKeys& chart) {
  std::vector<SeriesKeys> all;
  for (const Value& entry : list.list()) {
    KeyReader keys(entry, series_keys());
    SeriesKeys series = chart;
    series.name = read_widget_name(keys["name"]);
    series.name.name = chart.name.name + '_' + series.name.name;
    series.range = read_range(keys, chart.range);
    read_plotting(reader, keys, series);
    if (series.type == ChartType::kBars && keys["thickness"]) {
      entry.diagnostics().warn(keys["thickness"].location(), "unused-key",
                               "'thickness' has no effect on bars; give their chart a 'gap'");
    }
    keys.finish();
    all.push_back(std::move(series));
  }
  if (all.empty() || all.size() > kMostSeries) {
    list.error(
        fmt::format("give 1 to {} series, as in [{{name: low}}, {{name: high, color: red}}]", kMostSeries));
  }
  return all;
}

void read_chart_grid(ItemReader& reader, const Value& value, ChartKeys& chart) {
  if (!value) return;
  KeyReader keys(value, chart_grid_keys());
  chart.grid = {keys.integer("columns"), keys.integer("rows")};
  chart.grid_color = reader.color(keys["color"]);
  if (keys.finish() && chart.grid == Size{})
    value.error("give the grid 'rows' or 'columns', as in {rows: 4}");
  if (!reader.backend().device().cells) return;
  chart.grid = {};
  reader.mark_idle({"grid", Severity::kNote, "on a display that shows only characters"});
}

void mark_idle_chart_keys(ItemReader& reader, const ChartKeys& chart, bool has_series) {
  if (has_series) reader.mark_idle({"example", Severity::kWarning, "beside 'series'; give each its own"});
  if (chart.bar_series() == 0)
    reader.mark_idle({"gap", Severity::kWarning, "without 'type: bars'; remove it"});
  if (chart.bar_series() == count_of(chart.series)) {
    reader.mark_idle({"thickness", Severity::kNote, "on bars; give a 'gap'"});
    reader.mark_idle({"smooth", Severity::kNote, "on bars, which have no slopes"});
  }
  if (std::ranges::count(chart.series, ChartType::kArea, &SeriesKeys::type) > 0) return;
  reader.mark_idle({"area_opacity", Severity::kWarning, "without 'type: area'; remove it"});
  if (chart.bar_series() == 0) reader.mark_idle({"zero", Severity::kNote, "on a line; use 'type: area'"});
}

void read_chart(ItemReader& reader, KeyReader& keys, Item& item) {
  SeriesKeys own{read_widget_name(keys["name"]), read_range(keys)};
  if (reader.backend().device().cells) own.type = ChartType::kBars;
  read_plotting(reader, keys, own);
  ChartKeys chart{keys["series"] ? read_series(reader, keys["series"], own) : std::vector{own},
                  keys["points"].integer(), keys.choice("mode", kSweeps), keys["gap"].integer()};
  if (keys["area_opacity"]) chart.fill = read_opacity(keys["area_opacity"]);
  read_chart_grid(reader, keys["grid"], chart);
  mark_idle_chart_keys(reader, chart, static_cast<bool>(keys["series"]));
  const bool has_colors =
      std::ranges::any_of(chart.series, [](const SeriesKeys& one) { return one.color.has_value(); });
  item.content = chart_item(std::move(chart));
  add_looks(reader, keys, item, {own.name, true, !has_colors});
}

}  // namespace

const ItemKind& chart_kind() {
  static const ItemKind kKind{
      .keys = {"chart",
               "The [last samples](gauges.md#charts) of a value. Without a size it is 64 by 32 pixels.",
               {{"name", holds::name(), kRequired,
                 "Firmware calls `PROJECT_push_NAME` and `PROJECT_clear_NAME`."},
                {"points", holds::integer(2, kMostChartPoints),
                 worked_out("one for each four pixels, or each cell"),
                 "How many samples it has room for. Each takes a byte of RAM, or two from 255 rows up."},
                {"mode", holds::one_of(kSweeps), by_default("scroll"),
                 "With `scroll` a new sample comes in at the right. With `sweep` it takes the place of the "
                 "oldest, from left to right, which sends far less."},
                {"series", holds::list_of(holds::keys(series_keys())), kOptional,
                 "Up to 8 series in place of one, each with its own functions."},
                {"gap", holds::integer(0, 500), worked_out("1 pixel, if there is room"),
                 "Between the bars of one point and those of the next."},
                {"area_opacity", opacity_type(), worked_out("30%"),
                 "That of an area. A one-bit panel shows any between 0 and 1 as a chequer."},
                {"grid", holds::keys(chart_grid_keys()), kOptional, "Lines behind the samples."}},
               {&range_keys(), &plotting_keys(), &box_keys(), &look_keys()}},
      .read = read_chart,
      .runtime_file = "chart.h"};
  return kKind;
}

}  // namespace panelc
