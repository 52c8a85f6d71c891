// Bytes that differ from one module to the next, such as a serial number.
//
// One bundle serves a whole production run, so it cannot hold them. It holds unit slots instead: each says
// where the bytes go, and how to make them from values that are given at upload. Slots are filled in order,
// so that a checksum can cover the ones before it.
#pragma once

#include <map>
#include <set>

#include "backends/bundle/areas.h"

namespace panelc {

/// A unit's values by name. Names are in the form that normal_name() gives.
using UnitValues = std::map<std::string, std::string>;

/// What is asked of values, by their names.
struct ValueRules {
  std::set<std::string> unique;  ///< No two units share one.
  std::set<std::string> secret;  ///< They go into the module and nowhere else.

  void add(const ValueRules& more);
};

struct UnitSlot {
  enum Kind {
    kText,  ///< UTF-8, padded.
    kInteger,
    kScreenText,  ///< Codes of a font, within a stored screen.
    kSum8,
    kCrc16,
    kCrc32,
    kBytes,  ///< Given in hex, as a MAC address or a key is.
    kLastKind = kBytes
  };

  struct Character {
    uint8_t code = 0;
    int advance = 0;
  };

  std::string memory;
  int address = 0;
  int size = 0;
  Kind kind = kText;
  std::string pattern;  ///< Text in which {name} stands for a value, and {{ and }} for the braces.
  bool little_endian = false;
  int covered_address = 0;  ///< What a checksum covers.
  int covered_size = 0;
  uint8_t padding = 0;
  int room = 0;  ///< For the advances of screen text.
  std::map<char32_t, Character> characters;
  bool secret = false;  ///< Not stored in a bundle; with_secrets() sets it.

  bool is_checksum() const { return kind == kSum8 || kind == kCrc16 || kind == kCrc32; }
  Area area() const { return {memory, address, size}; }
  Area covered_area() const { return {memory, covered_address, covered_size}; }
};

/// Lower case with '_' for spaces, so that the header "Serial Number" matches {serial_number}.
std::string normal_name(std::string_view name);

/// The names between braces. Throws InputError for a lone brace.
std::vector<std::string> names_in_pattern(std::string_view pattern);

/// Throws InputError for a name without a value.
std::string fill_pattern(std::string_view pattern, const UnitValues& values);

/// Pairs of hex digits, which ':', '-', '.' or spaces may divide.
std::optional<Bytes> parse_raw_bytes(std::string_view text);

/// The bytes of a slot that is not a checksum. Throws InputError if the value does not fit.
Bytes encode_slot(const UnitSlot& slot, const UnitValues& values);

/// The bytes of a checksum over what `regions` put in its range. Throws InputError if they leave a gap there.
Bytes encode_checksum(const UnitSlot& slot, const std::vector<Region>& regions);

/// Every name that the slots use, once.
std::vector<std::string> value_names(const std::vector<UnitSlot>& slots);

/// The regions of one unit. Throws InputError.
std::vector<Region> personalize(std::vector<Region> regions, const std::vector<UnitSlot>& slots,
                                const UnitValues& values);

}  // namespace panelc
