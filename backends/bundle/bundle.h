// A bundle is all that an upload needs, in one file. docs/formats.md gives the layout.
//
// It carries its device's definition, so it uploads the same way on a computer that lacks the device file. It
// holds memory contents and not the commands that write them, so that the uploader is free to choose the
// link, the rate and the pacing, and to skip what is already right.
#pragma once

#include "backends/bundle/units/unit_slot.h"
#include "backends/protocol/programmer.h"

namespace panelc {

struct NamedStream {
  std::string name;
  Stream stream;
};

struct Bundle {
  std::string name;
  Device device;
  Settings settings;
  std::vector<Region> regions;
  std::vector<UnitSlot> unit_slots;
  Stream start;
  std::vector<NamedStream> screens;
  std::vector<std::string> guesses;
  ValueRules rules;
  std::vector<Area> kept;  ///< What an upload must leave as it is, such as calibration.
};

inline constexpr int kBundleVersion = 1;

Bytes write_bundle(const Bundle& bundle);

/// Throws InputError, at `where`, for a file that is damaged, is newer, or does not fit its own device.
Bundle read_bundle(ByteView file, const Location& where);

/// One slot as a bundle stores it. Reading throws InputError.
Bytes unit_slot_to_bytes(const UnitSlot& slot);
UnitSlot unit_slot_from_bytes(ByteView bytes);

/// What identifies a bundle's content: its file's checksum, as eight hex digits.
std::string bundle_checksum(ByteView file);

}  // namespace panelc
