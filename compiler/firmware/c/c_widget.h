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
  bool is_on_start_screen = false;
  bool is_in_popup = false;

  /// The popups over its screen that it would draw over, by their indexes: see PopupSteps::played_beneath.
  std::vector<int> played_under;
};

/// The C of one name, while it is written.
class CWidget {
 public:
  CWidget(CDraft& draft, std::vector<WidgetUse> uses);

  const std::vector<WidgetUse>& uses() const { return uses_; }
  const Widget& first() const { return *uses_.front().built->source; }

  /// Whether any of its uses is drawn with the module's own commands.
  bool has_played_use() const {
    return std::ranges::any_of(uses_, [](const WidgetUse& use) { return !use.built->source->is_composed; });
  }

  /// Whether a value picks the look of any of its uses.
  bool has_limits() const {
    return std::ranges::any_of(uses_, [](const WidgetUse& use) {
      return use.built->looks && use.built->looks->source->looks.has_limits();
    });
  }

  /// The C name of PROJECT_VERB_WIDGET, with `suffix` after it, as this widget's other functions call it.
  std::string function_name(std::string_view verb, std::string_view suffix = "") const;

  struct Function {
    std::string_view verb;
    std::string_view suffix;
    std::string comment;
    std::string_view parameters;  ///< Those after `io`.
    std::string body;
  };

  /// Adds a function that takes a panelc_io and returns a panelc_status. For the copies of a repeat, what
  /// firmware calls has their index as a further parameter.
  void add_function(const Function& function);

  /// The same for the one function that the others of this name may share.
  void add_private_function(std::string_view parameters, const std::string& body);
  std::string private_function_name() const { return function_name("put", "_"); }

  int edition() const { return draft_.edition; }
  std::string shown_variant(const BuiltWidget& built) { return draft_.shown_variant(built, copy_); }
  std::string state(const BuiltWidget& built) const { return draft_.state(built, copy_); }
  std::string data(const BuiltWidget& built) { return draft_.widget_data(built, copy_); }

  /// Adds the macro PROJECT_WIDGET_NAME.
  void define(const std::string& name, int64_t value);

  /// The same, but only if all the widget's uses agree on the value: firmware would take it to hold for each.
  void define_if_shared(const std::string& name, const std::function<int64_t(const BuiltWidget&)>& value_of);

  /// Returns the array's name.
  std::string array(const Bytes& bytes) { return draft_.array(bytes); }

  /// A switch on the screen that is showing, with the statements that `code_for` gives, which must return or
  /// break. Before any screen is shown, the use on the start screen stands, or else the first; but a bare
  /// controller is still dark then, and none does.
  std::string by_screen(const std::function<std::string(const BuiltWidget&)>& code_for) const;

  /// For by_screen(): returns function(io, REPAINT, DATA, STATE, arguments), and puts back what lies over the
  /// widget. REPAINT is there only if it is composed, and STATE only if it remembers. `reading` is the
  /// panelc_reading that picks its look, if the call has one.
  std::string call_runtime(std::string_view function, const BuiltWidget& built, std::string_view arguments,
                           std::string_view reading = "");

  /// A whole body, which plays the variant that the parameter `index` gives, unless it is composed.
  std::string play_variant();

 private:
  std::string repainter(const BuiltWidget& built) const;
  std::string by_copy(std::span<const WidgetUse> on_one_screen,
                      const std::function<std::string(const BuiltWidget&)>& code_for) const;
  bool is_wrapped(std::string_view suffix) const {
    return suffix != "_" && (!copy_.empty() || !under_popup_.empty());
  }
  void add_wrapper(const Function& function);

  CDraft& draft_;
  std::vector<WidgetUse> uses_;
  std::string copy_;         ///< The variable with the index that firmware gave, if the widget is repeated.
  std::string under_popup_;  ///< The condition under which an update draws over a popup, if it ever can.
};

}  // namespace panelc
