#include "compiler/optimize/search/step_order.h"

#include <map>

namespace panelc::search {
namespace {

/// The two colours that a device holds, chosen as its emitter chooses them.
struct Pens {
  std::optional<Rgb> color;
  std::optional<Rgb> background;

  /// Sets the pens for the step, and returns what that costs.
  Cost take(const PaintStep& step, const Costs& costs) {
    if (step.kind == PaintStep::kPixels) return 0;
    Cost cost = 0;
    Rgb front = step.color;
    if (step.kind == PaintStep::kStencil) {
      Rgb behind = step.second;
      if (is_better_swapped(front, behind, costs)) std::swap(front, behind);
      if (background != behind && costs.any_background) cost = costs.background_change;
      background = behind;
    }
    if (color != front) cost += costs.color_change;
    color = front;
    return cost;
  }

  /// A stencil's colours can change places, with its bits inverted.
  bool is_better_swapped(Rgb front, Rgb behind, const Costs& costs) const {
    if (!costs.any_background) return front == kBlack;
    return background != behind && (background == front || color == behind);
  }
};

/// List scheduling: a step is released once all that must come before it have been painted.
class Scheduler {
 public:
  Scheduler(const PaintProblem& problem, const PaintSteps& steps, const Costs& costs)
      : steps_(steps),
        costs_(costs),
        followers_(steps.size()),
        waiting_for_(steps.size()),
        done_(steps.size()) {
    const Grid<int> painters = last_painters(steps, problem.wanted.size());
    // Keeps a pair of steps from being linked again for each pixel that they share.
    std::vector<int> noted(steps.size(), -1);
    for (int index = 0; index < count_of(steps); ++index) {
      const PaintStep& step = steps[index];
      // A tile paints no pixel wrongly, so nothing has to wait for it.
      if (step.is_tile()) continue;
      ++uses_[step.color.packed()].fills_left;
      for_each_pixel(step, [&](int x, int y) {
        const int last = painters.at(x, y);
        if (noted[last] == index || last == index) return;
        if (problem.wanted.at(x, y) == step.color || problem.needs.at(x, y) == Need::kFree) return;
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
    for (const int index : colorless_) ordered_.push_back(steps_[index]);
    return std::move(ordered_);
  }

 private:
  /// What is ready to be painted in one colour.
  struct Use {
    std::vector<int> fills;
    std::vector<int> stencils;  ///< May hold some that were painted through their other colour.
    int fills_left = 0;         ///< Ready or not.
  };

  void release(int index) {
    const PaintStep& step = steps_[index];
    if (step.kind == PaintStep::kPixels) {
      colorless_.push_back(index);
    } else if (step.kind == PaintStep::kStencil) {
      uses_[step.color.packed()].stencils.push_back(index);
      uses_[step.second.packed()].stencils.push_back(index);
    } else {
      uses_[step.color.packed()].fills.push_back(index);
    }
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

  Use& pruned(Use& use) {
    std::erase_if(use.stencils, [&](int index) { return done_[index]; });
    return use;
  }

  static Rgb partner(const PaintStep& stencil, Rgb color) {
    return stencil.color == color ? stencil.second : stencil.color;
  }

  /// The next step, or -1 when none is left. In order of preference: a fill in the present colour, a stencil
  /// in
  /// both present colours, one on the present background, one with the present colour.
  int choose() {
    Use* const own = pens_.color ? &pruned(uses_[pens_.color->packed()]) : nullptr;
    if (own && !own->fills.empty()) return own->fills.back();
    if (pens_.background) {
      const std::vector<int>& sharing = pruned(uses_[pens_.background->packed()]).stencils;
      const auto same = std::ranges::find(sharing, pens_.color, [&](int index) {
        return std::optional(partner(steps_[index], *pens_.background));
      });
      if (same != sharing.end()) return *same;
      if (!sharing.empty()) return sharing.back();
    }
    if (own && !own->stencils.empty()) return own->stencils.back();
    return choose_in_new_color();
  }

  /// Best is a colour whose fills are all ready, as it will not be needed again. Otherwise it is the one with
  /// the most to paint, where a stencil counts half since its other colour may serve as well.
  int choose_in_new_color() {
    int best = -1;
    std::pair<bool, size_t> best_score;
    for (auto entry = uses_.begin(); entry != uses_.end();) {
      Use& use = pruned(entry->second);
      const bool finishes = !use.fills.empty() && count_of(use.fills) == use.fills_left;
      const std::pair score{finishes && use.stencils.empty(), 2 * use.fills.size() + use.stencils.size()};
      if (score > best_score) {
        best_score = score;
        best = use.fills.empty() ? use.stencils.back() : use.fills.back();
        if (score.first) break;
      }
      const bool used_up = use.fills_left == 0 && use.stencils.empty();
      entry = used_up ? uses_.erase(entry) : std::next(entry);
    }
    return best;
  }

  const PaintSteps& steps_;
  const Costs& costs_;
  std::vector<std::vector<int>> followers_;  ///< The steps that must come after each.
  std::vector<int> waiting_for_;             ///< How many must still come before each.
  std::vector<bool> done_;
  std::map<uint32_t, Use> uses_;
  std::vector<int> colorless_;  ///< Tiles of pixels, which use no pen and go last.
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

}  // namespace panelc::search
