#include "backends/device/device.h"

namespace panelc {
namespace {

// A Digole coordinate above this has another encoding on later firmware.
constexpr int kLargestSide = 494;

std::vector<std::string> read_words(const Value& list) {
  std::vector<std::string> words;
  for (const Value& value : list.one_or_more()) words.push_back(value.text().value_or(""));
  return words;
}

template <typename T, size_t N>
std::vector<T> read_choices(const Value& list, const Named<T> (&table)[N]) {
  std::vector<T> values;
  for (const Value& value : list.one_or_more())
    values.push_back(value.choice(table).value_or(table[0].value));
  if (list && values.empty()) list.error(fmt::format("'{}' is empty; list at least one", list.name()));
  return values;
}

std::vector<Guess> read_guesses(KeyReader& device) {
  Diagnostics& diagnostics = device.value().diagnostics();
  KeyReader quirks(device["quirks"]);
  std::vector<Guess> guesses;
  for (const Node::Entry& entry : device["guesses"].entries()) {
    KeyReader keys({&entry.value, entry.key.text, diagnostics});
    Guess guess{entry.key.text, keys.required("about").text().value_or(""),
                read_words(keys.required("choices"))};
    if (!keys.finish() || guess.choices.empty()) continue;
    const auto chosen = quirks[guess.name].one_of(guess.choices);
    guess.value = guess.choices[chosen.value_or(0)];
    guess.settled = chosen.has_value();
    guesses.push_back(std::move(guess));
  }
  quirks.finish();
  return guesses;
}

int read_firmware(const Value& value, const Device& device) {
  if (!value) return 0;
  if (device.firmwares.empty()) {
    value.error(
        fmt::format("{} has no firmware versions to choose from; leave the firmware out", device.name));
    return 0;
  }
  // The boot banner shows versions as "V3.3" or "V4.0B".
  std::string version = to_lower(value.text().value_or(device.firmwares[0]));
  std::erase_if(version, [](char c) { return c == 'v' || c == 'b'; });
  if (version.size() == 1) version += ".0";
  if (std::ranges::find(device.firmwares, version) == device.firmwares.end()) {
    value.error(fmt::format("unknown firmware '{}'; use the version on the module's boot banner, {} to {}",
                            value.node().text, device.firmwares.front(), device.firmwares.back()));
    return 0;
  }
  return static_cast<int>(parse_integer(replace_all(version, ".", "")).value_or(0));
}

}  // namespace

const Guess& Device::guess(std::string_view guess_name) const {
  if (const Guess* const found = find_named(guesses, guess_name)) return *found;
  throw InternalError("{} has no guess '{}'", name, guess_name);
}

std::string firmware_name(int firmware) {
  return fmt::format("{}.{}", firmware / 10, firmware % 10);
}

Device read_device(const Node& definition) {
  Diagnostics diagnostics;
  KeyReader keys({&definition, "device", diagnostics});
  Device device;
  device.name = keys.required("name").text().value_or("");
  device.family = keys.required("family").text().value_or("");
  device.summary = keys["summary"].text().value_or("");
  const std::vector<std::string> looks{"oled", "lcd", "led"};
  device.look = looks[keys["look"].one_of(looks).value_or(0)];

  device.size = keys.required("size").size_within(kLargestSide).value_or(Size{});
  device.cells = keys["cells"].boolean().value_or(false);
  device.dark_ink = keys["dark_ink"].boolean().value_or(false);
  device.formats = read_choices(keys.required("formats"), kPixelFormats);

  device.links = read_choices(keys.required("links"), kLinkKinds);
  device.baud = keys["baud"].integer(50, 4'000'000).value_or(9600);
  for (const Value& rate : keys["rates"].list())
    device.rates.push_back(rate.integer(50, 4'000'000).value_or(0));
  if (device.rates.empty()) device.rates = {device.baud};
  device.bus_hz = keys["bus_hz"].integer(1000, 50'000'000).value_or(100'000);
  device.i2c_address = keys["i2c_address"].integer(0x08, 0x77).value_or(0);
  device.buffer = keys["buffer"].integer(1, 65536).value_or(65536);
  device.uart_replies = keys["uart_replies"].boolean().value_or(true);

  device.firmwares = read_words(keys["firmwares"]);
  device.firmware = read_firmware(keys["firmware"], device);
  device.flash_chip = keys["flash_chip"].integer(0, 16 << 20).value_or(0);
  device.eeprom = keys["eeprom"].integer(0, 65536).value_or(0);
  device.guesses = read_guesses(keys);
  keys.finish();
  diagnostics.throw_if_failed();
  return device;
}

}  // namespace panelc
