#include "compiler/verify/self_check.h"

#include <utility>

#include "backends/bundle/write_order.h"
#include "backends/simulation/virtual_host.h"
#include "compiler/firmware/host_run.h"
#include "compiler/output/change.h"
#include "compiler/scene/layout/layout.h"
#include "core/base/parallel.h"
#include "core/text/unicode.h"

namespace panelc {
namespace {

// Screens share a module in runs of this many, so each is drawn over another without a copy of the flash for
// each.
constexpr int kRun = 16;
// The pixels that the step-through of one screen may look at. Past it, steps are taken several at a time.
constexpr int64_t kStepPixels = 3'000'000;

const Mark* first_raw(const Scene& scene) {
  const auto found = std::ranges::find_if(
      scene.marks, [](const Mark& mark) { return std::holds_alternative<mark::Raw>(mark.content); });
  return found == scene.marks.end() ? nullptr : &*found;
}

/// A field's text as the runtime must place it.
void add_field_marks(Marks& marks, const Part& part, const part::Field& field, const Device& device) {
  std::u32string text = decode_utf8(field.keys.example).substr(0, field.keys.max);
  std::erase(text, U'\n');
  while (text_advance(field.font->glyphs(), text) > field.room && !text.empty()) text.pop_back();
  const int width = text_advance(field.font->glyphs(), text);
  const Point pen = field.pen + Point{aligned(field.keys.lettering.align, field.room, width), 0};
  if (device.cells || (field.font->builtin && field.font->builtin->opaque)) {
    const Rect cells = device.cells
                           ? part.area
                           : Rect{pen.x, pen.y - field.font->line.ascent, width, field.font->line.height()};
    marks.push_back({part.where, mark::Shape{{cells}, device.paper()}});
  }
  marks.push_back({part.where, mark::Text{field.font, pen, text, field.color, part.area}});
}

/// A module with the bundle in it, and a host that has started it.
class Bench {
 public:
  Bench(const Project& project, const Simulator& installed)
      : backend_(*project.backend), module_(make_simulator(backend_.device())) {
    module_->memories = installed.memories;
    module_->power_on();
    host_.emplace(*module_);
    host_->play(project.bundle.start);
    host_->settle();
    start_guesses_ = module_->guesses;
  }

  void check(BuiltScreen& screen, const Painter& painter, bool record_steps, Diagnostics& found) {
    screen_ = &screen;
    painter_ = &painter;
    raw_ = first_raw(*screen.scene);
    shown_.assign(screen.parts.size(), 0);
    extra_.clear();
    comparable_ = !raw_;
    module_->guesses = start_guesses_;

    if (record_steps) record(screen);
    const Duration start = host_->now();
    play(screen.show.stream);
    screen.draw_time = host_->now() - start;
    screen.trace = screen.show.stream;
    for (size_t i = 0; i < screen.parts.size(); ++i) show_example(i);
    module_->end_of_input();
    module_->on_step = nullptr;
    screen.preview = upright();
    if (!screen.steps.empty()) append(screen.steps.back().pixels, encode_change(stepped_, screen.preview));
    for (size_t i = 0; i < screen.parts.size(); ++i) go_round(i, record_steps);
    module_->end_of_input();

    for (const Violation& violation : std::exchange(module_->violations, {})) {
      if (!raw_) fail(violation.message);
      found.add(
          {Severity::kWarning, raw_->where, "with these commands, " + violation.message, violation.name});
    }
    screen.guesses.assign(module_->guesses.begin(), module_->guesses.end());
  }

 private:
  [[noreturn]] void fail(const std::string& problem) const {
    throw InternalError(
        "the check of screen '{}' on the simulator failed ({}), so nothing was written; try --optimize none, "
        "and "
        "report this with the description",
        screen_->name, problem);
  }

  Image upright() const {
    const int turns = backend_.settings().quarter_turns;
    return turns == 0 ? module_->screen() : rotated(module_->screen(), -turns);
  }

  void play(const Stream& stream) {
    host_->play(stream);
    host_->settle();
    if (!comparable_) return;
    if (const auto where = first_difference(upright(), painter_->picture(shown_, extra_))) {
      fail(fmt::format("the pixel at {},{} differs", where->x, where->y));
    }
  }

  void record(BuiltScreen& screen) {
    const Image earlier = upright();
    stepped_ = Image(earlier.size(), backend_.device().paper());
    const int64_t bytes = count_of(sent_bytes(screen.show.stream)) + screen.show.stored_bytes;
    const int64_t bytes_per_look = bytes * earlier.size().area() / kStepPixels;
    module_->on_step = [&, this, earlier, bytes_per_look, unseen = int64_t{0},
                        begun = false](const Step& step) mutable {
      constexpr size_t kLongestLabel = 72;
      Command brief{
          step.command.name, step.command.operands,
          to_bytes(
              ByteView(step.command.payload).first(std::min(step.command.payload.size(), kLongestLabel)))};
      std::string label = to_string(brief);
      if (label.size() > kLongestLabel) label = label.substr(0, kLongestLabel) + "…";
      screen.steps.push_back({fmt::format("{}  ({})", label, counted(step.size, "byte"))});
      if ((unseen += step.size) < bytes_per_look) return;
      unseen = 0;
      Image now = upright();
      // Until the screen has been cleared, the panel shows whichever screen was checked before it.
      begun = begun || now != earlier;
      if (begun) screen.steps.back().pixels = encode_change(std::exchange(stepped_, now), now);
    };
  }

