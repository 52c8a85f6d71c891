// A bar in the firmware: its data, its example and its C setter.
#include "compiler/firmware/host_firmware.h"
#include "compiler/widgets/bar/bar.h"
#include "runtime/widgets/bar.h"

namespace panelc {
namespace {

enum BarDrawer { kBarFills, kBarTiles, kBarCells, kBarRefills, kBarComposed, kBarShaped };
constexpr std::string_view kBarDrawers[] = {"panelc_bar_fills",   "panelc_bar_tiles",    "panelc_bar_cells",
                                            "panelc_bar_refills", "panelc_bar_composed", "panelc_bar_shaped"};

panelc_status draw_bar(int drawer, const HostFirmware::Arguments& call, int32_t value, int32_t min,
                       int32_t max) {
  switch (drawer) {
    case kBarFills: return panelc_bar_fills(call.io, call.data, value, min, max);
    case kBarTiles: return panelc_bar_tiles(call.io, call.data, value, min, max);
    case kBarCells: return panelc_bar_cells(call.io, call.data, value, min, max);
    case kBarRefills: return panelc_bar_refills(call.io, call.data, call.state, value, min, max);
    case kBarShaped: return panelc_bar_shaped(call.io, call.repaint, call.data, call.state, value, min, max);
    default: return panelc_bar_composed(call.io, call.repaint, call.data, call.state, value, min, max);
  }
}

/// The track of a composed bar is one of the scene's own marks.
Marks bar_marks(const Widget& widget, const Rect& filled, Rgb color, Rgb track) {
  if (widget.is_composed) return {{widget.where, mark::Shape{{filled}, color}}};
  return {{widget.where, mark::Shape{{widget.area}, track}}, {widget.where, mark::Shape{{filled}, color}}};
}

Marks bar_cell_marks(const Widget& widget, const BarKeys& keys, int steps, const Device& device) {
  const Rect& area = widget.area;
  const int filled = keys.reach_of(keys.value, {0, 0, steps * area.width, steps * area.height});
  Marks marks = filled_cells(widget, area, keys.upward, filled, steps, device.ink());
  if (!widget.is_composed) marks.insert(marks.begin(), {widget.where, mark::Shape{{area}, device.paper()}});
  return marks;
}

class BarCode : public WidgetCode {
 public:
  explicit BarCode(PlacedBar bar) : bar_(std::move(bar)) {}

  const BarKeys& keys() const { return bar_.keys; }
  std::string_view reported_kind() const override { return "bar"; }

  WidgetData composed_data(const Widget& widget, const Canvas& canvas) const override {
    WidgetDataWriter out = begin(widget, canvas.backend());
    if (bar_.shape) return shaped_data(out, widget, canvas);
    if (canvas.cells()) {
      add_cell_codes(out, widget, *canvas.cells());
      return {out.finish(), kBarComposed, kWordState, {"panelc_draw_cell_bar", panelc_draw_cell_bar}};
    }
    out.set(PANELC_COUNT, 2);
    out.set_ink(canvas.value_of(bar_.color));
    return {out.finish(), kBarComposed, kWordState, {"panelc_draw_bar", panelc_draw_bar}};
  }

  WidgetData pixel_data(const Widget& widget, const PixelPainter& painter, const LoweringContext& live,
                        bool remembers) const override {
    const PixelDrawing drawing(widget, painter, live);
    WidgetDataWriter out = begin(widget, live.backend());
    const BarDrawer drawer = add_best_way(out, widget.area, drawing);
    if (remembers && drawer == kBarFills && widget.cover.empty())
      return {out.finish(), kBarRefills, kWordState};
    return {out.finish(), drawer};
  }

  WidgetData cell_data(const Widget& widget, const CellCodes& cells, const Backend& backend) const override {
    WidgetDataWriter out = begin(widget, backend);
    out.add_text_template(0, {}, widget.area.width);
    add_cell_codes(out, widget, cells);
    return {out.finish(), kBarCells};
  }

  std::optional<Example> example(const BuiltWidget& built, HostFirmware& firmware) const override {
    if (bar_.keys.value == bar_.keys.zero.value_or(bar_.keys.min)) return std::nullopt;
    return set_to(bar_.keys.value, built, firmware);
  }

  std::vector<Example> trials(const BuiltWidget& built, HostFirmware& firmware) const override {
    std::vector<Example> trials;
    for (const int32_t value : {INT32_MAX, bar_.keys.min + (bar_.keys.max - bar_.keys.min) / 3, INT32_MIN}) {
      trials.push_back(set_to(value, built, firmware));
    }
    return trials;
  }

