// The map of a module's memory while fonts and screens are given their places. A font starts at one of the
// module's slots, and a screen takes the first gap that is large enough.
#pragma once

#include <map>

#include "backends/protocol/programmer.h"

namespace panelc {

/// Hands out a module's memory, first come first served.
class MemoryPlan {
 public:
  explicit MemoryPlan(const Programmer& programmer)
      : storage_(programmer.storage()), memories_(programmer.memories()) {}

  const Storage& storage() const { return storage_; }
  bool has_font_slots() const { return !storage_.font_slots.empty(); }

  /// How many slots stored screens can use too.
  int shared_font_slots() const;
  FontSlot font_slot(int id) const { return *std::ranges::find(storage_.font_slots, id, &FontSlot::id); }

  /// Up to `most` slots that stored screens can select and that nothing touches. Each ends at the next.
  std::vector<FontSlot> free_font_slots(int most) const;

  std::optional<FontSlot> place_font(const std::string& name, const Bytes& font);

  /// The address of each set, or nothing unless all fit. The same bytes are stored only once.
  std::vector<int> place_screen(const std::string& label, const std::vector<Bytes>& sets);

  void add(const Region& region);

  /// No font or screen is placed in the area's sectors, so no upload has to erase it.
  void reserve(const Area& area);

  /// By memory and address.
  std::vector<Region> regions() const;

  /// What takes the room in a memory, largest first, for error messages.
  std::string describe(const std::string& memory) const;

 private:
  /// The first aligned address in the area with `size` free bytes.
  std::optional<int> first_fit(const Area& area, int size) const;
  std::optional<int> fit_for_set(int size);

  Storage storage_;
  std::vector<Memory> memories_;
  std::map<std::pair<std::string, int>, Region> regions_;
  std::map<Bytes, int> screens_;
  std::vector<Area> reserved_;

  /// By size, where the last set went. No gap before it will do for the next, so thousands of screens need
  /// not each search from the start.
  std::map<int, int> last_fits_;
};

}  // namespace panelc
