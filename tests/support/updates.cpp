#include "tests/support/updates.h"

#include <random>

#include "compiler/compile.h"
#include "tests/support/helpers.h"

namespace panelc {
namespace {

std::string random_words(std::mt19937& random, int most) {
  constexpr std::string_view kCharacters = "0123456789 -.aijWy";
  std::string text;
  for (auto count = random() % (most + 2); count > 0; --count)
    text += kCharacters[random() % kCharacters.size()];
  return text;
}

/// Numbers are often small, and sometimes out of range. Frames and choices never are, as those are refused.
ControlValue random_value(const Control& control, std::mt19937& random) {
  const int64_t span = int64_t{control.max} - control.min + 1;
  ControlValue value{static_cast<int32_t>(control.min + static_cast<int64_t>(random() % span))};
  if (control.kind == Control::kText) return {0, random_words(random, control.max)};
  if (control.kind == Control::kRows) {
    const auto count = 1 + random() % 9;
    for (size_t row = 0; row < count; ++row) {
      value.text += fmt::format("{}{}\t{}", row > 0 ? "\n" : "", row, random_words(random, 2));
    }
    value.number = static_cast<int32_t>(random() % count);
  } else if (control.kind == Control::kNumber && control.verb != "frame") {
    const auto choice = random() % 8;
    if (choice == 0) value.number = random() % 2 == 0 ? INT32_MAX : INT32_MIN;
    if (choice > 5) value.number %= 13;
  }
  return value;
}

struct Call {
  const ScreenControl* control;
  ControlValue value;
};

/// In their order, without those that later ones have replaced.
std::vector<Call> calls_that_show(const std::vector<Call>& calls) {
  std::vector<Call> kept;
  std::map<const ScreenControl*, int> later;
  for (auto call = calls.rbegin(); call != calls.rend(); ++call) {
    if (later[call->control]++ < call->control->control.history) kept.insert(kept.begin(), *call);
  }
  return kept;
}

}  // namespace

void PrintTo(const Wiring& wiring, std::ostream* out) {
  *out << wiring.device << ' ' << wiring.settings << ' ' << wiring.edition;
}

std::vector<Wiring> all_wirings() {
  return {
      {"st7735-80x160-ips", ""},
      {"st7735-80x160-ips", "rotation: 90"},
      {"st7735-80x160-ips", "rotation: 180", 1},
      {"st7735-128x160-green", "rotation: 270"},
      {"ili9488-320x480", ""},
      {"ssd1306-128x64", ""},
      {"ssd1306-128x64", "rotation: 90, link: spi"},
      {"ssd1306-64x48", "rotation: 180", 1},
      {"sh1106-128x64", "rotation: 270"},
      {"pcd8544-84x48", "rotation: 180"},
      {"hd44780-20x4", ""},
      {"hd44780-16x2", "", 1},
      {"ssd1331", ""},
      {"ssd1331", "rotation: 90, format: rgb332"},
      {"ssd1331", "", 1},
      {"sgd-a", ""},
      {"sgd-a", "rotation: 180", 1},
      {"lumex-96x8", ""},
      {"web4robot-16x2", ""},
      {"web4robot-20x4", "link: i2c", 1},
      {"digole-char-16x2", ""},
      {"digole-mono-128x64", ""},
      {"digole-color-160x128", "rotation: 90"},
      {"digole-color-160x128-flash", "link: i2c"},
  };
}

Project compile_items(const Wiring& wiring, std::string_view items, std::string_view popup_items) {
  const testing::TestInfo& test = *testing::UnitTest::GetInstance()->current_test_info();
  const std::string name = replace_all(fmt::format("{}{}", test.test_suite_name(), test.name()), "/", "");
  const Path path = Path(testing::TempDir()) / fmt::format("{}{}.yaml", name, std::random_device()());
  write_files({{path, to_bytes(fmt::format(
                          "{{panelc: {}, name: p, device: {}, settings: {{{}}}, fonts: {{f: {{family: DejaVu "
                          "Sans, size: 7}}}}, screens: {{s: {{background: black, items: [{}]}}, pop: "
                          "{{hidden: {}, popup: true, items: [{}]}}}}}}",
                          wiring.edition, wiring.device, wiring.settings, items, popup_items.empty(),
                          popup_items))}});
  InputFiles inputs;
  Diagnostics diagnostics;
  SearchCache cache;
  Description description = read_description(path, {}, inputs, diagnostics);
  std::remove(path.utf8().c_str());
  return compile(std::move(description), {.record_steps = false}, cache, inputs, diagnostics);
}

void expect_updates_to_end_as_a_fresh_draw(const Project& project) {
  const BuiltScreen& screen = project.screens.at(0);
  const std::vector<ScreenControl> controls = controls_of(project, screen);
  std::mt19937 random(7);
  Player running(project, screen);
  std::vector<Call> calls;
  int changes = 0;
  for (int round = 0; round < 6; ++round) {
    const Image before = running.picture();
    for (int step = 0; step < 25; ++step) {
      const ScreenControl& control = controls[random() % controls.size()];
      const ControlValue value =
          calls.emplace_back(Call{&control, random_value(control.control, random)}).value;
      running.play(running.call(control, value));
      if (project.description->edition == 1 || control.control.history > 1) continue;
      ASSERT_TRUE(running.call(control, value).empty()) << control.name;
    }
    Player fresh(project, screen);
    for (const Call& call : calls_that_show(calls)) fresh.play(fresh.call(*call.control, call.value));
    ASSERT_TRUE(running.picture() == fresh.picture()) << round;
    changes += running.picture() != before;
  }
  running.module().end_of_input();
  EXPECT_GE(changes, 3);
  EXPECT_TRUE(running.module().violations.empty()) << running.module().violations.at(0).message;
}

void expect_no_colors_in_between(const Project& project) {
  const BuiltScreen& screen = project.screens.at(0);
  const std::vector<ScreenControl> controls = controls_of(project, screen);
  std::mt19937 random(8);
  Player running(project, screen);
  int changes = 0;
  for (size_t step = 0; step < 16; ++step) {
    const ScreenControl& control = controls[step % controls.size()];
    if (!control.built || !control.built->source->is_composed) continue;
    std::vector<Image> seen{running.picture()};
    for (const Event& event : running.call(control, random_value(control.control, random))) {
      running.play({event});
      if (Image now = running.picture(); now != seen.back()) seen.push_back(std::move(now));
    }
    changes += seen.size() > 1;
    for (size_t i = 1; i + 1 < seen.size(); ++i) {
      for_each_point(seen[i].bounds(), [&](int x, int y) {
        const Rgb color = seen[i].at(x, y);
        if (color == seen.front().at(x, y) || color == seen.back().at(x, y)) return;
        ADD_FAILURE() << control.name << " at " << x << ',' << y;
      });
    }
  }
  EXPECT_GT(changes, 2);
}

}  // namespace panelc
