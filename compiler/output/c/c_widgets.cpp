#include "compiler/output/c/c_widgets.h"

#include "compiler/firmware/widget_code.h"

namespace panelc {
namespace {

/// The constants that name the variants are shared too. A sequence has none, and may differ in length.
std::vector<std::string> variant_labels(const Widget& widget) {
  std::vector<std::string> labels;
  if (widget.variants.is_sequence) return labels;
  for (const Variant& variant : widget.variants.all) labels.push_back(variant.label);
  return labels;
}

bool can_share_functions(const Widget& a, const Widget& b) {
  return a.code->reported_kind() == b.code->reported_kind() && variant_labels(a) == variant_labels(b) &&
         a.copy.has_value() == b.copy.has_value();
}

std::vector<int> popups_played_over(const BuiltScreen& screen, const BuiltWidget& built) {
  std::vector<int> popups;
  for (size_t overlay = 0; overlay < screen.scene->overlays.size(); ++overlay) {
    const std::vector<int>& beneath = screen.composition.popups[overlay].played_beneath;
    if (std::ranges::count(beneath, &built - screen.widgets.data()) > 0)
      popups.push_back(screen.scene->overlays[overlay].popup);
  }
  return popups;
}

void write_one_name(const std::vector<WidgetUse>& uses, CDraft& out) {
  const Widget& first = *uses.front().built->source;
  for (const WidgetUse& use : uses) {
    if (can_share_functions(first, *use.built->source)) continue;
    if (first.copy.has_value() != use.built->source->copy.has_value()) {
      out.diagnostics.error(
          use.built->source->where,
          fmt::format("'{}' is repeated on one screen and not on another, at {}; rename one", first.name,
                      to_string(first.where)));
      return;
    }
    out.diagnostics.error(
        use.built->source->where,
        fmt::format("'{}' is another kind of part, or has other {}, at {}; rename one", first.name,
                    first.is_looks() ? "looks" : "states", to_string(first.where)));
    return;
  }
  CWidget c_widget(out, uses);
  first.code->write_c(c_widget);
}

}  // namespace

void write_c_widgets(const Project& project, CDraft& out) {
  // A widget's looks have its name, and functions of their own.
  std::map<std::pair<std::string, bool>, std::vector<WidgetUse>> by_name;
  for (int index = 0; index < count_of(project.screens); ++index) {
    const BuiltScreen& screen = project.screens[index];
    for (const BuiltWidget& built : screen.widgets) {
      if (built.source->is_rest_of_option) continue;
      by_name[{built.source->name, built.source->is_looks()}].push_back(
          {index, &built, project.is_start_screen(index), screen.scene->is_popup,
           popups_played_over(screen, built)});
    }
  }
  for (const auto& entry : by_name) write_one_name(entry.second, out);
}

}  // namespace panelc
