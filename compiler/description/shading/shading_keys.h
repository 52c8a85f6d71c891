// The keys that say how a box or a shape is coloured: gradients, opacity and borders.
#pragma once

#include "compiler/description/definitions.h"

namespace panelc {

/// A colour, or a map that gives a gradient or an opacity.
ValueType filling_type();
std::optional<Filling> read_filling(const Value& value, const Definitions& definitions);

/// 0 to 1, or a percentage.
ValueType opacity_type();

/// As an alpha, which is 255 where the key is absent.
int read_opacity(const Value& value);

/// A width, a colour, or a map of both.
ValueType border_type();
std::optional<Border> read_border(const Value& value, const Definitions& definitions);

}  // namespace panelc
