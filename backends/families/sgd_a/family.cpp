#include "backends/families/sgd_a/family.h"

#include "backends/device/limits.h"
#include "backends/families/sgd_a/commands.h"
#include "backends/families/sgd_a/violations.h"
#include "backends/protocol/abilities/abilities.h"
#include "backends/protocol/backend.h"

namespace panelc::sgd_a {
namespace {

using namespace std::chrono_literals;

class SgdProgrammer : public Programmer {
 public:
  using Programmer::Programmer;

  std::vector<Memory> memories() const override { return {eeprom()}; }
  std::optional<Memory> user_memory() const override { return eeprom(); }

  /// Two pings are also the operands that a write which was cut off still needs; its cell is then written
  /// again.
  Stream greet() const override { return {Send{{kPing}}, Wait{20ms}, Send{{kPing}}, Wait{20ms}}; }

  std::optional<Query> probe() const override {
    return can_reply() ? std::optional(Query{assembler_.assemble({{"X"}}), 1, 500ms}) : std::nullopt;
  }

  Stream write(const Region& region, Pacing) const override {
    return assembler_.assemble({{"W", {region.address, region.bytes.at(0)}}});
  }

  Query read(const Area& area) const override {
    return {assembler_.assemble({{"R", {area.address}}}), 1, 500ms};
  }

 private:
  Memory eeprom() const { return {kEeprom, traits(device_).eeprom, 0, can_reply(), 1}; }
};

const KeyTable& own_keys() {
  static const KeyTable table{"sgd-a",
                              "The further keys of an SGD-A's device file.",
                              {{"eeprom", holds::integer(0, 65536), worked_out("128"),
                                "How many bytes of EEPROM the module has. Its commands reach 1 to 128."}}};
  return table;
}

void read_own_keys(KeyReader& keys, Device& device) {
  device.traits = Traits{.eeprom = keys["eeprom"].integer().value_or(0)};
}

void check(const Device& device) {
  require_within(device,
                 {.largest = kPanelSize, .formats = {PixelFormat::kMonoPages}, .links = {LinkKind::kUart}});
  const int eeprom = traits(device).eeprom;
  if (device.size.height % kBank != 0 || !device.dark_ink || eeprom < 1 || eeprom > 128) {
    throw InputError(
        "an SGD-A has whole banks of 8 rows, dark ink and 1 to 128 bytes of EEPROM; correct the file");
  }
}

SettingsOffer settings(const Device&) {
  return {.rotation = true, .contrast = true};
}

std::vector<TestPattern> test_card(const Backend& backend) {
  const auto send = [&](std::string_view text) { return backend.assembler().assemble(parse_commands(text)); };
  return {{"top_bit",
           "Which way does the slope run, from left to right?",
           {"down", "up"},
           {},
           send("N; P 8 8; B <01 01 02 02 04 04 08 08 10 10 20 20 40 40 80 80>")},
          // Read the other way, these operands are as valid.
          {"tone_order",
           "What do you hear?",
           {"a tone of well over a second", "a short blip"},
           {},
           send("T 16 16 200")}};
}

Speaker speaker(const Device& device) {
  using enum Placeholder::Argument;
  Template tone{Event(Send{{kTimerTone}}), Placeholder{kLeft}, Placeholder{kTop}, Placeholder{kRight}};
  if (device.guess("tone_order").is("duration_first"))
    std::rotate(tone.begin() + 1, tone.end() - 1, tone.end());
  return {
      .hertz = tone_hertz(0, 1), .largest_prescaler = 16, .tick = tone_length(1), .tone = std::move(tone)};
}

Abilities abilities(const Backend& backend) {
  return {.contrast = Level{.command = "C", .highest = 127},
          .sleep = Sleep{{{"Z"}}, {{"wake"}}, Sleep::Drawing::kNeedsWaking},
          .speaker = speaker(backend.device())};
}

}  // namespace

Family family() {
  return {.name = "sgd-a",
          .largest = kPanelSize,
          .keys = &own_keys(),
          .read_keys = read_own_keys,
          .violations = kViolations,
          .check = check,
          .settings = settings,
          .assembler = construct<Assembler, SgdAssembler>,
          .emitter = make_emitter,
          .programmer = construct<Programmer, SgdProgrammer>,
          .simulator = make_simulator,
          .test_card = test_card,
          .abilities = abilities};
}

}  // namespace panelc::sgd_a
