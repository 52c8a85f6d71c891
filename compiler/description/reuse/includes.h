// Several files as one description.
//
// A file is laid over those that it includes. The result should be what one would get by writing it all in
// one file, so nothing is lost but what is given again: sections add up, and a single value replaces. This
// happens before variables and `on_device` are applied, as an included file may be the one to name the
// device.
#pragma once

#include "core/base/files.h"
#include "core/config/yaml.h"

namespace panelc {

/// Reads a description with its includes laid beneath it. Throws InputError.
Node read_with_includes(const Path& path, std::vector<Path>& inputs, Diagnostics& diagnostics);

// Two sections cannot be joined until variables and `on_device` have been applied. Call both of these then.

/// Makes one `eeprom` list of those of all files. An entry replaces an earlier file's at the same address.
void join_eeprom_lists(Node& root, Diagnostics& diagnostics);

/// Removes and returns the `translations` of included files that a later file's stands over, earliest first.
std::vector<Node> take_earlier_translations(Node& root);

}  // namespace panelc
