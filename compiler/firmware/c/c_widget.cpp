#include "compiler/firmware/c/c_widget.h"

#include <utility>

#include "compiler/description/names.h"

namespace panelc {

namespace {

/// The names in a list of C parameters, each after a comma.
std::string arguments_for(std::string_view parameters) {
  std::string arguments;
  std::string name;
  int depth = 0;
  bool is_in_name = false;
  bool has_pointer_to_function = false;
  for (const char c : fmt::format("{},", parameters)) {
    const bool is_letter = std::isalnum(static_cast<unsigned char>(c)) || c == '_';
    if (is_letter && !has_pointer_to_function) name = (is_in_name ? name : "") + c;
    is_in_name = is_letter;
    depth += (c == '(') - (c == ')');
    has_pointer_to_function = has_pointer_to_function || c == ')';
    if (c != ',' || depth > 0 || name.empty()) continue;
    arguments += ", " + std::exchange(name, "");
    has_pointer_to_function = false;
  }
  return arguments;
}

}  // namespace

CWidget::CWidget(CDraft& draft, std::vector<WidgetUse> uses) : draft_(draft), uses_(std::move(uses)) {
  std::set<std::string> conditions;
  int copies = 0;
  for (const WidgetUse& use : uses_) {
    copies = std::max(copies, use.built->source->copy.value_or(-1) + 1);
    for (const int popup : use.played_under) {
      conditions.insert(fmt::format("({0}_screen_ == {1} && {0}_beneath_ == {2})", draft_.prefix, popup + 1,
                                    use.screen + 1));
    }
  }
  under_popup_ = fmt::format("{}", fmt::join(conditions, " || "));
  if (copies == 0) return;
  copy_ = draft_.variable("uint16_t", "copy");
  if (!first().is_looks()) define("count", copies);
}

std::string CWidget::function_name(std::string_view verb, std::string_view suffix) const {
  return fmt::format("{}_{}_{}{}{}", draft_.prefix, verb, symbol_part(first().name), suffix,
                     is_wrapped(suffix) ? "_now_" : "");
}

void CWidget::add_function(const Function& function) {
  std::string parameters = "const panelc_io *io";
  if (!function.parameters.empty()) parameters += fmt::format(", {}", function.parameters);
  const bool wraps = is_wrapped(function.suffix);
  draft_.add_function(
      wraps ? "Private." : function.comment, "panelc_status",
      fmt::format("{}_{}{}{}", function.verb, first().name, function.suffix, wraps ? "_now_" : ""),
      parameters, function.body, first().where);
  if (wraps) add_wrapper(function);
}

/// What firmware calls. It notes which copy is meant, and draws a popup again that the update has drawn over.
void CWidget::add_wrapper(const Function& function) {
  const auto call = [&](std::string_view io) {
    return fmt::format("{}({}{})", function_name(function.verb, function.suffix), io,
                       arguments_for(function.parameters));
  };
  std::string parameters = "const panelc_io *io";
  std::string body;
  if (!copy_.empty()) {
    parameters += ", unsigned which";
    body = fmt::format("  {} = which < 0xFFFFU ? (uint16_t)which : 0xFFFFU;\n", copy_);
  }
  if (!function.parameters.empty()) parameters += fmt::format(", {}", function.parameters);
  if (!under_popup_.empty()) {
    body += fmt::format("  if ({}) {{\n    panelc_io watched;\n    return {}_keep_on_top_(io, {});\n  }}\n",
                        under_popup_, draft_.prefix, call("panelc_watch(&watched, io)"));
  }
  draft_.add_function(function.comment, "panelc_status",
                      fmt::format("{}_{}{}", function.verb, first().name, function.suffix), parameters,
                      fmt::format("{}  return {};\n", body, call("io")), first().where);
}

void CWidget::add_private_function(std::string_view parameters, const std::string& body) {
  add_function({.verb = "put", .suffix = "_", .comment = "Private.", .parameters = parameters, .body = body});
}

void CWidget::define(const std::string& name, int64_t value) {
  draft_.define(first().name + '_' + name, value, first().where);
}

void CWidget::define_if_shared(const std::string& name,
                               const std::function<int64_t(const BuiltWidget&)>& value_of) {
  const int64_t value = value_of(*uses_.front().built);
  if (std::ranges::all_of(uses_, [&](const WidgetUse& use) { return value_of(*use.built) == value; }))
    define(name, value);
}

std::string CWidget::by_screen(const std::function<std::string(const BuiltWidget&)>& code_for) const {
  const bool is_in_popups = uses_.front().is_in_popup;
  std::string text =
      fmt::format("  switch ({}) {{\n", is_in_popups ? draft_.prefix + "_screen_" : draft_.whole_screen());
  const auto on_start_screen = std::ranges::find(uses_, true, &WidgetUse::is_on_start_screen);
  const int at_start = (on_start_screen == uses_.end() ? uses_.front() : *on_start_screen).screen;
  // Neighbours with the same code share it, so it is held back until another comes.
  std::string pending;
  for (auto use = uses_.begin(); use != uses_.end();) {
    const int screen = use->screen;
    const auto end =
        std::find_if(use, uses_.end(), [&](const WidgetUse& other) { return other.screen != screen; });
    const std::string code = copy_.empty() ? code_for(*use->built) : by_copy({use, end}, code_for);
    if (code != pending) text += std::exchange(pending, code);
    if (screen == at_start && !is_in_popups && !draft_.backend().emitter().is_bare()) text += "    case 0:\n";
    text += fmt::format("    case {}:\n", screen + 1);
    use = end;
  }
  return text + pending + "    default:\n      return PANELC_NOT_SHOWN;\n  }\n";
}

/// Copies that differ only in their data and their state have the same code, which is then written once.
std::string CWidget::by_copy(std::span<const WidgetUse> on_one_screen,
                             const std::function<std::string(const BuiltWidget&)>& code_for) const {
  std::string text =
      fmt::format("      if ({} >= {}) return PANELC_BAD_ARGUMENT;\n", copy_, on_one_screen.size());
  std::string pending = code_for(*on_one_screen.front().built);
  for (size_t copy = 1; copy < on_one_screen.size(); ++copy) {
    std::string code = code_for(*on_one_screen[copy].built);
    if (code == pending) continue;
    text += fmt::format("      if ({} < {}) {{\n{}      }}\n", copy_, copy,
                        std::exchange(pending, std::move(code)));
  }
  return text + pending;
}

/// Within a state that does not show it, a widget only remembers.
std::string CWidget::repainter(const BuiltWidget& built) const {
  const std::string own =
      draft_.repainter(std::ranges::find(uses_, &built, &WidgetUse::built)->screen, built.group);
  return built.owner ? fmt::format("({} ? {} : panelc_repaint_nothing)", draft_.shows(built, copy_), own)
                     : own;
}

std::string CWidget::call_runtime(std::string_view function, const BuiltWidget& built,
                                  std::string_view arguments, std::string_view reading) {
  // In edition 1 every call draws its whole widget.
  std::string code =
      built.remembers() && edition() == 1 ? fmt::format("      *({}) = 0;\n", state(built)) : "";
  std::string own = data(built);
  if (built.remembers()) own += ", " + state(built);
  if (!arguments.empty()) own += fmt::format(", {}", arguments);
  if (const BuiltWidget* const looks = built.looks) {
    const std::string of_looks = data(*looks) + ", " + state(*looks);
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
  return code + CDraft::attempt(call, "      ") + draft_.play(built.cover, "      ");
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
