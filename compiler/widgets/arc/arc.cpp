// arc: part of a ring, filled as far as a value says.
#include "runtime/widgets/arc.h"

#include "compiler/scene/builder/widget_item.h"
#include "compiler/widgets/dial/dial_code.h"
#include "compiler/widgets/dial/scale.h"
#include "compiler/widgets/looks/looks.h"

namespace panelc {
namespace {

/// Between the ring and the zones outside it, or the ticks inside.
constexpr int kArcGap = 2;

constexpr Named<bool> kHasRoundEnds[] = {{"round", true}, {"flat", false}};

class ArcCode : public DialCode {
 public:
  ArcCode(SceneBuilder& builder, const Spot& spot, const DialKeys& keys, const Dial& dial, int middle,
          int thickness, bool has_round_ends)
      : DialCode(builder, spot, keys, dial, middle, thickness),
        middle_(middle),
        has_round_ends_(has_round_ends) {}

  std::string_view reported_kind() const override { return "arc"; }

  Stain track() const { return between(0, gauge().steps); }

 private:
  GaugeSetter setter() const override {
    if (has_round_ends_) return {"panelc_arc_set", panelc_arc_set};
    return {"panelc_flat_arc_set", panelc_flat_arc_set};
  }

  DrawFunction finish_data(WidgetDataWriter& out) const override {
    const Sweep& sweep = dial().sweep;
    out.set(PANELC_ARC_MIDDLE, middle_);
    out.set(PANELC_ARC_HALF_TURN, std::min(gauge().steps, gauge().steps * 180 / sweep.degrees()));
    out.set(PANELC_ARC_IS_ANTICLOCKWISE, sweep.is_anticlockwise());
    if (has_round_ends_) return {"panelc_draw_arc", panelc_draw_arc};
    return {"panelc_draw_flat_arc", panelc_draw_flat_arc};
  }

  Stain stain_at(int position) const override {
    return between(std::min(position, gauge().rest()), std::max(position, gauge().rest()));
  }

  Stain between(int low, int high) const {
    if (low == high) return {};
    const Sweep& sweep = dial().sweep;
    RingSector sector{gauge().pen,
                      middle_,
                      path().at(low),
                      path().at(high),
                      (high - low) * sweep.degrees() > 180 * gauge().steps,
                      has_round_ends_};
    if (sweep.is_anticlockwise()) std::swap(sector.first, sector.last);
    return dial().stain([&](Point point) { return sector.cover(point); });
  }

  int middle_;
  bool has_round_ends_;
};

class ArcItem : public WidgetItem {
 public:
  ArcItem(DialKeys keys, std::optional<int> thickness, bool has_round_ends)
      : keys_(std::move(keys)), thickness_(thickness), has_round_ends_(has_round_ends) {}

  Size measure(SceneBuilder& builder, Size, Size given) const override { return dial_size(builder, given); }

  void place(SceneBuilder& builder, const Spot& spot) const override {
    if (!builder.require_free_shapes(*spot.item) || !require_gauge_size(builder, spot)) return;
    const int thickness = thickness_.value_or(std::max(1, std::max(spot.area.width, spot.area.height) / 10));
    const int outside = keys_.zones.empty() ? 0 : keys_.band + kArcGap;
    const int inside = keys_.ticks.count == 0 ? 0 : kArcGap;
    const DialScale scale(builder, spot, keys_, has_round_ends_ ? divide_up(thickness, 2) : 0);
    if (!scale.require_radius(std::max(2, outside + thickness + inside),
                              outside > 0 ? "'thickness' and 'band'" : "'thickness'")) {
      return;
    }
    const int middle = scale.dial().radius() - outside * kSixteenths - thickness * kHalfPixel;
    const auto code = std::make_shared<const ArcCode>(builder, spot, keys_, scale.dial(), middle, thickness,
                                                      has_round_ends_);
    const Rgb color = builder.foreground(spot, keys_.color);
    const Rgb track = builder.background(spot, keys_.track);
    if (track == color && !spot.item->box.has_looks) {
      builder.diagnostics().warn(
          spot.item->where, "invisible",
          fmt::format("the arc and its track are both {} on this device; change one", to_string(color)));
    }
    scale.add_band(std::nullopt);
    if (keys_.track) add_stains(builder, spot, {{code->track(), track}});
    scale.add_ticks(outside + thickness + inside);
    Widget widget = DialCode::widget_of(code, keys_);
    widget.solid_ink = {{code->track().rectangles(), color}, "move it off the arc"};
    builder.add_widget(spot, std::move(widget));
  }

 private:
  DialKeys keys_;
  std::optional<int> thickness_;
  bool has_round_ends_;
};

void read_arc(ItemReader& reader, KeyReader& keys, Item& item) {
  DialKeys dial = read_dial(reader, keys);
  if (dial.zones.empty()) reader.mark_idle({"band", Severity::kWarning, "without 'zones'; add some"});
  const LookWearer wearer{dial.name, true, !dial.color};
  const std::optional<int> thickness = keys["thickness"].integer();
  item.content = std::make_shared<ArcItem>(std::move(dial), thickness, keys.choice("ends", kHasRoundEnds));
  add_looks(reader, keys, item, wearer);
}

}  // namespace

const ItemKind& arc_kind() {
  static const ItemKind kKind{
      .keys =
          {"arc",
           "Part of a ring, which [fills in proportion to a value](gauges.md#arcs). Without a size it is 48 "
           "pixels across.",
           {{"name", holds::name(), kRequired, "Firmware calls `PROJECT_set_NAME`."},
            {"thickness", holds::integer(1, 500), worked_out("a tenth of the box's longer side"),
             "Of the ring. With half the diameter and flat ends, it is a pie."},
            {"ends", holds::one_of(kHasRoundEnds), by_default("round"), "Those of the arc and its track."},
            {"color", holds::color(), worked_out("black or white, to suit what is behind"),
             "The colour of the filled stretch."},
            {"track", holds::color(), kOptional, "The colour of the rest. Without it, that is not drawn."}},
           {&range_keys(), &dial_keys(), &box_keys(), &look_keys()}},
      .read = read_arc,
      .runtime_file = "arc.h"};
  return kKind;
}

}  // namespace panelc
