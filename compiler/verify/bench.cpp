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

Bench::Bench(const Project& project, const Simulator& installed, bool records)
    : backend_(*project.backend),
      edition_(project.description->edition),
      records_(records),
      module_(make_simulator(backend_.device())) {
  module_->memories = installed.memories;
  module_->power_on();
  host_.emplace(*module_);
  host_->play(project.bundle.start);
  host_->settle();
  start_guesses_ = module_->guesses;
}

void Bench::check(BuiltScreen& screen, const Painter& painter, Diagnostics& found) {
  const Mark* const raw = first_raw(*screen.scene);
  screen_ = &screen;
  painter_ = &painter;
  shown_ = first_variants(*screen.scene);
  drawn_.clear();
  for (const Widget& widget : screen.scene->widgets) drawn_.push_back(widget.first_look);
  firmware_.emplace(backend_, edition_, screen.composition, screen.widgets);
  comparable_ = !raw;
  module_->guesses = start_guesses_;

  if (records_) record_steps();
  screen.draw_time = play(screen.show.stream);
  screen.trace = screen.show.stream;
  for (size_t i = 0; i < screen.widgets.size(); ++i) show_example(i);
  // Movies and trials are made before they are played, and do not say which look each would pick.
  firmware_->hold_looks();
  module_->end_of_input();
  module_->on_step = nullptr;
  const Image preview = upright();
  screen.preview = PackedImage(preview);
  if (!screen.steps.empty()) append(screen.steps.back().pixels, encode_change(stepped_, preview));
  for (size_t i = 0; i < screen.widgets.size(); ++i) go_round(i, preview);
  for (size_t i = 0; i < screen.widgets.size(); ++i) try_extremes(i);
  module_->end_of_input();
  for (const BuiltWidget& built : screen.widgets) note_if_slow(built, found);

  for (const Violation& violation : std::exchange(module_->violations, {})) {
    if (!raw) fail(violation.message);
    found.add({Severity::kWarning, raw->where, "with these commands, " + violation.message, violation.name});
  }
  screen.guesses.assign(module_->guesses.begin(), module_->guesses.end());
}

void Bench::fail(const std::string& problem) const {
  throw InternalError(
      "the check of screen '{}' on the simulator failed ({}), so nothing was written; try --optimize none, "
      "and report this with the description",
      screen_->name, problem);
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
  if (module_->worked() - worked > host_->now() - start && !first_raw(*screen_->scene)) {
    fail("a call returns sooner than the module can draw it");
  }
  host_->settle();
  if (!comparable_) return host_->now() - start;
  if (const auto where = first_difference(upright(), painter_->picture(shown_, drawn_))) {
    fail(fmt::format("the pixel at {},{} differs", where->x, where->y));
  }
  return host_->now() - start;
}

void Bench::update(size_t index, const Stream& stream) {
  Duration& slowest = screen_->widgets[index].slowest_update;
  slowest = std::max(slowest, play(stream));
}

/// Notes how the widget must look, and returns all that its setter sends.
Stream Bench::expect(size_t index, const Example& example) {
  drawn_[index] = example.marks;
  Stream stream = example.stream;
  if (!stream.empty()) append(stream, screen_->widgets[index].cover);
  return stream;
}

void Bench::record_steps() {
  const Image earlier = upright();
  stepped_ = Image(earlier.size(), backend_.device().paper());
  const int64_t bytes = count_of(sent_bytes(screen_->show.stream)) + screen_->show.stored_bytes;
  const int64_t bytes_per_look = bytes * earlier.size().area() / kStepPixels;
  module_->on_step = [this, earlier, bytes_per_look, unseen = int64_t{0},
                      begun = false](const Step& step) mutable {
    screen_->steps.push_back({step_label(step)});
    unseen += step.size;
    if (unseen < bytes_per_look) return;
    unseen = 0;
    Image now = upright();
    // Until the screen has been cleared, the panel shows whichever screen was checked before it.
    begun = begun || now != earlier;
    if (!begun) return;
    screen_->steps.back().pixels = encode_change(stepped_, now);
    stepped_ = std::move(now);
  };
}

/// Notes that it must show, and returns what that sends.
Stream Bench::show_variant(size_t index, int variant) {
  BuiltWidget& built = screen_->widgets[index];
  Stream stream = firmware_->show_variant(built, variant);
  // The first look gives way to one that a value has picked.
  shown_[index] = built.source->is_looks() ? firmware_->shown_variant(built) : variant;
  if (built.source->is_composed) {
    built.variants.resize(built.source->variants.all.size());
    built.variants[variant].stream = stream;
  }
  return stream;
}

void Bench::show_example(size_t index) {
  const BuiltWidget& built = screen_->widgets[index];
  const Widget& widget = *built.source;
  if (widget.variants.example != 0) play_example(index, show_variant(index, widget.variants.example));
  const std::optional<Example> example = widget.code->example(built, *firmware_);
  if (!example) return;
  if (widget.looks_index) shown_[*widget.looks_index] = firmware_->shown_variant(*built.looks);
  play_example(index, expect(index, *example));
}

void Bench::play_example(size_t index, const Stream& stream) {
  if (stream.empty()) return;
  screen_->trace.emplace_back(Note{"the example of " + screen_->widgets[index].source->name});
  append(screen_->trace, stream);
  update(index, stream);
}

/// Through every variant or frame, and back to the one that was showing.
void Bench::go_round(size_t index, Image before) {
  const BuiltWidget& built = screen_->widgets[index];
  const Variants& variants = built.source->variants;
  Movie movie{built.source->name + (built.source->is_looks() ? ": looks" : "")};
  const auto film = [&](const Stream& stream, const std::string& label, Duration delay) {
    update(index, stream);
    if (!records_) return;
    Image now = upright();
    movie.changes.push_back({label, delay, encode_change(before, now)});
    before = std::move(now);
  };
  const std::vector<Example> frames = built.source->code->movie(built, *firmware_);
  if (frames.empty() && variants.count() < 2) return;
  for (const Example& frame : frames) film(expect(index, frame), "", frame.delay);
  const int first = shown_[index];
  for (int step = 1; step <= variants.count(); ++step) {
    const int next = (first + step) % variants.count();
    film(show_variant(index, next), variants.all[next].label, variants.all[next].delay);
  }
  screen_->movies.push_back(std::move(movie));
}

void Bench::try_extremes(size_t index) {
  const BuiltWidget& built = screen_->widgets[index];
  for (const Example& trial : built.source->code->trials(built, *firmware_))
    update(index, expect(index, trial));
}

void Bench::note_if_slow(const BuiltWidget& built, Diagnostics& found) const {
  if (built.slowest_update <= kSlowUpdate) return;
  found.note(built.source->where, "slow-update",
             fmt::format("an update of '{}' can take {}; make it smaller or plainer, or use a faster link",
                         built.source->name, format_duration(built.slowest_update)));
}

}  // namespace panelc
