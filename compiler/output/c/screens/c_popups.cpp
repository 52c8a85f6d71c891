#include "compiler/output/c/screens/c_popups.h"

#include <utility>

#include "compiler/output/c/input/c_touch.h"
#include "compiler/output/c/screens/c_paint.h"

namespace panelc {
namespace {

constexpr std::string_view kIo = "const panelc_io *io";
constexpr std::string_view kInCase = "      ";

class PopupWriter {
 public:
  PopupWriter(const Project& project, CDraft& out)
      : project_(project),
        out_(out),
        top_(out.prefix + "_screen_"),
        paint_(out.variable("panelc_painter", "paint_popup")),
        is_sure_(fmt::format("{}_states_[{}]", out.prefix, project.widest_screen_states())) {}

  void write() {
    write_repainter();
    std::vector<int> popups;
    for (int index = 0; index < count_of(project_.screens); ++index) {
      if (project_.screens[index].scene->is_popup) popups.push_back(index);
    }
    for (const int popup : popups) write_steps(popup);
    write_closer(popups);
    write_keeper(popups);
    for (const int popup : popups) {
      if (popup % count_of(project_.languages()) == 0) write_public_functions(popup);
    }
  }

 private:
  /// Returns the statements for a screen and what it does for a popup, or nothing to leave the screen out.
  using CaseWriter = std::function<std::string(const BuiltScreen&, const PopupSteps&)>;

  std::string name(std::string_view verb, int popup) const {
    return fmt::format("{}_{}{}_", out_.prefix, verb, popup + 1);
  }

  void add_private(std::string_view comment, const std::string& whole_name, std::string_view parameters,
                   const std::string& body) {
    out_.add_function(fmt::format("Private: {}", comment), "panelc_status",
                      whole_name.substr(out_.prefix.size() + 1), parameters, body);
  }

  /// Neighbours with the same statements share them.
  std::string by_screen(const std::function<std::string(int index)>& code_for,
                        std::string_view otherwise) const {
    std::string text = fmt::format("  switch ({}) {{\n", out_.whole_screen());
    std::string pending;
    for (int index = 0; index < count_of(project_.screens); ++index) {
      const std::string code = code_for(index);
      if (code.empty()) continue;
      if (code != pending) text += std::exchange(pending, code);
      text += fmt::format("    case {}:\n", index + 1);
    }
    return fmt::format("{}{}    default:\n      return {};\n  }}\n", text, pending, otherwise);
  }

  const PopupSteps* steps_of(int index, int popup) const {
    const BuiltScreen& screen = project_.screens[index];
    const auto overlay = std::ranges::find(screen.scene->overlays, popup, &Overlay::popup);
    return overlay == screen.scene->overlays.end()
               ? nullptr
               : &screen.composition.popups[overlay - screen.scene->overlays.begin()];
  }

  /// A whole body. `code_for` need not return.
  std::string by_screen_beneath(int popup, const CaseWriter& code_for) const {
    const auto one_case = [&](int index) {
      const PopupSteps* const steps = steps_of(index, popup);
      const std::string code = steps ? code_for(project_.screens[index], *steps) : "";
      return code.empty() ? code : code + "      return PANELC_OK;\n";
    };
    return "  (void)io;\n" + by_screen(one_case, "PANELC_OK");
  }

  void write_repainter() {
    const auto one_case = [&](int index) {
      const std::optional<int> group = project_.screens[index].composition.popup_group;
      return group ? fmt::format("      return {}(io, box);\n", out_.repainter(index, *group)) : "";
    };
    add_private("repaints the screen that is showing, with any popup.", repainter(),
                fmt::format("{}, panelc_box *box", kIo),
                "  (void)io;\n  (void)box;\n" + by_screen(one_case, "PANELC_NOT_SHOWN"));
  }

  std::string repainter() const { return out_.prefix + "_repaint_beneath_"; }

  std::string repaint(const Rect& box) const {
    return CDraft::attempt(fmt::format("panelc_repaint_box(io, {}, {}, {}, {}, {})", repainter(), box.x,
                                       box.y, box.right(), box.bottom()),
                           kInCase);
  }

  std::string take(const PopupStep& step) {
    std::string code = out_.play_first(step.clip.stream, kInCase);
    for (const Rect& box : step.repaints) code += repaint(box);
    return code;
  }

  /// Closing has drawn the first variant, if it has those.
  std::string redraw(const BuiltWidget& built) {
    if (built.data.redraw.value) {
      return CDraft::attempt(
          fmt::format("{}(io, {}, {})", built.data.redraw.name, out_.widget_data(built), out_.state(built)),
          kInCase);
    }
    std::string code;
    for (size_t variant = 1; variant < built.variants.size(); ++variant) {
      code += fmt::format("      if ({} == {}) {{\n{}      }}\n", out_.shown_variant(built), variant,
                          out_.play_first(built.variants[variant].stream, "        "));
    }
    return code;
  }

  void write_steps(int popup) {
    const BuiltScreen& own = project_.screens[popup];
    paints_[popup] = write_c_paint(project_, popup, 0, out_);
    add_private("what its widgets repaint with.", out_.repainter(popup, 0),
                fmt::format("{}, panelc_box *box", kIo), fmt::format("  return {}(io, box);\n", repainter()));
    add_private(fmt::format("draws '{}'.", own.name), name("cover", popup), kIo,
                out_.play_first(own.composition.before, "  ") +
                    by_screen_beneath(popup, [&](const BuiltScreen&, const PopupSteps& steps) {
                      return take(steps.open);
                    }));
    add_private("puts back what it hid.", name("uncover", popup), kIo,
                by_screen_beneath(popup, [&](const BuiltScreen& screen, const PopupSteps& steps) {
                  std::string code = take(steps.close);
                  for (const int index : steps.played_beneath) code += redraw(screen.widgets[index]);
                  return code;
                }));
  }

