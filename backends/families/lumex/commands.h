// The commands of Lumex's ezDisplay LED signs.
//
// A sign takes each command as text, "AT92=(0,0,3,7,111)", or in hex mode as its code and binary operands,
// and answers 'E'. Nothing marks where a burst ends except a pause, and a burst of exactly 96 or 768 bytes is
// a frame. Anything else is shown as text. So most of the assembler's work is to keep each of the three from
// being taken for another.
//
// The source is Lumex's datasheet of the LDM-768-1LT-RGB1. How bursts are told apart is inferred from an
// owner's notes, and the colour codes from the one known driver, pxt-LumexLDM9608.
#pragma once

#include "backends/lettering/builtin_font.h"
#include "backends/protocol/assembler.h"

namespace panelc::lumex {

inline constexpr uint8_t kReady = 'E';
inline constexpr Size kCell{6, 8};

/// The module's opcodes. The negative ones are panelc's own names for what has none.
enum Code : int {
  kFrame = -1,
  kMonoFrame = -2,
  kPlain = -3,
  kChar = 0x80,
  kText = 0x81,
  kColorChar = 0xE0,
  kColorText = 0xE1,
  kPattern = 0x84,
  kLine = 0x90,
  kRectangle = 0x91,
  kFillRectangle = 0x92,
  kSquare = 0x93,
  kCircle = 0x94,
  kFillCircle = 0x95,
  kTriangleUp = 0x96,
  kFillTriangleUp = 0x97,
  kTriangleDown = 0x98,
  kFillTriangleDown = 0x99,
  kTriangleLeft = 0x9A,
  kFillTriangleLeft = 0x9B,
  kTriangleRight = 0x9C,
  kFillTriangleRight = 0x9D,
  kPixel = 0x9E,
  kClearPixel = 0x9F,
  kColorPixel = 0xEE,
  kShowUp = 0xA0,
  kShowDown = 0xA1,
  kShowLeft = 0xA2,
  kShowRight = 0xA3,
  kEraseUp = 0xA4,
  kEraseDown = 0xA5,
  kEraseLeft = 0xA6,
  kEraseRight = 0xA7,
  kShowOutward = 0xA8,
  kShowInward = 0xA9,
  kEraseOutward = 0xAA,
  kEraseInward = 0xAB,
  kClear = 0xD0,
  kShow = 0xD1,
  kScrollUp = 0xD2,
  kScrollDown = 0xD3,
  kScrollLeft = 0xD4,
  kScrollRight = 0xD5,
  kScrollAreaUp = 0xD6,
  kScrollAreaDown = 0xD7,
  kScrollAreaLeft = 0xD8,
  kScrollAreaRight = 0xD9,
  kBackground = 0xEC,
  kColor = 0xEF,
  kOff = 0xF0,
  kOn = 0xF1,
  kBrightness = 0xF2,
  kMode = 0xF6,
  kLayout = 0xF7,
};

std::span<const CommandSpec> command_specs();

inline int code_of(const Command& command) {
  return code_in(command_specs(), command);
}

/// ASCII in cells of 6x8.
const BuiltinFont& own_font();

/// Whether a burst starts as an AT command does.
bool looks_like_at(ByteView burst);

inline size_t frame_size(const Device& device, bool color) {
  return static_cast<size_t>(device.size.area() / (color ? 1 : 8));
}

/// A transition or a scroll. Its last operand is the milliseconds of each step.
struct Animation {
  enum class Effect { kShows, kErases, kScrolls };
  enum class Steps { kRows, kColumns, kColumnPairs };

  Effect effect;
  Steps steps;
};

/// Nothing for other commands.
std::optional<Animation> animation_of(int code);

/// How long a transition or a scroll takes, at `step` for each row or column.
Duration animation_time(const CommandSpec& spec, const Command& command, const Device& device);

/// The wait after each acknowledgement. The manual asks for 2 ms, and the one known driver takes 3.
inline constexpr Duration kAfterReady = std::chrono::milliseconds(3);

class LumexAssembler : public Assembler {
 public:
  using Assembler::Assembler;
  std::span<const CommandSpec> specs() const override { return command_specs(); }

 protected:
  /// Starts in AT mode, as the module does, and follows `mode` commands.
  Stream encode(const Commands& commands, bool compact) const override;
};

}  // namespace panelc::lumex
