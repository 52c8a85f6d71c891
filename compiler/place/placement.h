// Decides what the module keeps and what the firmware sends, and makes the stream for each.
//
// A screen or a variant that the module keeps is shown by one short command, and takes no room in the
// firmware. But the module's memory may not hold them all. The start screen has an area of its own, and goes
// first. Then come the screens that say `store: true`, and then the rest from the largest down while there is
// room: what storing saves on the link is about what it takes in memory. Whatever is left is sent live.
// race.h tells what changes when time is the goal.
#pragma once

#include "compiler/lower/painters/painter.h"
#include "compiler/place/clip_job.h"
#include "compiler/place/start_screen.h"

namespace panelc {

class Placer {
 public:
  Placer(MemoryPlan& memory, const LoweringContext& live)
      : backend_(live.backend()), memory_(memory), live_(live) {}

  /// Notes a screen's clips, which run() fills in.
  void add(BuiltScreen& screen, const Screen& source, const Painter& painter, bool is_start_screen);

  /// The same for opening and closing the popup of one of a screen's overlays, if that is played.
  void add_popup(BuiltScreen& screen, int overlay, const Painter& painter, const Screen& popup,
                 const Painter& popup_painter);

  void run(Diagnostics& diagnostics);

  /// Of the start screen's per-unit texts.
  const std::vector<UnitSlot>& unit_slots() const { return unit_slots_; }

 private:
  struct Start {
    BuiltScreen* screen;
    const Screen* source;
    const Painter* painter;
  };

  void add_variants(BuiltWidget& built, const std::string& screen_label, const Screen& source,
                    const Painter& painter);
  LoweringContext for_memory() const;
  Stream run_start_screen(const StartScreen& made) const;
  void try_plain_start_screen(const Start& start, StartScreen& made) const;
  void place_start_screen(const Start& start);
  void prepare_stored(ClipJob& job) const;
  void place(ClipJob& job);
  void prepare_live(ClipJob& job) const;

  const Backend& backend_;
  MemoryPlan& memory_;
  LoweringContext live_;
  std::vector<ClipJob> jobs_;
  std::optional<Start> start_;
  std::vector<UnitSlot> unit_slots_;
};

}  // namespace panelc
