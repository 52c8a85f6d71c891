#include "compiler/widgets/dial/dial_keys.h"

namespace panelc {
namespace {

constexpr int kUsualDial = 48;
constexpr int kMostTicks = 361;
constexpr int kLeastSweep = 10;
constexpr size_t kMostZones = 32;

const KeyTable& tick_keys() {
  static const KeyTable kTable{
      "ticks",
      "The marks along the scale of an arc or a needle.",
      {{"count", holds::integer(2, kMostTicks), kRequired, "The long ticks, with those at both ends."},
       {"minor", holds::integer(0, 19), by_default("0"), "The short ones between each two."},
       {"length", holds::integer(1, 500), worked_out("a sixteenth of the diameter, and at least 3"),
        "Of a long tick. The short ones have half."},
       {"thickness", holds::integer(1, 32), by_default("1"), "Of a long tick. The short ones have half."},
       {"color", holds::color(), worked_out("black or white, to suit what is behind"),
        "Of the ticks and their labels."},
       {"labels", holds::list_of(holds::text()), kOptional,
        "Two or more texts, which are spread evenly from end to end, inside the ticks."},
       {"font", holds::text(), worked_out("the first of `fonts`"), "That of the labels."}}};
  return kTable;
}

const KeyTable& zone_keys() {
  static const KeyTable kTable{"zone",
                               "A stretch of the scale of an arc or a needle that has a colour of its own.",
                               {{"from", gauge_value_type(), worked_out("`min`"), "Its lowest value."},
                                {"to", gauge_value_type(), worked_out("`max`"), "Its highest."},
                                {"color", holds::color(), kRequired, "Its colour."}}};
  return kTable;
}

DialTicks read_ticks(const Value& value, ItemReader& reader) {
  if (!value.is(Node::Kind::kMap)) return {value.integer(2, kMostTicks).value_or(0)};
  KeyReader keys(value, tick_keys());
  DialTicks ticks{keys.integer("count"), keys.integer("minor"), keys["length"].integer().value_or(0),
                  keys.integer("thickness")};
  const Value font = keys["font"];
  ticks.lettering = {{font.text().value_or(""), font ? font.location() : value.location()},
                     reader.color(keys["color"])};
  const Value labels = keys["labels"];
  for (const Value& label : labels.list()) ticks.labels.push_back({{read_composed(label), label.location()}});
  if (ticks.labels.size() == 1 || count_of(ticks.labels) > kMostTicks) {
    labels.error(fmt::format("give 2 to {} labels, the first and the last for the two ends", kMostTicks));
  }
  if (font && !labels) {
    value.diagnostics().warn(font.location(), "unused-key",
                             "'font' has no effect on ticks without 'labels'; add some, or remove it");
  }
  keys.finish();
  return ticks;
}

std::vector<DialZone> read_zones(const Value& list, const GaugeRange& range, ItemReader& reader) {
  std::vector<DialZone> zones;
  for (const Value& entry : list.list()) {
    KeyReader keys(entry, zone_keys());
    DialZone zone{keys["from"].integer(range.min, range.max - 1).value_or(range.min)};
    zone.to = keys["to"].integer(zone.from + 1, range.max).value_or(range.max);
    zone.color = reader.color(keys["color"]).value_or(kBlack);
    if (keys.finish()) zones.push_back(zone);
  }
  if (zones.size() > kMostZones) list.error(fmt::format("give at most {} zones", kMostZones));
  return zones;
}

Sweep read_sweep(KeyReader& keys) {
  const Sweep sweep{keys.integer("from"), keys.integer("to")};
  if (sweep.degrees() >= kLeastSweep && sweep.degrees() <= 360) return sweep;
  const Value culprit = keys["to"] ? keys["to"] : keys["from"];
  culprit.error(fmt::format("'from' is {} and 'to' is {}, which are {} degrees apart; make that {} to 360",
                            sweep.from, sweep.to, sweep.degrees(), kLeastSweep));
  return {};
}

}  // namespace

const KeyTable& dial_keys() {
  const ValueType angle = holds::integer(-720, 720);
  static const KeyTable kTable{
      "dial",
      "The scale of an [arc or a needle](gauges.md#scales).",
      {{"example", gauge_value_type(), worked_out("`zero`"), "What the preview shows, from `min` to `max`."},
       {"from", angle, by_default("135"), "Where `min` lies, in degrees clockwise from 3 o'clock."},
       {"to", angle, by_default("405"), "Where `max` lies. Below `from`, the scale runs anticlockwise."},
       {"ticks", holds::either(holds::integer(2, kMostTicks), holds::keys(tick_keys())), kOptional,
        "So many marks along the scale, or a map that also gives short ones and labels."},
       {"zones", holds::list_of(holds::keys(zone_keys())), kOptional,
        "Stretches of colour in a band at the rim. A later one lies over an earlier one."},
       {"band", holds::integer(1, 500), by_default("3"), "The thickness of that band."}}};
  return kTable;
}

DialKeys read_dial(ItemReader& reader, KeyReader& keys) {
  DialKeys dial{read_widget_name(keys["name"]), read_range(keys)};
  dial.example = keys["example"].integer(dial.range.min, dial.range.max).value_or(dial.range.zero);
  dial.sweep = read_sweep(keys);
  dial.color = reader.color(keys["color"]);
  dial.track = reader.color(keys["track"]);
  dial.ticks = read_ticks(keys["ticks"], reader);
  dial.zones = read_zones(keys["zones"], dial.range, reader);
  dial.band = keys.integer("band");
  return dial;
}

Size dial_size(const SceneBuilder& builder, Size given) {
  const int side = given == Size{} ? kUsualDial : std::max(given.width, given.height);
  return builder.medium().default_size({side, side});
}

}  // namespace panelc
