// What arcs, needles and charts share: a range of values, and the start of their data.
#pragma once

#include "compiler/description/items/item_reader.h"
#include "compiler/firmware/widget_code.h"
#include "compiler/firmware/widget_data.h"
#include "compiler/widgets/gauge/shapes.h"

namespace panelc {

struct GaugeRange {
  int32_t min = 0;
  int32_t max = 100;
  int32_t zero = 0;

  /// The nearest of 0 to `steps`.
  int position(int32_t value, int steps) const;

  /// Firmware divides by the length of the range in 16 bits, which is still far finer than a pixel.
  int dropped_bits() const;

  /// The value that lies this far from `min` to `max`.
  int32_t at_share(int part, int whole) const {
    return static_cast<int32_t>(min + (int64_t{max} - min) * part / whole);
  }
};

ValueType gauge_value_type();
const KeyTable& range_keys();

/// What the keys leave out is as in `outer`.
GaugeRange read_range(KeyReader& keys, const std::optional<GaugeRange>& outer = std::nullopt);

/// Records an error and returns false where the runtime's sixteenths of a pixel would overflow.
bool require_gauge_size(SceneBuilder& builder, const Spot& spot);

/// A gauge after layout, in the device's colours.
struct PlacedGauge {
  GaugeRange range;
  Rgb color{};
  GaugePen pen;
  Point origin;   ///< The pixel from which it counts.
  int steps = 1;  ///< The position of `max`.

  int position(int32_t value) const { return range.position(value, steps); }
  int rest() const { return position(range.zero); }

  /// With the words that runtime/widgets/shapes/gauge.h names.
  WidgetDataWriter begin_data(const Widget& widget, const Canvas& canvas) const;
};

Bytes as_words(const std::vector<int>& words);

/// A function of the runtime that gives a gauge a value.
using GaugeSetter =
    Named<panelc_status (*)(const panelc_io*, panelc_repainter, const uint8_t*, uint8_t*, int32_t)>;

Stream run_gauge(const GaugeSetter& setter, const BuiltWidget& built, int32_t value, HostFirmware& firmware);

}  // namespace panelc
