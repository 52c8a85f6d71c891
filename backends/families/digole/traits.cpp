#include "backends/families/digole/traits.h"

namespace panelc::digole {
namespace {

// Users report 40 ms for clearing 160x128 colour pixels. There is no figure for anything else: a monochrome
// pixel is taken as a quarter of that, a stored picture's as two since it must be read first, and a glyph's
// as four since it is placed by itself. Larger figures slow calls down; smaller ones risk losing bytes.
constexpr int kColorFillNs = 1950;
constexpr int kMonoFillNs = 490;
constexpr int kFillsPerPicturePixel = 2;
constexpr int kFillsPerTextPixel = 4;
// An HD44780 takes 37 us for a character.
constexpr int kCellNs = 50'000;

/// Users copy the version from the boot banner, which reads "UART baud:9600 V4.1V+2MB Flash" or ends "V4.0B".
std::string plain_version(std::string_view written) {
  const std::string banner = to_lower(written.substr(0, written.find('+')));
  const auto words = split_words(banner);
  std::string version(words.empty() ? "" : words.back());
  std::erase_if(version, [](char c) { return c == 'v' || c == 'b'; });
  if (version.size() == 1) version += ".0";
  return version;
}

void check_banner_flash(const Value& value, const Device& device, int flash_chip) {
  if (!value || flash_chip != 0 || !to_lower(value.node().text).ends_with("flash")) return;
  value.error(fmt::format(
      "this banner shows a flash chip, and {} has none; use a device whose name ends in -flash, or a device "
      "file with 'flash_chip'",
      device.name));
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

Speed read_speed(KeyReader& keys, const Device& device, Panel panel) {
  const auto given = [&](std::string_view key) {
    const Value value = keys[key];
    // Only the older keys pass in other families.
    if (value && device.family != "digole") {
      value.error(fmt::format("'{}' is only for Digole modules; remove it", key));
    }
    return value.integer();
  };
  const bool cells = panel == Panel::kCharacters;
  const int pixel_fill = panel == Panel::kColor ? kColorFillNs : kMonoFillNs;
  const int fill = given("fill_ns").value_or(cells ? kCellNs : pixel_fill);
  return {fill, given("text_ns").value_or(cells ? fill : fill * kFillsPerTextPixel),
          given("picture_ns").value_or(fill * kFillsPerPicturePixel)};
}

bool read_touch_panel(KeyReader& keys, const Device& device) {
  const bool is_fitted = keys.boolean("touch_panel");
  if (is_fitted && (device.family != "digole" || panel_of(device) != Panel::kColor)) {
    keys["touch_panel"].error("'touch_panel' is only for colour Digole modules; remove it");
  }
  return is_fitted;
}

}  // namespace

const KeyTable& own_keys() {
  const ValueType nanoseconds = holds::integer(1, 10'000'000);
  static const KeyTable table{
      "digole",
      "The further keys of a Digole module's device file.",
      {{"firmwares", holds::one_or_more(holds::text()), worked_out("2.8 to 7.9"),
        "The versions that `firmware` may name, oldest first."},
       {"firmware", holds::text(), worked_out("4.0"),
        "The version that the module's boot banner shows, such as `3.3` or `V4.1V`. Commands, stored screens "
        "and the memory map all depend on it."},
       {"flash_chip", holds::integer(0, 16 << 20), by_default("0"),
        "The size in bytes of the flash chip of a graphic module, such as `0x200000`: whole blocks of 64 KB, "
        "and 1 MB at least. 0 is for a module without one."},
       {"eeprom", holds::integer(0, 65536), worked_out("976"),
        "How many bytes of EEPROM are yours to write. The character adapter, and firmware before 3.3, offer "
        "none."},
       {"fill_ns", nanoseconds, worked_out("1950 in colour, 490 in monochrome, 50000 for a cell"),
        "How many nanoseconds the module takes to fill or clear a pixel. Pauses are worked out from it, and "
        "`panelc testcard` measures it. It settles the guess `drawing_time`."},
       {"text_ns", nanoseconds, worked_out("four times `fill_ns`, or once for a cell"),
        "The same for a pixel in the box of a glyph, or of a line or an outline."},
       {"picture_ns", nanoseconds, worked_out("twice `fill_ns`"), "The same for a pixel of a picture."},
       {"touch_panel", holds::boolean(), by_default("false"),
        "Whether a colour module has a touch panel, which firmware can then [poll](input.md#polling)."}}};
  return table;
}

void read_own_keys(KeyReader& keys, Device& device) {
  for (const Value& version : keys["firmwares"].one_or_more()) {
    device.firmwares.push_back(version.text().value_or(""));
  }
  const Traits read{.panel = panel_of(device),
                    .firmware = read_firmware(keys["firmware"], device),
                    .flash_chip = keys.integer("flash_chip"),
                    .eeprom = keys["eeprom"].integer().value_or(0),
                    .speed = read_speed(keys, device, panel_of(device)),
                    .touch_panel = read_touch_panel(keys, device)};
  check_banner_flash(keys["firmware"], device, read.flash_chip);
  if (read.firmware != 0) device.firmware = firmware_name(read.firmware);
  device.traits = read;
}

std::string firmware_name(int version) {
  return fmt::format("{}.{}", version / 10, version % 10);
}

}  // namespace panelc::digole
