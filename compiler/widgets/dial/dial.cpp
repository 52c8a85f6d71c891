#include "compiler/widgets/dial/dial.h"

#include <cmath>
#include <numbers>

namespace panelc {
namespace {

constexpr double kRadiansPerDegree = std::numbers::pi / 180;
constexpr int kLargestDiameter = 1000;

/// In a circle of this diameter whose square starts at 0, 0.
Rect swept_part(int diameter, Sweep sweep, int margin) {
  const int radius = diameter * kHalfPixel;
  const int around = std::min(margin * kSixteenths, radius);
  Rect part;
  const auto add = [&](Point point, int by) {
    const Point first{radius + point.x - by, radius + point.y - by};
    const Point end{radius + point.x + by, radius + point.y + by};
    const Point pixel{first.x / kSixteenths, first.y / kSixteenths};
    part = part.unite({pixel.x, pixel.y, std::max(1, divide_up(end.x, kSixteenths) - pixel.x),
                       std::max(1, divide_up(end.y, kSixteenths) - pixel.y)});
  };
  add({}, std::max(around, 1));
  for (const int end : {sweep.from, sweep.to}) {
    add(point_at_angle(end, radius - around), std::max(around, 1));
    add(point_at_angle(end, radius - 1), 1);
  }
  for (int angle = std::min(sweep.from, sweep.to); angle <= std::max(sweep.from, sweep.to); ++angle) {
    if (angle % 90 == 0) add(point_at_angle(angle, radius - 1), 1);
  }
  return part.intersect(Rect::of({diameter, diameter}));
}

}  // namespace

Point point_at_angle(double degrees, int radius) {
  // Libraries differ in the last bit of a sine, which must not decide on which side of a half it falls.
  constexpr double kGrain = 1 << 20;
  const auto scaled = [&](double share) {
    return static_cast<int>(std::lround(std::round(share * kGrain) * radius / kGrain));
  };
  return {scaled(std::cos(degrees * kRadiansPerDegree)), scaled(std::sin(degrees * kRadiansPerDegree))};
}

Dial Dial::within(const Rect& box, Sweep sweep, int margin) {
  const auto fits = [&](const Rect& part) { return part.width <= box.width && part.height <= box.height; };
  int diameter = std::min(box.width, box.height);
  if (box.width != box.height) {
    // The part may have to start within a pixel, so one size can fail where the next fits.
    for (int larger = diameter; larger <= std::min(kLargestDiameter, diameter + 2); ++larger) {
      if (fits(swept_part(larger, sweep, margin))) diameter = larger;
    }
  }
  const Rect part = swept_part(diameter, sweep, margin);
  const Point origin{
      std::clamp(box.x + (box.width - diameter) / 2, box.x - part.x, box.right() - part.right()),
      std::clamp(box.y + (box.height - diameter) / 2, box.y - part.y, box.bottom() - part.bottom())};
  return {sweep, Rect::at(origin, {diameter, diameter}), part.moved(origin)};
}

DialPath::DialPath(Sweep sweep, int radius) {
  const double length = sweep.degrees() * kRadiansPerDegree * radius;
  // The middle of a chord of this length is one unit from the circle.
  const double longest_chord = std::sqrt(8.0 * radius);
  const int chords = static_cast<int>(std::ceil(length / longest_chord));
  stride = std::max(1, static_cast<int>(std::lround(length / chords / kHalfPixel)));
  for (int i = 0; i <= chords; ++i) known.push_back(point_at_angle(sweep.angle_at(i, chords), radius));
}

Point DialPath::at(int position) const {
  if (position == steps()) return known.back();
  const Point from = known[position / stride];
  const Point way = known[position / stride + 1] - from;
  const int part = position % stride;
  return from + Point{way.x * part / stride, way.y * part / stride};
}

}  // namespace panelc
