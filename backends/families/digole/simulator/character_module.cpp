// Digole's character adapter: a few commands of its own, and MCD and MDT, which reach the HD44780 behind it.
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

  void draw(Id id, const Command& command) override {
    const std::vector<int>& n = command.operands;
    switch (id) {
      case Id::kClear: lcd_.clear(); break;
      case Id::kCellCursor: move_cursor({n[0], n[1]}); break;
      case Id::kText:
        for (const uint8_t code : command.payload) print(code);
        break;
      case Id::kPanelCommand: instruct(n[0]); break;
      case Id::kPanelData: write(low_byte(n[0])); break;
      case Id::kCharacterLcd: check_size({n[0], n[1]}); break;
      default: break;
    }
  }

  void move_cursor(Point cell) {
    lcd_.cursor = cell;
    dot_row_.reset();
    if (!lcd_.codes.bounds().contains(cell)) {
      violate(common_violation("off-screen"), "TP moves the cursor off the display");
    }
  }

  void check_size(Size told) {
    if (told == device_.size) return;
    violate(own_violation("wrong-size"), fmt::format("STCR sets {}x{}, but the display is {}", told.width,
                                                     told.height, to_string(device_.size)));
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
    if (instruction >= kSetCellAddress) {
      // Its memory has two lines, from 0 and from 0x40. On four rows, each line goes on two rows lower.
      const int column = instruction & 0x3F;
      const int width = device_.size.width;
      lcd_.cursor = {column % width, (instruction >> 6 & 1) + column / width * 2};
      dot_row_.reset();
    } else if (instruction >= kSetDotAddress) {
      dot_row_ = instruction & 0x3F;
    } else if (instruction == kClearDisplay) {
      lcd_.clear();
    }
  }

  void write(uint8_t byte) {
    if (!dot_row_) {
      if (depends_on_rom(byte)) guess("character_rom");
      lcd_.put(byte);
      return;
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
