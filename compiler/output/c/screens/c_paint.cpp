#include "compiler/output/c/screens/c_paint.h"

namespace panelc {
namespace {

std::string indented(const std::string& lines) {
  return "  " + replace_all(lines.substr(0, lines.size() - 1), "\n", "\n  ") + '\n';
}

class PaintWriter {
 public:
  PaintWriter(const BuiltScreen& screen, const Group& group, CDraft& out)
      : screen_(screen), stages_(group.stages), out_(out) {}

  std::string statements() {
    std::string code;
    for (size_t next = 0; next < stages_.size();) {
      const size_t period = stages_of_one_copy(next);
      const size_t rounds = period > 0 ? alike_copies(next, period) : 0;
      if (rounds < 2) {
        code += call(stages_[next++], "");
        continue;
      }
      const int first = *copy_of(stages_[next]);
      code +=
          fmt::format("  {{\n    unsigned copy;\n    for (copy = {}; copy < {}; ++copy) {{\n{}    }}\n  }}\n",
                      first, first + rounds, indented(indented(calls_by_index(next, period))));
      next += period * rounds;
    }
    return code;
  }

 private:
  std::optional<int> copy_of(const Stage& stage) const {
    return stage.widget ? screen_.widgets[*stage.widget].source->copy : std::nullopt;
  }

  size_t stages_of_one_copy(size_t first) const {
    size_t end = first;
    while (end < stages_.size() && copy_of(stages_[end]) && copy_of(stages_[end]) == copy_of(stages_[first]))
      ++end;
    return end - first;
  }

  /// How many copies from there on make the same calls, but for their index.
  size_t alike_copies(size_t first, size_t period) {
    const std::string calls = calls_by_index(first, period);
    size_t rounds = 1;
    for (size_t at = first + period; stages_of_one_copy(at) == period; at += period, ++rounds) {
      const bool follows = *copy_of(stages_[at]) == *copy_of(stages_[at - period]) + 1;
      if (!follows || calls_by_index(at, period) != calls) break;
    }
    return rounds;
  }

  std::string calls_by_index(size_t first, size_t count) {
    std::string code;
    for (const Stage& stage : std::span(stages_).subspan(first, count)) code += call(stage, "copy");
    return code;
  }

  std::string call(const Stage& stage, std::string_view copy) {
    if (!stage.widget) return layer_call(stage, "0");
    const BuiltWidget& built = screen_.widgets[*stage.widget];
    std::string code = stage.layer.empty()
                           ? fmt::format("  {}(canvas, {}, {});\n", built.data.draw.name,
                                         out_.widget_data(built, copy), out_.state(built, copy))
                           : layer_call(stage, built.remembers() ? out_.shown_variant(built, copy) : "0");
    if (built.looks && built.looks->source->looks.has_colors()) {
      code = fmt::format("  panelc_put_on_look(canvas, {}, {});\n{}  panelc_take_off_look(canvas);\n",
                         out_.widget_data(*built.looks, copy), out_.state(*built.looks, copy), code);
    }
    return built.owner ? fmt::format("  if ({}) {{\n{}  }}\n", out_.shows(built, copy), indented(code))
                       : code;
  }

  std::string layer_call(const Stage& stage, std::string_view variant) {
    return fmt::format("  {}(canvas, {}, {}, {});\n", stage.draw_layer.name, stage.reader,
                       out_.far_array(stage.layer), variant);
  }

  const BuiltScreen& screen_;
  const std::vector<Stage>& stages_;
  CDraft& out_;
};

}  // namespace

std::string write_c_paint(const Project& project, int index, int group, CDraft& out) {
  const BuiltScreen& screen = project.screens[index];
  std::string body = PaintWriter(screen, screen.composition.groups[group], out).statements();
  if (group == screen.composition.popup_group) {
    body += fmt::format("  if ({0}) {0}(canvas);\n", out.variable("panelc_painter", "paint_popup"));
  }
  const std::string name = fmt::format("paint{}_{}_", index + 1, group);
  out.add_function(fmt::format("Private: '{}', from the bottom up.", screen.name), "void", name,
                   "panelc_canvas *canvas", body.empty() ? "  (void)canvas;\n" : body);
  return out.prefix + '_' + name;
}

std::string make_sure(const BuiltScreen& screen, const CDraft& out) {
  std::string code;
  if (out.edition == 1) return code;
  for (const BuiltWidget& built : screen.widgets) {
    const bool all_remember = built.copies && std::ranges::all_of(*built.copies, &BuiltWidget::remembers);
    if (all_remember && built.source->copy == 0) {
      code += fmt::format(
          "  {{\n    unsigned copy;\n    for (copy = 0; copy < {}; ++copy) *({}) = PANELC_SURE;\n  }}\n",
          built.copies->size(), out.state(built, "copy"));
    } else if (!all_remember && built.remembers()) {
      code += fmt::format("  *({}) = PANELC_SURE;\n", out.state(built));
    }
  }
  return code;
}

}  // namespace panelc
