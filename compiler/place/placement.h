// Decides what the module keeps and what the firmware sends, and makes the stream for each.
#pragma once

#include "compiler/project.h"

namespace panelc {

/// The most bytes that a scene's per-unit texts can add to the start screen.
int unit_text_reserve(const Scene& scene);

class Placer {
 public:
  Placer(const Backend& backend, const FontPlan& fonts, MemoryPlan& memory, const LoweringContext& live)
      : backend_(backend), fonts_(fonts), memory_(memory), live_(live) {}

  /// Notes a screen's clips, which run() fills in.
  void add(BuiltScreen& screen, const Screen& source, const Painter& painter, bool is_splash);

  /// The start screen goes first, then what must be stored, then the rest from the largest down while there
  /// is room: what storing saves on the link is about what it takes in memory.
  void run(Diagnostics& diagnostics);

  const std::vector<UnitSlot>& unit_slots() const { return unit_fields_; }

 private:
  struct Job {
    Clip* clip;
    Stream* plain;  ///< Set for a whole screen.
    std::string label;
    const Screen* source;
    std::function<std::vector<Commands>(const LoweringContext&)>
        sets;  ///< More than one around a shared picture.
    std::vector<Commands> stored_commands;
    std::vector<Bytes> stored;
    int stored_bytes = 0;
    Diagnostics found;

    Stream live(const LoweringContext& target) const;
  };

  LoweringContext target(Dialect dialect) const { return {backend_, dialect, live_.goal(), live_.cache()}; }
  void place_start_screen();
  Bytes with_unit_texts(DisplayList list, const LoweringContext& target);
  void prepare_stored(Job& job) const;
  void place(Job& job);

  const Backend& backend_;
  const FontPlan& fonts_;
  MemoryPlan& memory_;
  LoweringContext live_;
  std::vector<Job> jobs_;
  std::vector<UnitSlot> unit_fields_;

  BuiltScreen* splash_ = nullptr;
  const Painter* splash_painter_ = nullptr;
  Location splash_where_;
};

}  // namespace panelc
