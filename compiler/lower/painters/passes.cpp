#include "compiler/lower/painters/passes.h"

#include <bit>
#include <functional>
#include <unordered_map>
#include <utility>

#include "compiler/lower/painters/pass_plan.h"

namespace panelc {
namespace {

/// What a pixel needs of this pass.
inline Need need_of(bool covered_later, bool can_paint, bool stale) {
  if (covered_later) return Need::kFree;
  if (!can_paint) return Need::kKeep;
  return stale ? Need::kPaint : Need::kRight;
}

struct ColorCount {
  int count = 0;
  Rgb color{};
};

/// Among the pixels of a paint step that will still show at the end. Of equals, the highest in value.
ColorCount commonest_color(const PaintProblem& problem, const PaintStep& step) {
  std::unordered_map<uint32_t, int> counts;
  std::pair<int, uint32_t> best{0, 0};
  uint32_t last = UINT32_MAX;
  int* count = nullptr;
  for_each_pixel(step, [&](int x, int y) {
    const uint32_t color = problem.wanted.at(x, y).packed();
    if (problem.needs.at(x, y) == Need::kFree) return;
    if (std::exchange(last, color) != color) count = &counts[color];
    best = std::max(best, {++*count, color});
  });
  return {best.first, Rgb::unpack(best.second)};
}

/// The colours that are worth clearing the panel to: that of its rim, if it has a quarter of that, and that
/// of the whole, if it has a sixteenth. Each choice costs a run of the optimiser, which these shares trade
/// against a few bytes.
std::vector<Rgb> background_choices(const PaintProblem& problem) {
  const Rect panel = problem.bounds();
  const ColorCount rim = commonest_color(problem, {PaintStep::kOutline, panel});
  const ColorCount whole = commonest_color(problem, {PaintStep::kFill, panel});
  std::vector<Rgb> choices;
  if (rim.count > (panel.width + panel.height) / 2) choices.push_back(rim.color);
  if (whole.count > panel.area() / 16 && std::ranges::count(choices, whole.color) == 0) {
    choices.push_back(whole.color);
  }
  return choices;
}

/// What is left to do once the panel has been cleared.
PaintProblem after_clearing(PaintProblem problem, Ink ink) {
  const bool exact = ink.format == problem.format || ink.color == kBlack;
  for_each_point(problem.bounds(), [&](int x, int y) {
    Need& need = problem.needs.at(x, y);
    const bool shows = exact && problem.wanted.at(x, y) == ink.color;
    if (need == Need::kPaint || need == Need::kRight) need = shows ? Need::kRight : Need::kPaint;
  });
  return problem;
}

class PassPainter {
 public:
  PassPainter(const PaintJob& job, const FontPlan& fonts, const LoweringContext& context)
      : job_(job),
        fonts_(fonts),
        context_(context),
        backend_(context.backend()),
        panel_(job.base.colors().size()),
        item_format_(backend_.settings().format),
        surface_(job.base),
        optimizing_(context.goal() != Goal::kNone) {}

  /// If the start of the list `has_lost` to another way already, only that start is returned.
  DisplayList run(const std::function<bool(const DisplayList&)>& has_lost = {}) {
    std::vector<Pass> passes = plan_passes(job_.marks, job_.base, fonts_, context_);
    find_last_passes(passes);
    pending_ = Mask(panel_);
    if (job_.showing) {
      paint(passes[0], 0);
      repaint_other_formats(passes[0]);
    } else {
      clear_and_paint(passes[0]);
    }
    for (int index = 1; index < count_of(passes); ++index) {
      paint(passes[index], index);
      // Pricing goes through the whole list, so it is done ever more rarely.
      if (has_lost && std::has_single_bit(static_cast<unsigned>(index)) && has_lost(list_)) break;
    }
    return std::move(list_);
  }

 private:
  /// Notes for each pixel the last flattened pass that paints it. Earlier passes need not get it right,
  /// unless a fitted picture or the user's commands in between count on it.
  void find_last_passes(const std::vector<Pass>& passes) {
    last_pass_ = Grid<int>(panel_, -1);
    for (int index = 0; optimizing_ && index < count_of(passes); ++index) {
      const Pass& pass = passes[index];
      if (pass.ops && text_of(*pass.marks[0])) continue;
      if (pass.ops) break;
      for (const Mark* const mark : pass.marks) {
        for_each_pixel(*mark, panel_, [&](int x, int y, Rgb) { last_pass_.at(x, y) = index; });
      }
    }
  }

  /// Draws the pass on the surface, and returns what it takes to get the panel there.
  PaintProblem advance(const Pass& pass, int index) {
    // Without optimising, all of a mark is painted again, so a later pass need not look for what changed.
    std::optional<Surface> before;
    if (!started_ || optimizing_) before = !started_ && job_.showing ? *job_.showing : surface_;
    started_ = true;
    for (const Mark* const mark : pass.marks) {
      surface_.draw(*mark);
      if (!optimizing_) for_each_pixel(*mark, panel_, [&](int x, int y, Rgb) { pending_.at(x, y) = 1; });
    }
    if (before) surface_.mark_changes(*before, pending_);
    PaintProblem problem{surface_.colors(), Grid<Need>(panel_), pass.format};
    const Mask paintable = surface_.paintable(pass.format);
    // Plain pointers and no short-circuits, so that this loop over the whole panel can be vectorised.
    const uint8_t* __restrict const can_paint = paintable.row(0);
    const int* __restrict const last_pass = last_pass_.row(0);
    uint8_t* __restrict const stale = pending_.row(0);
    Need* __restrict const needs = problem.needs.row(0);
    for (int i = 0, count = problem.bounds().area(); i < count; ++i) {
      const bool is_free = last_pass[i] > index;
      needs[i] = need_of(is_free, can_paint[i], stale[i]);
      stale[i] = is_free | (stale[i] & !can_paint[i]);
    }
    return problem;
  }

