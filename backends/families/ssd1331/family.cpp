#include "backends/families/ssd1331/family.h"

#include "backends/device/limits.h"
#include "backends/families/ssd1331/commands.h"
#include "backends/families/ssd1331/violations.h"
#include "backends/protocol/abilities/abilities.h"
#include "backends/protocol/backend.h"

namespace panelc::ssd1331 {
namespace {

void check(const Device& device) {
  require_within(device, {.largest = kMemorySize,
                          .formats = {PixelFormat::kRgb565, PixelFormat::kRgb332},
                          .links = {LinkKind::kSpi}});
}

SettingsOffer settings(const Device&) {
  SettingsOffer offer{.rotation = true, .backlight = true, .contrast = true};
  for (const Register& known : registers()) {
    const Operand& range = known.spec().operands[0];
    const auto rule = [code = known.code](int value) { return unmet_rule(code, value); };
    offer.registers.push_back({known.key(), range.min, range.max, rule});
  }
  return offer;
}

std::vector<TestPattern> test_card(const Backend& backend) {
  const PixelFormat format = backend.settings().format;
  const auto draw = [&](DisplayList list) {
    list.insert(list.begin(), op::Clear{{kBlack, format}});
    return backend.assembler().assemble(backend.emitter().translate(list, Dialect::kLive));
  };
  const Size size = backend.device().size;
  const Rgb red{255, 0, 0};
  const op::Pixels all_red{{}, Image(size, red), format};
  return {{"mounting",
           "In which corner is the white square?",
           {"top left", "bottom right"},
           {},
           draw({op::Fill{{0, 0, size.width / 4, size.height / 4}, {kWhite, format}}})},
          {"color_order", "What colour is the screen?", {"red", "blue"}, {}, draw({all_red})},
          {"shape_colors",
           "Is the screen one colour?",
           {"yes", "no, it has a square in it"},
           {},
           draw({all_red, op::Fill{Rect::of(size).inset(size.height / 4), {red, format}}})}};
}

Abilities abilities(const Backend&) {
  // The datasheet gives the panel 100 ms to light.
  return {.backlight = Level{.command = "current", .highest = 15},
          .sleep = Sleep{{{"off"}}, {{"on"}, {"wait", {100}}}}};
}

}  // namespace

Family family() {
  return {.name = "ssd1331",
          .largest = kMemorySize,
          .violations = kViolations,
          .check = check,
          .settings = settings,
          .assembler = construct<Assembler, Ssd1331Assembler>,
          .emitter = make_emitter,
          .programmer = construct<Programmer, Programmer>,
          .simulator = make_simulator,
          .test_card = test_card,
          .abilities = abilities};
}

}  // namespace panelc::ssd1331
