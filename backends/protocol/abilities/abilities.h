// What a device does besides showing pictures: its light, sound, sleep and input.
//
// A family fills in those that the model has on the chosen link. The generated header gets a function for
// each, and for no other. docs/input.md describes those.
#pragma once

#include "backends/protocol/assembler.h"
#include "backends/protocol/template.h"

namespace panelc {

/// A register that firmware sets in percent.
struct Level {
  std::string command;  ///< Its one operand goes out in one byte.
  int lowest = 0;       ///< The operand for 0 percent.
  int highest = 100;
  bool may_wake = false;  ///< So it is held back while the panel sleeps.
  bool wears = false;     ///< The module writes it to an EEPROM.
};

/// The level's command, with the operand as Placeholder::kLeft.
Template level_template(const Level& level, const Assembler& assembler);

/// A backlight that one bit of every byte on the bus switches.
struct BacklightPin {
  uint8_t mask = 0;
  uint8_t when_lit = 0;  ///< The mask, or 0.
  bool starts_lit = true;
  Commands nudge;  ///< Sends a byte that does nothing else.
};

/// The panel keeps its picture meanwhile.
struct Sleep {
  enum class Drawing {
    kGoesOnUnseen,
    kScreenWakes,  ///< The same, but Emitter::end_screen() would end the sleep.
    kNeedsWaking,  ///< The picture stays in sight, and whatever comes before `wake` may be lost.
  };

  Commands sleep;
  Commands wake;
  Drawing drawing = Drawing::kGoesOnUnseen;
};

/// A timer that sounds at hertz / ((period + 1) * prescaler) for a number of ticks. The period and the ticks
/// are a byte each. The module takes nothing meanwhile.
struct Speaker {
  int hertz = 0;
  int largest_prescaler = 1;
  Duration tick{};
  Template tone;  ///< kLeft is the period, kTop the prescaler, and kRight the ticks.
};

/// A question that the module answers at once, whether or not anybody is pressing.
struct InputQuery {
  enum class Answer {
    kPoint,  ///< x and y as big-endian words, as the description counts.
    kKey,    ///< One byte: the oldest key that was not yet read, or 0.
  };

  Answer answer = Answer::kPoint;
  Commands request;

  /// An x from here up says that nobody touches. If it is 0, any point beyond the panel does.
  int untouched_from = 0;
  int last_key = 0;

  /// On a bus: whether what was left unread of one answer comes before the next.
  bool keeps_unread = false;
  std::vector<std::string> guesses;  ///< Those that all this rests on.
};

struct Abilities {
  std::optional<Level> backlight;  ///< On a panel that shines by itself, its brightness.
  std::optional<BacklightPin> backlight_pin;
  std::optional<Level> contrast;
  std::optional<Sleep> sleep;
  std::optional<Speaker> speaker;
  std::optional<InputQuery> input;
};

class Backend;
Abilities abilities_of(const Backend& backend);

}  // namespace panelc
