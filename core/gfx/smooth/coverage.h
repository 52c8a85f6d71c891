// Shapes with smooth edges, as how much of each pixel they cover.
//
// An edge that passes through a pixel's centre covers half of it, and one that is half a pixel further out
// covers all. So the distance from the centre to the edge gives the coverage, closely enough for the few
// levels that are kept. Distances are whole numbers, so that every processor gets the same pixels. Each shape
// lies where its hard-edged twin of core/gfx/shapes.h does, and level or upright edges stay sharp.
#pragma once

#include <vector>

#include "core/gfx/image.h"

namespace panelc {

/// From 0 for clear to 255 for covered.
using Coverage = Grid<uint8_t>;

/// The levels of a smooth shape's edge, counting clear and covered. Their long, shallow curves show steps
/// sooner than letters do. More would trade bytes for a difference that is hard to see.
inline constexpr int kShapeLevels = 8;

// Each of these covers `area` of the panel, and leaves out what lies beyond.

/// With hard edges.
Coverage coverage_of_rects(const std::vector<Rect>& rects, const Rect& area);

/// A rectangle with corners of `radius`, or with round ends if it is too narrow for that.
Coverage rounded_coverage(const Rect& outer, int radius, const Rect& area);

/// A line through the points, drawn with a round pen.
Coverage polyline_coverage(const std::vector<Point>& points, int thickness, const Rect& area);

/// A filled triangle, its edges included.
Coverage triangle_coverage(Point a, Point b, Point c, const Rect& area);

}  // namespace panelc
