#include "backends/families/digole/family.h"

#include "backends/families/digole/drawing/emitter.h"
#include "backends/families/digole/memory_map.h"
#include "backends/families/digole/programmer.h"
#include "backends/families/digole/protocol/assembler.h"
#include "backends/families/digole/simulator/panels.h"

namespace panelc::digole {
namespace {

void check(const Device& device) {
  const std::vector colors{PixelFormat::kRgb565, PixelFormat::kRgb332, PixelFormat::kRgb666};
  require_within(device, device.cells,
                 device.cells ? Size{40, 4} : Size{kLargestCoordinate, kLargestCoordinate},
                 is_color(device) && !device.cells ? colors : std::vector{PixelFormat::kMono},
                 {LinkKind::kUart, LinkKind::kI2c, LinkKind::kSpi});
  if (device.cells && device.size.width < 8)
    throw InputError("the character adapter needs 8 columns or more; correct 'size'");
  if (device.dark_ink != device.cells) throw InputError("Digole's protocol fixes 'dark_ink'; remove it");
  if (device.flash_chip != 0 &&
      (device.flash_chip < 16 * kBlock || device.flash_chip % kBlock != 0 || device.cells)) {
    throw InputError("'flash_chip' is {}; give 0, or a graphic module's size in bytes, such as 0x200000",
                     device.flash_chip);
  }
}

SettingsOffer settings(const Device& device) {
  return {.backlight = true, .contrast = !is_color(device) && !device.cells, .boot_banner = true};
}

std::unique_ptr<Simulator> simulator(const Device& device) {
  return device.cells ? make_character_module(device) : make_graphic_module(device);
}

}  // namespace

Family family() {
  return {"digole",     check,
          settings,     construct<Assembler, DigoleAssembler>,
          make_emitter, construct<Programmer, DigoleProgrammer>,
          simulator,    test_card};
}

}  // namespace panelc::digole
