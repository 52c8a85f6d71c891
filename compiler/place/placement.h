// Decides what the module keeps and what the firmware sends, and makes the stream for each.
//
// A screen or a variant that the module keeps is shown by one short command, and takes no room in the
// firmware. But the module's memory may not hold them all. The start screen has an area of its own, and goes
// first. Then come the screens that say `store: true`, and then the rest from the largest down while there is
// room: what storing saves on the link is about what it takes in memory. Whatever is left is sent live.
#pragma once

#include <functional>

#include "compiler/lower/memory_plan.h"
#include "compiler/lower/painters/painter.h"
#include "compiler/result/project.h"

namespace panelc {

class Placer {
 public:
  Placer(MemoryPlan& memory, const LoweringContext& live)
      : backend_(live.backend()), memory_(memory), live_(live) {}

  /// Notes a screen's clips, which run() fills in.
  void add(BuiltScreen& screen, const Screen& source, const Painter& painter, bool is_start_screen);

  void run(Diagnostics& diagnostics);

  /// Of the start screen's per-unit texts.
  const std::vector<UnitSlot>& unit_slots() const { return unit_slots_; }

 private:
  /// The commands of a clip. There is more than one set around a shared picture.
  using CommandSets = std::vector<Commands>;

  /// One clip to place.
  struct Job {
    Clip* clip;
    BuiltScreen* whole_screen;  ///< Null for a variant.
    std::string label;
    const Screen* source;
    std::function<CommandSets(const LoweringContext&)> paint;
    CommandSets stored_commands;
    std::vector<Bytes> stored;  ///< Empty if it cannot or may not be stored.
    int stored_bytes = 0;
    Diagnostics found;

    bool must_be_stored() const { return source->store == true; }
    Stream live(const LoweringContext& context) const;
  };

  struct Start {
    BuiltScreen* screen;
    const Screen* source;
    const Painter* painter;
  };

  void add_variants(BuiltWidget& built, const std::string& screen_label, const Screen& source,
                    const Painter& painter);
  void place_start_screen(const Start& start);
  void prepare_stored(Job& job) const;
  void place(Job& job);
  void prepare_live(Job& job) const;

  const Backend& backend_;
  MemoryPlan& memory_;
  LoweringContext live_;
  std::vector<Job> jobs_;
  std::optional<Start> start_;
  std::vector<UnitSlot> unit_slots_;
};

}  // namespace panelc
