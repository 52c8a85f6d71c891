#include "compiler/output/c/input/c_touch.h"

#include "compiler/description/names.h"
#include "compiler/firmware/c/touched_code.h"
#include "compiler/output/c/input/c_control.h"
#include "compiler/output/c/input/c_poll.h"

namespace panelc {
namespace {

/// For each touch area of the scene, the C that says when a point is in it.
std::vector<std::string> touch_conditions(const BuiltScreen& screen, CDraft& out) {
  const Scene& scene = *screen.scene;
  std::vector<std::string> conditions;
  for (const TouchArea& touch : scene.touch_areas) {
    const Rect& area = touch.area;
    conditions.push_back(
        fmt::format("x >= {} && x < {} && y >= {} && y < {}", area.x, area.right(), area.y, area.bottom()));
  }
  for (const BuiltWidget& built : screen.widgets) {
    const Widget& widget = *built.source;
    for (int index = 0; index < widget.variants.count(); ++index) {
      for (const int area : widget.variants.all[index].touch_areas) {
        conditions[area] += fmt::format(" && {} == {}", out.shown_variant(built), index);
      }
    }
  }
  return conditions;
}

class TouchWriter {
 public:
  TouchWriter(const Project& project, CDraft& out) : project_(project), out_(out) {}

  void write() {
    write_finder();
    write_hit_test();
    write_follower();
    write_touch();
    write_turn();
  }

 private:
  /// The later of two areas lies on top.
  std::string search_of(const BuiltScreen& screen) {
    const std::vector<TouchArea>& areas = screen.scene->touch_areas;
    const std::vector<std::string> conditions = touch_conditions(screen, out_);
    std::map<std::string, int> earlier;
    std::vector<std::string> lines;
    for (size_t i = 0; i < areas.size(); ++i) {
      const std::string& name = areas[i].name;
      if (!symbols_.contains(name)) {
        symbols_.emplace(name, out_.define("touch_" + name, count_of(symbols_) + 1, areas[i].where));
      }
      const int which = earlier[name]++;
      const std::string found = fmt::format("return {};", symbols_[name]);
      lines.push_back(fmt::format("      if ({}) {}\n", conditions[i],
                                  which == 0 ? found : fmt::format("{{ *which = {}; {} }}", which, found)));
    }
    std::ranges::reverse(lines);
    return join(lines, "") + "      return 0;\n";
  }

  void write_finder() {
    std::string cases;
    for (int index = 0; index < count_of(project_.screens); ++index) {
      if (project_.screens[index].scene->touch_areas.empty()) continue;
      if (project_.is_start_screen(index)) cases += "    case 0:\n";
      cases += fmt::format("    case {}:\n{}", index + 1, search_of(project_.screens[index]));
    }
    out_.add_function("Private.", "uint16_t", "find_", "int x, int y, uint16_t *which",
                      fmt::format("  (void)x;\n  (void)y;\n  *which = 0;\n  switch ({}_screen_) {{\n{}    "
                                  "default:\n      return 0;\n  }}\n",
                                  out_.prefix, cases));
  }

  void write_hit_test() {
    if (symbols_.empty()) return;
    out_.add_function(fmt::format("The {}_TOUCH_ area that is showing there, or 0.", out_.macro), "int",
                      "hit_test", "int x, int y",
                      fmt::format("  uint16_t which;\n  return (int){}_find_(x, y, &which);\n", out_.prefix));
  }

  void write_follower() {
    std::map<std::string, const Widget*> touched;
    for (const BuiltScreen& screen : project_.screens) {
      for (const Widget& widget : screen.scene->widgets) {
        if (follows_touch(widget)) touched.emplace(widget.name, &widget);
      }
    }
    std::string cases;
    for (const auto& [name, widget] : touched) {
      cases += fmt::format("    case {}:\n      return {}_{}_{}{}(io, {}grip);\n", symbols_.at(name),
                           out_.prefix, kFollowVerb, symbol_part(name), kFollowSuffix,
                           widget->copy ? "grip->event->which, " : "");
    }
    out_.add_function(
        "Private.", "panelc_status", "follow_", "const panelc_io *io, panelc_grip *grip",
        fmt::format("  (void)io;\n  switch (grip->area) {{\n{}    default:\n      return PANELC_OK;\n  }}\n",
                    cases));
  }

  void write_touch() {
    add_zeroed_variable("panelc_finger", "finger", out_);
    add_zeroed_variable("uint8_t", "followed", out_);
    out_.add_function(
        "Takes what a touch driver has read. Call it each time round, also while nothing is touched.",
        "panelc_status", "touch", "const panelc_io *io, int x, int y, int is_down, panelc_event *event",
        fmt::format("  const uint8_t is_fresh = !{0}_followed_ || {1};\n"
                    "  if (!event) return PANELC_BAD_ARGUMENT;\n"
                    "  {0}_followed_ = !{1};\n"
                    "  panelc_note_point(&{0}_finger_, x, y, is_down, event);\n"
                    "  return panelc_follow_finger(io, &{0}_finger_, {0}_screen_, is_fresh, {0}_find_, "
                    "{0}_follow_, event);\n",
                    out_.prefix, asleep_variable(out_)));
  }

  void write_turn() {
    const Size glass = project_.backend->device().size;
    const std::string back_x = fmt::format("{} - across", glass.width - 1);
    const std::string back_y = fmt::format("{} - down", glass.height - 1);
    const std::pair<std::string, std::string> turned[] = {
        {"across", "down"}, {"down", back_x}, {back_x, back_y}, {back_y, "across"}};
    const auto& [x, y] = turned[project_.backend->settings().quarter_turns];
    out_.add_function(
        "Turns a point from how it counts at rotation 0 to how the screens count.", "void", "turn",
        "int *x, int *y",
        fmt::format("  const int across = *x;\n  const int down = *y;\n  *x = {};\n  *y = {};\n", x, y));
  }

  const Project& project_;
  CDraft& out_;
  std::map<std::string, std::string> symbols_;  ///< The macro of each area's name.
};

}  // namespace

bool has_touch_areas(const Project& project) {
  return std::ranges::any_of(project.screens,
                             [](const BuiltScreen& screen) { return !screen.scene->touch_areas.empty(); });
}

std::string forget_finger(const Project& project, const CDraft& out) {
  return has_touch_areas(project) ? fmt::format("  {}_followed_ = 0;\n", out.prefix) : "";
}

void write_c_input(const Project& project, CDraft& out) {
  const std::optional<InputQuery> query = abilities_of(*project.backend).input;
  if (has_touch_areas(project) || (query && query->answer == InputQuery::Answer::kPoint)) {
    TouchWriter(project, out).write();
  }
  if (query) write_c_poll(*query, out);
}

}  // namespace panelc
