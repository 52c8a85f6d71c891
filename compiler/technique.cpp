#include "compiler/technique.h"

#include "compiler/firmware/compose/composer.h"
#include "compiler/firmware/widget_code.h"
#include "compiler/lower/painters/cell_painter.h"
#include "compiler/lower/painters/pixel_painter.h"

namespace panelc {
namespace {

template <typename ScenePainter, typename DataOf>
void build_widgets(BuiltScreen& screen, const ScenePainter& painter, const CellCodes* cells,
                   const LoweringContext& live, Diagnostics& found, DataOf data_of) {
  for (const Widget& widget : screen.scene->widgets) {
    BuiltWidget& built = screen.widgets.emplace_back(BuiltWidget{&widget});
    if (widget.is_composed) continue;
    found.attempt(widget.where, [&] {
      built.data = data_of(widget);
      if (!widget.cover.empty()) built.cover = live.assemble(live.translate(painter.cover(widget, live)));
    });
  }
  screen.composition = compose(*screen.scene, screen.widgets, painter, cells, live, found);
}

class PixelTechnique : public Technique {
 public:
  explicit PixelTechnique(int edition) : edition_(edition) {}

  std::unique_ptr<Medium> make_medium() const override { return pixel_medium(); }
  bool resolves_pictures() const override { return true; }

  std::unique_ptr<Painter> prepare(BuiltScreen& screen, const FontPlan& fonts, const LoweringContext& live,
                                   Diagnostics& found) const override {
    auto painter = std::make_unique<PixelPainter>(*screen.scene, fonts, live.backend());
    build_widgets(screen, *painter, nullptr, live, found, [&](const Widget& widget) {
      return widget.code->pixel_data(widget, *painter, live, edition_ > 1);
    });
    return painter;
  }

 private:
  int edition_;
};

class CellTechnique : public Technique {
 public:
  explicit CellTechnique(const Device& device) : device_(device) {}

  std::unique_ptr<Medium> make_medium() const override { return cell_medium(device_); }
  bool resolves_pictures() const override { return false; }

  std::unique_ptr<Painter> prepare(BuiltScreen& screen, const FontPlan&, const LoweringContext& live,
                                   Diagnostics& found) const override {
    auto painter = std::make_unique<CellPainter>(*screen.scene, live.backend());
    build_widgets(screen, *painter, &painter->codes(), live, found, [&](const Widget& widget) {
      return widget.code->cell_data(widget, painter->codes(), live.backend());
    });
    for (const Widget& widget : screen.scene->widgets) {
      const std::vector<Mask>& shapes = widget.cell_needs.optional_shapes;
      if (shapes.empty() || !painter->codes().of_optional(shapes).empty()) continue;
      found.note(
          widget.where, "coarse",
          fmt::format("'{}' moves by whole cells, as finer steps would take {}; use fewer icons, or bars "
                      "of one direction",
                      widget.name, counted(count_of(shapes), "custom character")));
    }
    return painter;
  }

 private:
  const Device& device_;
};

}  // namespace

std::unique_ptr<Technique> technique_for(const Device& device, int edition) {
  if (device.cells) return std::make_unique<CellTechnique>(device);
  return std::make_unique<PixelTechnique>(edition);
}

}  // namespace panelc
