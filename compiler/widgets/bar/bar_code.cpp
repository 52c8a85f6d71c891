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

class BarCode : public WidgetCode {
 public:
  explicit BarCode(PlacedBar bar) : bar_(std::move(bar)) {}

  std::string_view reported_kind() const override { return "bar"; }

  WidgetData pixel_data(const Widget& widget, const PixelPainter& painter,
                        const LoweringContext& live) const override {
    const PixelDrawing drawing(widget, painter, live);
    if (drawing.backdrop().colors().crop(widget.area) != Image(widget.area.size(), bar_.track)) {
      throw InputError(widget.where,
                       "a later item lies over the bar '{}', which would paint it out; move one of them",
                       widget.name);
    }
    WidgetDataWriter out(widget, live.backend());
    out.set(PANELC_ALIGN, bar_.keys.upward);
    out.set(PANELC_ROOM, bar_.keys.length_of(widget.area));
    const BarDrawer drawer = add_best_way(out, widget.area, drawing);
    const Mark filled{widget.where, mark::Shape{{bar_.keys.filled(widget.area)}, bar_.color}};
    return finish(out, drawer, Marks{filled}, live.backend());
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
    // No mark can say "a cell that is partly filled".
    return finish(out, kBarCells, std::nullopt, backend);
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
    drawing.add_tiles(out, bar_.color);
    return kBarTiles;
  }

  WidgetData finish(WidgetDataWriter& out, BarDrawer drawer, std::optional<Marks> example_marks,
                    const Backend& backend) const {
    WidgetData data{out.finish(), drawer};
    const BarKeys& keys = bar_.keys;
    if (keys.value == keys.min) return data;
    const auto set = [&](const panelc_io* io) {
      kBarDrawers[drawer].value(io, data.bytes.data(), keys.value, keys.min, keys.max);
    };
    data.example = {record_runtime(backend, set), std::move(example_marks)};
    return data;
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
