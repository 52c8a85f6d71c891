#include "compiler/place/race.h"

#include "compiler/place/trial_module.h"
#include "core/base/parallel.h"

namespace panelc {
namespace {

bool is_within_budget(const ClipJob& job, int bytes) {
  return !job.whole_screen || bytes <= job.source->max_bytes.value_or(bytes);
}

}  // namespace

void Race::run(const std::vector<ClipJob*>& order) const {
  std::vector<Runner> runners;
  MemoryPlan smallest = memory_;
  for (ClipJob* const job : order) {
    // The start screen has its place already.
    if (job->clip->address) continue;
    const bool is_stored =
        job->is_worth_storing(job->stored) && !smallest.place_screen(job->label, job->stored.sets).empty();
    runners.push_back({job, is_stored, Duration::max()});
  }
  parallel_for(count_of(runners), [&](int index) {
    Runner& runner = runners[index];
    if (runner.is_stored) {
      runner.time = time_of(runner.job->stored).value_or(runner.time);
    } else {
      race_live(runner, {Goal::kSize, Goal::kTime, Goal::kNone});
    }
    race_stored(runner);
  });
  if (memory_.storage().screens) grant(runners, room_left(smallest));

  parallel_for(count_of(runners), [&](int index) {
    Runner& runner = runners[index];
    ClipJob& job = *runner.job;
    if (runner.is_granted) {
      job.stored = std::move(runner.faster);
      job.clip->stream.clear();
    } else if (runner.is_stored && !runner.faster.sets.empty()) {
      // On a fast link, the plain form that found no room may still win when it is sent.
      race_live(runner, {Goal::kNone});
    } else if (!runner.is_stored && !job.must_be_stored()) {
      job.stored = {};
    }
  });
}

/// Nothing if it would not fit even alone.
std::optional<Duration> Race::time_of(const StoredForm& form) const {
  MemoryPlan plan = memory_;
  const std::vector<int> addresses = plan.place_screen("", form.sets);
  if (addresses.empty()) return std::nullopt;
  return time_on_module(live_.backend(), plan.regions(), form.run_from(addresses, live_.backend()));
}

void Race::race_live(Runner& runner, std::initializer_list<Goal> goals) const {
  Stream& best = runner.job->clip->stream;
  for (const Goal goal : goals) {
    // If no way works, placement finds that out again and reports it.
    Diagnostics().attempt({}, [&] {
      Stream stream = runner.job->live(live_.for_goal(goal));
      if (stream == best && runner.time != Duration::max()) return;
      if (goal != Goal::kSize && !is_within_budget(*runner.job, count_of(sent_bytes(stream)))) return;
      const Duration time = time_on_module(live_.backend(), memory_.regions(), stream);
      if (time >= runner.time) return;
      runner.time = time;
      best = std::move(stream);
    });
  }
}

/// Stored commands do not cross the link, so a search for time would find what the one for size did.
void Race::race_stored(Runner& runner) const {
  const ClipJob& job = *runner.job;
  if (job.stored.sets.empty()) return;
  Diagnostics().attempt({}, [&] {
    StoredForm plain = job.stored_form(live_.plain());
    if (plain.sets == job.stored.sets || !job.is_worth_storing(plain) || !is_within_budget(job, plain.bytes))
      return;
    const std::optional<Duration> time = time_of(plain);
    if (!time || *time >= runner.time) return;
    runner.faster = std::move(plain);
    runner.gain = runner.time - *time;
  });
}

int Race::room_for(const StoredForm& form) const {
  int room = 0;
  for (const Bytes& set : form.sets) room += round_up(count_of(set), memory_.storage().alignment);
  return room;
}

int Race::room_left(const MemoryPlan& plan) const {
  const Area& area = *memory_.storage().screens;
  int room = area.size;
  for (const Region& region : plan.regions()) {
    if (region.memory != area.memory || region.address < area.address) continue;
    room -= round_up(count_of(region.bytes), memory_.storage().alignment);
  }
  return room;
}

bool Race::all_fit(const std::vector<Runner>& runners) const {
  MemoryPlan plan = memory_;
  return std::ranges::all_of(runners, [&](const Runner& runner) {
    if (!runner.is_granted && !runner.is_stored) return true;
    return !plan.place_screen("", runner.is_granted ? runner.faster.sets : runner.job->stored.sets).empty();
  });
}

void Race::grant(std::vector<Runner>& runners, int room) const {
  std::vector<Runner*> asking;
  for (Runner& runner : runners) {
    runner.is_granted = !runner.faster.sets.empty();
    if (runner.is_granted) asking.push_back(&runner);
  }
  if (all_fit(runners)) return;

  const auto growth = [&](const Runner* runner) {
    return room_for(runner->faster) - (runner->is_stored ? room_for(runner->job->stored) : 0);
  };
  std::ranges::stable_sort(asking, std::greater(), [&](const Runner* runner) {
    return static_cast<double>(runner->gain.count()) / std::max(growth(runner), 1);
  });
  std::vector<Runner*> granted;
  for (Runner* const runner : asking) {
    runner->is_granted = growth(runner) <= room;
    if (!runner->is_granted) continue;
    room -= growth(runner);
    granted.push_back(runner);
  }
  // Those sums know nothing of gaps and of sets that clips share. With none granted, all fit as for `size`.
  while (!granted.empty() && !all_fit(runners)) {
    for (size_t count = granted.size() / 8 + 1; count > 0; --count) {
      granted.back()->is_granted = false;
      granted.pop_back();
    }
  }
}

}  // namespace panelc
