// panelc devices: the catalogue, or what one device can do.

#include "backends/device/catalogue.h"
#include "backends/protocol/backend.h"
#include "cli/options/arguments.h"
#include "cli/terminal/console.h"
#include "cli/terminal/table.h"

namespace panelc {
namespace {

template <typename T, size_t N>
std::string list_of(const std::vector<T>& values, const Named<T> (&names)[N]) {
  std::vector<std::string> words;
  for (const T value : values) words.emplace_back(name_of(value, names));
  return join(words, ", ");
}

std::string size_of(const Device& device) {
  return to_string(device.size) + (device.cells ? " cells" : "") + (device.round ? " round" : "");
}

void list_devices() {
  TableRows rows{{"device", "size", "links", ""}};
  for (const std::string& name : catalogue_names()) {
    const Device device = find_device(name).device;
    rows.push_back({name, size_of(device), list_of(device.links, kLinkKinds), device.summary});
  }
  print(table(rows));
}

void list_commands(const Backend& backend) {
  TableRows rows{{"command", "", ""}};
  for (const CommandSpec& spec : backend.assembler().specs()) {
    const bool usable = backend.assembler().refusal(spec, Dialect::kLive).empty() ||
                        backend.assembler().refusal(spec, Dialect::kStored).empty();
    rows.push_back(
        {usage_of(spec), std::string(spec.summary), usable ? "" : "(not on this model, firmware or link)"});
  }
  rows.insert(rows.end(), {{"wait milliseconds", "pause"}, {"raw <bytes>", "send bytes as they are"}});
  print(table(rows));
}

TableRows properties_of(const Backend& backend) {
  const Device& device = backend.device();
  const Storage storage = backend.programmer().storage();
  TableRows rows{{device.name, device.summary},
                 {"size", size_of(device)},
                 {"formats", list_of(device.formats, kPixelFormats)},
                 {"links", list_of(device.links, kLinkKinds)}};
  if (const auto own_properties = family_of(device).properties) {
    for (const auto& [label, text] : own_properties(device)) rows.push_back({label, text});
  }
  std::vector<std::string> rates;
  for (const int rate : device.rates) rates.push_back(std::to_string(rate));
  if (std::ranges::count(device.links, LinkKind::kUart) > 0) {
    rows.push_back({"baud", fmt::format("{} at power-up; {}", device.baud, join(rates, " "))});
  }
  if (!device.firmware.empty()) {
    rows.push_back({"firmware", fmt::format("{}; {} to {} are known", device.firmware,
                                            device.firmwares.front(), device.firmwares.back())});
  }
  for (const Memory& memory : backend.programmer().memories()) {
    rows.push_back({memory.name, fmt::format("{} bytes, {}", memory.size,
                                             memory.readable ? "can be read back" : "cannot be read back")});
  }
  if (backend.programmer().memories().empty()) rows.push_back({"memory", "none that lasts"});
  if (storage.start_screen) rows.push_back({"start screen", counted(storage.start_screen->size, "byte")});
  if (!storage.font_slots.empty()) rows.push_back({"font slots", std::to_string(storage.font_slots.size())});
  if (const auto fonts = backend.emitter().builtin_font_names(); !fonts.empty()) {
    rows.push_back({"built-in fonts", join(fonts, ", ")});
  }
  rows.push_back({"checked", "by simulation and recorded traces, not on hardware"});
  return rows;
}

TableRows guesses_of(const Backend& backend) {
  const Device& device = backend.device();
  TableRows guesses{{"guess", "value", ""}};
  for (const TestPattern& pattern : family_of(device).test_card(backend)) {
    const Guess& guess = device.guess(pattern.guess);
    guesses.push_back({guess.name, guess.value + (guess.settled ? " (settled)" : ""), guess.about});
  }
  return guesses;
}

int devices(Arguments& arguments) {
  if (arguments.operands().empty()) {
    list_devices();
    return 0;
  }
  const Backend backend(arguments.device(arguments.operands()[0]));
  if (arguments.flag("commands")) {
    list_commands(backend);
  } else {
    print(table(properties_of(backend)));
    if (!backend.device().guesses.empty()) print('\n' + table(guesses_of(backend)));
  }
  return 0;
}

Options devices_flags() {
  return {{"commands", "", "list its commands"}, firmware_option()};
}

}  // namespace

Verb devices_verb() {
  return {.name = "devices",
          .summary = "list the devices, or show one's memory, formats and guesses",
          .usage = "[NAME] [OPTIONS]",
          .example = "digole-color-160x128 --commands",
          .most_operands = 1,
          .options = devices_flags(),
          .run = devices};
}

}  // namespace panelc
