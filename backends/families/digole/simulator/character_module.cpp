#include "backends/families/digole/simulator/module.h"
#include "backends/families/digole/simulator/panels.h"
#include "backends/lettering/character_lcd.h"

namespace panelc::digole {
namespace {

class CharacterModule : public Module {
 public:
  using Module::Module;

  Image screen() const override { return lcd_.draw(lit()); }
  std::string text() const override { return lcd_.text(); }

 private:
  void reset_panel() override { lcd_ = CharacterLcd(device_); }

  void draw(const Command& command) override {
    const std::vector<int>& n = command.operands;
    if (command.name == "CL") {
      lcd_.clear();
    } else if (command.name == "TP") {
      lcd_.cursor = {n[0], n[1]};
      dot_row_.reset();
      if (!lcd_.codes.bounds().contains(lcd_.cursor))
        violate(common_violation("off-screen"), "TP moves the cursor off the display");
    } else if (command.name == "TT") {
      for (const uint8_t code : command.payload) print(code);
    } else if (command.name == "MCD") {
      instruct(n[0]);
    } else if (command.name == "MDT") {
      write(low_byte(n[0]));
    } else if (command.name == "STCR" && Size{n[0], n[1]} != device_.size) {
      violate(own_violation("wrong-size"),
              fmt::format("STCR sets {}x{}, but the display is {}", n[0], n[1], to_string(device_.size)));
    }
  }

  void print(uint8_t code) {
    if (code == '\n') {
      lcd_.cursor.y = (lcd_.cursor.y + 1) % device_.size.height;
    } else if (code == '\r') {
      lcd_.cursor.x = 0;
    } else {
      write(code);
    }
  }

  /// The HD44780's instructions that move its address or clear it.
  void instruct(int instruction) {
    if (instruction >= 0x80) {
      const int column = instruction & 0x3F;
      const int width = device_.size.width;
      lcd_.cursor = {column % width, (instruction >> 6 & 1) + column / width * 2};
      dot_row_.reset();
    } else if (instruction >= 0x40) {
      dot_row_ = instruction & 0x3F;
    } else if (instruction == 1) {
      lcd_.clear();
    }
  }

  void write(uint8_t byte) {
    if (!dot_row_) {
      if (depends_on_rom(byte)) guess("character_rom");
      return lcd_.put(byte);
    }
    Mask& dots = lcd_.custom[*dot_row_ / kDotMatrix.height];
    Bytes rows = pack_dots(dots);
    rows[*dot_row_ % kDotMatrix.height] = byte;
    dots = unpack_dots(rows);
    dot_row_ = (*dot_row_ + 1) % (kCustomCharacters * kDotMatrix.height);
  }

  CharacterLcd lcd_{device_};
  std::optional<int> dot_row_;  ///< Set while data goes to the custom characters.
};

}  // namespace

std::unique_ptr<Simulator> make_character_module(const Device& device) {
  return std::make_unique<CharacterModule>(device);
}

}  // namespace panelc::digole