  DisplayList ops_for(PaintProblem problem, const Pass& pass) const {
    std::optional<DisplayList> ops = context_.paint(std::move(problem));
    if (ops) return std::move(*ops);
    throw InputError(pass.marks.empty() ? job_.where : pass.marks.back()->where,
                     "{} draws eight rows at a time, and this shares them with a field or text in the "
                     "module's own font; move one",
                     backend_.device().name);
  }

  void add(DisplayList ops) { std::ranges::move(ops, std::back_inserter(list_)); }

  void paint(const Pass& pass, int index) {
    if (!pass.ops) {
      add(ops_for(advance(pass, index), pass));
      return;
    }
    surface_.draw(*pass.marks[0]);
    add(*pass.ops);
  }

  /// What is stale may belong to pictures of other formats than the first pass's.
  void repaint_other_formats(const Pass& first) {
    for (const PixelFormat format : backend_.device().formats) {
      if (!std::memchr(pending_.row(0), 1, static_cast<size_t>(panel_.area()))) return;
      bool any = false;
      for_each_point(pending_.bounds(), [&](int x, int y) {
        any = any || (pending_.at(x, y) && last_pass_.at(x, y) <= 0 && surface_.can_repaint(x, y, format));
      });
      if (any && format != first.format) add(ops_for(advance({{}, format}, 0), first));
    }
  }

  Ink own_background() const { return {job_.base.colors().at(0, 0), item_format_}; }

  std::vector<Ink> clearing_inks(const PaintProblem& problem) const {
    // Pixels that this pass must keep have to get their colour from the clearing.
    if (std::ranges::count(problem.needs, Need::kKeep) > 0) return {own_background()};
    std::vector<Ink> inks;
    for (const Rgb color : background_choices(problem)) inks.push_back({color, problem.format});
    // Clearing to the panel's own colour is cheapest, and on some devices by far.
    const Ink paper{backend_.device().paper(), problem.format};
    if (inks.empty() || (is_mono(problem.format) && std::ranges::count(inks, paper) == 0)) {
      inks.push_back(paper);
    }
    return inks;
  }

  void clear_and_paint(const Pass& first) {
    if (!optimizing_) {
      list_.emplace_back(op::Clear{own_background()});
      return;
    }
    const PaintProblem problem = advance(first, 0);
    const std::vector<Ink> inks = clearing_inks(problem);
    std::optional<int64_t> least;
    for (const Ink ink : inks) {
      DisplayList ops = ops_for(after_clearing(problem, ink), first);
      ops.insert(ops.begin(), op::Clear{ink});
      const int64_t price = inks.size() > 1 ? context_.price(ops) : 0;
      if (least && price >= *least) continue;
      least = price;
      list_ = std::move(ops);
    }
  }

  const PaintJob& job_;
  const FontPlan& fonts_;
  const LoweringContext& context_;
  const Backend& backend_;
  Size panel_;
  PixelFormat item_format_;
  Surface surface_;
  bool optimizing_;
  bool started_ = false;
  Mask pending_;  ///< Pixels that the panel may not show as `surface_` has them.
  Grid<int> last_pass_;
  DisplayList list_;
};

/// The finished picture as one frame, where the device takes those and every pixel is known.
std::optional<DisplayList> whole_frame(const PaintJob& job, const LoweringContext& context) {
  const PixelFormat format = context.backend().settings().format;
  if (!context.costs(format).whole_frames) return std::nullopt;
  Surface surface = job.base;
  for (const Mark& mark : job.marks) surface.draw(mark);
  if (!surface.knows(surface.colors().bounds())) return std::nullopt;
  return DisplayList{op::Pixels{{}, rotated(surface.colors(), context.turns()), format}};
}

}  // namespace

DisplayList paint_marks(const PaintJob& job, const FontPlan& fonts, const LoweringContext& context) {
  if (context.goal() == Goal::kNone) return PassPainter(job, fonts, context).run();
  DisplayList best = PassPainter(job, fonts, context).run();
  int64_t least = context.price(best);
  const auto consider = [&](DisplayList way) {
    const int64_t price = context.price(way);
    if (price >= least) return;
    least = price;
    best = std::move(way);
  };
  try {
    consider(PassPainter(job, fonts, context.plain()).run([&](const DisplayList& start) {
      return context.price(start) > least;
    }));
  } catch (const Error& error) {
    // Mark by mark, something may be in the way that is not when they are flattened.
    if (error.failure() != Failure::kInput) throw;
  }
  if (auto frame = whole_frame(job, context)) consider(std::move(*frame));
  return best;
}

}  // namespace panelc
