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

void CWidget::define(const std::string& name, int64_t value) {
  draft_.define(first().name + '_' + name, value, first().where);
}

std::string CWidget::by_screen(const std::function<std::string(const BuiltWidget&)>& code_for) const {
  std::string text = fmt::format("  switch ({}_screen_) {{\n    case 0:\n", draft_.prefix);
  // Neighbours with the same code share it, so it is held back until another comes.
  std::string pending;
  for (const WidgetUse& use : uses_) {
    const std::string code = code_for(*use.built);
    if (code != pending) text += std::exchange(pending, code);
    text += fmt::format("    case {}:\n", use.screen + 1);
  }
  return text + pending + "    default:\n      return PANELC_NOT_SHOWN;\n  }\n";
}

std::string CWidget::call_runtime(std::string_view function, const BuiltWidget& built,
                                  std::string_view arguments) {
  return fmt::format("      return {}(io, {}, {});\n", function, array(built.data.bytes), arguments);
}

std::string CWidget::play_variant() {
  return by_screen([&](const BuiltWidget& built) {
    std::string code = "      switch (index) {\n";
    for (size_t i = 0; i < built.variants.size(); ++i) {
      code += fmt::format("        case {}:\n{}", i, draft_.play(built.variants[i].stream, "          "));
    }
    return code + "        default:\n          return PANELC_BAD_ARGUMENT;\n      }\n";
  });
}

}  // namespace panelc
