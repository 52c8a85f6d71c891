#include "backends/families/ssd1306/family.h"

#include "backends/device/limits.h"
#include "backends/families/common/page_emitter.h"
#include "backends/families/ssd1306/traits.h"
#include "backends/families/ssd1306/violations.h"

namespace panelc::ssd1306 {
namespace {

void check(const Device& device) {
  const Size memory = memory_size(chip_of(device));
  require_within(
      device,
      {.largest = memory, .formats = {PixelFormat::kMonoPages}, .links = {LinkKind::kI2c, LinkKind::kSpi}});
  require_whole_pages(device);
  if (glass_of(device).first_column + device.size.width > memory.width) {
    throw InputError(
        "the controller has {} columns, so 'column_offset' can be {} at most; lower it, or if the chip is an "
        "SH1106, extend sh1106-128x64",
        memory.width, memory.width - device.size.width);
  }
  if (traits(device).com_sides_swapped && chip_of(device) == Chip::kSh1106) {
    throw InputError("an SH1106 cannot swap the sides of its rows; remove 'com_sides_swapped'");
  }
  set_up_commands(device);
}

Properties properties(const Device& device) {
  const int first = glass_of(device).first_column;
  return {{"i2c address", fmt::format("0x{:02X}", device.i2c_address)},
          {"columns", fmt::format("{} to {} of the controller's {}", first, first + device.size.width - 1,
                                  memory_size(chip_of(device)).width)}};
}

SettingsOffer settings(const Device& device) {
  SettingsOffer offer{
      .rotation = true, .backlight = true, .contrast = true, .jumper_addresses = {0x3C, 0x3D}};
  for (const CommandSpec& spec : command_specs(chip_of(device))) {
    if (!is_tuning(chip_of(device), spec.code)) continue;
    offer.registers.push_back({replace_all(std::string(spec.name), "-", "_"), spec.operands[0].min,
                               spec.operands[0].max, [](int) { return std::string_view(); }});
  }
  return offer;
}

}  // namespace

Family family() {
  return {.name = "ssd1306",
          .largest = memory_size(Chip::kSh1106),
          .keys = &own_keys(),
          .read_keys = read_own_keys,
          .violations = kViolations,
          .check = check,
          .settings = settings,
          .assembler = construct<Assembler, OledAssembler>,
          .emitter = make_emitter,
          .programmer = construct<Programmer, Programmer>,
          .simulator = make_simulator,
          .test_card = test_card,
          .properties = properties,
          .abilities = abilities};
}

}  // namespace panelc::ssd1306
