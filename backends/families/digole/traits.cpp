#include "backends/families/digole/traits.h"

namespace panelc::digole {
namespace {

/// The boot banner shows versions as "V3.3" or "V4.0B", and users copy them from there.
std::string plain_version(std::string_view written) {
  std::string version = to_lower(written);
  std::erase_if(version, [](char c) { return c == 'v' || c == 'b'; });
  if (version.size() == 1) version += ".0";
  return version;
}

int read_firmware(const Value& value, const Device& device) {
  if (!value) return 0;
  const std::vector<std::string>& known = device.firmwares;
  if (known.empty()) {
    value.error(
        fmt::format("{} has no firmware versions to choose from; leave the firmware out", device.name));
    return 0;
  }
  const std::string version = plain_version(value.text().value_or(known.front()));
  if (std::ranges::find(known, version) == known.end()) {
    value.error(fmt::format("unknown firmware '{}'; use the version on the module's boot banner, {} to {}",
                            value.node().text, known.front(), known.back()));
    return 0;
  }
  return static_cast<int>(parse_integer(replace_all(version, ".", "")).value_or(0));
}

Panel panel_of(const Device& device) {
  if (device.cells) return Panel::kCharacters;
  // A device without formats is about to be refused.
  return device.formats.empty() || is_mono(device.format()) ? Panel::kMono : Panel::kColor;
}

}  // namespace

const KeyTable& own_keys() {
  static const KeyTable table{
      "digole",
      "The further keys of a Digole module's device file.",
      {{"firmwares", holds::one_or_more(holds::text()), worked_out("2.8 to 4.0"),
        "The versions that `firmware` may name, oldest first."},
       {"firmware", holds::text(), worked_out("the latest of them"),
        "The version that the module's boot banner shows, such as `3.3` or `V4.0B`. Commands, stored screens "
        "and the memory map all depend on it."},
       {"flash_chip", holds::integer(0, 16 << 20), by_default("0"),
        "The size in bytes of the flash chip of a graphic module, such as `0x200000`: whole blocks of 64 KB, "
        "and 1 MB at least. 0 is for a module without one."},
       {"eeprom", holds::integer(0, 65536), worked_out("976"),
        "How many bytes of EEPROM are yours to write. Firmware before 3.3 offers none."}}};
  return table;
}

void read_own_keys(KeyReader& keys, Device& device) {
  for (const Value& version : keys["firmwares"].one_or_more()) {
    device.firmwares.push_back(version.text().value_or(""));
  }
  const Traits read{.panel = panel_of(device),
                    .firmware = read_firmware(keys["firmware"], device),
                    .flash_chip = keys.integer("flash_chip"),
                    .eeprom = keys["eeprom"].integer().value_or(0)};
  if (read.firmware != 0) device.firmware = firmware_name(read.firmware);
  device.traits = read;
}

std::string firmware_name(int version) {
  return fmt::format("{}.{}", version / 10, version % 10);
}

}  // namespace panelc::digole
