#include "backends/families/web4robot/family.h"

#include "backends/device/limits.h"
#include "backends/families/web4robot/commands.h"
#include "backends/families/web4robot/violations.h"
#include "backends/protocol/abilities/abilities.h"
#include "backends/protocol/backend.h"

namespace panelc::web4robot {
namespace {

using namespace std::chrono_literals;

/// The module has no command to write its start screen. It is printed, and then saved from the display.
class Web4robotProgrammer : public Programmer {
 public:
  using Programmer::Programmer;

  std::vector<Memory> memories() const override {
    return {{kStartScreenMemory, start_screen_cells(device_), 0, false, start_screen_cells(device_)}};
  }

  Storage storage() const override {
    return {.start_screen = Area{kStartScreenMemory, 0, start_screen_cells(device_)},
            .start_screen_is_text = true};
  }

  /// Firmware 1.3 answers this too, though it takes a waiting key away.
  std::optional<Query> probe() const override {
    return can_reply() ? std::optional(Query{assembler_.assemble({{"read-key"}}), 1, 500ms}) : std::nullopt;
  }

  Stream write(const Region& region, Pacing) const override {
    Commands commands{{"clear"}};
    const int width = device_.size.width;
    for (int row = 0; (row + 1) * width <= count_of(region.bytes); ++row) {
      commands.insert(
          commands.end(),
          {{"cursor", {row, 0}},
           {"text", {}, to_bytes(ByteView(region.bytes).subspan(row * static_cast<size_t>(width), width))}});
    }
    commands.push_back({"save-splash"});
    return assembler_.assemble(commands);
  }

  /// What changes the link comes last.
  Stream conclude(const Settings& wanted, bool) const override {
    Commands commands;
    if (wanted.backlight) commands.push_back({"backlight", {*wanted.backlight * 250 / 100}});
    if (wanted.contrast) commands.push_back({"contrast", {*wanted.contrast}});
    const Command address{"address", {wanted.i2c_address}};
    const Command baud{"baud", {rate_number(wanted.baud)}};
    const bool on_i2c = settings_.link == LinkKind::kI2c;
    if (wanted.names_i2c_address && !on_i2c) commands.push_back(address);
    if (wanted.names_baud) commands.push_back(baud);
    if (wanted.names_i2c_address && on_i2c) commands.push_back(address);
    return assembler_.assemble(commands);
  }
};

constexpr Size kLargestLcd{20, 4};

void check(const Device& device) {
  require_within(device, {.cells = true,
                          .largest = kLargestLcd,
                          .formats = {PixelFormat::kMono},
                          .links = {LinkKind::kUart, LinkKind::kI2c}});
  const auto is_known = [](int rate) { return rate_number(rate) <= count_of(kRates); };
  if (!is_known(device.baud) || !std::ranges::all_of(device.rates, is_known)) {
    throw InputError("this LCD runs at 2400, 4800, 9600 or 19200 baud; correct 'baud' and 'rates'");
  }
}

SettingsOffer settings(const Device&) {
  return {.backlight = true, .contrast = true, .first_address = 0x41, .last_address = 0x5A};
}

std::vector<TestPattern> test_card(const Backend& backend) {
  const auto send = [&](std::string_view text) { return backend.assembler().assemble(parse_commands(text)); };
  return {{"cursor_order",
           "Where is the X?",
           {"in the top row, one from the left", "at the start of the second row"},
           {},
           send(R"(clear; cursor 0 1; text "X")")},
          {"character_rom",
           "Which character is shown?",
           {"a yen sign", "a backslash"},
           {},
           send(R"(clear; text "\\")")}};
}

Abilities abilities(const Backend& backend) {
  InputQuery keypad{.answer = InputQuery::Answer::kKey, .request = {{"read-key"}}, .last_key = kLastKey};
  if (backend.settings().link == LinkKind::kI2c) {
    keypad.guesses = {"key_delay"};
    if (backend.device().guess("key_delay").is("long")) keypad.request.push_back({"wait", {kLongKeyDelayMs}});
  }
  return {.backlight = Level{.command = "backlight", .highest = 250, .wears = true},
          .contrast = Level{.command = "contrast", .wears = true},
          .sleep = Sleep{{{"off"}}, {{"on"}}},
          .input = std::move(keypad)};
}

}  // namespace

Family family() {
  return {.name = "web4robot",
          .largest = kLargestLcd,
          .violations = kViolations,
          .check = check,
          .settings = settings,
          .assembler = construct<Assembler, Web4robotAssembler>,
          .emitter = make_emitter,
          .programmer = construct<Programmer, Web4robotProgrammer>,
          .simulator = make_simulator,
          .test_card = test_card,
          .abilities = abilities};
}

}  // namespace panelc::web4robot
