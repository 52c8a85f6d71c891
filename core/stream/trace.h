// Streams as text, one event a line. docs/formats.md defines the lines.
#pragma once

#include "core/base/diagnostics.h"
#include "core/stream/stream.h"

namespace panelc {

std::string to_trace(const Stream& stream);

/// Throws InputError with every bad line.
Stream parse_trace(const std::shared_ptr<const Source>& source);

}  // namespace panelc
