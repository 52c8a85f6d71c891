// How pages reach an SSD1306 or an SH1106: three one-byte commands for the page and column, then the pixels.
#include "backends/families/common/page_emitter.h"
#include "backends/families/ssd1306/family.h"
#include "backends/families/ssd1306/traits.h"
#include "backends/protocol/abilities/abilities.h"
#include "backends/protocol/backend.h"

namespace panelc::ssd1306 {
namespace {

/// An OLED has one register for brightness. `contrast` sets it to this, and `backlight` scales it.
int full_brightness(const Device& device, const Settings& settings) {
  if (settings.contrast) return (*settings.contrast * 255 + 50) / 100;
  const Commands commands = set_up_commands(device);
  return find_named(commands, "contrast")->operands[0];
}

class OledEmitter : public PageEmitter {
 public:
  using PageEmitter::PageEmitter;

  /// Drivers give the supply 100 to 300 ms after power-up. The SH1106's datasheet advises another 100 ms
  /// between starting its converter and lighting the panel.
  Stream start(const Assembler& assembler) const override {
    Commands commands = set_up_commands(device_);
    apply_settings(commands);
    commands.insert(commands.begin(), {{"wait", {100}}, {"reset"}});
    if (chip_of(device_) == Chip::kSh1106) commands.push_back({"wait", {100}});
    return assembler.assemble(commands);
  }

  Commands end_screen() const override { return {{"on"}}; }

  std::optional<Window> window(const Assembler&) const override {
    using enum Placeholder::Argument;
    const Send commands =
        on_i2c() ? Send{{0x00}, Wire::kI2c, low_byte(settings_.i2c_address)} : Send{{}, Wire::kSpiCommand};
    Template open{Event(commands), Placeholder{kTop, Placeholder::kBits, 0, 0, 0x07, kPage},
                  Placeholder{kLeft, Placeholder::kBits, first_column_, 0, 0x0F, kColumnLow},
                  Placeholder{kLeft, Placeholder::kBits, first_column_, 4, 0x0F, kColumnHigh}};
    if (!on_i2c()) open.emplace_back(Event(Send{{}, Wire::kSpiData}));
    Window window{.layout = Window::Layout::kPages, .open = {open}};
    if (on_i2c()) window.lead = kControlData;
    return window;
  }

 private:
  bool on_i2c() const { return settings_.link == LinkKind::kI2c; }

  Commands move_to(int x, int page) const override {
    const int column = first_column_ + x;
    return {{"page", {page}}, {"column-low", {column & 15}}, {"column-high", {column >> 4}}};
  }

  /// On I2C, two transactions each have an address and a control byte as well.
  Cost opening_cost() const override { return on_i2c() ? 7 : 3; }

  Commands restore_after(const Commands& raw) const override {
    if (!find_named(raw, "addressing")) return {};
    return {{"addressing", {kByPage}}};
  }

  void apply_settings(Commands& commands) const {
    int& brightness = std::ranges::find(commands, "contrast", &Command::name)->operands[0];
    brightness = (settings_.backlight.value_or(100) * full_brightness(device_, settings_) + 50) / 100;
    for (const auto& [key, value] : settings_.registers)
      retune(commands, {replace_all(key, "_", "-"), {value}});
  }

  int first_column_ = glass_of(device_).first_column;
};

}  // namespace

std::unique_ptr<Emitter> make_emitter(const Device& device, const Settings& settings) {
  return std::make_unique<OledEmitter>(device, settings);
}

Abilities abilities(const Backend& backend) {
  const Settings& settings = backend.settings();
  const auto chosen = settings.registers.find("contrast");
  const int full =
      chosen == settings.registers.end() ? full_brightness(backend.device(), settings) : chosen->second;
  return {.backlight = Level{.command = "contrast", .highest = full},
          .sleep = Sleep{{{"off"}}, backend.emitter().end_screen(), Sleep::Drawing::kScreenWakes}};
}

}  // namespace panelc::ssd1306
