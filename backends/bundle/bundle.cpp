#include "backends/bundle/bundle.h"

#include <zlib.h>

#include "backends/bundle/chunk.h"
#include "backends/protocol/backend.h"

namespace panelc {
namespace {

// As in PNG, the line ends show up a transfer in text mode.
constexpr std::string_view kMagic = "\x89PANEL\r\n";
constexpr size_t kVersionSize = 4;
constexpr size_t kChecksumSize = 4;

constexpr size_t kTagSize = 4;
constexpr std::string_view kHeadTag = "HEAD";
constexpr std::string_view kRegionTag = "DATA";
constexpr std::string_view kUnitSlotTag = "UNIT";
constexpr std::string_view kUniqueTag = "UNIQ";
constexpr std::string_view kSecretTag = "SECR";
constexpr std::string_view kKeptTag = "KEEP";
constexpr std::string_view kStartTag = "STRT";
constexpr std::string_view kScreenTag = "SCRN";
constexpr std::string_view kGuessTag = "gues";

/// As in PNG, a chunk whose tag starts in lower case may be skipped by a reader that does not know it.
bool may_be_skipped(std::string_view tag) {
  return static_cast<signed char>(tag[0]) >= 'a';
}

uint32_t checksum(ByteView bytes) {
  return static_cast<uint32_t>(crc32_z(0, bytes.data(), bytes.size()));
}

UnitSlot read_unit_slot(ChunkReader& in) {
  UnitSlot slot{in.text(), in.number(), in.number(1),
                static_cast<UnitSlot::Kind>(in.number(0, UnitSlot::kLastKind)), in.text()};
  slot.little_endian = in.number(0, 1) == 1;
  slot.covered_address = in.number();
  slot.covered_size = in.number();
  slot.padding = in.byte();
  slot.room = in.number();
  while (!in.done()) {
    const auto character = static_cast<char32_t>(in.number(0, 0x10FFFF));
    slot.characters[character] = {in.byte(), in.number(0, 255)};
  }
  return slot;
}

ChunkWriter write_unit_slot(const UnitSlot& slot) {
  ChunkWriter out;
  out.text(slot.memory).number(slot.address).number(slot.size).number(slot.kind).text(slot.pattern);
  out.number(slot.little_endian).number(slot.covered_address).number(slot.covered_size);
  out.number(slot.padding).number(slot.room);
  for (const auto& [character, glyph] : slot.characters) {
    out.number(character).number(glyph.code).number(glyph.advance);
  }
  return out;
}

Region read_region(ChunkReader& in) {
  Region region{.memory = in.text(), .address = in.number(), .bytes = to_bytes(in.blob())};
  region.role = static_cast<Role>(in.number(0, count_of(kRoles) - 1));
  region.label = in.text();
  return region;
}

ChunkWriter write_region(const Region& region) {
  ChunkWriter out;
  out.text(region.memory).number(region.address).blob(region.bytes);
  out.number(static_cast<int>(region.role)).text(region.label);
  return out;
}

void read_head(ChunkReader& in, Bundle& bundle) {
  bundle.name = in.text();
  bundle.device = read_device(in.yaml());
  const Node settings = in.yaml();
  Diagnostics diagnostics;
  bundle.settings = read_settings({&settings, "settings", diagnostics}, bundle.device);
  diagnostics.throw_if_failed();
}

void check_addresses(const Bundle& bundle) {
  const std::vector<Memory> memories = Backend(bundle.device).programmer().memories();
  const auto check = [&](const std::string& name, int64_t address, int64_t size) {
    const Memory* const memory = find_named(memories, name);
    if (!memory || address + size > memory->size) {
      fail_damaged_bundle("a part lies outside the device's memory");
    }
  };
  for (const Region& region : bundle.regions) check(region.memory, region.address, count_of(region.bytes));
  for (const Area& area : bundle.kept) check(area.memory, area.address, area.size);
  for (const UnitSlot& slot : bundle.unit_slots) {
    check(slot.memory, slot.address, slot.size);
    check(slot.memory, slot.covered_address, slot.covered_size);
  }
}

/// The chunks of a file that is a bundle, is whole, and is not too new.
ChunkReader open_chunks(ByteView file) {
  if (!as_text(file).starts_with(kMagic)) {
    throw InputError(
        "this is not a bundle; give the .panel file that 'panelc build' or 'panelc splash' writes");
  }
  if (file.size() < kMagic.size() + kVersionSize + kChecksumSize) fail_damaged_bundle("it is cut short");
  const ByteView content = file.first(file.size() - kChecksumSize);
  if (checksum(content) != read_big_endian(file, content.size(), kChecksumSize)) {
    fail_damaged_bundle("wrong checksum");
  }
  ChunkReader in(content.subspan(kMagic.size()));
  if (const int version = in.number(1); version > kBundleVersion) {
    throw InputError("the bundle has format {}, and this panelc reads up to {}; upgrade panelc", version,
                     kBundleVersion);
  }
  return in;
}

void read_chunk(std::string_view tag, ChunkReader in, Bundle& bundle) {
  if (tag == kHeadTag) {
    read_head(in, bundle);
  } else if (tag == kRegionTag) {
    bundle.regions.push_back(read_region(in));
  } else if (tag == kUnitSlotTag) {
    bundle.unit_slots.push_back(read_unit_slot(in));
  } else if (tag == kUniqueTag) {
    bundle.rules.unique.insert(in.text());
  } else if (tag == kSecretTag) {
    bundle.rules.secret.insert(in.text());
  } else if (tag == kKeptTag) {
    bundle.kept.push_back({in.text(), in.number(), in.number(1)});
  } else if (tag == kStartTag) {
    bundle.start = in.stream();
  } else if (tag == kScreenTag) {
    bundle.screens.push_back({in.text(), in.stream()});
  } else if (tag == kGuessTag) {
    bundle.guesses.push_back(in.text());
  } else if (!may_be_skipped(tag)) {
    throw InputError("the bundle has a part from a newer panelc; upgrade panelc");
  }
}

Bundle read_chunks(ByteView file) {
  Bundle bundle;
  for (ChunkReader in = open_chunks(file); !in.done();) {
    const std::string_view tag = as_text(in.take(kTagSize));
    read_chunk(tag, ChunkReader(in.blob()), bundle);
  }
  if (bundle.device.family.empty()) fail_damaged_bundle("it names no device");
  check_addresses(bundle);
  return bundle;
}

}  // namespace

Bytes write_bundle(const Bundle& bundle) {
  ChunkWriter out{to_bytes(kMagic)};
  out.number(kBundleVersion);
  out.chunk(kHeadTag, ChunkWriter()
                          .text(bundle.name)
                          .text(to_yaml(bundle.device.definition))
                          .text(to_yaml(bundle.settings.definition)));
  for (const Region& region : bundle.regions) {
    out.chunk(kRegionTag, write_region(region));
  }
  for (const UnitSlot& slot : bundle.unit_slots) out.chunk(kUnitSlotTag, write_unit_slot(slot));
  for (const std::string& name : bundle.rules.unique) out.chunk(kUniqueTag, ChunkWriter().text(name));
  for (const std::string& name : bundle.rules.secret) out.chunk(kSecretTag, ChunkWriter().text(name));
  for (const Area& area : bundle.kept) {
    out.chunk(kKeptTag, ChunkWriter().text(area.memory).number(area.address).number(area.size));
  }
  out.chunk(kStartTag, ChunkWriter().stream(bundle.start));
  for (const NamedStream& screen : bundle.screens) {
    out.chunk(kScreenTag, ChunkWriter().text(screen.name).stream(screen.stream));
  }
  for (const std::string& guess : bundle.guesses) out.chunk(kGuessTag, ChunkWriter().text(guess));
  return out.number(checksum(out.bytes)).bytes;
}

Bundle read_bundle(ByteView file, const Location& where) {
  try {
    return read_chunks(file);
  } catch (const Error& error) {
    throw Error(error.failure(), error.what(), where);
  }
}

Bytes unit_slot_to_bytes(const UnitSlot& slot) {
  return write_unit_slot(slot).bytes;
}

UnitSlot unit_slot_from_bytes(ByteView bytes) {
  ChunkReader in(bytes);
  return read_unit_slot(in);
}

std::string bundle_checksum(ByteView file) {
  return fmt::format("{:08x}", read_big_endian(file, file.size() - kChecksumSize, kChecksumSize));
}

}  // namespace panelc
