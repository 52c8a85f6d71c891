// The keys that an arc and a needle share.
#pragma once

#include "compiler/widgets/dial/dial.h"
#include "compiler/widgets/gauge/gauge.h"

namespace panelc {

struct DialTicks {
  int count = 0;
  int minor = 0;
  int length = 0;  ///< 0 where it is left to suit the dial.
  int thickness = 1;
  Lettering lettering;  ///< Its colour is that of the ticks too.
  std::vector<Wording> labels;
};

struct DialZone {
  int32_t from = 0;
  int32_t to = 0;
  Rgb color{};
};

struct DialKeys {
  Reference name;
  GaugeRange range;
  int32_t example = 0;
  Sweep sweep;
  std::optional<Rgb> color;
  std::optional<Rgb> track;
  DialTicks ticks;
  std::vector<DialZone> zones;
  int band = 0;
};

const KeyTable& dial_keys();

/// With the range, and with `name`, `color` and `track`, which each kind declares in its own words.
DialKeys read_dial(ItemReader& reader, KeyReader& keys);

/// For WidgetItem::measure(). A side that is left out is like the other.
Size dial_size(const SceneBuilder& builder, Size given);

}  // namespace panelc
