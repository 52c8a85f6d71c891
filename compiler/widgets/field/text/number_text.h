// How a number is written, worked out without the runtime.
#pragma once

#include "compiler/widgets/field/field.h"

namespace panelc {

/// In ASCII. It is longer than `max` if it does not fit, but leading zeros never make it so.
std::string figure_of(int32_t value, int decimals, const NumberStyle& style, int max);

/// The number value / 10^decimals.
struct FixedPoint {
  int32_t value = 0;
  int decimals = 0;
};

/// The example, if it is a plain number and the field writes numbers in a way of its own.
std::optional<FixedPoint> styled_example(const FieldKeys& keys);

/// `tag` is from language_tag().
bool has_decimal_comma(std::string_view tag);

}  // namespace panelc
