#include "compiler/output/c/c_touch.h"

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

}  // namespace

void write_c_touch(const Project& project, CDraft& out) {
  std::map<std::string, std::string> symbols;
  std::string body;
  for (int index = 0; index < count_of(project.screens); ++index) {
    const Scene& scene = *project.screens[index].scene;
    if (scene.touch_areas.empty()) continue;
    for (const TouchArea& area : scene.touch_areas) {
      if (symbols.contains(area.name)) continue;
      symbols.emplace(area.name, out.define("touch_" + area.name, count_of(symbols) + 1, area.where));
    }
    if (project.is_start_screen(index)) body += "    case 0:\n";
    body += fmt::format("    case {}:\n", index + 1);
    const std::vector<std::string> conditions = touch_conditions(project.screens[index], out);
    for (int area = count_of(conditions) - 1; area >= 0; --area) {
      body +=
          fmt::format("      if ({}) return {};\n", conditions[area], symbols[scene.touch_areas[area].name]);
    }
    body += "      return 0;\n";
  }
  if (body.empty()) return;
  out.add_function(
      fmt::format("The {}_TOUCH_ area that is showing there, or 0.", out.macro), "int", "hit_test",
      "int x, int y",
      fmt::format("  switch ({}_screen_) {{\n{}    default:\n      return 0;\n  }}\n", out.prefix, body));
}

}  // namespace panelc
