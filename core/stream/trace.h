// Streams as text, so that people can read them, compare them and record them from other programs.
//
// Each line is one event: a letter, then bytes in hex or a number in decimal.
//
//   T 43 4C    bytes on a UART; C and D are SPI commands and data, and I is I2C with the address first
//   W 40000    a pause, in microseconds
//   A 11       wait for this byte
//
// docs/formats.md defines all the lines.
#pragma once

#include "core/base/diagnostics.h"
#include "core/stream/stream.h"

namespace panelc {

std::string to_trace(const Stream& stream);

/// Throws InputError with every bad line.
Stream parse_trace(const std::shared_ptr<const Source>& source);

}  // namespace panelc
