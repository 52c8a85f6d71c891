// The values with which the self-check holds the runtime to what a field must show (shown_text.h).
#pragma once

#include "compiler/widgets/field/field.h"

namespace panelc {

/// The largest number of so many digits, within 32 bits.
int32_t all_nines(int digits);

/// The field set to its example.
Example field_example(const PlacedField& field, const BuiltWidget& built, HostFirmware& firmware);

/// The texts and numbers that are most likely to be cut or misplaced.
std::vector<Example> field_trials(const PlacedField& field, const BuiltWidget& built, HostFirmware& firmware);

}  // namespace panelc
