#include "tests/uploader/uploading.h"

namespace panelc {
namespace {

/// Whether the start screen is on after `stream` has reached a module that had it off.
bool switches_start_screen_on(Simulator& module, const Stream& stream) {
  module.memories.at("settings")[0] = 0;
  module.power_on();
  SimulatedLink link(module, LinkKind::kUart);
  Session(link, chip_device()).play(stream);
  link.wait(200ms);
  return module.memories.at("settings")[0] != 0;
}

TEST(Settings, OutlastAnyLostByteAndAnyFlippedBitButThatOfTheLastValue) {
  const Stream stream = Backend(chip_device()).programmer().conclude(default_settings(chip_device()), true);
  const auto module = make_simulator(chip_device());
  constexpr int kLost = 8;
  std::vector<Bytes> fatal;
  for (size_t event = 0; event < stream.size(); ++event) {
    const Send* const send = std::get_if<Send>(&stream[event]);
    for (int at = 0; send && at < count_of(send->bytes); ++at) {
      for (int bit = 0; bit <= kLost; ++bit) {
        Stream damaged = stream;
        Bytes& bytes = std::get<Send>(damaged[event]).bytes;
        if (bit == kLost) bytes.erase(bytes.begin() + at);
        if (bit != kLost) bytes[at] = low_byte(bytes[at] ^ 1 << bit);
        if (!switches_start_screen_on(*module, damaged)) fatal.push_back(bytes);
      }
    }
  }
  EXPECT_EQ(fatal, (std::vector<Bytes>{{'D', 'S', 'S', 0}}));
}

}  // namespace
}  // namespace panelc