  /// If that fails, the popup still counts as open, so that the call can be made again.
  void write_closer(const std::vector<int>& popups) {
    std::string cases;
    for (const int popup : popups) {
      cases += fmt::format("    case {}:\n      status = {}(io);\n      break;\n", popup + 1,
                           name("uncover", popup));
    }
    add_private(
        "closes whichever popup is open.", out_.prefix + "_uncover_", kIo,
        fmt::format("  const panelc_painter paint = {0};\n  panelc_status status;\n  {0} = 0;\n  {1} = 0;\n"
                    "  switch ({2}) {{\n{3}    default:\n      return PANELC_OK;\n  }}\n"
                    "  if (status == PANELC_OK) {{\n    {2} = {4};\n  }} else {{\n    {0} = paint;\n  }}\n  "
                    "return status;\n",
                    paint_, is_sure_, top_, cases, out_.whole_screen()));
  }

  void write_keeper(const std::vector<int>& popups) {
    std::string cases;
    for (const int popup : popups) {
      bool is_needed = false;
      const std::string body = by_screen_beneath(popup, [&](const BuiltScreen&, const PopupSteps& steps) {
        if (steps.played_beneath.empty()) return std::string();
        is_needed = true;
        std::string code = out_.play_first(steps.open.clip.stream, kInCase);
        for (const Widget& widget : project_.screens[popup].scene->widgets) code += repaint(widget.reach);
        return code;
      });
      if (!is_needed) continue;
      add_private("draws it again, with its values.", name("cover_again", popup), kIo, body);
      cases += fmt::format("  if ({} == {}) again = {}(io);\n", top_, popup + 1, name("cover_again", popup));
    }
    if (cases.empty()) return;
    add_private(
        "follows an update that may have drawn over the popup.", out_.prefix + "_keep_on_top_",
        fmt::format("{}, panelc_status status", kIo),
        fmt::format(
            "  panelc_status again = PANELC_OK;\n  if (!panelc_has_written_ && {0}) return status;\n{1}"
            "  {0} = again == PANELC_OK;\n  return again == PANELC_OK ? status : again;\n",
            is_sure_, cases));
  }

  std::string opening(int popup) const {
    const BuiltScreen& own = project_.screens[popup];
    const int first_state = project_.widest_screen_states();
    std::string code =
        fmt::format("      if ({} == {} && {}) return PANELC_OK;\n", top_, popup + 1, is_sure_);
    code += CDraft::attempt(out_.prefix + "_uncover_(io)", kInCase);
    if (has_touch_areas(project_)) code += "    " + forget_finger(project_, out_);
    code += fmt::format("      {} = {};\n      {} = {};\n      panelc_forget({}_states_ + {}, {});\n", top_,
                        popup + 1, paint_, paints_.at(popup), out_.prefix, first_state,
                        own.composition.state_bytes - first_state);
    code += CDraft::attempt(name("cover", popup) + "(io)", kInCase);
    const std::string sure = make_sure(own, out_);
    for (const std::string_view line : split(sure, '\n'))
      code += line.empty() ? "" : fmt::format("    {}\n", line);
    return code + fmt::format("      {} = 1;\n      return PANELC_OK;\n", is_sure_);
  }

  /// Before firmware has shown any screen, a module shows the start screen that it keeps.
  std::string adopt_start_screen() const {
    for (int index = 0; index < count_of(project_.screens); ++index) {
      if (!project_.is_start_screen(index) || !project_.backend->programmer().storage().start_screen)
        continue;
      return fmt::format("  if (!{0}) {0} = {1} = {2};\n", out_.whole_screen(), top_, index + 1);
    }
    return "";
  }

  /// `first` is the popup in its first language.
  void write_public_functions(int first) {
    const int languages = count_of(project_.languages());
    const Screen& source = project_.description->screens[first / languages];
    const auto one_case = [&](int index) {
      const int popup = first + index % languages;
      return steps_of(index, popup) ? opening(popup) : "";
    };
    out_.add_function(
        "Over the screen that is showing, in place of any other popup. If it is open, nothing is sent.",
        "panelc_status", "open_" + source.name, kIo,
        "  if (!io || !io->write || !io->delay_us) return PANELC_BAD_ARGUMENT;\n" + adopt_start_screen() +
            by_screen(one_case, "PANELC_NOT_SHOWN"),
        source.where);
    out_.add_function("Puts back what it hid, with the values of now. If it is not open, nothing is sent.",
                      "panelc_status", "close_" + source.name, kIo,
                      fmt::format("  return {0} > {1} && {0} <= {2} ? {3}_uncover_(io) : PANELC_OK;\n", top_,
                                  first, first + languages, out_.prefix),
                      source.where);
  }

  const Project& project_;
  CDraft& out_;
  std::string top_;
  std::string paint_;
  std::string is_sure_;  ///< Whether the panel shows the whole of the popup that is open.
  std::map<int, std::string> paints_;
};

}  // namespace

void write_c_popups(const Project& project, CDraft& out) {
  if (out.has_popups) PopupWriter(project, out).write();
}

}  // namespace panelc
