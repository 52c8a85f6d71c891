#include "compiler/widgets/dial/scale.h"

namespace panelc {
namespace {

constexpr int kLabelGap = 2;

/// With the pen at 0, 0.
Rect label_ink(const ShapedLine& label) {
  return label.font ? run_bounds(label.font->glyphs(), label.run, {}) : Rect{};
}

}  // namespace

DialScale::DialScale(SceneBuilder& builder, const Spot& spot, const DialKeys& keys, int margin)
    : builder_(builder), spot_(spot), keys_(keys) {
  if (keys.ticks.count > 0) margin = std::max(margin, divide_up(keys.ticks.thickness, 2));
  for (const Wording& label : keys.ticks.labels) {
    labels_.push_back(builder.shape_line(label, keys.ticks.lettering));
    margin = std::max(margin, divide_up(label_ink(labels_.back()).height, 2));
  }
  dial_ = Dial::within(spot.area, keys.sweep, margin);
}

bool DialScale::require_radius(int pixels, std::string_view for_what) const {
  const int needed = 2 * (pixels + tick_length());
  if (dial_.square.width >= needed) return true;
  builder_.diagnostics().error(
      spot_.item->where,
      fmt::format("this {} is {} pixels across, and needs {} for its {}{}; make it larger, or those smaller",
                  spot_.item->kind, dial_.square.width, needed, for_what,
                  keys_.ticks.count > 0 ? ", with its 'ticks'" : ""));
  return false;
}

int DialScale::tick_length() const {
  if (keys_.ticks.count == 0) return 0;
  return keys_.ticks.length > 0 ? keys_.ticks.length : std::max(3, dial_.square.width / 16);
}

Stain DialScale::band_between(int32_t from, int32_t to) const {
  const GaugeRange& range = keys_.range;
  const auto angle_of = [&](int32_t value) {
    return keys_.sweep.angle_at(int64_t{value} - range.min, int64_t{range.max} - range.min);
  };
  const double first = std::min(angle_of(from), angle_of(to));
  const double last = std::max(angle_of(from), angle_of(to));
  const GaugePen pen{keys_.band * kHalfPixel, has_smooth_edges(builder_, spot_)};
  const int middle = dial_.radius() - pen.radius;
  const RingSector sector{pen, middle, point_at_angle(first, middle), point_at_angle(last, middle),
                          last - first > 180};
  return dial_.stain([&](Point point) { return sector.cover(point); });
}

void DialScale::add_band(std::optional<Rgb> beneath) const {
  std::vector<std::pair<Stain, Rgb>> stains;
  const auto add = [&](int32_t from, int32_t to, Rgb color) {
    Stain stain = band_between(from, to);
    // A zone takes the place of what it lies over, which would otherwise show around its soft edges.
    for (auto& earlier : stains) {
      Coverage& alphas = earlier.first.alphas;
      std::ranges::transform(alphas, stain.alphas, alphas.begin(),
                             [](int below, int top) { return low_byte(std::max(0, below - top)); });
    }
    stains.emplace_back(std::move(stain), builder_.foreground(spot_, color));
  };
  if (beneath) add(keys_.range.min, keys_.range.max, *beneath);
  for (const DialZone& zone : keys_.zones) add(zone.from, zone.to, zone.color);
  add_stains(builder_, spot_, stains);
}

void DialScale::add_ticks(int inset) const {
  const DialTicks& ticks = keys_.ticks;
  if (ticks.count == 0) return;
  const int outer = dial_.radius() - inset * kSixteenths;
  const int gaps = (ticks.count - 1) * (ticks.minor + 1);
  const Point centre{dial_.radius(), dial_.radius()};
  Stain all{dial_.used.origin(), Coverage(dial_.used.size())};
  for (int index = 0; index <= gaps; ++index) {
    const int share = index % (ticks.minor + 1) == 0 ? 1 : 2;
    const GaugePen pen{divide_up(ticks.thickness, share) * kHalfPixel, has_smooth_edges(builder_, spot_)};
    const double angle = keys_.sweep.angle_at(index, gaps);
    const int inner = outer - divide_up(tick_length(), share) * kSixteenths;
    // The stroke is longer than the tick, which two circles cut out of it with square ends.
    const Point from = point_at_angle(angle, inner - kSixteenths);
    const Point to = point_at_angle(angle, outer + kSixteenths);
    const GaugePen rim{outer, pen.is_smooth};
    const GaugePen hole{inner, pen.is_smooth};
    const Rect around = Rect::spanning(dial_.pixel_at(from), dial_.pixel_at(to)).inset(-ticks.thickness);
    for_each_point(around.intersect(dial_.used), [&](int x, int y) {
      const Point point = centre_of_pixel(Point{x, y} - dial_.square.origin()) - centre;
      uint8_t& alpha = all.alphas.at(Point{x, y} - all.origin);
      const int ring = rim.disc_cover(point) - hole.disc_cover(point);
      alpha = std::max(alpha, alpha_of_cover(pen.stroke_cover(point, from, to) * ring / kSixteenths));
    });
  }
  const Rgb color = builder_.foreground(spot_, ticks.lettering.color);
  add_stains(builder_, spot_, {{std::move(all), color}});
  add_labels(outer - (tick_length() + kLabelGap) * kSixteenths, color);
}

/// Each touches the circle of `radius` from inside.
void DialScale::add_labels(int radius, Rgb color) const {
  const int gaps = count_of(labels_) - 1;
  // On a whole circle the last would lie on the first.
  const int last = keys_.sweep.degrees() == 360 ? gaps - 1 : gaps;
  for (int index = 0; index <= last; ++index) {
    const ShapedLine& label = labels_[index];
    const Rect ink = label_ink(label);
    if (ink.empty()) continue;
    const double angle = keys_.sweep.angle_at(index, gaps);
    const int depth = std::abs(point_at_angle(angle, ink.width * kHalfPixel).x) +
                      std::abs(point_at_angle(angle, ink.height * kHalfPixel).y);
    const Point to_first_pixel{(ink.width - 1) * kHalfPixel, (ink.height - 1) * kHalfPixel};
    const Point corner = dial_.pixel_at(point_at_angle(angle, radius - depth) - to_first_pixel);
    builder_.add_mark(spot_,
                      mark::Text{label.font, corner - ink.origin(), label.run, color, builder_.panel()});
  }
}

}  // namespace panelc
