// The arrays from which the C runtime draws fields and bars.
#pragma once

#include "compiler/lower/painters/cell_painter.h"
#include "compiler/lower/painters/pixel_painter.h"

namespace panelc {

/// Which of the runtime's functions draws a part.
enum class Drawer { kFieldCoded, kFieldTiles, kFieldRuns, kBarFills, kBarTiles, kBarCells };
inline constexpr Named<Drawer> kDrawers[] = {
    {"panelc_field_coded", Drawer::kFieldCoded}, {"panelc_field_tiles", Drawer::kFieldTiles},
    {"panelc_field_runs", Drawer::kFieldRuns},   {"panelc_bar_fills", Drawer::kBarFills},
    {"panelc_bar_tiles", Drawer::kBarTiles},     {"panelc_bar_cells", Drawer::kBarCells}};

struct PartData {
  Drawer drawer = Drawer::kFieldCoded;
  Bytes bytes;
};

// For a field or a bar. Both throw InputError.
PartData make_part_data(const Part& part, const PixelPainter& painter, const FontPlan& fonts,
                        const LoweringContext& live);
PartData make_part_data(const Part& part, const CellPainter& painter, const Backend& backend);

}  // namespace panelc
