// What each family declares of its light and its input, played on its simulator.
#include "backends/protocol/abilities/abilities.h"

#include "compiler/firmware/bytecode.h"
#include "compiler/firmware/host_firmware.h"
#include "runtime/input/control.h"
#include "tests/support/helpers.h"

namespace panelc {
namespace {

struct LevelCase {
  std::string device;
  std::string name;
  int at_40_percent = 0;
};

TEST(Abilities, ALevelReachesItsRegister) {
  const LevelCase cases[] = {{"digole-mono-128x64", "backlight", 40},
                             {"digole-mono-128x64", "contrast", 40},
                             {"web4robot-16x2", "backlight", 100},
                             {"web4robot-16x2", "contrast", 40},
                             {"lumex-96x8", "backlight", 1},
                             {"sgd-a", "contrast", 51},
                             {"ssd1331", "backlight", 6},
                             {"ssd1306-128x64", "backlight", 83},
                             {"sh1106-128x64", "backlight", 51},
                             {"pcd8544-84x48", "contrast", 59}};
  for (const LevelCase& each : cases) {
    const Backend backend(device(each.device));
    const Abilities can = abilities_of(backend);
    const Level level = (each.name == "backlight" ? can.backlight : can.contrast).value();
    const Bytes bytecode = to_bytecode(level_template(level, backend.assembler()), backend);
    Stream stream = backend.start();
    append(stream, record_runtime(backend, [&](const panelc_io* io) {
             panelc_set_level(io, bytecode.data(), 40, low_byte(level.lowest), low_byte(level.highest));
           }));
    const auto module = after(backend.device(), stream);
    EXPECT_EQ(module->levels[each.name], each.at_40_percent) << each.device;
    EXPECT_THAT(violations(*module), IsEmpty()) << each.device;
  }
}

/// A module on I2C, and a host that asks it as firmware does.
class AskedModule {
 public:
  AskedModule(const std::string& name, const std::string& quirks)
      : backend_(device(name, "quirks: " + quirks), on_i2c(device(name))) {}

  Simulator& module() { return *module_; }
  void send(std::string_view commands) {
    host_.play(backend_.assembler().assemble(parse_commands(commands)));
  }

  /// What has come of the first `count` bytes, straight after the request.
  Bytes ask(int count) {
    host_.play(backend_.assembler().assemble(abilities_of(backend_).input.value().request));
    Bytes answer;
    for (int i = 0; i < count; ++i) {
      if (const auto byte = host_.read(0us)) answer.push_back(*byte);
    }
    return answer;
  }

 private:
  static Settings on_i2c(const Device& model) {
    Settings settings = default_settings(model);
    settings.link = LinkKind::kI2c;
    return settings;
  }

  Backend backend_;
  std::unique_ptr<Simulator> module_ = make_simulator(backend_.device());
  VirtualHost host_{*module_};
};

constexpr char kTouchModel[] = "digole-color-320x240-flash";

TEST(Abilities, ADigoleModuleTellsOfAFingerInTheDirectionOfItsDrawing) {
  AskedModule asked(kTouchModel, "{}");
  EXPECT_EQ(asked.ask(4), hex("FF FF FF FF"));
  asked.module().finger = {300, 2};
  EXPECT_EQ(asked.ask(4), hex("01 2C 00 02"));
  asked.send("SD 1");
  EXPECT_EQ(asked.ask(4), hex("00 02 00 13"));
  EXPECT_EQ(AskedModule(kTouchModel, "{untouched: beyond}").ask(4), hex("0F FF 0F FF"));
}

TEST(Abilities, TheUnreadRestOfATouchIsDroppedOrKept) {
  for (const auto& [quirk, next] : {std::pair("dropped", "00 01 00 02"), std::pair("kept", "00 02 00 01")}) {
    AskedModule asked(kTouchModel, fmt::format("{{unread_touch: {}}}", quirk));
    asked.module().finger = {1, 2};
    asked.ask(2);
    EXPECT_EQ(asked.ask(4), hex(next)) << quirk;
  }
}

TEST(Abilities, KeysComeInTheirOrderAfterEitherDelay) {
  for (const char* const quirks : {"{key_delay: short}", "{key_delay: long}"}) {
    AskedModule asked("web4robot-16x2", quirks);
    asked.module().keys = {9, 3};
    for (const char* const key : {"09", "03", "00"}) EXPECT_EQ(asked.ask(1), hex(key)) << quirks;
    EXPECT_THAT(violations(asked.module()), IsEmpty());
  }
}

}  // namespace
}  // namespace panelc
