#include "backends/families/digole/family.h"

#include "backends/device/limits.h"
#include "backends/families/digole/drawing/emitter.h"
#include "backends/families/digole/memory_map.h"
#include "backends/families/digole/programmer.h"
#include "backends/families/digole/protocol/assembler.h"
#include "backends/families/digole/simulator/panels.h"
#include "backends/families/digole/simulator/violations.h"
#include "backends/protocol/abilities/abilities.h"
#include "backends/protocol/backend.h"

namespace panelc::digole {
namespace {

constexpr Size kLargestPanel{kLongestSide, kLongestSide};
constexpr Size kLargestLcd{40, 4};

DeviceLimits limits_of(Panel panel) {
  DeviceLimits limits{.largest = kLargestPanel,
                      .formats = {PixelFormat::kMono},
                      .links = {LinkKind::kUart, LinkKind::kI2c, LinkKind::kSpi}};
  if (panel == Panel::kColor) {
    limits.formats = {PixelFormat::kRgb565, PixelFormat::kRgb332, PixelFormat::kRgb666};
  }
  if (panel == Panel::kCharacters) {
    limits.cells = true;
    limits.largest = kLargestLcd;
  }
  return limits;
}

void check(const Device& device) {
  require_within(device, limits_of(traits(device).panel));
  const bool characters = !is_graphic(device);
  if (characters && device.size.width < 8) {
    throw InputError("the character adapter needs 8 columns or more; correct 'size'");
  }
  if (device.dark_ink != characters) throw InputError("Digole's protocol fixes 'dark_ink'; remove it");
  // The start screen and the fonts take 13 blocks, and chips come in powers of two.
  const int chip = traits(device).flash_chip;
  if (chip != 0 && (chip < 16 * kBlock || chip % kBlock != 0 || characters)) {
    throw InputError("'flash_chip' is {}; give 0, or a graphic module's size in bytes, such as 0x200000",
                     chip);
  }
}

SettingsOffer settings(const Device& device) {
  return {.rotation = is_graphic(device),
          .backlight = true,
          .contrast = traits(device).panel == Panel::kMono,
          .boot_banner = true};
}

std::unique_ptr<Simulator> simulator(const Device& device) {
  return is_graphic(device) ? make_graphic_module(device) : make_character_module(device);
}

/// Before firmware 3.2, a read over I2C does not wait for the module.
std::optional<InputQuery> touch_query(const Device& device, LinkKind link) {
  const bool can_answer = link == LinkKind::kI2c ? firmware(device) >= kStretchesClock : device.uart_replies;
  if (!traits(device).touch_panel || !can_answer) return std::nullopt;
  InputQuery query{.request = {{"RPNXYI"}},
                   .untouched_from = device.guess("untouched").is("high") ? 0xFF00 : 0,
                   .guesses = {"untouched"}};
  if (link == LinkKind::kUart) return query;
  query.keeps_unread = device.guess("unread_touch").is("kept");
  query.guesses.emplace_back("unread_touch");
  return query;
}

/// DNALL saves more than SOO, but any byte ends it. SOO switches the backlight too, which BL might undo.
Abilities abilities(const Backend& backend) {
  Abilities all{.backlight = Level{.command = "BL", .may_wake = true},
                .sleep = Sleep{{{"SOO", {0}}}, {{"SOO", {1}}}},
                .input = touch_query(backend.device(), backend.settings().link)};
  if (settings(backend.device()).contrast) all.contrast = Level{"CT"};
  return all;
}

}  // namespace

Family family() {
  return {.name = "digole",
          .largest = kLargestPanel,
          .keys = &own_keys(),
          .read_keys = read_own_keys,
          .keys_pass_in_any_family = true,
          .violations = kViolations,
          .firmware_help = "of a Digole module, 2.8 to 7.9",
          .models_with_picture = "a graphic Digole module",
          .check = check,
          .settings = settings,
          .assembler = construct<Assembler, DigoleAssembler>,
          .emitter = make_emitter,
          .programmer = construct<Programmer, DigoleProgrammer>,
          .simulator = simulator,
          .test_card = test_card,
          .abilities = abilities};
}

}  // namespace panelc::digole