  void show_example(size_t index) {
    const BuiltPart& built = screen_->parts[index];
    const Part& part = *built.source;
    const Overloaded example{
        [&](const part::Field& field) {
          if (field.keys.example.empty()) return Stream();
          add_field_marks(extra_, part, field, backend_.device());
          return run_field(built.data, field.keys.example, backend_);
        },
        [&](const part::Bar& bar) {
          if (bar.keys.value == bar.keys.min) return Stream();
          // The scene has no way to say "part of a cell".
          comparable_ = comparable_ && !backend_.device().cells;
          extra_.push_back(
              {part.where, mark::Shape{{filled_part(bar.keys, part.area, bar.keys.value)}, bar.color}});
          return run_bar(built.data, bar.keys, bar.keys.value, backend_);
        },
        [&](const part::Variants& variants) {
          shown_[index] = variants.example;
          return variants.example == 0 ? Stream() : built.variants[variants.example].stream;
        }};
    const Stream stream = std::visit(example, part.content);
    if (stream.empty()) return;
    screen_->trace.emplace_back(Note{"the example of " + part.name});
    append(screen_->trace, stream);
    play(stream);
  }

  /// Through every variant, and back to the one that was showing.
  void go_round(size_t index, bool record) {
    const BuiltPart& built = screen_->parts[index];
    const auto* const variants = std::get_if<part::Variants>(&built.source->content);
    if (!variants || built.variants.size() < 2) return;
    std::vector<Change> movie;
    Image before = screen_->preview;
    for (size_t step = 0; step < built.variants.size(); ++step) {
      const int next = shown_[index] = (shown_[index] + 1) % count_of(built.variants);
      play(built.variants[next].stream);
      if (!record) continue;
      Image now = upright();
      movie.push_back({variants->animated ? "" : variants->labels[next],
                       variants->animated ? variants->delays[next] : Duration{}, encode_change(before, now)});
      before = std::move(now);
    }
    screen_->movies.emplace_back(built.source->name, std::move(movie));
  }

  const Backend& backend_;
  std::unique_ptr<Simulator> module_;
  std::optional<VirtualHost> host_;
  std::set<std::string> start_guesses_;

  BuiltScreen* screen_ = nullptr;
  const Painter* painter_ = nullptr;
  const Mark* raw_ = nullptr;
  bool comparable_ = true;
  std::vector<int> shown_;
  Marks extra_;
  Image stepped_;
};

/// As an upload would do it: to a new module, at its factory settings.
std::unique_ptr<Simulator> install(const Project& project) {
  const Bundle& bundle = project.bundle;
  Settings factory = default_settings(bundle.device);
  factory.link = bundle.settings.link;
  std::unique_ptr<Simulator> module = make_simulator(bundle.device);
  VirtualHost host(*module);
  host.play(install_stream(Backend(bundle.device, factory).programmer(), bundle.regions, bundle.settings));
  host.settle();
  module->power_on();
  return module;
}

void check_start_screen(const Project& project, const Simulator& module,
                        const std::vector<std::unique_ptr<Painter>>& painters) {
  const BuiltScreen* const splash = find_named(project.screens, project.description->splash.name);
  if (splash && first_raw(*splash->scene)) return;
  std::string problem = module.violations.empty() ? "" : module.violations.front().message;
  if (has_start_screen(project.bundle.regions)) {
    const Image wanted =
        painters[splash - project.screens.data()]->picture(std::vector<int>(splash->parts.size()), {});
    if (first_difference(rotated(module.screen(), -project.bundle.settings.quarter_turns), wanted))
      problem = "the start screen differs";
  }
  if (!problem.empty())
    throw InternalError(
        "the check of the upload on the simulator failed ({}); report this with the description", problem);
}

}  // namespace

void check_on_simulator(Project& project, const std::vector<std::unique_ptr<Painter>>& painters,
                        bool record_steps, Diagnostics& diagnostics) {
  const std::unique_ptr<Simulator> installed = install(project);
  check_start_screen(project, *installed, painters);

  std::vector<Diagnostics> found(divide_up(count_of(project.screens), kRun));
  parallel_for(count_of(found), [&](int run) {
    std::optional<Bench> bench;
    for (int index = run * kRun; index < std::min((run + 1) * kRun, count_of(project.screens)); ++index) {
      if (!bench) bench.emplace(project, *installed);
      bench->check(project.screens[index], *painters[index], record_steps, found[run]);
      // The user's commands may have changed anything.
      if (first_raw(*project.screens[index].scene)) bench.reset();
    }
  });
  for (const Diagnostics& some : found) diagnostics.add_all(some);

  std::set<std::string> guesses = installed->guesses;
  for (const BuiltScreen& screen : project.screens) {
    guesses.insert(screen.guesses.begin(), screen.guesses.end());
    if (screen.language == project.languages().front())
      project.bundle.screens.push_back({screen.name, screen.trace});
  }
  project.bundle.guesses.assign(guesses.begin(), guesses.end());
}

}  // namespace panelc
