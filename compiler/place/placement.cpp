#include "compiler/place/placement.h"

#include "compiler/lower/pictures/shared_pictures.h"
#include "compiler/place/start_screen.h"
#include "core/base/parallel.h"

namespace panelc {
namespace {

// Below this many bytes, the command that runs a stored set is hardly shorter than the set.
constexpr int kWorthStoring = 24;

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

}  // namespace

void Placer::add(BuiltScreen& screen, const Screen& source, const Painter& painter, bool is_start_screen) {
  const std::string label =
      screen.language.empty() ? screen.name : fmt::format("{} ({})", screen.name, screen.language);
  const auto paint = [&](const LoweringContext& context) {
    return screen_commands(*screen.scene, source, painter, context);
  };
  jobs_.push_back({&screen.show, &screen, label, &source, paint});
  for (BuiltWidget& built : screen.widgets) add_variants(built, label, source, painter);
  if (is_start_screen) start_ = Start{&screen, &source, &painter};
}

void Placer::add_variants(BuiltWidget& built, const std::string& screen_label, const Screen& source,
                          const Painter& painter) {
  const Widget& widget = *built.source;
  built.variants.resize(widget.variants.all.size());
  for (int index = 0; index < widget.variants.count(); ++index) {
    const std::string label =
        fmt::format("{}: {} {}", screen_label, widget.name,
                    widget.variants.is_sequence ? std::to_string(index) : widget.variants.all[index].label);
    const auto paint = [&painter, &widget, index](const LoweringContext& context) {
      return CommandSets{variant_commands(widget, index, painter, context)};
    };
    jobs_.push_back({&built.variants[index], nullptr, label, &source, paint});
  }
}

Stream Placer::Job::live(const LoweringContext& context) const {
  Commands all;
  for (Commands& set : paint(context)) std::ranges::move(set, std::back_inserter(all));
  return context.assemble(all);
}

void Placer::run(Diagnostics& diagnostics) {
  if (start_ && memory_.storage().start_screen) {
    diagnostics.attempt(start_->source->where, [&] { place_start_screen(*start_); });
  }
  parallel_for(count_of(jobs_), [&](int index) { prepare_stored(jobs_[index]); });

  std::vector<Job*> order;
  for (Job& job : jobs_) order.push_back(&job);
  std::ranges::stable_sort(order, std::greater(), [](const Job* job) {
    return job->must_be_stored() ? INT32_MAX : job->stored_bytes;
  });
  for (Job* const job : order) job->found.attempt(job->source->where, [&] { place(*job); });

  parallel_for(count_of(jobs_), [&](int index) { prepare_live(jobs_[index]); });
  for (const Job& job : jobs_) diagnostics.add_all(job.found);
}

void Placer::place_start_screen(const Start& start) {
  const Storage& storage = memory_.storage();
  const Area& room = *storage.start_screen;
  const LoweringContext context = live_.in_dialect(Dialect::kStartScreen);
  StartScreen made = make_start_screen(*start.screen->scene, *start.painter, storage, context);
  unit_slots_ = std::move(made.unit_slots);
  memory_.add({room.memory, room.address, made.bytes, Role::kStartScreen, start.screen->name});

  Clip& show = start.screen->show;
  show.stored_bytes = count_of(made.bytes);
  if (storage.start_screen_runs && start.source->store != false) {
    show.stream = backend_.programmer().run_stored(room.address, context.translate(made.list));
    show.address = room.address;
  }
}

void Placer::prepare_stored(Job& job) const {
  if (job.source->store == false || job.clip->address || !memory_.storage().screens) return;
  // What cannot be stored is simply sent, unless the description insists.
  Diagnostics ignored;
  Diagnostics& found = job.must_be_stored() ? job.found : ignored;
  found.attempt(job.source->where, [&] {
    job.stored_commands = job.paint(live_.in_dialect(Dialect::kStored));
    std::vector<Bytes> stored;
    for (const Commands& set : job.stored_commands) {
      stored.push_back(backend_.assembler().store(set, Dialect::kStored));
    }
    job.stored = std::move(stored);
    for (const Bytes& set : job.stored) job.stored_bytes += count_of(set);
  });
}

void Placer::place(Job& job) {
  const bool insists = job.must_be_stored() && job.whole_screen;
  if (insists && !memory_.storage().screens) {
    job.found.warn(
        job.source->where, "not-stored",
        fmt::format("{} cannot store screens, so the firmware sends this one", backend_.device().name));
  }
  if (job.stored.empty() || (!insists && job.stored_bytes < kWorthStoring)) return;
  const std::vector<int> addresses = memory_.place_screen(job.label, job.stored);
  if (!addresses.empty()) {
    *job.clip = {{}, addresses[0], job.stored_bytes, {addresses.begin() + 1, addresses.end()}};
    for (size_t i = 0; i < addresses.size(); ++i) {
      append(job.clip->stream, backend_.programmer().run_stored(addresses[i], job.stored_commands[i]));
    }
  } else if (job.must_be_stored()) {
    throw InputError(
        "'{}' takes {} bytes, and the module has no such room left; remove 'store: true', shrink the "
        "pictures, or give the screen 'max_bytes'.\n{}",
        job.label, job.stored_bytes, memory_.describe(memory_.storage().screens->memory));
  }
}

void Placer::prepare_live(Job& job) const {
  if (!job.clip->address && job.found.error_count() == 0) {
    job.found.attempt(job.source->where, [&] { job.clip->stream = job.live(live_); });
  }
  // The plain way is only a figure to compare with, so it does not matter if there is none.
  if (job.whole_screen) Diagnostics().attempt({}, [&] { job.whole_screen->plain = job.live(live_.plain()); });
}

}  // namespace panelc
