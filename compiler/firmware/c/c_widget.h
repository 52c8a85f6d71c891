// Widgets of one name share their C functions, though they stand on several screens and in several languages,
// each time with other data. So a function starts with a switch on the screen that is showing.
#pragma once

#include <functional>

#include "compiler/firmware/built_widget.h"
#include "compiler/firmware/c/c_draft.h"

namespace panelc {

struct WidgetUse {
  int screen = 0;  ///< Its index among the built screens.
  const BuiltWidget* built = nullptr;
};

/// The C of one name, while it is written.
class CWidget {
 public:
  CWidget(CDraft& draft, std::vector<WidgetUse> uses) : draft_(draft), uses_(std::move(uses)) {}

  const std::vector<WidgetUse>& uses() const { return uses_; }
  const Widget& first() const { return *uses_.front().built->source; }

  /// The C name of PROJECT_VERB_WIDGET, with `suffix` after it.
  std::string function_name(std::string_view verb, std::string_view suffix = "") const;

  struct Function {
    std::string_view verb;
    std::string_view suffix;
    std::string comment;
    std::string_view parameters;  ///< Those after `io`.
    std::string body;
  };

  /// Adds a function that takes a panelc_io and returns a panelc_status.
  void add_function(const Function& function);

  /// Adds the macro PROJECT_WIDGET_NAME.
  void define(const std::string& name, int64_t value);

  /// Returns the array's name.
  std::string array(const Bytes& bytes) { return draft_.array(bytes); }

  /// A switch on the screen that is showing, with the statements that `code_for` gives, which must return.
  /// Before any screen is shown, the first use stands.
  std::string by_screen(const std::function<std::string(const BuiltWidget&)>& code_for) const;

  /// For by_screen(): returns function(io, DATA, arguments).
  std::string call_runtime(std::string_view function, const BuiltWidget& built, std::string_view arguments);

  /// A whole body, which draws the variant that the parameter `index` gives.
  std::string play_variant();

 private:
  CDraft& draft_;
  std::vector<WidgetUse> uses_;
};

}  // namespace panelc
