#include "compiler/verify/player.h"

#include "compiler/description/names.h"
#include "compiler/firmware/widget_code.h"
#include "compiler/place/trial_module.h"

namespace panelc {

std::string ScreenControl::name() const {
  return control.verb + '_' + symbol_part(built->source->name);
}

std::vector<ScreenControl> controls_of(const BuiltScreen& screen) {
  std::vector<ScreenControl> all;
  for (const BuiltWidget& built : screen.widgets) {
    for (Control& control : built.source->code->controls(built)) all.push_back({&built, std::move(control)});
  }
  return all;
}

Player::Player(const Project& project, const BuiltScreen& screen)
    : project_(project),
      screen_(screen),
      module_(installed_module(*project.backend, project.bundle.regions)),
      host_(*module_),
      firmware_(*project.backend, project.description->edition, screen.composition, screen.widgets) {
  play(project.bundle.start);
  play(screen.show.stream);
}

void Player::show_examples() {
  for (const BuiltWidget& built : screen_.widgets) {
    const Widget& widget = *built.source;
    if (widget.variants.example != 0) play(firmware_.show_variant(built, widget.variants.example));
    const std::optional<Example> example = widget.code->example(built, firmware_);
    if (!example || example->stream.empty()) continue;
    play(example->stream);
    play(built.cover);
  }
}

Stream Player::call(const ScreenControl& control, const ControlValue& value) {
  return operate(*control.built, control.control, value, firmware_);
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
