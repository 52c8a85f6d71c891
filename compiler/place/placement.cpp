#include "compiler/place/placement.h"

#include "compiler/lower/pictures/shared_pictures.h"
#include "compiler/place/race.h"
#include "compiler/place/trial_module.h"
#include "core/base/parallel.h"

namespace panelc {
namespace {

// A widget whose variants have more pixels than this between them gets the quick search. For a marquee of 1.6
// million, the full one took 2.8 s and gave 64 KB, and the quick one gave 13% more. So what can fit an AVR or
// a module's own flash is still searched fully.
constexpr int64_t kMostPixelsSearchedFully = 3'000'000;

std::vector<Commands> screen_commands(const Scene& scene, const Screen& source, const Painter& painter,
                                      const LoweringContext& context) {
  std::vector<Commands> sets;
  for (const DisplayList& piece : cut_at_seams(painter.screen(context))) {
    sets.push_back(context.translate(piece));
  }
  Commands& last = sets.back();
  if (!source.transition.empty()) {
    context.backend().emitter().add_transition(last, source.transition, source.transition_step);
  }
  last.insert(last.end(), scene.effects.begin(), scene.effects.end());
  return sets;
}

Commands variant_commands(const Widget& widget, int index, const Painter& painter,
                          const LoweringContext& context) {
  const DisplayList list = painter.variant(widget, index, context);
  return list.empty() ? widget.variants.when_unchanged : context.translate(list);
}

std::string label_of(const BuiltScreen& screen) {
  return screen.language.empty() ? screen.name : fmt::format("{} ({})", screen.name, screen.language);
}

}  // namespace

void Placer::add(BuiltScreen& screen, const Screen& source, const Painter& painter, bool is_start_screen) {
  const std::string label = label_of(screen);
  const auto paint = [&](const LoweringContext& context) {
    return screen_commands(*screen.scene, source, painter, context);
  };
  jobs_.push_back({&screen.show, &screen, label, &source, paint});
  for (BuiltWidget& built : screen.widgets) {
    if (!built.source->is_composed) add_variants(built, label, source, painter);
  }
  if (is_start_screen) start_ = Start{&screen, &source, &painter};
}

void Placer::add_popup(BuiltScreen& screen, int overlay, const Painter& painter, const Screen& popup,
                       const Painter& popup_painter) {
  const Overlay& over = screen.scene->overlays[overlay];
  if (!over.is_played) return;
  PopupSteps& steps = screen.composition.popups[overlay];
  const auto open = [&](const LoweringContext& context) {
    return CommandSets{context.translate(painter.open(over, popup_painter, context))};
  };
  const auto close = [&](const LoweringContext& context) {
    return CommandSets{context.translate(painter.close(over, context))};
  };
  jobs_.push_back(
      {&steps.open.clip, nullptr, fmt::format("{}: open {}", label_of(screen), popup.name), &popup, open});
  jobs_.push_back(
      {&steps.close.clip, nullptr, fmt::format("{}: close {}", label_of(screen), popup.name), &popup, close});
}

void Placer::add_variants(BuiltWidget& built, const std::string& screen_label, const Screen& source,
                          const Painter& painter) {
  const Widget& widget = *built.source;
  built.variants.resize(widget.variants.all.size());
  const bool is_large = widget.area.size().area() * widget.variants.count() > kMostPixelsSearchedFully;
  const Effort effort = is_large ? Effort::kQuick : Effort::kFull;
  for (int index = 0; index < widget.variants.count(); ++index) {
    const std::string label =
        fmt::format("{}: {} {}", screen_label, widget.name,
                    widget.variants.is_sequence ? std::to_string(index) : widget.variants.all[index].label);
    const auto paint = [&painter, &widget, index, effort](const LoweringContext& context) {
      return CommandSets{variant_commands(widget, index, painter, context.with_effort(effort))};
    };
    jobs_.push_back({&built.variants[index], nullptr, label, &source, paint});
  }
}

void Placer::run(Diagnostics& diagnostics) {
  if (start_ && memory_.storage().start_screen) {
    diagnostics.attempt(start_->source->where, [&] { place_start_screen(*start_); });
  }
  parallel_for(count_of(jobs_), [&](int index) { prepare_stored(jobs_[index]); });

  std::vector<ClipJob*> order;
  for (ClipJob& job : jobs_) order.push_back(&job);
  std::ranges::stable_sort(order, std::greater(), [](const ClipJob* job) {
    return job->must_be_stored() ? INT32_MAX : job->stored.bytes;
  });
  if (live_.goal() == Goal::kTime) Race(memory_, live_).run(order);
  for (ClipJob* const job : order) job->found.attempt(job->source->where, [&] { place(*job); });

  parallel_for(count_of(jobs_), [&](int index) { prepare_live(jobs_[index]); });
  for (const ClipJob& job : jobs_) diagnostics.add_all(job.found);
}

LoweringContext Placer::for_memory() const {
  return live_.goal() == Goal::kTime ? live_.for_goal(Goal::kSize) : live_;
}

Stream Placer::run_start_screen(const StartScreen& made) const {
  return backend_.programmer().run_stored(memory_.storage().start_screen->address,
                                          live_.in_dialect(Dialect::kStartScreen).translate(made.list));
}

/// Takes the plain form instead, if it fits and is faster.
void Placer::try_plain_start_screen(const Start& start, StartScreen& made) const {
  const auto time_of = [&](const StartScreen& form) {
    const Area& room = *memory_.storage().start_screen;
    MemoryPlan plan = memory_;
    plan.add({room.memory, room.address, form.bytes, Role::kStartScreen});
    return time_on_module(backend_, plan.regions(), run_start_screen(form));
  };
  Diagnostics().attempt({}, [&] {
    StartScreen plain = make_start_screen(*start.screen->scene, *start.painter, memory_.storage(),
                                          live_.plain().in_dialect(Dialect::kStartScreen));
    const bool fits = count_of(plain.bytes) <= start.source->max_bytes.value_or(INT32_MAX);
    if (fits && time_of(plain) < time_of(made)) made = std::move(plain);
  });
}

void Placer::place_start_screen(const Start& start) {
  const Storage& storage = memory_.storage();
  const Area& room = *storage.start_screen;
  const bool is_run_from_there = storage.start_screen_runs && start.source->store != false;
  StartScreen made = make_start_screen(*start.screen->scene, *start.painter, storage,
                                       for_memory().in_dialect(Dialect::kStartScreen));
  if (is_run_from_there && live_.goal() == Goal::kTime) try_plain_start_screen(start, made);
  unit_slots_ = std::move(made.unit_slots);
  memory_.add({room.memory, room.address, made.bytes, Role::kStartScreen, start.screen->name});

  Clip& show = start.screen->show;
  show.stored_bytes = count_of(made.bytes);
  if (is_run_from_there) {
    show.stream = run_start_screen(made);
    show.address = room.address;
  }
}

void Placer::prepare_stored(ClipJob& job) const {
  if (job.source->store == false || job.clip->address || !memory_.storage().screens) return;
  // What cannot be stored is simply sent, unless the description insists.
  Diagnostics ignored;
  Diagnostics& found = job.must_be_stored() ? job.found : ignored;
  found.attempt(job.source->where, [&] { job.stored = job.stored_form(for_memory()); });
}

void Placer::place(ClipJob& job) {
  const bool insists = job.must_be_stored() && job.whole_screen;
  if (insists && !memory_.storage().screens) {
    job.found.warn(
        job.source->where, "not-stored",
        fmt::format("{} cannot store screens, so the firmware sends this one", backend_.device().name));
  }
  if (!job.is_worth_storing(job.stored)) return;
  const std::vector<int> addresses = memory_.place_screen(job.label, job.stored.sets);
  if (!addresses.empty()) {
    // A stream that is already there has won a race against the stored form.
    Stream stream = job.clip->stream.empty() ? job.stored.run_from(addresses, backend_) : job.clip->stream;
    *job.clip = {std::move(stream), addresses[0], job.stored.bytes, {addresses.begin() + 1, addresses.end()}};
  } else if (job.must_be_stored()) {
    throw InputError(
        "'{}' takes {} bytes, and the module has no such room left; remove 'store: true', shrink the "
        "pictures, or give the screen 'max_bytes'.\n{}",
        job.label, job.stored.bytes, memory_.describe(memory_.storage().screens->memory));
  }
}

void Placer::prepare_live(ClipJob& job) const {
  if (!job.clip->address && job.clip->stream.empty() && job.found.error_count() == 0) {
    job.found.attempt(job.source->where, [&] { job.clip->stream = job.live(live_); });
  }
  // The plain way is only a figure to compare with, so it does not matter if there is none.
  if (job.whole_screen) Diagnostics().attempt({}, [&] { job.whole_screen->plain = job.live(live_.plain()); });
}

}  // namespace panelc
