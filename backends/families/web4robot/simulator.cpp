// A simulated web4robot LCD, by its manual (see commands.h). Its inputs read what was last
// written to the port.
#include "backends/families/web4robot/commands.h"
#include "backends/families/web4robot/family.h"
#include "backends/families/web4robot/violations.h"
#include "backends/lettering/character_lcd.h"

namespace panelc::web4robot {
namespace {

constexpr char kSettings[] = "settings";

/// What the module keeps over a power cycle besides its start screen, a byte each.
enum class Setting { kAddress, kRate, kBacklight, kContrast };

class Module : public Simulator {
 public:
  explicit Module(const Device& device) : Simulator(device) {
    memories[kSettings] = {low_byte(device.i2c_address), low_byte(rate_number(device.baud)), 60, 20};
    memories[kStartScreenMemory].assign(start_screen_cells(device), ' ');
  }

  Image screen() const override { return lcd_.draw(on_); }
  std::string text() const override { return lcd_.text(); }

  void end_of_input() override {
    end_text(0);
    if (!pending_.empty()) violate_unfinished();
  }

  void run_stored(ByteView rows) override {
    for (const uint8_t code : rows) lcd_.put(code);
    lcd_.cursor = {};
  }

 private:
  enum class Bars { kNone, kSolid, kLine, kVertical };

  void boot() override {
    lcd_ = CharacterLcd(device_);
    pending_.clear();
    text_.clear();
    on_ = true;
    bars_ = Bars::kNone;
    port_ = 0xFF;
    apply_link_settings();
    run_stored(memories[kStartScreenMemory]);
  }

  /// A driver that ran on real modules, LCDi2cW, leaves it out after `print`.
  Duration transaction_gap() const override { return just_printed_ ? Duration::zero() : kTransactionGap; }

  uint8_t& setting(Setting which) { return memories[kSettings][static_cast<size_t>(which)]; }

  void apply_link_settings() {
    i2c_address_ = setting(Setting::kAddress);
    // Rates are numbered from 1, and the byte may be any.
    baud_ = kRates[(setting(Setting::kRate) + 3) % 4];
  }

  void consume(uint8_t byte, Wire) override {
    just_printed_ = false;
    if (pending_.empty() && byte != kPrefix) {
      text_.push_back(byte);
      print(byte);
      return;
    }
    end_text(1);
    pending_.push_back(byte);
    if (pending_.size() < 2) return;
    constexpr int kOtherNop = 0x09;
    const CommandSpec* const spec =
        find_code(command_specs(), pending_[1] == kOtherNop ? int{kNop} : pending_[1]);
    if (!spec) {
      pending_.clear();
      violate(common_violation("junk"), fmt::format("FE {:02X} is not a command", byte));
      return;
    }
    const size_t head_size = 2 + spec->operands.size() + (spec->code == kPrint ? 1 : 0);
    if (pending_.size() < head_size || pending_.size() < head_size + payload_size(*spec)) return;
    run_pending(*spec, head_size);
    just_printed_ = spec->code == kPrint;
    pending_.clear();
  }

  size_t payload_size(const CommandSpec& spec) const {
    if (spec.code == kPrint) return pending_[2];
    return spec.code == kCharacter ? kDotMatrix.height : 0;
  }

  void run_pending(const CommandSpec& spec, size_t head_size) {
    const ByteView operands = ByteView(pending_).subspan(2, spec.operands.size());
    Command command{std::string(spec.name),
                    {operands.begin(), operands.end()},
                    to_bytes(ByteView(pending_).subspan(head_size))};
    if (spec.code == kCursor && operands[0] != operands[1] && guess("cursor_order").is("column_first")) {
      std::ranges::reverse(command.operands);
    }
    run_step(command, count_of(pending_), [&] {
      check_operands(spec, command);
      execute(spec.code, command);
      // The wait after a read is for the reply, which takes less at a higher rate.
      if (spec.reply_size == 0) work_undisturbed(spec.busy);
    });
  }

  /// Plain text is printed as it comes, and becomes a step only once `later` bytes have followed it.
  void end_text(int later) {
    if (text_.empty()) return;
    run_step(
        {"text", {}, text_}, count_of(text_), [] {}, std::nullopt, later);
    text_.clear();
  }

  void print(uint8_t code) {
    if (lcd_.cursor.x >= device_.size.width) {
      violate(own_violation("row-wraps"), "where text goes past the end of a row is unknown; set the cursor");
    }
    if (depends_on_rom(code)) guess("character_rom");
    lcd_.put(code);
  }

