#include "compiler/project.h"

#include "backends/bundle/write_order.h"
#include "compiler/lower/screen_budget.h"
#include "compiler/lower/shared_pictures.h"
#include "compiler/place/placement.h"
#include "compiler/scene/scene_builder.h"
#include "compiler/verify/self_check.h"
#include "core/base/parallel.h"

namespace panelc {
namespace {

class Compiler {
 public:
  Compiler(Project& project, SearchCache& cache, Diagnostics& diagnostics)
      : project_(project),
        description_(*project.description),
        backend_(*project.backend),
        cache_(cache),
        diagnostics_(diagnostics),
        memory_(backend_.programmer()) {}

  void run(bool record_steps) {
    std::vector<Scene> scenes = lay_out();
    std::vector<const Scene*> all;
    for (const Scene& scene : scenes) all.push_back(&scene);
    fonts_.emplace(*project_.library, all, backend_, memory_, diagnostics_);
    diagnostics_.throw_if_failed();

    if (!backend_.device().cells) {
      for_each_screen(
          [&](int index, Diagnostics& found) { scenes[index] = within_budget(index, scenes[index], found); });
      share_among_stored(scenes);
    }
    painters_.resize(scenes.size());
    for_each_screen([&](int index, Diagnostics& found) { prepare(index, std::move(scenes[index]), found); });
    place_and_paint();
    diagnostics_.throw_if_failed();
    assemble_bundle();
    check_on_simulator(project_, painters_, record_steps, diagnostics_);
  }

 private:
  LoweringContext target(Dialect dialect) const { return {backend_, dialect, project_.goal, cache_}; }
  const Screen& source_of(int index) const {
    return description_.screens[index / project_.languages().size()];
  }

  /// The start screen is in the first language.
  bool is_splash(int index) const {
    return index % project_.languages().size() == 0 && source_of(index).name == description_.splash.name;
  }

  void for_each_screen(const std::function<void(int, Diagnostics&)>& work) {
    std::vector<Diagnostics> found(project_.screens.size());
    parallel_for(count_of(found), [&](int index) {
      found[index].attempt(source_of(index).where, [&] { work(index, found[index]); });
    });
    for (const Diagnostics& some : found) diagnostics_.add_all(some);
    diagnostics_.throw_if_failed();
  }

  /// A screen that has to fit a number of bytes is left as it was measured.
  void share_among_stored(std::vector<Scene>& scenes) const {
    if (project_.goal == Goal::kNone || !memory_.storage().screens) return;
    std::vector<Scene*> stored;
    for (int index = 0; index < count_of(scenes); ++index) {
      const Screen& source = source_of(index);
      if (source.store != false && !source.max_bytes && !is_splash(index)) stored.push_back(&scenes[index]);
    }
    share_pictures(stored, target(Dialect::kStored));
  }

  std::vector<Scene> lay_out() {
    std::vector<Scene> scenes;
    for (const Screen& screen : description_.screens) {
      for (int language = 0; language < count_of(project_.languages()); ++language) {
        scenes.push_back(
            SceneBuilder(description_, backend_, *project_.library, language, diagnostics_).build(screen));
        project_.screens.push_back({screen.name, project_.languages()[language]});
      }
    }
    return scenes;
  }

  void prepare(int index, Scene scene, Diagnostics& found) {
    BuiltScreen& screen = project_.screens[index];
    for (const Part& part : scene.parts) {
      const auto* const field = std::get_if<part::Field>(&part.content);
      if (field && !field->keys.pattern.empty() &&
          (screen.name != description_.splash.name || !memory_.storage().start_screen)) {
        found.error(part.where,
                    "per-unit text can stand only on a start screen that the module keeps; remove the "
                    "field's 'value'");
      }
    }
    const bool cells = backend_.device().cells;
    screen.scene = std::make_shared<Scene>(std::move(scene));
    for (const Part& part : screen.scene->parts) screen.parts.push_back({&part});
    const auto keep = [&](auto painter, const auto&... more) {
      for (BuiltPart& part : screen.parts) {
        if (std::holds_alternative<part::Variants>(part.source->content)) continue;
        found.attempt(part.source->where,
                      [&] { part.data = make_part_data(*part.source, *painter, more...); });
      }
      painters_[index] = std::move(painter);
    };
    cells ? keep(std::make_unique<CellPainter>(*screen.scene, backend_), backend_)
          : keep(std::make_unique<PixelPainter>(*screen.scene, *fonts_, backend_), *fonts_,
                 target(Dialect::kLive));
  }

