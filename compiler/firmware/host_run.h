// What the C runtime sends. It is compiled into panelc, so that previews and checks run the firmware's own
// code.
#pragma once

#include "compiler/firmware/part_data.h"

namespace panelc {

Stream run_field(const PartData& data, const std::string& text, const Backend& backend);
Stream run_bar(const PartData& data, const item::Bar& bar, int value, const Backend& backend);

}  // namespace panelc
