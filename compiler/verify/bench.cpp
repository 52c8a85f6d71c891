#include "compiler/verify/bench.h"

#include <utility>

#include "compiler/firmware/widget_code.h"

namespace panelc {
namespace {

// The pixels that the step-through of one screen may look at. Past it, steps are taken several at a time. It
// trades the fineness of the preview's slider against the time of a build.
constexpr int64_t kStepPixels = 3'000'000;

constexpr Duration kSlowUpdate = std::chrono::seconds(1);

std::string step_label(const Step& step) {
  constexpr size_t kLongestLabel = 72;
  const ByteView payload = step.command.payload;
  const Command brief{step.command.name, step.command.operands,
                      to_bytes(payload.first(std::min(payload.size(), kLongestLabel)))};
  std::string label = to_string(brief);
  if (label.size() > kLongestLabel) label = label.substr(0, kLongestLabel) + "…";
  return fmt::format("{}  ({})", label, counted(step.size, "byte"));
}

}  // namespace

std::optional<Point> first_difference(const Image& a, const Image& b) {
  if (a.size() != b.size()) return Point{};
  for (int y = 0; y < a.height(); ++y) {
    if (same_row(a, b, y)) continue;
    for (int x = 0; x < a.width(); ++x) {
      if (((a.at(x, y).packed() ^ b.at(x, y).packed()) & 0xFCFCFC) != 0) return Point{x, y};
    }
  }
  return std::nullopt;
}

const Mark* first_raw(const Scene& scene) {
  const auto found = std::ranges::find_if(
      scene.marks, [](const Mark& mark) { return std::holds_alternative<mark::Raw>(mark.content); });
  return found == scene.marks.end() ? nullptr : &*found;
}

Bench::Bench(Project& project, const std::vector<std::unique_ptr<Painter>>& painters,
             const Simulator& installed, bool records)
    : project_(project),
      painters_(painters),
      backend_(*project.backend),
      records_(records),
      module_(make_simulator(backend_.device())) {
  module_->memories = installed.memories;
  module_->power_on();
  host_.emplace(*module_);
  host_->play(project.bundle.start);
  host_->settle();
  start_guesses_ = module_->guesses;
}

Bench::Subject Bench::subject(int index) const {
  BuiltScreen& screen = project_.screens[index];
  Subject made{screen, *painters_[index],
               HostFirmware(backend_, project_.description->edition, screen.composition, screen.widgets),
               first_variants(*screen.scene)};
  for (const Widget& widget : screen.scene->widgets) made.drawn.push_back(widget.first_look);
  return made;
}

void Bench::check(int index, Diagnostics& found) {
  Subject& on = screen_.emplace(subject(index));
  BuiltScreen& screen = on.screen;
  comparable_ = !first_raw(*screen.scene);
  module_->guesses = start_guesses_;

  if (records_) record_steps();
  screen.draw_time = play(screen.show.stream);
  screen.trace = screen.show.stream;
  show_examples(on);
  module_->on_step = nullptr;
  if (!screen.steps.empty()) append(screen.steps.back().pixels, encode_change(stepped_, upright()));
  for (int overlay = 0; overlay < count_of(screen.scene->overlays); ++overlay) check_popup(overlay, found);
  try_everything(on, found);

  // Now each popup has other values beneath it, and they change while it is open.
  for (int overlay = 0; overlay < count_of(screen.scene->overlays); ++overlay) {
    popup_.emplace(subject(screen.scene->overlays[overlay].popup));
    play(on.firmware.open(popup_->firmware, overlay));
    on.is_reported = false;
    for (size_t i = 0; i < screen.widgets.size(); ++i) {
      if (screen.widgets[i].source->variants.count() > 1) {
        update(on, i, show_variant(on, i, (on.shown[i] + 1) % screen.widgets[i].source->variants.count()));
      }
    }
    const Stream closing = on.firmware.close();
    popup_.reset();
    play(closing);
  }
  note_guesses(on, found);
}

void Bench::check_popup(int overlay, Diagnostics& found) {
  const BuiltScreen& beneath = screen_->screen;
  Subject& on = popup_.emplace(subject(beneath.scene->overlays[overlay].popup));
  BuiltScreen& popup = on.screen;
  on.is_reported = &project_.first_beneath(popup) == &beneath;
  const Stream opening = screen_->firmware.open(on.firmware, overlay);
  const Duration time = play(opening);
  if (on.is_reported) {
    popup.show = {opening, std::nullopt, beneath.composition.popups[overlay].open.clip.stored_bytes};
    popup.plain = opening;
    popup.draw_time = time;
    popup.trace = beneath.trace;
    popup.trace.emplace_back(Note{"the popup opens"});
    append(popup.trace, opening);
  }
  show_examples(on);
  if (on.is_reported) {
    try_everything(on, found);
    note_guesses(on, found);
  }
  const Stream closing = screen_->firmware.close();
  popup_.reset();
  play(closing);
}

void Bench::show_examples(Subject& on) {
  for (size_t i = 0; i < on.screen.widgets.size(); ++i) show_example(on, i);
  module_->end_of_input();
  if (on.is_reported) on.screen.preview = PackedImage(upright());
}

void Bench::try_everything(Subject& on, Diagnostics& found) {
  // Movies and trials are made before they are played, and do not say which look each would pick.
  on.firmware.hold_looks();
  const Image preview = upright();
  for (size_t i = 0; i < on.screen.widgets.size(); ++i) go_round(on, i, preview);
  for (size_t i = 0; i < on.screen.widgets.size(); ++i) try_extremes(on, i);
  for (const BuiltWidget& built : on.screen.widgets) note_if_slow(built, found);
}

void Bench::note_guesses(Subject& on, Diagnostics& found) {
  module_->end_of_input();
  const Mark* const raw = first_raw(*screen_->screen.scene);
  for (const Violation& violation : std::exchange(module_->violations, {})) {
    if (!raw) fail(violation.message);
    found.add({Severity::kWarning, raw->where, "with these commands, " + violation.message, violation.name});
  }
  on.screen.guesses.assign(module_->guesses.begin(), module_->guesses.end());
}

void Bench::fail(const std::string& problem) const {
  throw InternalError(
      "the check of screen '{}' on the simulator failed ({}), so nothing was written; try --optimize none, "
      "and report this with the description",
      screen_->screen.name, popup_ ? fmt::format("{} under '{}'", problem, popup_->screen.name) : problem);
}

Image Bench::upright() const {
  const int turns = backend_.settings().quarter_turns;
  return turns == 0 ? module_->screen() : rotated(module_->screen(), -turns);
}

/// Returns the time until the module has drawn it.
Duration Bench::play(const Stream& stream) {
  const Duration start = host_->now();
  const Duration worked = module_->worked();
  host_->play(stream);
  // Otherwise the same call in a loop would fill the module's buffer, though no single one does.
  if (module_->worked() - worked > host_->now() - start && !first_raw(*screen_->screen.scene)) {
    fail("a call returns sooner than the module can draw it");
  }
  host_->settle();
  if (!comparable_) return host_->now() - start;
  Image wanted = screen_->painter.picture(screen_->shown, screen_->drawn);
  if (popup_) wanted = popup_->painter.picture_over(std::move(wanted), popup_->shown, popup_->drawn);
  if (const auto where = first_difference(upright(), wanted)) {
    fail(fmt::format("the pixel at {},{} differs", where->x, where->y));
  }
  return host_->now() - start;
}

void Bench::update(Subject& on, size_t index, const Stream& stream) {
  const Duration time = play(stream);
  if (!on.is_reported) return;
  Duration& slowest = on.screen.widgets[index].slowest_update;
  slowest = std::max(slowest, time);
}

/// Notes how the widget must look, and returns all that its setter sends.
Stream Bench::expect(Subject& on, size_t index, const Example& example) {
  on.drawn[index] = example.marks;
  Stream stream = example.stream;
  if (!stream.empty()) append(stream, on.screen.widgets[index].cover);
  return stream;
}

void Bench::record_steps() {
  const Image earlier = upright();
  stepped_ = Image(earlier.size(), backend_.device().paper());
  const int64_t bytes = count_of(sent_bytes(screen_->screen.show.stream)) + screen_->screen.show.stored_bytes;
  const int64_t bytes_per_look = bytes * earlier.size().area() / kStepPixels;
  module_->on_step = [this, earlier, bytes_per_look, unseen = int64_t{0},
                      begun = false](const Step& step) mutable {
    screen_->screen.steps.push_back({step_label(step)});
    unseen += step.size;
    if (unseen < bytes_per_look) return;
    unseen = 0;
    Image now = upright();
    // Until the screen has been cleared, the panel shows whichever screen was checked before it.
    begun = begun || now != earlier;
    if (!begun) return;
    screen_->screen.steps.back().pixels = encode_change(stepped_, now);
    stepped_ = std::move(now);
  };
}

/// Notes that it must show, and returns what that sends.
Stream Bench::show_variant(Subject& on, size_t index, int variant) {
  BuiltWidget& built = on.screen.widgets[index];
  Stream stream = on.firmware.show_variant(built, variant);
  // The first look gives way to one that a value has picked.
  on.shown[index] = built.source->is_looks() ? on.firmware.shown_variant(built) : variant;
  if (built.source->is_composed && on.is_reported) {
    built.variants.resize(built.source->variants.all.size());
    built.variants[variant].stream = stream;
  }
  return stream;
}

/// Goes to the options that hold the widget.
void Bench::reveal(Subject& on, size_t index) {
  const std::optional<Option>& within = on.screen.widgets[index].source->within;
  if (!within) return;
  reveal(on, within->widget);
  if (on.shown[within->widget] != within->variant)
    update(on, within->widget, show_variant(on, within->widget, within->variant));
}

void Bench::show_example(Subject& on, size_t index) {
  const BuiltWidget& built = on.screen.widgets[index];
  const Widget& widget = *built.source;
  if (widget.variants.example != 0) play_example(on, index, show_variant(on, index, widget.variants.example));
  const std::optional<Example> example = widget.code->example(built, on.firmware);
  if (!example) return;
  if (widget.looks_index) on.shown[*widget.looks_index] = on.firmware.shown_variant(*built.looks);
  play_example(on, index, expect(on, index, *example));
}

void Bench::play_example(Subject& on, size_t index, const Stream& stream) {
  if (stream.empty()) return;
  if (on.is_reported) {
    on.screen.trace.emplace_back(Note{"the example of " + on.screen.widgets[index].source->name});
    append(on.screen.trace, stream);
  }
  update(on, index, stream);
}

/// Through every variant or frame, and back to the one that was showing.
void Bench::go_round(Subject& on, size_t index, Image before) {
  const BuiltWidget& built = on.screen.widgets[index];
  const Variants& variants = built.source->variants;
  Movie movie{indexed_name(*built.source) + (built.source->is_looks() ? ": looks" : "")};
  const auto film = [&](const Stream& stream, const std::string& label, Duration delay) {
    update(on, index, stream);
    if (!records_) return;
    Image now = upright();
    movie.changes.push_back({label, delay, encode_change(before, now)});
    before = std::move(now);
  };
  reveal(on, index);
  const std::vector<Example> frames = built.source->code->movie(built, on.firmware);
  if (frames.empty() && variants.count() < 2) return;
  for (const Example& frame : frames) film(expect(on, index, frame), "", frame.delay);
  const int first = on.shown[index];
  for (int step = 1; step <= variants.count(); ++step) {
    const int next = (first + step) % variants.count();
    film(show_variant(on, index, next), variants.all[next].label, variants.all[next].delay);
  }
  on.screen.movies.push_back(std::move(movie));
}

void Bench::try_extremes(Subject& on, size_t index) {
  const BuiltWidget& built = on.screen.widgets[index];
  reveal(on, index);
  for (const Example& trial : built.source->code->trials(built, on.firmware))
    update(on, index, expect(on, index, trial));
}

void Bench::note_if_slow(const BuiltWidget& built, Diagnostics& found) const {
  if (built.slowest_update <= kSlowUpdate) return;
  found.note(built.source->where, "slow-update",
             fmt::format("an update of '{}' can take {}; make it smaller or plainer, or use a faster link",
                         built.source->name, format_duration(built.slowest_update)));
}

}  // namespace panelc
