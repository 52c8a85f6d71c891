#include "compiler/lower/lowering_context.h"

namespace panelc {

LoweringContext::LoweringContext(const Backend& backend, Dialect dialect, Goal goal, SearchCache& cache)
    : backend_(backend), dialect_(dialect), goal_(goal), cache_(cache) {
  device_key_.add(to_yaml(backend.device().definition)).add(to_yaml(backend.settings().definition));
}

LoweringContext LoweringContext::in_dialect(Dialect dialect) const {
  LoweringContext other = *this;
  other.dialect_ = dialect;
  return other;
}

LoweringContext LoweringContext::for_goal(Goal goal) const {
  LoweringContext other = *this;
  other.goal_ = goal;
  return other;
}

LoweringContext LoweringContext::with_effort(Effort effort) const {
  LoweringContext other = *this;
  other.effort_ = effort;
  return other;
}

ContentKey LoweringContext::key() const {
  return ContentKey(device_key_)
      .add(fmt::format("{} {} {}", static_cast<int>(dialect_), static_cast<int>(goal_),
                       static_cast<int>(effort_)));
}

Costs LoweringContext::costs(PixelFormat format) const {
  PauseCost pause;
  if (goal_ == Goal::kTime) {
    const Duration thousand_bytes = backend_.time_of(backend_.assembler().for_link({Send{Bytes(1000)}}));
    pause.bytes_per_second = 1e9 / static_cast<double>(thousand_bytes.count());
  }
  return backend_.emitter().costs(dialect_, format, goal_ != Goal::kNone, pause);
}

std::optional<DisplayList> LoweringContext::paint(PaintProblem problem) const {
  if (turns() != 0) {
    problem = {rotated(problem.wanted, turns()), rotated(problem.needs, turns()), problem.format};
  }
  const Costs prices = costs(problem.format);
  std::optional<PaintSteps> steps;
  if (goal_ == Goal::kNone) {
    steps = paint_plainly(problem, prices);
  } else {
    const ContentKey question =
        key().add(name_of(problem.format, kPixelFormats)).add(problem.wanted).add(problem.needs);
    if (const auto known = cache_.find(question)) {
      steps = read_steps(*known);
    } else if ((steps = optimize(problem, prices, effort_))) {
      Bytes answer;
      append_steps(answer, *steps);
      cache_.remember(question, std::move(answer));
    }
  }
  if (!steps) return std::nullopt;
  return to_display_list(problem, *steps, prices, goal_ != Goal::kNone);
}

int LoweringContext::bytes(const DisplayList& list) const {
  const Commands commands = translate(list);
  return count_of(dialect_ == Dialect::kLive ? sent_bytes(assemble(commands))
                                             : backend_.assembler().store(commands, dialect_));
}

int64_t LoweringContext::price(const DisplayList& list) const {
  if (goal_ != Goal::kTime || dialect_ != Dialect::kLive) return bytes(list);
  return backend_.time_of(assemble(translate(list))).count();
}

}  // namespace panelc
