#include "compiler/compile.h"

#include "backends/bundle/write_order.h"
#include "compiler/firmware/compose/composer.h"
#include "compiler/firmware/host_firmware.h"
#include "compiler/lower/ink_on_ink.h"
#include "compiler/lower/judges/popup_ink.h"
#include "compiler/lower/judges/round_glass.h"
#include "compiler/lower/judges/visibility.h"
#include "compiler/lower/painters/pixel_painter.h"
#include "compiler/lower/pictures/screen_budget.h"
#include "compiler/lower/pictures/shared_pictures.h"
#include "compiler/lower/smooth/layered_text.h"
#include "compiler/place/placement.h"
#include "compiler/place/start_screen.h"
#include "compiler/scene/screens.h"
#include "compiler/smooth_cost.h"
#include "compiler/technique.h"
#include "compiler/verify/self_check.h"
#include "core/base/parallel.h"

namespace panelc {
namespace {

/// Throughout, `index` counts the built screens: each screen of the description in each language.
class Compiler {
 public:
  Compiler(Project& project, const Technique& technique, SearchCache& cache, Diagnostics& diagnostics)
      : project_(project),
        technique_(technique),
        description_(*project.description),
        backend_(*project.backend),
        live_(backend_, Dialect::kLive, project.goal, cache),
        diagnostics_(diagnostics),
        memory_(backend_.programmer()) {
    for (const KeptArea& kept : description_.kept) memory_.reserve(kept.area);
  }

  void run(bool record_steps) {
    for (const Screen& screen : description_.screens) {
      for (const std::string& language : project_.languages())
        project_.screens.push_back({screen.name, language});
    }
    std::vector<Scene> scenes = lay_out_screens(description_, backend_, *project_.library, diagnostics_);
    fonts_.emplace(*project_.library, scenes, backend_, memory_, diagnostics_);
    diagnostics_.throw_if_failed();
    for (const Scene& scene : scenes) warn_of_ink_on_ink(scene, backend_.device(), diagnostics_);

    if (technique_.resolves_pictures()) {
      for_each_screen(
          [&](int index, Diagnostics& found) { scenes[index] = within_budget(index, scenes[index], found); });
      store_picture_fonts(scenes);
      layer_text(scenes);
      share_among_stored(scenes);
    }
    warn_outside_glass(scenes, backend_.device(), diagnostics_);
    warn_of_lost_ink(scenes, backend_.device(), diagnostics_);
    warn_of_unseen_popups(scenes, description_, diagnostics_);
    painters_.resize(scenes.size());
    // What a popup takes of a character display's custom characters, the screens beneath it cannot have.
    for (const bool popups : {true, false}) {
      for_each_screen([&](int index, Diagnostics& found) {
        if (source_of(index).is_popup == popups) prepare(index, std::move(scenes[index]), found);
      });
    }
    place_popup_states();
    if (backend_.emitter().is_bare()) {
      for_each_screen([&](int index, Diagnostics&) { compose_whole(project_.screens[index]); });
    } else {
      place_and_paint();
    }
    diagnostics_.throw_if_failed();
    measure_smoothness(project_, technique_, *fonts_, [&](int index) { return context_of(index); });
    assemble_bundle();
    check_on_simulator(project_, painters_, record_steps, diagnostics_);
  }

 private:
  const Screen& source_of(int index) const {
    return description_.screens[index / project_.languages().size()];
  }

  /// In parallel. What is found is reported in the order of the screens, however the threads ran.
  void for_each_screen(const std::function<void(int, Diagnostics&)>& work) {
    std::vector<Diagnostics> found(project_.screens.size());
    parallel_for(count_of(found), [&](int index) {
      found[index].attempt(source_of(index).where, [&] { work(index, found[index]); });
    });
    for (const Diagnostics& some : found) diagnostics_.add_all(some);
    diagnostics_.throw_if_failed();
  }

  /// They follow the widest screen's, and a byte that says whether the panel is sure to show the popup.
  void place_popup_states() {
    const int first = project_.widest_screen_states() + 1;
    for (BuiltScreen& popup : project_.screens) {
      if (!popup.scene->is_popup) continue;
      popup.composition.state_bytes += first;
      for (BuiltWidget& built : popup.widgets) built.state_offset += first;
    }
  }

  /// Where a screen's commands are expected to run, before placement has settled it.
  Dialect likely_dialect(int index) const {
    const Storage& storage = memory_.storage();
    if (project_.is_start_screen(index) && storage.start_screen &&
        storage.start_screen_form == Storage::StartScreenForm::kCommands) {
      return Dialect::kStartScreen;
    }
    return storage.screens && source_of(index).store != false ? Dialect::kStored : Dialect::kLive;
  }

