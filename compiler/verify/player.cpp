#include "compiler/verify/player.h"

#include <utility>

#include "compiler/description/names.h"
#include "compiler/firmware/widget_code.h"
#include "compiler/place/trial_module.h"

namespace panelc {

namespace {

const BuiltScreen& whole_screen(const Project& project, const BuiltScreen& screen) {
  return screen.scene->is_popup ? project.first_beneath(screen) : screen;
}

void add_controls(std::vector<ScreenControl>& all, const BuiltScreen& screen, std::optional<int> overlay) {
  for (const BuiltWidget& built : screen.widgets) {
    const Widget& widget = *built.source;
    if (widget.is_rest_of_option) continue;
    for (Control& control : widget.code->controls(built)) {
      std::string name = fmt::format("{}_{}{}", control.verb, symbol_part(widget.name),
                                     indexed_name(widget).substr(widget.name.size()));
      all.push_back({&built, std::move(control), std::move(name), overlay});
    }
  }
}

}  // namespace

std::vector<ScreenControl> controls_of(const Project& project, const BuiltScreen& screen) {
  const BuiltScreen& whole = whole_screen(project, screen);
  std::vector<ScreenControl> all;
  add_controls(all, whole, std::nullopt);
  for (int overlay = 0; overlay < count_of(whole.scene->overlays); ++overlay) {
    const BuiltScreen& popup = project.screens[whole.scene->overlays[overlay].popup];
    if (screen.scene->is_popup && &popup != &screen) continue;
    const Control opener{.verb = "open",
                         .kind = Control::kChoice,
                         .max = 1,
                         .labels = {"closed", "open"},
                         .example = {&popup == &screen}};
    all.push_back({nullptr, opener, "open_" + symbol_part(popup.name), overlay});
    if (&popup == &screen) add_controls(all, popup, overlay);
  }
  return all;
}

Player::Player(const Project& project, const BuiltScreen& screen)
    : project_(project),
      screen_(whole_screen(project, screen)),
      module_(installed_module(*project.backend, project.bundle.regions)),
      host_(*module_),
      firmware_(*project.backend, project.description->edition, screen_.composition, screen_.widgets) {
  play(project.bundle.start);
  play(screen_.show.stream);
  for (int overlay = 0; overlay < count_of(screen_.scene->overlays); ++overlay) {
    if (&popup_of(overlay) == &screen) play(open(overlay));
  }
}

void Player::show_examples() {
  show_examples_of(screen_, firmware_);
  if (open_) show_examples_of(popup_of(*open_), *popup_firmware_);
}

void Player::show_examples_of(const BuiltScreen& screen, HostFirmware& firmware) {
  for (const BuiltWidget& built : screen.widgets) {
    const Widget& widget = *built.source;
    if (widget.variants.example != 0) play(firmware.show_variant(built, widget.variants.example));
    const std::optional<Example> example = widget.code->example(built, firmware);
    if (!example || example->stream.empty()) continue;
    play(example->stream);
    play(built.cover);
  }
}

Stream Player::call(const ScreenControl& control, const ControlValue& value) {
  if (!control.built) return value.number != 0 ? open(*control.overlay) : close(*control.overlay);
  if (!control.overlay) return operate(*control.built, control.control, value, firmware_);
  return control.overlay == open_ ? operate(*control.built, control.control, value, *popup_firmware_)
                                  : Stream{};
}

Stream Player::open(int overlay) {
  if (std::exchange(open_, overlay) == overlay) return {};
  const BuiltScreen& popup = popup_of(overlay);
  popup_firmware_ = std::make_unique<HostFirmware>(*project_.backend, project_.description->edition,
                                                   popup.composition, popup.widgets);
  return firmware_.open(*popup_firmware_, overlay);
}

Stream Player::close(int overlay) {
  if (open_ != overlay) return {};
  open_.reset();
  return firmware_.close();
}

Duration Player::play(const Stream& stream) {
  const Duration start = host_.now();
  host_.play(stream);
  host_.settle();
  return host_.now() - start;
}

Image Player::picture() const {
  const int turns = project_.bundle.settings.quarter_turns;
  return turns == 0 ? module_->screen() : rotated(module_->screen(), -turns);
}

}  // namespace panelc
