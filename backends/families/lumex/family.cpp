#include "backends/families/lumex/family.h"

#include "backends/device/limits.h"
#include "backends/families/lumex/commands.h"
#include "backends/families/lumex/violations.h"
#include "backends/protocol/abilities/abilities.h"
#include "backends/protocol/backend.h"

namespace panelc::lumex {
namespace {

// The largest chain of modules that Lumex names.
constexpr Size kLargestSign{192, 64};

class LumexProgrammer : public Programmer {
 public:
  using Programmer::Programmer;

  /// A sign takes no questions, but it acknowledges each command.
  std::optional<Query> probe() const override {
    if (settings_.write_only) return std::nullopt;
    return Query{assembler_.assemble({{"on"}})};
  }
};

void check(const Device& device) {
  require_within(device,
                 {.largest = kLargestSign, .formats = {PixelFormat::kRgb222}, .links = {LinkKind::kUart}});
  // A one-bit frame must be longer than any command, or the two could not be told apart.
  if (device.size.width % 8 != 0 || device.size.height % 8 != 0 || device.size.area() < 96 * 8) {
    throw InputError("a Lumex sign is at least 96x8, in multiples of 8; correct 'size'");
  }
}

SettingsOffer settings(const Device&) {
  return {.rotation = true, .backlight = true};
}

std::vector<TestPattern> test_card(const Backend& backend) {
  const auto frame = [&](bool color, uint8_t value) {
    Bytes bytes(frame_size(backend.device(), color));
    std::fill_n(bytes.begin(), bytes.size() / 8, value);
    return backend.assembler().assemble(
        {{"color", {111}}, {color ? "frame" : "mono-frame", {}, bytes}, {"show"}});
  };
  return {{"corners",
           "Is there a gap between the red and the green block?",
           {"no", "yes"},
           {},
           backend.assembler().assemble(
               parse_commands("clear; fill-rectangle 0 0 7 5 96; fill-rectangle 8 0 15 5 12; show"))},
          {"frame_order", "What is lit?", {"the top", "the left end"}, {}, frame(true, 111)},
          {"mono_frame_order", "What is lit?", {"the left end", "the top"}, {}, frame(false, 0xFF)}};
}

Abilities abilities(const Backend&) {
  return {.backlight = Level{.command = "brightness", .highest = 3, .may_wake = true},
          .sleep = Sleep{{{"off"}}, {{"on"}}}};
}

}  // namespace

Family family() {
  return {.name = "lumex",
          .largest = kLargestSign,
          .violations = kViolations,
          .check = check,
          .settings = settings,
          .assembler = construct<Assembler, LumexAssembler>,
          .emitter = make_emitter,
          .programmer = construct<Programmer, LumexProgrammer>,
          .simulator = make_simulator,
          .test_card = test_card,
          .abilities = abilities};
}

}  // namespace panelc::lumex
