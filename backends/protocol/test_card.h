// How a user with a real module gets its device file: `panelc testcard` shows a pattern, and asks what is
// seen.
//
// There are two kinds of question. A TestPattern settles a guess, which is open for every module of a model.
// A Complaint finds where one module departs from its model's keys, such as in the offset of its glass. Each
// answer to one corrects those keys, and the next pattern is drawn with the corrections.
#pragma once

#include <functional>
#include <map>

#include "backends/protocol/programmer.h"

namespace panelc {

/// Drawing that is timed by asking the module a question straight after it.
struct TimedDrawing {
  std::string key;             ///< The device key that takes the result, in nanoseconds a pixel.
  std::vector<Region> stored;  ///< Written to the module first.
  Stream setup;                ///< Not timed.
  Stream drawing;              ///< Has no pauses, and fits the receive buffer.
  int64_t pixels = 0;
};

/// A pattern that looks different under each value of a guess.
struct TestPattern {
  std::string guess;
  std::string question;
  std::vector<std::string> answers;  ///< What is seen, in the order of the guess's choices.

  std::vector<Region> stored;  ///< Written to the module first.
  Stream stream;               ///< Sent after the device's start stream.
  bool needs_power_cycle = false;

  /// For a guess that is measured, in place of a stream and answers.
  std::vector<TimedDrawing> timed;
};

/// Keys of a device file, each with its value as YAML.
using DeviceKeys = std::map<std::string, std::string>;

/// One thing that a user may see on a pattern.
struct Sight {
  enum Then {
    kGoOn,
    kAskAgain,  ///< The keys may not have cured it.
    kGiveUp,    ///< No key can cure it, and `advice` says what might.
    kMeasure,   ///< Rulers that follow must be read.
    kFinish,    ///< No later question is needed.
  };

  std::string word;  ///< What --answer takes.
  std::string seen;
  DeviceKeys keys;
  Then then = kGoOn;
  std::string advice;
};

/// Finds a number from 0 to `longest`. Of the numbered marks that are drawn, those below it cannot be seen.
struct Ruler {
  int longest = 0;
  int most_marks = 2;  ///< That fit on the panel at once. A longer ruler is read in several rounds.
  std::function<Stream(const std::vector<int>& marks)> draw;
  std::function<DeviceKeys(int)> keys_for;
};

/// It has either sights and a pattern, or a ruler. Their streams are sent after the device's start stream.
struct Complaint {
  std::string name;
  std::string question;
  std::vector<Sight> sights;
  std::function<Stream()> draw;
  std::optional<Ruler> ruler;
};

}  // namespace panelc
