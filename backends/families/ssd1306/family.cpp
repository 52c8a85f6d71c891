#include "backends/families/ssd1306/family.h"

#include "backends/device/limits.h"
#include "backends/families/common/page_emitter.h"
#include "backends/families/ssd1306/traits.h"
#include "backends/families/ssd1306/violations.h"
#include "backends/protocol/backend.h"
#include "core/gfx/shapes.h"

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

/// Only an SSD1306 can show this, since it goes through a window.
Commands show_through_window(const Backend& backend, const Image& picture) {
  const int first = glass_of(backend.device()).first_column;
  return {{"addressing", {kByRows}},
          {"columns", {first, first + picture.width() - 1}},
          {"pages", {0, picture.height() / kPageRows - 1}},
          {"data", {}, pack(picture, PixelFormat::kMonoPages, backend.emitter().pack_order())},
          {"addressing", {kByPage}},
          {"on"}};
}

/// Each chip gets only its own commands, which the other cannot follow.
TestPattern controller_pattern(const Backend& backend) {
  const Device& device = backend.device();
  const Image picture = framed_letter(device);
  const bool expects_sh1106 = chip_of(device) == Chip::kSh1106;
  TestPattern pattern{"controller", "What is on the glass, whichever way up or however striped?"};
  for (const std::string& choice : device.guess("controller").choices) {
    if (choice == device.guess("controller").value) {
      pattern.answers.emplace_back("an F in a frame");
    } else {
      pattern.answers.emplace_back(expects_sh1106 ? "nothing" : "noise, but for one strip");
    }
  }
  pattern.stream = backend.assembler().assemble(expects_sh1106 ? show_picture(backend.emitter(), picture)
                                                               : show_through_window(backend, picture));
  return pattern;
}

Image triangle(const Device& device) {
  Image picture(device.size, device.paper());
  const Point last = picture.bounds().last();
  for (const Rect& row : triangle_rects({last.x / 2, 0}, {0, last.y}, last)) picture.fill(row, device.ink());
  return picture;
}

std::vector<TestPattern> test_card(const Backend& backend) {
  const auto show = [&](const Image& picture) {
    return backend.assembler().assemble(show_picture(backend.emitter(), picture));
  };
  const Device& device = backend.device();
  const Stream letter = show(framed_letter(device));
  return {controller_pattern(backend),
          {"com_pins",
           "What does the triangle look like?",
           {"one solid shape, as high as the glass", "striped, squashed or doubled"},
           {},
           show(triangle(device))},
          {"glass_columns",
           "Is a side of the frame missing?",
           {"no", "the side that the arms of the F point to", "the side behind the F"},
           {},
           letter},
          {"mirroring",
           "How does the F stand?",
           {"as it should", "its arms point left", "on its head, with its arms to the right",
            "on its head, with its arms to the left"},
           {},
           letter},
          {"inversion",
           "Is the F lit?",
           {"yes, on a dark ground", "no, it is dark on a lit ground"},
           {},
           letter}};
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
          .test_card = test_card};
}

}  // namespace panelc::ssd1306