  /// What has to fit a number of bytes is searched for size, even if time is the goal.
  Goal goal_for_room() const { return project_.goal == Goal::kTime ? Goal::kSize : project_.goal; }

  /// The limit is the screen's own, or the room for a start screen.
  Scene within_budget(int index, const Scene& scene, Diagnostics& found) const {
    const Screen& source = source_of(index);
    const Dialect dialect = likely_dialect(index);
    std::optional<int> limit = source.max_bytes;
    std::vector<FontSlot> font_slots;
    if (dialect == Dialect::kStartScreen && project_.goal != Goal::kNone) {
      const int room = memory_.storage().start_screen->size - unit_text_reserve(scene);
      limit = std::min(limit.value_or(room), room);
      font_slots = memory_.free_font_slots(source.font_slots);
    }
    const LoweringContext context = live_.for_goal(goal_for_room()).in_dialect(dialect);
    const auto bytes = [&](const Scene& resolved) { return budgeted_bytes(resolved, context); };
    return resolve_within(scene, limit, font_slots, source, context, bytes, found);
  }

  /// What `max_bytes` counts: a module's commands, or the arrays that a bare controller is drawn from.
  int budgeted_bytes(const Scene& scene, const LoweringContext& context) const {
    if (!backend_.emitter().is_bare()) {
      return context.bytes(PixelPainter(scene, *fonts_, backend_).screen(context));
    }
    BuiltScreen screen{.scene = std::make_shared<Scene>(scene)};
    Diagnostics found_again_later;
    technique_.prepare(screen, *fonts_, live_, found_again_later);
    return flash_bytes(screen.composition, screen.widgets, backend_);
  }

  void store_picture_fonts(const std::vector<Scene>& scenes) {
    for (int index = 0; index < count_of(scenes); ++index) {
      for_each_mark<mark::Picture>(scenes[index], [&](const mark::Picture& picture) {
        for (Region font : picture.fonts) {
          font.label = "picture of " + source_of(index).name;
          memory_.add(font);
        }
      });
    }
  }

  /// A screen whose pictures were fitted to a number of bytes is left as it was measured.
  void layer_text(std::vector<Scene>& scenes) {
    std::vector<Scene*> unfitted;
    for (int index = 0; index < count_of(scenes); ++index) {
      if (source_of(index).is_popup) continue;
      bool is_fitted = source_of(index).max_bytes.has_value();
      for_each_mark<mark::Picture>(scenes[index], [&](const mark::Picture& picture) {
        is_fitted = is_fitted || (picture.ops && project_.is_start_screen(index));
      });
      if (!is_fitted) unfitted.push_back(&scenes[index]);
    }
    layer_smooth_text(unfitted, memory_, live_.for_goal(Goal::kSize));
  }

  /// A screen that has to fit a number of bytes is left as it was measured.
  void share_among_stored(std::vector<Scene>& scenes) const {
    if (project_.goal == Goal::kNone || !memory_.storage().screens) return;
    std::vector<Scene*> stored;
    for (int index = 0; index < count_of(scenes); ++index) {
      const Screen& source = source_of(index);
      if (source.store != false && !source.max_bytes && !source.is_popup &&
          !project_.is_start_screen(index)) {
        stored.push_back(&scenes[index]);
      }
    }
    share_pictures(stored, live_.for_goal(goal_for_room()).in_dialect(Dialect::kStored));
  }

  void prepare(int index, Scene scene, Diagnostics& found) {
    BuiltScreen& screen = project_.screens[index];
    const bool may_have_unit_text =
        screen.name == description_.start_screen.name && memory_.storage().start_screen;
    for (const Widget& widget : scene.widgets) {
      if (!widget.unit_text || may_have_unit_text) continue;
      found.error(widget.where,
                  "per-unit text can stand only on a start screen that the module keeps; remove the "
                  "field's 'value'");
    }
    for (Overlay& overlay : scene.overlays)
      overlay.custom_characters = painters_[overlay.popup]->custom_characters();
    screen.scene = std::make_shared<Scene>(std::move(scene));
    painters_[index] = technique_.prepare(screen, *fonts_, live_, found);
  }

  /// A bare controller has one way to show a screen, and nowhere to keep it.
  void compose_whole(BuiltScreen& screen) const {
    if (screen.scene->is_popup) return;
    screen.show.stream =
        HostFirmware(backend_, description_.edition, screen.composition, screen.widgets).show();
    screen.plain = screen.show.stream;
  }

