// The simulator's half that all Digole modules share: reading commands, memories, the link and power.
#pragma once

#include "backends/families/digole/protocol/decoder.h"
#include "backends/families/digole/simulator/violations.h"
#include "backends/simulation/simulator.h"

namespace panelc::digole {

class Module : public Simulator {
 public:
  explicit Module(const Device& device);

  void end_of_input() override;
  void run_stored(ByteView set) override;

 protected:
  /// Carries out a command that concerns the panel.
  virtual void draw(const Command& command) = 0;
  virtual void reset_panel() = 0;
  virtual Point cursor() const { return {}; }
  virtual void show_page_bitmap(ByteView) {}

  bool lit() const { return lit_ && !asleep_; }
  const Bytes& flash() const { return memories.at("flash"); }

  /// Counts the changes to flash, for whoever keeps something read from it.
  int flash_generation() const { return flash_generation_; }

 private:
  /// A command whose payload is taken byte by byte.
  struct Transfer {
    Command command;
    int head_size = 0;
    int address = 0;
    int left = 0;  ///< Negative for VIDEO, which ends at a pause.
  };

  void boot() override;
  void consume(uint8_t byte, Wire wire) override;
  void pause(Duration last_byte, Duration now) override;

  void decode_pending();
  bool admit(const Decoded& decoded, Dialect dialect);
  void execute(const Command& command);
  void run_set(ByteView bytes, Dialect dialect, int address);
  void run_start_screen(ByteView bytes);

  void begin_transfer(const Decoded& decoded);
  void transfer(uint8_t byte);
  void end_transfer();
  std::optional<std::span<uint8_t>> range(const std::string& memory, int address, int size);
  void erase(int address, int size);
  void read_memory(const std::string& memory, int address, int size);

  Bytes pending_;
  size_t needed_ = 0;
  std::optional<Transfer> transfer_;
  std::optional<int> next_baud_;
  bool clear_waiting_ = false;
  bool reading_ = false;
  bool lit_ = true;
  bool asleep_ = false;
  int flash_generation_ = 0;
};

}  // namespace panelc::digole
