// Seeded runs of updates on widgets that overlap, on every family.
#include <random>

#include "backends/simulation/virtual_host.h"
#include "compiler/compile.h"
#include "compiler/place/trial_module.h"
#include "compiler/widgets/bar/bar.h"
#include "compiler/widgets/field/field.h"
#include "runtime/widgets/marquee.h"
#include "tests/support/helpers.h"

namespace panelc {
namespace {

// Each widget is named by its kind. They overlap each other and a later text, except for the last two.
constexpr std::string_view kPixelItems = R"(
  rect: {x: 3, y: 2, width: 20, height: 5, color: white},
  bar: {name: bar1, x: 1, y: 1, width: 30, height: 6, color: white, track: black},
  field: {name: field1, type: number, max: 4, x: 5, y: 0, align: right, color: black},
  state: {name: state1, x: 10, states: {a: [], b: [text: {value: Hi, color: white}], c: [rect: {width: 9, height: 3, color: black}]}},
  text: {value: o, x: 16, color: white},
  marquee: {name: marquee1, value: "Going by", max: 9, x: 8, width: 20, color: white},
  field: {name: field2, type: number, max: 3, x: 34, y: 0, color: white},
  bar: {name: bar2, x: 56, y: 0, width: 4, height: 8, direction: up, color: white})";
constexpr std::string_view kCellItems = R"(
  text: "0123456789",
  bar: {name: bar1, x: 1, width: 7},
  field: {name: field1, type: number, max: 4, x: 3, align: right},
  state: {name: state1, x: 5, states: {a: [], b: [text: Hi], c: [text: "x y"]}},
  text: {value: "[  ]", x: 6},
  marquee: {name: marquee1, value: "Going by", max: 9, x: 9, width: 5},
  field: {name: field2, type: number, max: 3, y: 1},
  bar: {name: bar2, x: 15, width: 1, height: 2, direction: up})";

struct Wiring {
  std::string device;
  std::string settings;
  int edition = 2;
};

void PrintTo(const Wiring& wiring, std::ostream* out) {
  *out << wiring.device << ' ' << wiring.settings << ' ' << wiring.edition;
}

Project compile_wiring(const Wiring& wiring) {
  const Path path = Path(testing::TempDir()) / "updates.yaml";
  write_files({{path, to_bytes(fmt::format(
                          "{{panelc: {}, device: {}, settings: {{{}}}, fonts: {{f: {{family: DejaVu Sans, "
                          "size: 7}}}}, screens: {{s: {{background: black, items: [{}]}}}}}}",
                          wiring.edition, wiring.device, wiring.settings,
                          device(wiring.device).cells ? kCellItems : kPixelItems))}});
  InputFiles inputs;
  Diagnostics diagnostics;
  SearchCache cache;
  return compile(read_description(path, {}, inputs, diagnostics), {.record_steps = false}, cache, inputs,
                 diagnostics);
}

/// A module that shows the screen, with its firmware.
class Running {
 public:
  explicit Running(const Project& project)
      : screen_(project.screens.at(0)),
        module_(installed_module(*project.backend, project.bundle.regions)),
        host_(*module_),
        firmware_(*project.backend, project.description->edition, screen_.composition, screen_.widgets) {
    play(project.bundle.start);
    play(screen_.show.stream);
  }

  Simulator& module() { return *module_; }

  void play(const Stream& stream) {
    host_.play(stream);
    host_.settle();
  }

  /// Any value suits any widget.
  Stream set(size_t index, int value) {
    const BuiltWidget& built = screen_.widgets[index];
    const std::string& name = built.source->name;
    if (name.starts_with("bar")) return run_bar(built, value % 101, firmware_);
    if (name.starts_with("field"))
      return run_field(built, value % 3 == 0 ? value % 13 : value - 200, 0, firmware_);
    return firmware_.run(built, [&](const HostFirmware::Arguments& call) {
      if (name.starts_with("state")) {
        panelc_variant_composed(call.io, call.repaint, call.data, call.state, value % 3);
      } else {
        panelc_marquee_frame(call.io, call.repaint, call.data, call.state, value % 9);
      }
    });
  }

 private:
  const BuiltScreen& screen_;
  std::unique_ptr<Simulator> module_;
  VirtualHost host_;
  HostFirmware firmware_;
};

class SlowUpdates : public testing::TestWithParam<Wiring> {};

TEST_P(SlowUpdates, EndAsAFreshDrawOfTheLastValuesWould) {
  const Project project = compile_wiring(GetParam());
  const size_t count = project.screens[0].widgets.size();
  std::mt19937 random(7);
  Running running(project);
  std::map<size_t, int> last;
  int changes = 0;
  for (int round = 0; round < 6; ++round) {
    const Image before = running.module().screen();
    for (int step = 0; step < 25; ++step) {
      const size_t index = random() % count;
      last[index] = static_cast<int>(random() % 1200);
      running.play(running.set(index, last[index]));
      const bool sends_again = !running.set(index, last[index]).empty();
      ASSERT_EQ(sends_again, GetParam().edition == 1) << index;
    }
    Running fresh(project);
    for (const auto& [index, value] : last) fresh.play(fresh.set(index, value));
    ASSERT_TRUE(running.module().screen() == fresh.module().screen()) << round;
    changes += running.module().screen() != before;
  }
  running.module().end_of_input();
  EXPECT_EQ(changes, 6);
  EXPECT_TRUE(running.module().violations.empty()) << running.module().violations.at(0).message;
}

TEST_P(SlowUpdates, GiveNoPixelAColourInBetween) {
  const Project project = compile_wiring(GetParam());
  std::mt19937 random(8);
  Running running(project);
  int looks = 0;
  for (int step = 0; step < 12; ++step) {
    const size_t index = step % project.screens[0].widgets.size();
    if (!project.screens[0].widgets[index].source->is_composed) continue;
    std::vector<Image> seen{running.module().screen()};
    for (const Event& event : running.set(index, static_cast<int>(random() % 1200))) {
      running.play({event});
      if (Image now = running.module().screen(); now != seen.back()) seen.push_back(std::move(now));
    }
    for (const Image& picture : seen) {
      ++looks;
      for_each_point(picture.bounds(), [&](int x, int y) {
        const Rgb color = picture.at(x, y);
        if (color != seen.front().at(x, y) && color != seen.back().at(x, y)) ADD_FAILURE() << x << ',' << y;
      });
    }
  }
  EXPECT_GT(looks, 12);
}

const Wiring kWirings[] = {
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
INSTANTIATE_TEST_SUITE_P(Families, SlowUpdates, testing::ValuesIn(kWirings));

}  // namespace
}  // namespace panelc