  /// The limit is the screen's own, or the room for a start screen.
  Scene within_budget(int index, const Scene& scene, Diagnostics& found) const {
    const Screen& source = source_of(index);
    const Storage& storage = memory_.storage();
    const bool starts = is_splash(index) && storage.start_screen &&
                        storage.start_screen_form == Storage::StartScreenForm::kCommands;
    const LoweringContext measure = target(starts                                     ? Dialect::kStartScreen
                                           : storage.screens && source.store != false ? Dialect::kStored
                                                                                      : Dialect::kLive);
    int limit = source.max_bytes.value_or(INT32_MAX);
    if (starts && project_.goal != Goal::kNone)
      limit = std::min(limit, storage.start_screen->size - unit_text_reserve(scene));

    return resolve_within(scene, limit, source, measure, *fonts_, found);
  }

  void place_and_paint() {
    Placer placer(backend_, *fonts_, memory_, target(Dialect::kLive));
    for (int index = 0; index < count_of(project_.screens); ++index) {
      placer.add(project_.screens[index], source_of(index), *painters_[index], is_splash(index));
    }
    placer.run(diagnostics_);
    project_.bundle.unit_slots = placer.unit_slots();
  }

  void assemble_bundle() {
    Bundle& bundle = project_.bundle;
    bundle.name = description_.name;
    bundle.device = backend_.device();
    bundle.settings = backend_.settings();
    for (const Region& region : description_.eeprom) memory_.add(region);
    bundle.regions = memory_.regions();
    bundle.unit_slots.insert(bundle.unit_slots.end(), description_.unit_slots.begin(),
                             description_.unit_slots.end());
    bundle.start = backend_.start();
    for (int index = 0; index < count_of(project_.screens); ++index) {
      // A device that cannot keep a start screen is sent it.
      if (is_splash(index) && !memory_.storage().start_screen) {
        const auto rate_change = std::ranges::find_if(
            bundle.start, [](const Event& event) { return std::holds_alternative<SetBaud>(event); });
        const Stream& splash = project_.screens[index].show.stream;
        bundle.start.insert(rate_change == bundle.start.end() ? rate_change : bundle.start.begin(),
                            splash.begin(), splash.end());
      }
    }
    project_.fonts = fonts_->stored();
    if (!bundle.regions.empty() || !bundle.settings.definition.entries.empty()) {
      project_.install = install_stream(backend_.programmer(), bundle.regions, bundle.settings);
    }
  }

  Project& project_;
  const Description& description_;
  const Backend& backend_;
  SearchCache& cache_;
  Diagnostics& diagnostics_;
  MemoryPlan memory_;
  std::optional<FontPlan> fonts_;
  std::vector<std::unique_ptr<Painter>> painters_;
};

template <typename Test>
bool any_mark(const Scene& scene, Test test) {
  return std::ranges::any_of(scene.marks, test) || std::ranges::any_of(scene.parts, [&](const Part& part) {
           const auto* const variants = std::get_if<part::Variants>(&part.content);
           return variants && std::ranges::any_of(variants->marks, [&](const Marks& marks) {
                    return std::ranges::any_of(marks, test);
                  });
         });
}

}  // namespace

std::optional<double> BuiltScreen::psnr() const {
  std::optional<double> worst;
  any_mark(*scene, [&](const Mark& mark) {
    const auto* const picture = std::get_if<mark::Picture>(&mark.content);
    if (picture && picture->psnr > 0) worst = std::min(worst.value_or(picture->psnr), picture->psnr);
    return false;
  });
  return worst;
}

bool BuiltScreen::has_approximate_text() const {
  return any_mark(*scene, [](const Mark& mark) {
    const auto* const text = std::get_if<mark::Text>(&mark.content);
    return text && !text->font->typeface && (!text->font->builtin || text->font->builtin->approximate);
  });
}

Project compile(Description description, const CompileOptions& options, SearchCache& cache,
                InputFiles& inputs, Diagnostics& diagnostics) {
  Project project{std::make_unique<Description>(std::move(description))};
  project.backend = std::make_unique<Backend>(project.description->device, project.description->settings);
  project.library = std::make_unique<Library>(*project.description, *project.backend, inputs, diagnostics);
  project.goal = options.goal;
  Compiler(project, cache, diagnostics).run(options.record_steps);
  diagnostics.throw_if_failed();

  project.warnings = diagnostics.all();
  if (options.strict && !project.warnings.empty()) {
    for (Diagnostic& warning : project.warnings) warning.severity = Severity::kError;
    throw Error(Failure::kInput, project.warnings);
  }
  return project;
}

}  // namespace panelc
