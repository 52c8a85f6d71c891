#include "backends/families/pcd8544/family.h"

#include "backends/device/limits.h"
#include "backends/families/common/page_emitter.h"
#include "backends/families/pcd8544/commands.h"
#include "backends/families/pcd8544/violations.h"
#include "backends/protocol/backend.h"

namespace panelc::pcd8544 {
namespace {

/// The defaults are u8g2's. Its bias is also the datasheet's choice for 48 rows.
const KeyTable& own_keys() {
  static const KeyTable table{
      "pcd8544",
      "The further keys of a PCD8544's device file, which make up its start-up table.",
      {{"vop", holds::integer(1, kHighestVop), by_default("64"),
        "The contrast, as steps of the LCD's voltage: a driver's byte less 0x80. `contrast` in a "
        "description's "
        "settings overrides it."},
       {"bias", holds::integer(0, 7), by_default("3"), "The bias system: a driver's byte less 0x10."},
       {"temperature", holds::integer(0, 3), by_default("2"),
        "How steeply the voltage follows the temperature: a driver's byte less 4."}}};
  return table;
}

void read_own_keys(KeyReader& keys, Device& device) {
  device.traits = Traits{keys.integer("vop"), keys.integer("bias"), keys.integer("temperature")};
}

void check(const Device& device) {
  require_within(device,
                 {.largest = kMemorySize, .formats = {PixelFormat::kMonoPages}, .links = {LinkKind::kSpi}});
  require_whole_pages(device);
}

SettingsOffer settings(const Device&) {
  SettingsOffer offer{.rotation = true, .contrast = true};
  for (const Key& key : own_keys().keys) {
    offer.registers.push_back(
        {std::string(key.name), key.type.min, key.type.max, [](int) { return std::string_view(); }});
  }
  return offer;
}

std::vector<TestPattern> test_card(const Backend& backend) {
  return {{"inversion",
           "Is the F dark? (If all is faint or all is dark, the module needs another contrast.)",
           {"yes, on a light ground", "no, it is light on a dark ground"},
           {},
           backend.assembler().assemble(show_picture(backend.emitter(), framed_letter(backend.device())))}};
}

}  // namespace

Family family() {
  return {.name = "pcd8544",
          .largest = kMemorySize,
          .keys = &own_keys(),
          .read_keys = read_own_keys,
          .violations = kViolations,
          .check = check,
          .settings = settings,
          .assembler = construct<Assembler, Pcd8544Assembler>,
          .emitter = make_emitter,
          .programmer = construct<Programmer, Programmer>,
          .simulator = make_simulator,
          .test_card = test_card,
          .abilities = abilities};
}

}  // namespace panelc::pcd8544