  void place_and_paint() {
    Placer placer(memory_, live_);
    for (int index = 0; index < count_of(project_.screens); ++index) {
      BuiltScreen& screen = project_.screens[index];
      if (screen.scene->is_popup) continue;
      placer.add(screen, source_of(index), *painters_[index], project_.is_start_screen(index));
      for (int overlay = 0; overlay < count_of(screen.scene->overlays); ++overlay) {
        const int popup = screen.scene->overlays[overlay].popup;
        placer.add_popup(screen, overlay, *painters_[index], source_of(popup), *painters_[popup]);
      }
    }
    placer.run(diagnostics_);
    project_.bundle.unit_slots = placer.unit_slots();
  }

  /// How a screen that has been placed is drawn.
  LoweringContext context_of(int index) const {
    const bool is_stored = project_.screens[index].show.address.has_value();
    return live_.for_goal(goal_for_room()).in_dialect(is_stored ? likely_dialect(index) : Dialect::kLive);
  }

  /// A device that cannot keep a start screen is sent it after power-up.
  Stream start_stream() const {
    Stream start = backend_.start();
    if (memory_.storage().start_screen) return start;
    // Firmware makes a change of rate itself, after the start function, so the picture has to come first.
    const bool changes_rate =
        std::ranges::any_of(start, [](const Event& event) { return std::holds_alternative<SetBaud>(event); });
    for (int index = 0; index < count_of(project_.screens); ++index) {
      if (!project_.is_start_screen(index)) continue;
      const Stream& picture = project_.screens[index].show.stream;
      start.insert(changes_rate ? start.begin() : start.end(), picture.begin(), picture.end());
    }
    return start;
  }

  std::set<std::string> used_names(const std::vector<Reference>& references) {
    const std::vector<std::string> used = value_names(project_.bundle.unit_slots);
    std::set<std::string> names;
    for (const Reference& reference : references) {
      names.insert(reference.name);
      if (std::ranges::count(used, reference.name) > 0) continue;
      diagnostics_.error(reference.where,
                         fmt::format("nothing uses {{{}}}; {}", reference.name,
                                     used.empty() ? "remove it" : suggest(reference.name, used)));
    }
    return names;
  }

  /// Only the start screen cannot make way.
  void add_kept_areas() {
    for (const KeptArea& kept : description_.kept) {
      project_.bundle.kept.push_back(kept.area);
      for (const Region& region : project_.bundle.regions) {
        if (!overlap(kept.area, area_of(region))) continue;
        diagnostics_.error(kept.where,
                           fmt::format("the {} takes addresses {} to {}; move this area",
                                       name_of(region.role, kRoles), region.address, region.end() - 1));
      }
    }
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
    bundle.rules = {used_names(description_.unique_values), used_names(description_.secret_values)};
    add_kept_areas();
    bundle.start = start_stream();
    project_.fonts = fonts_->stored();
    if (!bundle.regions.empty() || !bundle.settings.definition.entries.empty()) {
      project_.install = install_stream(backend_.programmer(), bundle.regions, bundle.settings);
    }
  }

  Project& project_;
  const Technique& technique_;
  const Description& description_;
  const Backend& backend_;
  LoweringContext live_;
  Diagnostics& diagnostics_;
  MemoryPlan memory_;
  std::optional<FontPlan> fonts_;
  std::vector<std::unique_ptr<Painter>> painters_;
};

}  // namespace

Project compile(Description description, const CompileOptions& options, SearchCache& cache,
                InputFiles& inputs, Diagnostics& diagnostics) {
  Project project{std::make_unique<Description>(std::move(description))};
  project.backend = std::make_unique<Backend>(project.description->device, project.description->settings);
  const std::unique_ptr<Technique> technique =
      technique_for(project.backend->device(), project.description->edition);
  project.library =
      std::make_unique<Library>(*project.description, *project.backend, technique->make_medium(),
                                Smoothing(*project.description, *project.backend), inputs, diagnostics);
  project.goal = options.goal;
  Compiler(project, *technique, cache, diagnostics).run(options.record_steps);
  diagnostics.throw_if_failed();

  for (const Diagnostic& found : diagnostics.all()) {
    std::vector<Diagnostic>& list = found.severity == Severity::kNote ? project.notes : project.warnings;
    list.push_back(found);
  }
  if (options.strict && !project.warnings.empty()) {
    for (Diagnostic& warning : project.warnings) warning.severity = Severity::kError;
    throw Error(Failure::kInput, project.warnings);
  }
  return project;
}

}  // namespace panelc