  std::vector<Control> controls(const BuiltWidget& built) const override {
    const auto call = [&built](const ControlValue& value, HostFirmware& firmware) {
      return run_bar(built, value.number, firmware);
    };
    return {{.verb = "set",
             .min = keys().min,
             .max = keys().max,
             .example = {keys().value},
             .gesture = keys().upward ? Control::kDragUp : Control::kDragRight,
             .call = call}};
  }

  void write_c(CWidget& out) const override {
    const std::string draw = out.by_screen([&](const BuiltWidget& built) {
      const BarKeys& keys = code_of<BarCode>(built).bar_.keys;
      return out.call_runtime(kBarDrawers[built.data.drawer], built,
                              fmt::format("value, {}, {}", keys.min, keys.max),
                              "panelc_reading_of(value, 0)");
    });
    out.add_function({.verb = "set",
                      .comment = fmt::format("From {} to {}.", bar_.keys.min, bar_.keys.max),
                      .parameters = "int32_t value",
                      .body = draw});
  }

 private:
  WidgetDataWriter begin(const Widget& widget, const Backend& backend) const {
    WidgetDataWriter out(widget, backend);
    out.set(PANELC_ALIGN, bar_.keys.upward);
    out.set(PANELC_ROOM, bar_.keys.length_of(widget.area));
    return out;
  }

  WidgetData shaped_data(WidgetDataWriter& out, const Widget& widget, const Canvas& canvas) const {
    out.set(PANELC_BAR_ZERO, bar_.keys.reach_of(bar_.keys.zero.value_or(bar_.keys.min), widget.area));
    out.set(PANELC_BAR_DIAMETER, bar_.shape->diameter);
    out.set(PANELC_BAR_IS_SMOOTH, bar_.shape->is_smooth);
    DrawFunction draw{"panelc_draw_shaped_bar", panelc_draw_shaped_bar};
    if (canvas.cells()) {
      out.set_ink(canvas.cells()->of(kFullBlock));
      draw = {"panelc_draw_shaped_cell_bar", panelc_draw_shaped_cell_bar};
    } else if (bar_.shape->inverts) {
      out.set_ink(canvas.value_of(kBlack) ^ canvas.value_of(kWhite));
      draw = {"panelc_draw_inverting_bar", panelc_draw_inverting_bar};
    } else {
      out.set_ink(canvas.value_of(bar_.color));
    }
    return {out.finish(), kBarShaped, kWordState, draw};
  }

  Marks shaped_marks(const Widget& widget, const BarKeys& keys, const Backend& backend) const {
    const Stain stain = bar_stain(keys, *bar_.shape, widget.area);
    if (bar_.shape->is_smooth) return stain.marks(widget.where, bar_.color, backend.settings().format);
    return {{.where = widget.where,
             .content = mark::Shape{stain.rectangles(), bar_.color},
             .inverts = bar_.shape->inverts}};
  }

  /// The table holds a cell's codes, from empty to full.
  void add_cell_codes(WidgetDataWriter& out, const Widget& widget, const CellCodes& cells) const {
    const Bytes codes = bar_cell_codes(widget, cells);
    out.set(PANELC_COUNT, count_of(codes));
    out.set(PANELC_ROOM, int64_t{count_of(codes) - 1} * bar_.keys.length_of(widget.area));
    out.add(PANELC_TABLE, codes);
  }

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

  Example set_to(int32_t value, const BuiltWidget& built, HostFirmware& firmware) const {
    const Widget& widget = *built.source;
    const Device& device = firmware.backend().device();
    BarKeys keys = bar_.keys;
    keys.value = std::clamp<int32_t>(value, keys.min, keys.max);
    const Stream stream = run_bar(built, value, firmware);
    if (bar_.shape) return {stream, shaped_marks(widget, keys, firmware.backend())};
    if (!device.cells) return {stream, bar_marks(widget, keys.filled(widget.area), bar_.color, bar_.track)};
    const int steps = panelc_at(built.data.bytes.data(), PANELC_COUNT) - 1;
    return {stream, bar_cell_marks(widget, keys, steps, device)};
  }

  PlacedBar bar_;
};

}  // namespace

Stream run_bar(const BuiltWidget& built, int32_t value, HostFirmware& firmware) {
  const BarKeys& keys = code_of<BarCode>(built).keys();
  const auto draw = [&](const HostFirmware::Arguments& call) {
    draw_bar(built.data.drawer, call, value, keys.min, keys.max);
  };
  return firmware.run(built, draw, panelc_reading_of(value, 0));
}

std::shared_ptr<const WidgetCode> bar_code(PlacedBar bar) {
  return std::make_shared<BarCode>(std::move(bar));
}

}  // namespace panelc
