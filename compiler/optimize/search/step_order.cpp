#include "compiler/optimize/search/step_order.h"

#include <map>

#include "compiler/optimize/search/fill_cover.h"

namespace panelc {
namespace {

/// The two colours that a device holds, chosen as its emitter chooses them.
struct Pens {
  std::optional<Rgb> color;
  std::optional<Rgb> background;

  Cost take(const PaintStep& step, const Costs& costs) {
    if (step.kind == PaintStep::kPixels) return 0;
    Cost cost = 0;
    Rgb wanted = step.color;
    if (step.kind == PaintStep::kStencil) {
      Rgb behind = step.second;
      const bool swap = costs.any_background
                            ? background != behind && (background == wanted || color == behind)
                            : wanted == kBlack;
      if (swap) std::swap(wanted, behind);
      if (background != behind && costs.any_background) cost = costs.background_change;
      background = behind;
    }
    if (color != wanted) cost += costs.color_change;
    color = wanted;
    return cost;
  }
};

/// Greedy list scheduling: do all that the present colours allow, then change to the most promising one.
class Scheduler {
 public:
  Scheduler(const PaintProblem& problem, const PaintSteps& steps, const Costs& costs)
      : steps_(steps),
        costs_(costs),
        followers_(steps.size()),
        waiting_for_(steps.size()),
        done_(steps.size()) {
    const Grid<int> painters = last_painters(steps, problem.wanted.size());
    std::vector<int> noted(steps.size(), -1);
    for (int index = 0; index < count_of(steps); ++index) {
      const PaintStep& step = steps[index];
      if (step.is_tile()) continue;
      ++uses_[step.color.packed()].fills_left;
      for_each_pixel(step, [&](int x, int y) {
        const int last = painters.at(x, y);
        if (noted[last] == index || last == index || problem.wanted.at(x, y) == step.color ||
            problem.needs.at(x, y) == Need::kFree)
          return;
        noted[last] = index;
        followers_[index].push_back(last);
        ++waiting_for_[last];
      });
    }
  }

  PaintSteps run() {
    for (int index = 0; index < count_of(steps_); ++index) {
      if (waiting_for_[index] == 0) release(index);
    }
    for (int next = choose(); next >= 0; next = choose()) paint(next);
    for (const int index : unconcerned_) ordered_.push_back(steps_[index]);
    return std::move(ordered_);
  }

 private:
  /// What is ready to be painted in one colour.
  struct Use {
    std::vector<int> fills;
    std::vector<int> stencils;  ///< May hold some that were painted through their other colour.
    int fills_left = 0;
  };

  void release(int index) {
    const PaintStep& step = steps_[index];
    if (step.kind == PaintStep::kPixels) return unconcerned_.push_back(index);
    if (step.kind != PaintStep::kStencil) return uses_[step.color.packed()].fills.push_back(index);
    uses_[step.color.packed()].stencils.push_back(index);
    uses_[step.second.packed()].stencils.push_back(index);
  }

  void paint(int index) {
    const PaintStep& step = steps_[index];
    done_[index] = true;
    pens_.take(step, costs_);
    ordered_.push_back(step);
    if (!step.is_tile()) {
      Use& use = uses_[step.color.packed()];
      use.fills.pop_back();
      --use.fills_left;
    }
    for (const int follower : followers_[index]) {
      if (--waiting_for_[follower] == 0) release(follower);
    }
  }

  Use& current(Use& use) {
    std::erase_if(use.stencils, [&](int index) { return done_[index]; });
    return use;
  }

  static Rgb partner(const PaintStep& stencil, Rgb color) {
    return stencil.color == color ? stencil.second : stencil.color;
  }

  int choose() {
    Use* const own = pens_.color ? &current(uses_[pens_.color->packed()]) : nullptr;
    if (own && !own->fills.empty()) return own->fills.back();
    if (pens_.background) {
      const std::vector<int>& sharing = current(uses_[pens_.background->packed()]).stencils;
      const auto same = std::ranges::find(sharing, pens_.color, [&](int index) {
        return std::optional(partner(steps_[index], *pens_.background));
      });
      if (same != sharing.end()) return *same;
      if (!sharing.empty()) return sharing.back();
    }
    if (own && !own->stencils.empty()) return own->stencils.back();

    // A colour whose fills are all ready will not be needed for them again.
    int best = -1;
    std::pair<bool, size_t> best_score;
    for (auto entry = uses_.begin(); entry != uses_.end();) {
      Use& use = current(entry->second);
      const bool finishes = !use.fills.empty() && count_of(use.fills) == use.fills_left;
      const std::pair score{finishes && use.stencils.empty(), 2 * use.fills.size() + use.stencils.size()};
      if (score > best_score) {
        best_score = score;
        best = use.fills.empty() ? use.stencils.back() : use.fills.back();
        if (score.first) break;
      }
      entry = use.fills_left == 0 && use.stencils.empty() ? uses_.erase(entry) : std::next(entry);
    }
    return best;
  }

  const PaintSteps& steps_;
  const Costs& costs_;
  std::vector<std::vector<int>> followers_;
  std::vector<int> waiting_for_;
  std::vector<bool> done_;
  std::map<uint32_t, Use> uses_;
  std::vector<int> unconcerned_;
  Pens pens_;
  PaintSteps ordered_;
};

}  // namespace

PaintSteps order_by_color(const PaintProblem& problem, const PaintSteps& steps, const Costs& costs) {
  return costs.color_change == 0 ? steps : Scheduler(problem, steps, costs).run();
}

Cost total_cost(const PaintSteps& steps, const Costs& costs) {
  Pens pens;
  Cost total = 0;
  for (const PaintStep& step : steps) total += step_cost(step, costs) + pens.take(step, costs);
  return total;
}

}  // namespace panelc
