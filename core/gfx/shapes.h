// Shapes as filled rectangles. The scene and the simulators share them.
#pragma once

#include <vector>

#include "core/gfx/geometry.h"

namespace panelc {

/// Bresenham's line from `from` to `to`, both included.
std::vector<Point> line_points(Point from, Point to);

/// A border of `thickness` pixels just inside `outer`.
std::vector<Rect> frame_parts(const Rect& outer, int thickness);

/// A rectangle with corners of `radius`, or only its outermost `thickness` pixels.
std::vector<Rect> rounded_parts(const Rect& outer, int radius, int thickness = INT32_MAX);

/// A line through the points, drawn with a square pen. Its parts may overlap.
std::vector<Rect> polyline_parts(const std::vector<Point>& points, int thickness);

/// The rows of a triangle, its edges included.
std::vector<Rect> triangle_rows(Point a, Point b, Point c);

/// The outermost `thickness` pixels of a disc that is 2 * radius + 1 across.
std::vector<Rect> ring_parts(Point center, int radius, int thickness);

}  // namespace panelc
