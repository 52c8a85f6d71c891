// The commands of the colour TFT controllers: ST7735, ST7789, ILI9341, ILI9488 and GC9A01, on 4-wire SPI.
//
// All five follow MIPI's Display Command Set. A command is one byte with the D/C line low, and its arguments
// follow with D/C high. They have no fonts and no shapes, and cannot even clear themselves: the host sets a
// window, and sends every pixel in it. The commands below are the same on all. Each also has registers of
// its maker's own, for supplies and gamma, which `command` reaches.
//
// The sources are the datasheets of the ST7735 (1.2), ST7789VW (1.0) and ILI9341 (1.11). For the other two
// there is only what working drivers send.
#pragma once

#include "backends/protocol/assembler.h"

namespace panelc::tft {

/// The controllers' opcodes. The negative ones are panelc's own names for what has none.
enum Code : int {
  kAnyCommand = -1,
  kData = -2,
  kResetPin = -3,
  kNop = 0x00,
  kSoftwareReset = 0x01,
  kSleepIn = 0x10,
  kSleepOut = 0x11,
  kPartial = 0x12,
  kNormal = 0x13,
  kInversionOff = 0x20,
  kInversionOn = 0x21,
  kGamma = 0x26,
  kOff = 0x28,
  kOn = 0x29,
  kColumns = 0x2A,
  kRows = 0x2B,
  kPixels = 0x2C,
  kPartialRows = 0x30,
  kScrollArea = 0x33,
  kTearingOff = 0x34,
  kTearingOn = 0x35,
  kAddressMode = 0x36,
  kScroll = 0x37,
  kIdleOff = 0x38,
  kIdleOn = 0x39,
  kPixelFormat = 0x3A,
  kMorePixels = 0x3C,
};

// Bits of the address mode, which datasheets call MADCTL. The first two act on the memory's own rows and
// columns, whether or not the third exchanges them.
inline constexpr int kRowsReversed = 0x80;     ///< MY
inline constexpr int kColumnsReversed = 0x40;  ///< MX
inline constexpr int kAxesExchanged = 0x20;    ///< MV
inline constexpr int kScansUpward = 0x10;      ///< ML
inline constexpr int kBlueFirst = 0x08;        ///< BGR

/// The low three bits of the pixel format, which datasheets call COLMOD.
enum class Depth { k444 = 3, k565 = 5, k666 = 6 };

/// For rgb565 and rgb666.
inline Depth depth_of(PixelFormat format) {
  return format == PixelFormat::kRgb565 ? Depth::k565 : Depth::k666;
}

std::span<const CommandSpec> command_specs();

/// How many bytes its operands take.
int argument_size(const CommandSpec& spec);

/// The readable form of an opcode with its arguments: by name if there is one that they suit, and otherwise
/// as `command`.
Command to_command(uint8_t opcode, ByteView arguments);

class TftAssembler : public Assembler {
 public:
  using Assembler::Assembler;
  std::span<const CommandSpec> specs() const override { return command_specs(); }
  SpiTiming spi_timing() const override;

 protected:
  Stream encode(const Commands& commands, bool compact) const override;
};

}  // namespace panelc::tft
