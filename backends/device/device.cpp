#include "backends/device/device.h"

#include "backends/device/built_in_files.h"
#include "backends/families/registry.h"

namespace panelc {
namespace {

template <typename T, size_t N>
std::vector<T> read_choices(const Value& list, const Named<T> (&table)[N]) {
  std::vector<T> values;
  for (const Value& value : list.one_or_more()) {
    values.push_back(value.choice(table).value_or(table[0].value));
  }
  if (list && values.empty()) list.error(fmt::format("'{}' is empty; list at least one", list.name()));
  return values;
}

const Family& family_named_in(const Node& definition) {
  const Node* const node = definition.find("family");
  const std::string name = node ? node->text : "";
  const std::span<const Family> known = families();
  if (const Family* const family = find_named(known, name)) return *family;
  throw InputError(node ? node->location : definition.location, "unknown family '{}'; {}", name,
                   suggest(name, names_in(known)));
}

void read_panel(KeyReader& keys, Device& device) {
  device.look = keys.choice("look", kLooks);
  device.size = keys.required("size").size().value_or(Size{});
  device.cells = keys.boolean("cells");
  device.dark_ink = keys.boolean("dark_ink");
  device.round = keys.boolean("round");
  if (device.round && (device.cells || device.size.width != device.size.height)) {
    keys["round"].error(
        "a round panel has as many pixels across as down; correct 'size', or set 'round: false'");
  }
  device.formats = read_choices(keys.required("formats"), kPixelFormats);
}

int read_i2c_address(const Value& value) {
  const int64_t written = value ? parse_integer(value.node().text).value_or(0) : 0;
  if (written > kLastI2cAddress && written / 2 <= kLastI2cAddress && written % 2 == 0) {
    value.error("'i2c_address' is out of range: " + shifted_address_message(written));
    return 0;
  }
  return value.integer().value_or(0);
}

void read_links(KeyReader& keys, Device& device) {
  device.links = read_choices(keys.required("links"), kLinkKinds);
  device.baud = keys.integer("baud");
  for (const Value& rate : keys["rates"].list()) device.rates.push_back(rate.integer().value_or(0));
  if (device.rates.empty()) device.rates = {device.baud};
  device.bus_hz = keys.integer("bus_hz");
  device.spi_hz = keys["spi_hz"].integer().value_or(device.bus_hz);
  device.i2c_address = read_i2c_address(keys["i2c_address"]);
  device.buffer = keys.integer("buffer");
  device.uart_replies = keys.boolean("uart_replies");
}

void read_family_keys(KeyReader& keys, const Family& own, Device& device) {
  const auto read_as = [&](const Family& family) {
    device.traits.reset();
    if (!family.keys) return;
    keys.add(*family.keys);
    family.read_keys(keys, device);
  };
  for (const Family& other : families()) {
    if (other.keys_pass_in_any_family && &other != &own) read_as(other);
  }
  read_as(own);
}

std::vector<std::string> choices_in_family_file(const Node& family_file, std::string_view guess) {
  const Node* const guesses = family_file.find("guesses");
  const Node* const declared = guesses ? guesses->find(guess) : nullptr;
  if (!declared) return {};
  std::vector<std::string> choices;
  for (const Node& choice : declared->find("choices")->items) choices.push_back(choice.text);
  return choices;
}

std::vector<Guess> read_guesses(KeyReader& device, const Node& family_file) {
  const KeyTable& guess_table = *device_keys().find("guesses")->type.inner.front().table;
  KeyReader settled(device["quirks"]);
  std::vector<Guess> guesses;
  for (const Node::Entry& entry : device["guesses"].entries()) {
    KeyReader keys({&entry.value, entry.key.text, device.value().diagnostics()}, guess_table);
    Guess guess{.name = entry.key.text, .about = keys.text("about")};
    for (const Value& choice : keys["choices"].one_or_more()) {
      guess.choices.push_back(choice.text().value_or(""));
    }
    const std::optional<std::string> settled_by = keys["settled_by"].text();
    if (!keys.finish() || guess.choices.empty()) continue;
    std::optional<int> chosen = settled[guess.name].one_of(guess.choices);
    if (settled_by && device.value().node().find(*settled_by)) chosen = count_of(guess.choices) - 1;
    guess.value = guess.choices[chosen.value_or(0)];
    guess.settled = chosen.has_value();
    guess.understood = choices_in_family_file(family_file, guess.name);
    guesses.push_back(std::move(guess));
  }
  settled.finish();
  return guesses;
}

}  // namespace

std::string shifted_address_message(int64_t address) {
  return fmt::format("0x{:02X} is the address shifted left by one bit, as boards print it; write 0x{:02X}",
                     address, address / 2);
}

bool Guess::is(std::string_view choice) const {
  if (std::ranges::find(understood, choice) == understood.end()) {
    throw InternalError("the guess '{}' has no choice '{}'", name, choice);
  }
  return value == choice;
}

bool Device::has_glass_at(Point pixel) const {
  if (!round) return true;
  // In half pixels, from the middle of the panel to the pixel's nearest corner.
  const int across = std::max(0, std::abs(2 * pixel.x + 1 - size.width) - 1);
  const int down = std::max(0, std::abs(2 * pixel.y + 1 - size.height) - 1);
  return across * across + down * down < size.width * size.width;
}

const Guess& Device::guess(std::string_view guess_name) const {
  if (const Guess* const found = find_named(guesses, guess_name)) return *found;
  throw InternalError("{} has no guess '{}'", name, guess_name);
}

Device read_device(const Node& definition) {
  const Family& family = family_named_in(definition);
  const Node family_file = built_in_family(family.name);
  const Node all_keys = merged(family_file, definition);

  Diagnostics diagnostics;
  KeyReader keys({&all_keys, "device", diagnostics}, device_keys());
  Device device{.definition = definition};
  device.name = keys.required("name").text().value_or("");
  device.family = keys.required("family").text().value_or("");
  device.summary = keys["summary"].text().value_or("");
  read_panel(keys, device);
  read_links(keys, device);
  read_family_keys(keys, family, device);
  device.guesses = read_guesses(keys, family_file);
  keys.finish();
  diagnostics.throw_if_failed();

  try {
    family.check(device);
  } catch (const Error& error) {
    throw Error(error.failure(), error.what(), definition.location);
  }
  return device;
}

}  // namespace panelc
