// How `--optimize time` keeps its promise to be no slower than `size` or `none`.
//
// The optimiser's prices know the link well and the module's drawing only roughly, and a stored clip is all
// drawing: the few fills that take the least memory may paint a pixel several times. So the ways of all goals
// are run on the simulator, and the fastest wins.
//
// A faster stored form is larger, and must not push another clip out of the module. So whatever `size` would
// store stays stored, and the memory that this leaves goes to the forms that gain the most time for each
// byte.
#pragma once

#include "compiler/place/clip_job.h"

namespace panelc {

class Race {
 public:
  /// `memory` holds the fonts and the start screen, and is copied.
  Race(const MemoryPlan& memory, const LoweringContext& live) : memory_(memory), live_(live) {}

  /// `order` is that of placing, and each job has its smallest stored form. Leaves each with the form to
  /// store, if any, and fills in the stream of each clip that is best sent live.
  void run(const std::vector<ClipJob*>& order) const;

 private:
  struct Runner {
    ClipJob* job;
    bool is_stored = false;  ///< In its smallest form.
    Duration time{};         ///< Without the faster form.
    StoredForm faster;       ///< Empty if there is none.
    Duration gain{};
    bool is_granted = false;
  };

  std::optional<Duration> time_of(const StoredForm& form) const;
  void race_live(Runner& runner, std::initializer_list<Goal> goals) const;
  void race_stored(Runner& runner) const;
  int room_for(const StoredForm& form) const;
  int room_left(const MemoryPlan& plan) const;
  bool all_fit(const std::vector<Runner>& runners) const;
  void grant(std::vector<Runner>& runners, int room) const;

  MemoryPlan memory_;
  LoweringContext live_;
};

}  // namespace panelc
