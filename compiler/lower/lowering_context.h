// Lowering turns marks into display lists. The same scene gives different lists when it is sent live, stored
// or kept as the start screen, since each has its own commands and prices.
#pragma once

#include "backends/protocol/backend.h"
#include "compiler/optimize/cache.h"
#include "compiler/optimize/optimizer.h"
#include "compiler/optimize/plain_steps.h"
#include "compiler/optimize/step_ops.h"

namespace panelc {

enum class Goal { kSize, kTime, kNone };
inline constexpr Named<Goal> kGoals[] = {{"size", Goal::kSize}, {"time", Goal::kTime}, {"none", Goal::kNone}};

/// What a display list is made for: a device, the place where the commands will run, and what to save on.
class LoweringContext {
 public:
  LoweringContext(const Backend& backend, Dialect dialect, Goal goal, SearchCache& cache);

  const Backend& backend() const { return backend_; }
  Dialect dialect() const { return dialect_; }
  Goal goal() const { return goal_; }
  SearchCache& cache() const { return cache_; }

  /// The same for commands that run elsewhere.
  LoweringContext in_dialect(Dialect dialect) const;

  LoweringContext for_goal(Goal goal) const;
  LoweringContext with_effort(Effort effort) const;

  /// The same without optimising.
  LoweringContext plain() const { return for_goal(Goal::kNone); }

  Costs costs(PixelFormat format) const;

  /// A key that already holds all that the costs depend on.
  ContentKey key() const;

  /// Quarter turns that the compiler has to make itself.
  int turns() const { return backend_.emitter().rotates() ? 0 : backend_.settings().quarter_turns; }

  /// Ops for a paint problem as the description sees it. Nothing if the device cannot paint it.
  std::optional<DisplayList> paint(PaintProblem problem) const;

  Commands translate(const DisplayList& list) const { return backend_.emitter().translate(list, dialect_); }
  Stream assemble(const Commands& commands) const {
    return backend_.assembler().assemble(commands, goal_ != Goal::kNone);
  }

  /// The exact number of bytes.
  int bytes(const DisplayList& list) const;

  /// What the goal counts: bytes, or microseconds.
  int64_t price(const DisplayList& list) const;

 private:
  const Backend& backend_;
  Dialect dialect_;
  Goal goal_;
  SearchCache& cache_;
  Effort effort_ = Effort::kFull;
  ContentKey device_key_;
};

}  // namespace panelc
