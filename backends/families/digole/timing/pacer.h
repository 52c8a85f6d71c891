// Puts pauses into a stream so that the module's receive buffer never fills, whatever is sent before or
// after.
//
// While a module draws, input waits in its buffer. Call the drawing that it has been sent and has not done
// its backlog. Firmware has no clock by which to know the backlog that earlier calls left, so every stream
// keeps three rules on its own:
//
//   1. Within it, the host pauses once the backlog could fill half of the buffer.
//   2. It lasts at least as long as its drawing, so no number of streams can make the backlog grow.
//   3. It leaves a backlog that fills a quarter of the buffer at most.
//
// A byte therefore waits behind three quarters of a buffer at worst. Time on the wire counts towards all
// three, so on a slow link most streams need no pause at all.
#pragma once

#include "backends/device/settings.h"

namespace panelc::digole {

class Pacer {
 public:
  Pacer(const Device& device, const Settings& settings);

  /// Adds an event to the stream.
  void add(Event event);

  /// Counts bytes that the stream does not hold, as those of a template.
  void count_sent(int bytes);

  /// The module starts on this much drawing.
  void draw(Duration time);

  /// Pauses if rule 1 asks for it.
  void make_room();

  /// Pauses until the module has nothing left to do.
  void drain();

  /// The stream, ending with the pause that rules 2 and 3 ask for.
  Stream finish();

 private:
  Duration time_of_bytes(int count) const;
  void pass(Duration time);

  int buffer_;
  Wire wire_;
  int rate_;
  Stream stream_;
  Duration backlog_{};
  Duration owed_{};  ///< All drawing less all time that has passed, so it may be negative.
};

}  // namespace panelc::digole
