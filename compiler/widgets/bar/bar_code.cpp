// A bar in the firmware: its data, its example and its C setter.
#include "compiler/firmware/host_run.h"
#include "compiler/widgets/bar/bar.h"
#include "runtime/widgets/bar.h"

namespace panelc {
namespace {

enum BarDrawer { kBarFills, kBarTiles, kBarCells };
constexpr Named<decltype(&panelc_bar_fills)> kBarDrawers[] = {{"panelc_bar_fills", panelc_bar_fills},
                                                              {"panelc_bar_tiles", panelc_bar_tiles},
                                                              {"panelc_bar_cells", panelc_bar_cells}};

Marks bar_marks(const Widget& widget, const Rect& filled, Rgb color, Rgb track) {
  return {{widget.where, mark::Shape{{widget.area}, track}}, {widget.where, mark::Shape{{filled}, color}}};
}

/// Whole cells, and then one with a picture in each row or column. A cell fills in so many `steps`.
Marks bar_cell_marks(const Widget& widget, const BarKeys& keys, int steps, const Device& device) {
  const Rect& area = widget.area;
  const int filled = keys.length_of(keys.filled({0, 0, steps * area.width, steps * area.height}));
  const auto stretch = [&](int first, int count) {
    if (keys.upward) return Rect{area.x, area.bottom() - first - count, area.width, count};
    return Rect{area.x + first, area.y, count, area.height};
  };
  Marks marks = bar_marks(widget, stretch(0, filled / steps), device.ink(), device.paper());
  if (filled % steps == 0) return marks;
  const Mask& dots = widget.cell_needs.optional_shapes[filled % steps - 1];
  const auto picture = std::make_shared<RgbaImage>(dots.map([](uint8_t dot) {
    return dot ? Rgba{0, 0, 0, 255} : Rgba{255, 255, 255, 255};
  }));
  for_each_point(stretch(filled / steps, 1), [&](int x, int y) {
    marks.push_back({widget.where, mark::Sprite{{x, y}, picture}});
  });
  return marks;
}

class BarCode : public WidgetCode {
 public:
  explicit BarCode(PlacedBar bar) : bar_(std::move(bar)) {}

  std::string_view reported_kind() const override { return "bar"; }

  WidgetData pixel_data(const Widget& widget, const PixelPainter& painter,
                        const LoweringContext& live) const override {
    const PixelDrawing drawing(widget, painter, live);
    WidgetDataWriter out(widget, live.backend());
    out.set(PANELC_ALIGN, bar_.keys.upward);
    out.set(PANELC_ROOM, bar_.keys.length_of(widget.area));
    const BarDrawer drawer = add_best_way(out, widget.area, drawing);
    return finish(out, drawer, widget, live.backend());
  }

  /// The table holds a cell's codes, from empty to full.
  WidgetData cell_data(const Widget& widget, const CellCodes& cells, const Backend& backend) const override {
    Bytes codes{' '};
    append(codes, cells.of_optional(widget.cell_needs.optional_shapes));
    codes.push_back(cells.of(kFullBlock));

    WidgetDataWriter out(widget, backend);
    out.add_text_template(0, {}, widget.area.width);
    out.set(PANELC_ALIGN, bar_.keys.upward);
    out.set(PANELC_COUNT, count_of(codes));
    out.set(PANELC_ROOM, int64_t{count_of(codes) - 1} * bar_.keys.length_of(widget.area));
    out.add(PANELC_TABLE, codes);
    return finish(out, kBarCells, widget, backend);
  }

  std::vector<Example> trials(const BuiltWidget& built, const Backend& backend) const override {
    std::vector<Example> trials;
    for (const int32_t value : {INT32_MAX, bar_.keys.min + (bar_.keys.max - bar_.keys.min) / 3, INT32_MIN}) {
      trials.push_back(set_to(value, built.data, *built.source, backend));
    }
    return trials;
  }

  void write_c(CWidget& out) const override {
    const std::string draw = out.by_screen([&](const BuiltWidget& built) {
      const BarKeys& keys = code_of<BarCode>(built).bar_.keys;
      return out.call_runtime(kBarDrawers[built.data.drawer].name, built,
                              fmt::format("value, {}, {}", keys.min, keys.max));
    });
    out.add_function({.verb = "set",
                      .comment = fmt::format("From {} to {}.", bar_.keys.min, bar_.keys.max),
                      .parameters = "int32_t value",
                      .body = draw});
  }

 private:
  BarDrawer add_best_way(WidgetDataWriter& out, const Rect& area, const PixelDrawing& drawing) const {
    if (const std::optional<Template> fill = drawing.fill(bar_.color, 0)) {
      out.add(PANELC_OPEN, *fill);
      out.add(PANELC_ERASE, drawing.fill(bar_.track, 0).value());
      // Whatever the value, the two fills cover the area once.
      out.add(PANELC_CLOSE, drawing.end_of_update(area.area()));
      return kBarFills;
    }
    // Tiles may be taller than the bar, so it keeps its own top and bottom rows in these two words.
    out.set(PANELC_PEN_Y, area.y);
    out.set(PANELC_MAX, area.last().y);
    if (!drawing.add_tiles(out, bar_.color)) {
      throw InputError("{} cannot draw a bar under another item; move one of them",
                       drawing.backend().device().name);
    }
    return kBarTiles;
  }

  WidgetData finish(WidgetDataWriter& out, BarDrawer drawer, const Widget& widget,
                    const Backend& backend) const {
    WidgetData data{out.finish(), drawer};
    if (bar_.keys.value != bar_.keys.min) data.example = set_to(bar_.keys.value, data, widget, backend);
    return data;
  }

  Example set_to(int32_t value, const WidgetData& data, const Widget& widget, const Backend& backend) const {
    BarKeys keys = bar_.keys;
    keys.value = std::clamp<int32_t>(value, keys.min, keys.max);
    const Stream stream = record_runtime(backend, [&](const panelc_io* io) {
      kBarDrawers[data.drawer].value(io, data.bytes.data(), value, keys.min, keys.max);
    });
    if (data.drawer != kBarCells)
      return {stream, bar_marks(widget, keys.filled(widget.area), bar_.color, bar_.track)};
    const int steps = panelc_word(&data.bytes[2 * size_t{PANELC_COUNT}]) - 1;
    return {stream, bar_cell_marks(widget, keys, steps, backend.device())};
  }

  PlacedBar bar_;
};

}  // namespace

CellNeeds bar_cell_needs(bool upward) {
  CellNeeds needs{{kFullBlock}};
  const auto [width, height] = kDotMatrix;
  for (int filled = 1; filled < (upward ? height : width); ++filled) {
    Mask& dots = needs.optional_shapes.emplace_back(kDotMatrix);
    dots.fill(upward ? Rect{0, height - filled, width, filled} : Rect{0, 0, filled, height}, 1);
  }
  return needs;
}

std::shared_ptr<const WidgetCode> bar_code(PlacedBar bar) {
  return std::make_shared<BarCode>(std::move(bar));
}

}  // namespace panelc
