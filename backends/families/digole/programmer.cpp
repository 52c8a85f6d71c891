#include "backends/families/digole/programmer.h"

#include "backends/families/digole/memory_map.h"
#include "backends/families/digole/protocol/assembler.h"
#include "backends/families/digole/timing/drawing_time.h"

namespace panelc::digole {
namespace {

using namespace std::chrono_literals;

// The older manual wants each write shorter than the 2048-byte receive buffer.
constexpr int kFlashPiece = 1024;
// With its head, this fits the smallest receive buffer.
constexpr int kEepromPiece = 32;
// Fonts beyond the four slots take blocks from the top of the chip.
constexpr int kAddressedFonts = 8;
// How long the first byte of a reply may take. A read may be waiting behind an erase, which flash chips allow
// themselves 400 ms for. Both are generous, as they only delay the news that a module is not answering.
constexpr Duration kProbePatience = 500ms;
constexpr Duration kReadPatience = 2s;

/// The command for a region of internal flash that is written whole. The vendor's library uses these two, so
/// they are the proven way. Nothing for a font that is not at the start of a slot.
std::optional<Command> whole_write(const Region& region, const Device& device) {
  for (int slot = 0; slot < kFontSlots; ++slot) {
    if (region.address == slot_address(device, slot)) return Command{"SUF", {slot}, region.bytes};
  }
  if (region.role == Role::kStartScreen) return Command{"SSS", {}, region.bytes};
  return std::nullopt;
}

/// The rows of 64 bytes that the regions touch in flash, with neighbours joined.
std::vector<Area> rows_of(const std::vector<Region>& regions) {
  std::vector<Area> touched;
  for (const Region& region : regions) {
    if (region.memory != kFlash || region.bytes.empty()) continue;
    const int first = region.address / kChunk * kChunk;
    touched.push_back({kFlash, first, round_up(region.end(), kChunk) - first});
  }
  std::ranges::sort(touched, {}, &Area::address);
  std::vector<Area> joined;
  for (const Area& area : touched) {
    if (joined.empty() || joined.back().end() < area.address) {
      joined.push_back(area);
    } else {
      joined.back().size = std::max(joined.back().end(), area.end()) - joined.back().address;
    }
  }
  return joined;
}

}  // namespace

std::vector<Memory> DigoleProgrammer::memories() const {
  std::vector<Memory> memories;
  if (is_graphic(device_)) {
    // Only a chip has sectors to erase, and only a chip can be read.
    const bool chip = has_flash_chip(device_);
    memories.push_back({kFlash, flash_size(device_), chip ? kSector : 0, chip && can_reply(), kFlashPiece});
  }
  if (const auto eeprom = user_memory()) memories.push_back(*eeprom);
  return memories;
}

std::optional<Memory> DigoleProgrammer::user_memory() const {
  if (eeprom_size(device_) == 0) return std::nullopt;
  // The character adapter has no RDEP, even if a device file or an old bundle gives it EEPROM.
  return Memory{kEeprom, eeprom_size(device_), 0, is_graphic(device_) && can_reply(), kEepromPiece};
}

bool DigoleProgrammer::user_memory_needs_other_firmware() const {
  return traits(device_).eeprom > 0 && !is_modern(device_);
}

Storage DigoleProgrammer::storage() const {
  if (!is_graphic(device_)) return {};
  const bool chip = has_flash_chip(device_);
  const int size = flash_size(device_);
  // A write next to a font has been seen to damage it, so nothing shares a 64-byte row.
  Storage storage{.start_screen_runs = chip, .alignment = kChunk};
  if (start_screen_is_bitmap(device_)) storage.start_screen_form = Storage::StartScreenForm::kPicture;
  if (has_slots(device_)) {
    storage.start_screen = Area{kFlash, 0, chip ? kBlock : kInternalStartScreen};
    for (int slot = 0; slot < kFontSlots; ++slot) {
      const int address = slot_address(device_, slot);
      storage.font_slots.push_back(
          {{kFlash, address, chip ? kBlock : size - address}, kFirstUserFont + slot});
    }
  }
  for (int nth = 1; chip && nth <= kAddressedFonts; ++nth) {
    const int address = size - nth * kBlock;
    storage.font_slots.push_back({{kFlash, address, kBlock}, address, true});
  }
  const int first = chip ? slot_address(device_, kFontSlots) : kInternalFonts;
  if (chip || is_modern(device_)) storage.screens = Area{kFlash, first, size - first};
  return storage;
}

std::optional<VendorLibrary> DigoleProgrammer::vendor_library() const {
  const std::optional<Area> start_screen = storage().start_screen;
  if (!start_screen) return std::nullopt;
  // From firmware 3.3 the library sends an end mark of its own after the array. Older versions do not, so the
  // array keeps its own, and leaves room for a second. It also adds one to the length, which has 16 bits.
  return VendorLibrary{.name = "the Digole library",
                       .largest_start_screen = std::min(start_screen->size, 0xFFFF) - 1,
                       .store_start_screen = "mydisp.uploadStartScreen({}, {});",
                       .store_font = "mydisp.uploadUserFont({}, {}, {});"};
}

Bytes DigoleProgrammer::pack_start_screen(const Image& picture) const {
  return pack(picture, PixelFormat::kMonoPages, {.reverse_bits = device_.guess("start_page_top").is("msb")});
}

Stream DigoleProgrammer::run_stored(int address, const Commands& content) const {
  DrawingEstimate estimate(device_);
  Duration busy{};
  for (const Command& command : content) busy += estimate.of_next(command);
  return assembler_.assemble({{.name = "FLMCS", .operands = {address}, .busy = busy}});
}

// Zeros are skipped between commands. Within the head of a write they give it a length of nothing, where the
// letters of our next command would give it megabytes.
Stream DigoleProgrammer::greet() const {
  return assembler_.for_link({Send{Bytes(8, 0)}, Wait{chunk_pause(device_)}});
}

std::optional<Query> DigoleProgrammer::probe() const {
  for (const Memory& memory : memories()) {
    if (!memory.readable) continue;
    Query query = read({memory.name, 0, 1});
    query.patience = kProbePatience;
    return query;
  }
  return std::nullopt;
}

Stream DigoleProgrammer::finish_broken_write() const {
  // SSS and SUF take their data in one go, and a font may fill all of internal flash.
  const int longest =
      has_flash_chip(device_) ? kFlashPiece : std::max(kEepromPiece, flash_size(device_) - kInternalFonts);
  // FF changes nothing in a chip, wherever a damaged address has led the write.
  const uint8_t filler = has_flash_chip(device_) ? 0xFF : 0;
  Stream stream;
  for (int sent = 0; sent <= longest; sent += kChunk) {
    stream.insert(stream.end(), {Send{Bytes(kChunk, filler)}, Wait{chunk_pause(device_)}});
  }
  return assembler_.for_link(stream);
}

// Firmware 6.0 and 6.1 need this. It is harmless on the others from 4.0: the vendor's newest library sends it
// to all of them, and to a module that lacked it, no part of FLMER with multiples of 64 would be a command.
//
// Nobody knows how much a module erases at a time. So all erasing comes first, where it cannot take away what
// has just been written beside it.
Stream DigoleProgrammer::prepare(const std::vector<Region>& regions) const {
  Stream stream;
  if (!erases_internal_flash(device_)) return stream;
  for (const Area& area : rows_of(regions)) append(stream, erase(area));
  return stream;
}

std::string DigoleProgrammer::caveat(const std::vector<Region>& regions) const {
  const auto writes = [&](std::string_view memory) {
    return std::ranges::any_of(regions, [&](const Region& region) { return region.memory == memory; });
  };
  if (!is_graphic(device_) && writes(kEeprom)) {
    return "by its manual the character adapter has no EEPROM, so it will not keep these bytes; remove "
           "'eeprom' "
           "from the description";
  }
  if (has_flash_chip(device_) && firmware(device_) >= kHasFiles && writes(kFlash)) {
    return "firmware 7 can keep files in the flash chip, and an upload may overwrite them; if FLMRS has "
           "reserved "
           "space, they are safe, but look at the start screen and the fonts after a power cycle";
  }
  return {};
}

Stream DigoleProgrammer::erase(const Area& area) const {
  Stream stream = assembler_.assemble({{"FLMER", {area.address, area.size}}});
  // A chip that can answer is asked whether it has finished.
  if (has_flash_chip(device_) && !can_reply()) stream.emplace_back(Wait{kAfterErasing});
  return stream;
}

bool DigoleProgrammer::writes_whole(const Region& region) const {
  return !has_flash_chip(device_) && (region.role == Role::kStartScreen || region.role == Role::kFont);
}

Stream DigoleProgrammer::write(const Region& region, Pacing pacing) const {
  if (writes_whole(region)) {
    if (const auto command = whole_write(region, device_)) return assembler_.assemble({*command});
  }
  if (is_user_memory(region.memory)) return assembler_.assemble({{"WREP", {region.address}, region.bytes}});
  Stream stream = assembler_.assemble({{"FLMWR", {region.address}, region.bytes}});
  if (pacing == Pacing::kXon && has_flash_chip(device_)) {
    std::erase_if(stream, [](const Event& event) { return std::holds_alternative<Wait>(event); });
  }
  return stream;
}

Query DigoleProgrammer::read(const Area& area) const {
  const Command command{is_user_memory(area.memory) ? "RDEP" : "FLMRD", {area.address, area.size}};
  return {assembler_.assemble({command}), area.size, kReadPatience};
}

Stream DigoleProgrammer::conclude(const Settings& wanted, bool has_start_screen) const {
  Commands commands;
  // The module writes each of these settings to its own memory, and is given time for that.
  const auto keep = [&](Command command) {
    commands.insert(commands.end(), {std::move(command), {"wait", {50}}});
  };
  // No command reads a setting back, so each is sent twice, and the second mends any damage to the first.
  // Only the value of the second is left unguarded: the last one counts, and the manuals give none but 0
  // and 1.
  const int copies = has_start_screen || wanted.boot_banner ? 2 : 1;
  for (int copy = 0; copy < copies; ++copy) {
    if (has_start_screen) keep({"DSS", {1}});
    if (wanted.boot_banner) keep({"DC", {*wanted.boot_banner}});
    // Writing leaves status text on the panel. These also stand between a damaged command and its copy.
    commands.insert(commands.end(), {{"CL"}, {"TP", {0, 0}}, {"wait", {50}}});
  }
  if (settings_.link == LinkKind::kI2c && wanted.names_i2c_address &&
      wanted.i2c_address != settings_.i2c_address) {
    keep({"SI2CA", {wanted.i2c_address}});
  }
  return assembler_.assemble(commands);
}

}  // namespace panelc::digole
