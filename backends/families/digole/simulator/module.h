// The half of the simulator that all Digole modules share: reading commands, memories, the link and power.
//
// It follows the manual (see protocol/commands.h), including the traps that users run into: CL does nothing
// until another command arrives, input is lost during a write to internal flash, any input cancels a read,
// and whatever stands at address 0 is run at power-up.
#pragma once

#include "backends/families/digole/memory_map.h"
#include "backends/families/digole/protocol/decoder.h"
#include "backends/families/digole/simulator/violations.h"
#include "backends/families/digole/timing/drawing_time.h"
#include "backends/simulation/simulator.h"

namespace panelc::digole {

class Module : public Simulator {
 public:
  explicit Module(const Device& device);

  void end_of_input() override;
  void run_stored(ByteView set) override;

 protected:
  /// Carries out a command that concerns the panel.
  virtual void draw(Id id, const Command& command) = 0;
  virtual void reset_panel() = 0;
  virtual Point cursor() const { return {}; }

  /// A point of the glass as drawing now counts it.
  virtual Point turned(Point mounted) const { return mounted; }
  virtual void show_page_bitmap(ByteView) {}

  /// Keeps the module busy drawing.
  void spend(Duration time);

  void violate_not_simulated(const Command& command);

  bool lit() const { return lit_ && !asleep_; }
  const Bytes& flash() const { return memories.at(kFlash); }

  /// Counts the changes to flash, for whoever keeps something read from it.
  int flash_generation() const { return flash_generation_; }

 private:
  /// A command whose payload is taken byte by byte.
  struct Transfer {
    Id id = Id::kNone;
    Command command;
    int head_size = 0;
    int address = 0;
    int left = 0;  ///< Not for VIDEO, which ends at a pause.
  };

  /// What the module keeps over a power cycle besides flash and EEPROM, a byte each.
  enum class Setting { kShowStartScreen, kShowBanner, kI2cAddress };
  uint8_t& setting(Setting which);

  void boot() override;
  void consume(uint8_t byte, Wire wire) override;
  void pause(Duration last_byte, Duration now) override;

  void decode_pending();
  void run_waiting_clear();

  /// Whether the module takes the command. If not, that is a violation.
  bool admit(const Decoded& decoded, Dialect dialect);
  void execute(Id id, const Command& command);
  void change_rate(int rate);
  void change_address(int address);
  void reply_touch(bool waits);
  void reply_numbers(std::initializer_list<int> numbers);

  // In module_memory.cpp.
  void run_start_screen(ByteView bytes);
  void run_set_at(int address);
  void run_set(ByteView bytes, Dialect dialect, int address);
  void note_guesses_of_set(const Decoded& decoded);
  void begin_transfer(const Decoded& decoded);
  bool prepare_slot(Transfer& write);
  void transfer(uint8_t byte);
  void write_flash_byte(int address, uint8_t byte);
  void erase_own_slot(Id id);
  void end_transfer();
  bool fetches_xon(uint8_t byte);

  /// Nothing, and a violation, if the memory ends before they do.
  std::optional<std::span<uint8_t>> range(const std::string& memory, int address, int size);
  void erase(int address, int size);
  void erase_internal(int address, int size);
  void read_memory(const std::string& memory, int address, int size);
  void write_eeprom(int address, ByteView bytes);

  // In module_files.cpp.
  void use_files(Id id, const Command& command);
  void use_file(Id id, const Command& command);
  void reserve(int size);

  /// How much of the flash can be reached by address.
  int addressable() const { return reserved_.value_or(count_of(flash())); }

  std::map<std::string, Bytes> files_;
  std::optional<int> reserved_;
  bool file_mode_ = false;

  Bytes pending_;
  Id pending_id_ = Id::kNone;  ///< Of the command that `pending_` starts, once its letters are in.
  size_t needed_ = 0;          ///< How long `pending_` must be before decoding is worth another try.
  std::optional<Transfer> transfer_;
  std::optional<int> next_baud_;
  bool clear_waiting_ = false;
  bool reading_ = false;
  bool telling_touch_ = false;
  bool lit_ = true;
  bool asleep_ = false;
  int flash_generation_ = 0;
};

}  // namespace panelc::digole
