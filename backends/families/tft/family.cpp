#include "backends/families/tft/family.h"

#include "backends/device/limits.h"
#include "backends/families/tft/drawing/emitter.h"
#include "backends/families/tft/drawing/test_card.h"
#include "backends/families/tft/simulator/module.h"
#include "backends/families/tft/violations.h"
#include "backends/protocol/abilities/abilities.h"
#include "backends/protocol/backend.h"

namespace panelc::tft {
namespace {

void check_table(const Traits& traits) {
  if (!traits.controller->needs_table) return;
  for (const uint8_t opcode : kUnlock) {
    if (std::ranges::count(traits.start_up, to_command(opcode, {})) > 0) continue;
    throw InputError("the {} needs its maker's table, which has the entries FE and EF; add it to 'start_up'",
                     traits.controller->name);
  }
}

void check(const Device& device) {
  const Traits& traits = traits_of(device);
  DeviceLimits limits{.largest = kLargestMemory, .links = {LinkKind::kSpi}};
  for (const PixelFormat format : {PixelFormat::kRgb565, PixelFormat::kRgb666}) {
    if (traits.controller->takes(depth_of(format))) limits.formats.push_back(format);
  }
  require_within(device, limits);
  if (!Rect::of(traits.memory).contains(Rect::at(traits.offset, device.size))) {
    throw InputError(
        "glass of {} at [{}, {}] does not fit in a memory of {}; correct 'size', 'offset' or 'memory', which "
        "are all as at rotation 0",
        to_string(device.size), traits.offset.x, traits.offset.y, to_string(traits.memory));
  }
  check_table(traits);
}

Properties properties(const Device& device) {
  const Traits& traits = traits_of(device);
  return {{"controller",
           fmt::format("{}, with a memory of {}", traits.controller->name, to_string(traits.memory))},
          {"glass", fmt::format("offset: [{}, {}], color_order: {}, invert: {}, mirror_x: {}, mirror_y: {}",
                                traits.offset.x, traits.offset.y, traits.blue_first ? "bgr" : "rgb",
                                traits.invert, traits.mirror_x, traits.mirror_y)},
          {"bus", fmt::format("spi_mode: {}, bus_hz: {}", traits.spi_mode, device.bus_hz)}};
}

/// The memory can be written during sleep, and `on` does not end it. The backlight is no pin of the
/// controller.
Abilities abilities(const Backend&) {
  return {.sleep = Sleep{{{"sleep-in"}}, {{"sleep-out"}}}};
}

}  // namespace

Family family() {
  return {.name = "tft",
          .largest = kLargestMemory,
          .keys = &own_keys(),
          .read_keys = read_own_keys,
          .violations = kViolations,
          .check = check,
          .settings = [](const Device&) { return SettingsOffer{.rotation = true}; },
          .assembler = construct<Assembler, TftAssembler>,
          .emitter = construct<Emitter, TftEmitter>,
          .programmer = construct<Programmer, Programmer>,
          .simulator = construct<Simulator, TftModule>,
          .test_card = [](const Backend&) { return std::vector<TestPattern>(); },
          .complaints = complaints,
          .properties = properties,
          .abilities = abilities};
}

}  // namespace panelc::tft
