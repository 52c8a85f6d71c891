#include "backends/families/lumex/family.h"

#include "backends/families/lumex/commands.h"
#include "backends/protocol/backend.h"

namespace panelc::lumex {
namespace {

void check(const Device& device) {
  require_within(device, false, {192, 64}, {PixelFormat::kRgb222}, {LinkKind::kUart});
  // A one-bit frame must be longer than any command, or the two could not be told apart.
  if (device.size.width % 8 != 0 || device.size.height % 8 != 0 || device.size.area() < 96 * 8) {
    throw InputError("a Lumex sign is at least 96x8, in multiples of 8; correct 'size'");
  }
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

}  // namespace

Family family() {
  return {"lumex",
          check,
          [](const Device&) { return SettingsOffer{.backlight = true}; },
          construct<Assembler, LumexAssembler>,
          make_emitter,
          construct<Programmer, Programmer>,
          make_simulator,
          test_card};
}

}  // namespace panelc::lumex