  void execute(int code, const Command& command) {
    const std::vector<int>& n = command.operands;
    switch (code) {
      case kClear: lcd_.clear(); break;
      case kCursor: move_cursor({n[1], n[0]}); break;
      case kHome: move_cursor({}); break;
      case kCursorLeft: lcd_.cursor.x = std::max(0, lcd_.cursor.x - 1); break;
      case kCursorRight: ++lcd_.cursor.x; break;
      case kPrint:
        for (const uint8_t character : command.payload) print(character);
        break;
      case kCharacter: lcd_.custom[n[0] % kCustomCharacters] = unpack_dots(command.payload); break;
      case kBarSetup: load_bars(n[0] == 0 ? Bars::kSolid : Bars::kLine); break;
      case kVerticalBarSetup: load_bars(Bars::kVertical); break;
      case kBar:
      case kVerticalBar: draw_bar(code == kVerticalBar, {n[1], n[0]}, n[2], n[3]); break;
      case kOn: on_ = true; break;
      case kOff: on_ = false; break;
      case kAddress: keep(Setting::kAddress, n[0]); break;
      case kBaud: keep(Setting::kRate, n[0]); break;
      case kBacklight: keep(Setting::kBacklight, levels["backlight"] = n[0]); break;
      case kContrast: keep(Setting::kContrast, levels["contrast"] = n[0]); break;
      case kSaveStartScreen: save_start_screen(); break;
      case kShowVersion: show("1.4"); break;
      case kShowBaud: show(std::to_string(baud_)); break;
      case kShowAddress: show(std::to_string(i2c_address_)); break;
      case kWritePort: port_ = low_byte(n[0]); break;
      case kReadKey: reply_key(); break;
      case kReadPort: reply(Bytes{port_}); break;
      case kReadBacklight: reply(Bytes{setting(Setting::kBacklight)}); break;
      case kReadContrast: reply(Bytes{setting(Setting::kContrast)}); break;
      default: break;
    }
  }

  void reply_key() {
    constexpr uint8_t kNoKey = 0;
    if (wire() == Wire::kI2c && device_.guess("key_delay").is("long")) {
      work(std::chrono::milliseconds(kLongKeyDelayMs));
    }
    reply(Bytes{keys.empty() ? kNoKey : keys.front()});
    if (!keys.empty()) keys.pop_front();
  }

  void move_cursor(Point cell) {
    lcd_.cursor = cell;
    if (!lcd_.codes.bounds().contains(cell)) {
      violate(common_violation("off-screen"), "the cursor is moved off the display");
    }
  }

  void keep(Setting which, int value) {
    setting(which) = low_byte(value);
    apply_link_settings();
  }

  void save_start_screen() {
    Bytes& kept = memories[kStartScreenMemory];
    std::copy_n(lcd_.codes.begin(), kept.size(), kept.begin());
  }

  void show(std::string_view message) {
    lcd_.clear();
    for (const uint8_t code : as_bytes(message)) lcd_.put(code);
  }

  /// The firmware's own shapes are unknown. Here slot n shows n + 1 dots.
  static Rect bar_dots(Bars kind, int slot) {
    if (kind == Bars::kVertical) return {0, kDotMatrix.height - 1 - slot, kDotMatrix.width, slot + 1};
    if (kind == Bars::kSolid) return {0, 0, slot + 1, kDotMatrix.height};
    return {slot, 0, 1, kDotMatrix.height};
  }

  void load_bars(Bars kind) {
    bars_ = kind;
    for (int slot = 0; slot < kCustomCharacters; ++slot) {
      lcd_.custom[slot] = Mask(kDotMatrix);
      lcd_.custom[slot].fill(bar_dots(kind, slot), 1);
    }
  }

  void draw_bar(bool vertical, Point cell, int cells, int dots) {
    if (bars_ == Bars::kNone || vertical != (bars_ == Bars::kVertical)) {
      violate(own_violation("bar-setup"), "set up this kind of bar first");
    }
    const int per_cell = vertical ? kDotMatrix.height : kDotMatrix.width;
    const Point onward = vertical ? Point{0, -1} : Point{1, 0};
    for (int i = 0; i < cells; ++i) {
      if (!lcd_.codes.bounds().contains(cell)) {
        violate(common_violation("off-screen"), "the bar runs off the display");
        return;
      }
      const bool empty = dots <= 0 || (bars_ == Bars::kLine && dots > per_cell);
      lcd_.codes.at(cell) = empty ? ' ' : low_byte(std::min(dots, per_cell) - 1);
      dots -= per_cell;
      cell = cell + onward;
    }
  }

  CharacterLcd lcd_{device_};
  Bytes pending_;
  Bytes text_;
  Bars bars_ = Bars::kNone;
  uint8_t port_ = 0xFF;
  bool on_ = true;
  bool just_printed_ = false;
};

}  // namespace

std::unique_ptr<Simulator> make_simulator(const Device& device) {
  return std::make_unique<Module>(device);
}

}  // namespace panelc::web4robot
