// Shapes as lists of filled rectangles.
//
// A filled rectangle is the one thing that every device can draw, and that a Grid can paint quickly. So
// lines, discs and triangles are worked out row by row in whole numbers, and rows that continue one another
// are joined. The scene and the simulators share these functions.
#pragma once

#include <vector>

#include "core/gfx/image.h"

namespace panelc {

/// Bresenham's line from `from` to `to`, both included.
std::vector<Point> line_points(Point from, Point to);

/// A border of `thickness` pixels just inside `outer`.
std::vector<Rect> frame_rects(const Rect& outer, int thickness);

/// A rectangle with corners of `radius`, or only its outermost `thickness` pixels.
std::vector<Rect> rounded_rects(const Rect& outer, int radius, int thickness = INT32_MAX);

/// A line through the points, drawn with a square pen. Its rectangles may overlap.
std::vector<Rect> polyline_rects(const std::vector<Point>& points, int thickness);

/// The rows of a triangle, its edges included.
std::vector<Rect> triangle_rects(Point a, Point b, Point c);

/// The ink of a mask.
std::vector<Rect> mask_rects(const Mask& mask);

/// The outermost `thickness` pixels of a disc that is 2 * radius + 1 across.
std::vector<Rect> ring_rects(Point center, int radius, int thickness);

}  // namespace panelc
