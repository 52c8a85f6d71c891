// Writes a Digole module's flash and EEPROM, and reads them where it can.
//
// The two kinds of flash differ. A chip is erased by sectors, is written by address, acknowledges each write
// and can be read back. Internal flash gives no answers, takes a font or a start screen whole, and needs
// erasing only on newer firmware. memory_map.h has the addresses.
#pragma once

#include "backends/protocol/programmer.h"

namespace panelc::digole {

class DigoleProgrammer : public Programmer {
 public:
  using Programmer::Programmer;

  std::vector<Memory> memories() const override;
  std::optional<Memory> user_memory() const override;
  bool user_memory_needs_other_firmware() const override;
  Storage storage() const override;
  std::optional<VendorLibrary> vendor_library() const override;
  Bytes pack_start_screen(const Image& picture) const override;
  Stream run_stored(int address, const Commands& content) const override;
  Stream greet() const override;
  std::optional<Query> probe() const override;
  Stream finish_broken_write() const override;
  int upload_rate() const override { return std::ranges::max(device_.rates); }
  Stream change_rate(int rate) const override { return assembler_.assemble({{"SB", {rate}}}); }
  Stream prepare(const std::vector<Region>& regions) const override;
  std::string caveat(const std::vector<Region>& regions) const override;
  Stream erase(const Area& area) const override;
  Stream write(const Region& region, Pacing pacing) const override;
  Query read(const Area& area) const override;
  bool writes_whole(const Region& region) const override;
  Stream conclude(const Settings& wanted, bool has_start_screen) const override;
};

}  // namespace panelc::digole
