#include "compiler/firmware/c/c_widget.h"

#include <utility>

#include "compiler/description/names.h"

namespace panelc {

std::string CWidget::function_name(std::string_view verb, std::string_view suffix) const {
  return fmt::format("{}_{}_{}{}", draft_.prefix, verb, symbol_part(first().name), suffix);
}

void CWidget::add_function(const Function& function) {
  std::string parameters = "const panelc_io *io";
  if (!function.parameters.empty()) parameters += fmt::format(", {}", function.parameters);
  draft_.add_function(function.comment, "panelc_status",
                      fmt::format("{}_{}{}", function.verb, first().name, function.suffix), parameters,
                      function.body, first().where);
}

void CWidget::add_private_function(std::string_view parameters, const std::string& body) {
  add_function({.verb = "put", .suffix = "_", .comment = "Private.", .parameters = parameters, .body = body});
}

void CWidget::define(const std::string& name, int64_t value) {
  draft_.define(first().name + '_' + name, value, first().where);
}

std::string CWidget::by_screen(const std::function<std::string(const BuiltWidget&)>& code_for) const {
  std::string text = fmt::format("  switch ({}_screen_) {{\n", draft_.prefix);
  const auto on_start_screen = std::ranges::find(uses_, true, &WidgetUse::is_on_start_screen);
  const WidgetUse& at_start = on_start_screen == uses_.end() ? uses_.front() : *on_start_screen;
  // Neighbours with the same code share it, so it is held back until another comes.
  std::string pending;
  for (const WidgetUse& use : uses_) {
    const std::string code = code_for(*use.built);
    if (code != pending) text += std::exchange(pending, code);
    if (&use == &at_start && !draft_.backend().emitter().is_bare()) text += "    case 0:\n";
    text += fmt::format("    case {}:\n", use.screen + 1);
  }
  return text + pending + "    default:\n      return PANELC_NOT_SHOWN;\n  }\n";
}

std::string CWidget::repainter(const BuiltWidget& built) const {
  return draft_.repainter(std::ranges::find(uses_, &built, &WidgetUse::built)->screen, built.group);
}

std::string CWidget::call_runtime(std::string_view function, const BuiltWidget& built,
                                  std::string_view arguments, std::string_view reading) {
  // In edition 1 every call draws its whole widget.
  std::string code =
      built.remembers() && edition() == 1 ? fmt::format("      *({}) = 0;\n", state(built)) : "";
  std::string own = array(built.data.bytes);
  if (built.remembers()) own += ", " + state(built);
  if (!arguments.empty()) own += fmt::format(", {}", arguments);
  if (const BuiltWidget* const looks = built.looks) {
    const std::string of_looks = array(looks->data.bytes) + ", " + state(*looks);
    if (!reading.empty() && looks->source->looks.has_limits()) {
      code += fmt::format("      panelc_pick_look({}, {});\n", of_looks, reading);
    }
    return code + fmt::format(
                      "      return panelc_show_look(io, {0}, {1},\n"
                      "          {2}(io, panelc_repainter_in_look({3}, {0}), {4}));\n",
                      repainter(built), of_looks, function, state(*looks), own);
  }
  if (built.source->is_composed) own = repainter(built) + ", " + own;
  const std::string call = fmt::format("{}(io, {})", function, own);
  if (built.cover.empty()) return code + fmt::format("      return {};\n", call);
  return code + fmt::format("      {{ const panelc_status s = {}; if (s != PANELC_OK) return s; }}\n", call) +
         draft_.play(built.cover, "      ");
}

std::string CWidget::play_variant() {
  return by_screen([&](const BuiltWidget& built) {
    if (built.source->is_composed) return std::string("      return PANELC_NOT_SHOWN;\n");
    std::string code;
    // A sequence's own functions note the frame, once it is drawn.
    if (needs_shown_variant(built) && !built.source->variants.is_sequence) {
      code = fmt::format("      if (index < {}) {} = (uint16_t)index;\n", built.variants.size(),
                         shown_variant(built));
    }
    code += "      switch (index) {\n";
    for (size_t i = 0; i < built.variants.size(); ++i) {
      code += fmt::format("        case {}:\n{}", i, draft_.play(built.variants[i].stream, "          "));
    }
    return code + "        default:\n          return PANELC_BAD_ARGUMENT;\n      }\n";
  });
}

}  // namespace panelc
