// needle: a pointer that turns about a hub, as on a meter.
#include "runtime/widgets/needle.h"

#include "compiler/scene/builder/widget_item.h"
#include "compiler/widgets/dial/dial_code.h"
#include "compiler/widgets/dial/scale.h"
#include "compiler/widgets/looks/looks.h"

namespace panelc {
namespace {

/// The runtime knows the tail as so many parts of the way to the tip.
constexpr int kTailParts = 256;

struct NeedleKeys {
  DialKeys dial;
  int thickness = 1;
  std::optional<int> length;
  int tail = 0;
  std::optional<int> hub;
  std::optional<Rgb> hub_color;
};

class NeedleCode : public DialCode {
 public:
  /// `tip` and `tail` are how far the pen goes from the centre.
  NeedleCode(SceneBuilder& builder, const Spot& spot, const NeedleKeys& keys, const Dial& dial, int tip,
             int tail)
      : DialCode(builder, spot, keys.dial, dial, tip, keys.thickness), tail_parts_(tail * kTailParts / tip) {}

  std::string_view reported_kind() const override { return "needle"; }

 private:
  GaugeSetter setter() const override { return {"panelc_needle_set", panelc_needle_set}; }

  DrawFunction finish_data(WidgetDataWriter& out) const override {
    out.set(PANELC_NEEDLE_TAIL, tail_parts_);
    return {"panelc_draw_needle", panelc_draw_needle};
  }

  Stain stain_at(int position) const override {
    const Point tip = path().at(position);
    const Point tail{-tip.x * tail_parts_ / kTailParts, -tip.y * tail_parts_ / kTailParts};
    return dial().stain([&](Point point) { return gauge().pen.stroke_cover(point, tail, tip); });
  }

  int tail_parts_;
};

class NeedleItem : public WidgetItem {
 public:
  explicit NeedleItem(NeedleKeys keys) : keys_(std::move(keys)) {}

  Size measure(SceneBuilder& builder, Size, Size given) const override { return dial_size(builder, given); }

  void place(SceneBuilder& builder, const Spot& spot) const override {
    if (!builder.require_free_shapes(*spot.item) || !require_gauge_size(builder, spot)) return;
    const DialKeys& shared = keys_.dial;
    const int hub = keys_.hub.value_or(2 * keys_.thickness + 4);
    const int behind = std::max({divide_up(hub, 2), keys_.tail, divide_up(keys_.thickness, 2)});
    const int band = shared.track || !shared.zones.empty() ? shared.band : 0;
    const DialScale scale(builder, spot, shared, behind);
    const int least = std::max(behind, keys_.thickness + 1);
    if (!scale.require_radius(band + 1 + least, "'hub', 'tail' and 'band'")) return;
    const Dial& dial = scale.dial();
    const int length = keys_.length.value_or(dial.square.width / 2 - band - 1);
    if (length < least || length > dial.square.width / 2) {
      builder.diagnostics().error(
          spot.item->where, fmt::format("the needle's 'length' is {}; in this dial, give {} to {}", length,
                                        least, dial.square.width / 2));
      return;
    }
    warn_if_invisible(builder, spot);
    scale.add_band(shared.track);
    scale.add_ticks(band);
    const int pen = keys_.thickness * kHalfPixel;
    const auto code = std::make_shared<const NeedleCode>(
        builder, spot, keys_, dial, length * kSixteenths - pen, std::max(0, keys_.tail * kSixteenths - pen));
    builder.add_widget(spot, DialCode::widget_of(code, shared));
    if (hub == 0) return;
    const GaugePen disc{hub * kHalfPixel, has_smooth_edges(builder, spot)};
    add_stains(builder, spot,
               {{dial.stain([&](Point point) { return disc.disc_cover(point); }),
                 builder.foreground(spot, keys_.hub_color ? keys_.hub_color : shared.color)}});
  }

 private:
  void warn_if_invisible(SceneBuilder& builder, const Spot& spot) const {
    const Rgb color = builder.foreground(spot, keys_.dial.color);
    // A needle often lies on a picture of its dial, whose colours are not known yet.
    if (color != builder.background(spot, std::nullopt) || !spot.item->box.background) return;
    builder.diagnostics().warn(
        spot.item->where, "invisible",
        fmt::format("the needle and its background are both {} on this device; change one",
                    to_string(color)));
  }

  NeedleKeys keys_;
};

void read_needle(ItemReader& reader, KeyReader& keys, Item& item) {
  NeedleKeys needle{read_dial(reader, keys), keys.integer("thickness"), keys["length"].integer(),
                    keys.integer("tail"),    keys["hub"].integer(),     reader.color(keys["hub_color"])};
  if (needle.dial.zones.empty() && !needle.dial.track) {
    reader.mark_idle({"band", Severity::kWarning, "without 'zones' or a 'track'; add one"});
  }
  if (needle.hub == 0) reader.mark_idle({"hub_color", Severity::kWarning, "where 'hub' is 0; remove one"});
  const LookWearer wearer{needle.dial.name, true, !needle.dial.color};
  item.content = std::make_shared<NeedleItem>(std::move(needle));
  add_looks(reader, keys, item, wearer);
}

}  // namespace

const ItemKind& needle_kind() {
  static const ItemKind kKind{
      .keys = {"needle",
               "A pointer that [turns to a value](gauges.md#needles). Without a size it is 48 pixels across.",
               {{"name", holds::name(), kRequired, "Firmware calls `PROJECT_set_NAME`."},
                {"thickness", holds::integer(1, 32), by_default("2"), "Of the needle."},
                {"length", holds::integer(2, 500), worked_out("up to the band"),
                 "From the centre to its tip."},
                {"tail", holds::integer(0, 500), by_default("0"), "How far it goes on behind the centre."},
                {"hub", holds::integer(0, 1000), worked_out("twice the `thickness`, and 4"),
                 "The diameter of the disc over its centre. 0 leaves that out."},
                {"color", holds::color(), worked_out("black or white, to suit what is behind"),
                 "The colour of the needle."},
                {"hub_color", holds::color(), worked_out("`color`"), "That of the disc. No look changes it."},
                {"track", holds::color(), kOptional, "The colour of the band, where it has no zone."}},
               {&range_keys(), &dial_keys(), &box_keys(), &look_keys()}},
      .read = read_needle,
      .runtime_file = "needle.h"};
  return kKind;
}

}  // namespace panelc
