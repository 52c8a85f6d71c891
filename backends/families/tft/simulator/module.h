// A simulated colour TFT: the controller's commands and their timing (see ../commands.h).
//
// Nothing marks the end of a command but the next opcode. One with a fixed number of arguments is carried
// out with the last of them. Pixels and the maker's registers act as they come, and are reported once they
// have ended. Working drivers cut waits short and leave arguments out, so it notes that and carries on.
#pragma once

#include "backends/families/tft/simulator/glass.h"
#include "backends/simulation/simulator.h"

namespace panelc::tft {

class TftModule : public Simulator {
 public:
  explicit TftModule(const Device& device);

  void set_reset(bool level) override;
  void end_of_input() override;
  Image screen() const override { return picture_on_glass(device_, registers_, memory_); }

 private:
  /// What bytes with D/C high are taken for.
  enum class Expecting { kNothing, kOperands, kPixels, kMakersArguments };

  /// A time that the host must let pass.
  struct Hold {
    Duration until{};
    Duration length{};
    std::string_view after;
  };

  void boot() override;
  void consume(uint8_t byte, Wire wire) override;
  bool consume_burst(ByteView bytes, Wire wire) override;
  void pause(Duration /*last_byte*/, Duration now) override { now_ = now; }

  void begin_command(uint8_t opcode);
  void begin_pixels();
  void take_data(ByteView bytes);

  /// Reports the command so far, which ended `later` bytes ago.
  void end_command(int later);
  void check_ending();
  void check_pixels();
  void check_hold(const Hold& hold, std::string_view what);

  void execute(const Command& command);
  void reset_registers();
  void software_reset();
  void switch_on();
  void set_depth(int value);
  void set_window(const Command& command);
  void set_scroll_area(int top, int moving, int bottom);
  void scroll_to(int row);

  /// Keeps a violation until its command is reported, so that a listing shows the two together.
  void note(DeclaredViolation kind, std::string message) { noted_.emplace_back(kind, std::move(message)); }
  Hold hold_for(Duration length, std::string_view after) const { return {now_ + length, length, after}; }

  const Traits& traits_;
  const Controller& controller_;
  FrameMemory memory_;
  Registers registers_;

  Duration now_{};
  std::optional<Duration> reset_since_;
  Hold any_command_;
  Hold waking_;
  Hold sleeping_;

  Expecting expecting_ = Expecting::kNothing;
  uint8_t opcode_ = 0;
  Bytes arguments_;  ///< Pixels are kept only for whoever watches the steps.
  int argument_count_ = 0;
  std::vector<std::pair<DeclaredViolation, std::string>> noted_;

  std::set<uint8_t> makers_opcodes_;  ///< Those that came since the last reset.
  bool has_new_columns_ = false;      ///< Since the last pixels.
  bool has_new_rows_ = false;
  bool has_pixels_ = false;
};

}  // namespace panelc::tft
