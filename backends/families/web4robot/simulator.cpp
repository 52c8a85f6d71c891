#include "backends/families/web4robot/commands.h"
#include "backends/families/web4robot/family.h"
#include "backends/families/web4robot/violations.h"
#include "backends/lettering/character_lcd.h"

namespace panelc::web4robot {
namespace {

enum Setting { kAddress, kRate, kBacklight, kContrast };

class Module : public Simulator {
 public:
  explicit Module(const Device& device) : Simulator(device) {
    const auto rate = std::ranges::find(kRates, device.baud) - std::begin(kRates);
    memories["settings"] = {low_byte(device.i2c_address), low_byte(rate + 1), 60, 20};
    memories["splash"].assign(
        device.size.width * static_cast<size_t>(std::min(kSplashRows, device.size.height)), ' ');
  }

  Image screen() const override { return lcd_.draw(on_); }
  std::string text() const override { return lcd_.text(); }

  void end_of_input() override {
    end_text(0);
    if (!pending_.empty()) violate(common_violation("unfinished"), "the input ends within a command");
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
    run_stored(memories["splash"]);
  }

  void apply_link_settings() {
    i2c_address_ = memories["settings"][kAddress];
    baud_ = kRates[(memories["settings"][kRate] + 3) % 4];
  }

  void consume(uint8_t byte, Wire) override {
    if (pending_.empty() && byte != kPrefix) {
      text_.push_back(byte);
      return print(byte);
    }
    end_text(1);
    pending_.push_back(byte);
    if (pending_.size() < 2) return;
    const CommandSpec* const spec = find_code(command_specs(), pending_[1] == 0x09 ? 0 : pending_[1]);
    if (!spec) {
      pending_.clear();
      return violate(common_violation("junk"), fmt::format("FE {:02X} is not a command", byte));
    }
    const bool counted = spec->name == "print";
    const size_t head = 2 + spec->operands.size() + counted;
    if (pending_.size() < head || pending_.size() < head + (counted                 ? pending_[2]
                                                            : spec->payload.empty() ? 0
                                                                                    : 8))
      return;

    const ByteView operands = ByteView(pending_).subspan(2, spec->operands.size());
    Command command{std::string(spec->name),
                    {operands.begin(), operands.end()},
                    to_bytes(ByteView(pending_).subspan(head))};
    if (command.name == "cursor" && operands[0] != operands[1] && guess("cursor_order").is("column_first")) {
      std::ranges::reverse(command.operands);
    }
    run_step(command, count_of(pending_), [&] {
      check_operands(*spec, command);
      execute(command);
      // The wait after a read is for the reply, which takes less at a higher rate.
      if (spec->reply_size == 0) work_undisturbed(spec->busy);
    });
    pending_.clear();
  }

  void end_text(int later) {
    if (!text_.empty())
      run_step(
          {"text", {}, text_}, count_of(text_), [] {}, std::nullopt, later);
    text_.clear();
  }

  void print(uint8_t code) {
    if (lcd_.cursor.x >= device_.size.width)
      violate(own_violation("row-wraps"), "where text goes past the end of a row is unknown; set the cursor");
    if (depends_on_rom(code)) guess("character_rom");
    lcd_.put(code);
  }

  void execute(const Command& command) {
    const std::string& name = command.name;
    const std::vector<int>& n = command.operands;
    Bytes& settings = memories["settings"];
    if (name == "clear") {
      lcd_.clear();
    } else if (name == "cursor" || name == "home") {
      lcd_.cursor = n.empty() ? Point{} : Point{n[1], n[0]};
      if (!lcd_.codes.bounds().contains(lcd_.cursor))
        violate(common_violation("off-screen"), "the cursor is moved off the display");
    } else if (name == "left" || name == "right") {
      lcd_.cursor.x = std::max(0, lcd_.cursor.x + (name == "left" ? -1 : 1));
    } else if (name == "print") {
      for (const uint8_t code : command.payload) print(code);
    } else if (name == "character") {
      lcd_.custom[n[0] % kCustomCharacters] = unpack_dots(command.payload);
    } else if (name.ends_with("bar-setup")) {
      load_bars(n.empty() ? Bars::kVertical : n[0] == 0 ? Bars::kSolid : Bars::kLine);
    } else if (name.ends_with("bar")) {
      draw_bar(name == "vertical-bar", {n[1], n[0]}, n[2], n[3]);
    } else if (name == "on" || name == "off") {
      on_ = name == "on";
    } else if (name == "address" || name == "baud" || name == "backlight" || name == "contrast") {
      settings[name == "address"     ? kAddress
               : name == "baud"      ? kRate
               : name == "backlight" ? kBacklight
                                     : kContrast] = low_byte(n[0]);
      apply_link_settings();
    } else if (name == "save-splash") {
      std::copy_n(lcd_.codes.begin(), memories["splash"].size(), memories["splash"].begin());
    } else if (name.starts_with("show-")) {
      lcd_.clear();
      const std::string shown =
          name == "show-version" ? "1.4" : std::to_string(name == "show-baud" ? baud_ : i2c_address_);
      for (const uint8_t code : as_bytes(shown)) lcd_.put(code);
    } else if (name == "write-port") {
      port_ = low_byte(n[0]);
    } else if (name.starts_with("read-")) {
      const uint8_t no_key = 0;
      reply(Bytes{name == "read-key"    ? no_key
                  : name == "read-port" ? port_
                                        : settings[name == "read-backlight" ? kBacklight : kContrast]});
    }
  }

  /// The firmware's own shapes are unknown. Here slot n shows n + 1 dots.
  void load_bars(Bars kind) {
    bars_ = kind;
    for (int slot = 0; slot < kCustomCharacters; ++slot) {
      lcd_.custom[slot] = Mask(kDotMatrix);
      lcd_.custom[slot].fill(kind == Bars::kVertical ? Rect{0, 7 - slot, 5, slot + 1}
                             : kind == Bars::kSolid  ? Rect{0, 0, slot + 1, 8}
                                                     : Rect{slot, 0, 1, 8},
                             1);
    }
  }

  void draw_bar(bool vertical, Point cell, int cells, int dots) {
    if (bars_ == Bars::kNone || vertical != (bars_ == Bars::kVertical))
      violate(own_violation("bar-setup"), "set up this kind of bar first");
    const int per_cell = vertical ? kDotMatrix.height : kDotMatrix.width;
    for (; cells > 0; --cells, dots -= per_cell, cell = cell + (vertical ? Point{0, -1} : Point{1, 0})) {
      if (!lcd_.codes.bounds().contains(cell))
        return violate(common_violation("off-screen"), "the bar runs off the display");
      const bool blank = dots <= 0 || (bars_ == Bars::kLine && dots > per_cell);
      lcd_.codes.at(cell) = blank ? ' ' : low_byte(std::min(dots, per_cell) - 1);
    }
  }

  CharacterLcd lcd_{device_};
  Bytes pending_;
  Bytes text_;
  Bars bars_ = Bars::kNone;
  uint8_t port_ = 0xFF;
  bool on_ = true;
};

}  // namespace

std::unique_ptr<Simulator> make_simulator(const Device& device) {
  return std::make_unique<Module>(device);
}

}  // namespace panelc::web4robot
