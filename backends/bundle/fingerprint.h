// Whether a module holds a given build.
//
// Firmware names stored screens and fonts only by their addresses, so on a module with another build it draws
// the wrong things, and nothing says so. A mark in the module would be quick to read, but could lie: an older
// panelc, the vendor's tools and an upload that is cut off all change the memory and leave the mark. It would
// also have to take bytes from the user. So nothing extra is stored, and the contents themselves are
// compared.
#pragma once

#include "backends/bundle/bundle.h"

namespace panelc {

/// What every unit holds alike: the regions in order of address, with the unit slots cut out.
std::vector<Region> common_regions(const Bundle& bundle);

/// CRC-32, as zlib has it.
uint32_t crc32_of(ByteView bytes);

/// A digest of common_regions(), so two builds with the same one can use each other's modules.
uint32_t fingerprint(const Bundle& bundle);

/// Whether firmware can compare a module with the bundle, on the link of the bundle's settings.
enum class Checkable { kNothingStored, kYes, kNo };
Checkable checkable(const Bundle& bundle, const Programmer& programmer);

/// The same in words, for `info` and the header.
std::string describe(Checkable checkable);

}  // namespace panelc
