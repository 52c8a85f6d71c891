#include "compiler/output/c/screens/c_screens.h"

#include "compiler/output/c/input/c_control.h"
#include "compiler/output/c/input/c_touch.h"
#include "compiler/output/c/screens/c_paint.h"

namespace panelc {
namespace {

int widest_states(const Project& project) {
  int bytes = 0;
  for (const BuiltScreen& screen : project.screens) bytes = std::max(bytes, screen.composition.state_bytes);
  return bytes;
}

/// Statements for when these built screens are drawn afresh, and their widgets look as they first do. They
/// follow the one that sets NAME_screen_, and take away any popup.
std::string forget_values(std::span<const BuiltScreen> screens, CDraft& out) {
  std::set<std::string> variables;
  int state_bytes = 0;
  for (const BuiltScreen& screen : screens) {
    if (screen.scene->is_popup) continue;
    state_bytes = std::max(state_bytes, screen.composition.state_bytes);
    for (const BuiltWidget& built : screen.widgets) {
      if (needs_shown_variant(built)) variables.insert(out.shown_variant(built));
    }
  }
  std::string code;
  if (out.has_popups) {
    code = fmt::format("  {} = {}_screen_;\n  {} = 0;\n", out.variable("uint16_t", "beneath"), out.prefix,
                       out.variable("panelc_painter", "paint_popup"));
  }
  for (const std::string& variable : variables) code += fmt::format("  {} = 0;\n", variable);
  if (state_bytes > 0) code += fmt::format("  panelc_forget({}_states_, {});\n", out.prefix, state_bytes);
  return code;
}

class ScreenWriter {
 public:
  ScreenWriter(const Project& project, CDraft& out)
      : project_(project),
        backend_(*project.backend),
        language_count_(count_of(project.languages())),
        is_bare_(backend_.emitter().is_bare()),
        out_(out) {}

  void write() {
    if (const int bytes = widest_states(project_); bytes > 0) {
      out_.data += fmt::format("PANELC_SHARED uint8_t {}_states_[{}] = {{0}};\n", out_.prefix, bytes);
    }
    for (int index = 0; index < count_of(project_.screens); ++index) {
      if (project_.screens[index].scene->is_popup) continue;
      for (int group = 0; group < count_of(project_.screens[index].composition.groups); ++group) {
        write_group(index, group);
      }
      if (has_draw_function(index)) write_draw_function(index);
    }
    write_start();
    for (int first = 0; first < count_of(project_.screens); first += language_count_) {
      if (!project_.screens[first].scene->is_popup) write_show(first);
    }
  }

 private:
  void write_group(int index, int number) {
    const Group& group = project_.screens[index].composition.groups[number];
    const std::string paint = write_c_paint(project_, index, number, out_);
    out_.add_function(
        "Private.", "panelc_status", out_.repainter(index, number).substr(out_.prefix.size() + 1),
        "const panelc_io *io, panelc_box *box",
        fmt::format("  return {}(io, box, {}, {});\n", group.repaint.name, out_.array(group.window), paint));
  }

  bool has_draw_function(int index) const {
    return is_bare_ || project_.screens[index].composition.state_bytes > 0;
  }

  void write_draw_function(int index) {
    const BuiltScreen& screen = project_.screens[index];
    std::string body;
    if (is_bare_) {
      body = out_.play_first(screen.composition.before, "  ");
      body += fmt::format(
          "  {{\n    const panelc_status s = panelc_repaint_all(io, {0}, {1}_WIDTH, {1}_HEIGHT);\n"
          "    if (s != PANELC_OK) return s;\n  }}\n",
          out_.repainter(index, 0), out_.macro);
    }
    body += play_after_picture(is_bare_ ? screen.composition.after : screen.show.stream, out_);
    if (is_bare_)
      body += fmt::format("  {}{}_screen_ = {};\n", out_.has_popups ? out_.whole_screen() + " = " : "",
                          out_.prefix, index + 1);
    out_.add_function("Private.", "panelc_status", fmt::format("draw{}_", index + 1), "const panelc_io *io",
                      body + make_sure(screen, out_) + "  return PANELC_OK;\n");
  }

  std::string draw(int index, std::string_view indent) {
    if (!has_draw_function(index)) return out_.play(project_.screens[index].show.stream, indent);
    return fmt::format("{}return {}_draw{}_(io);\n", indent, out_.prefix, index + 1);
  }

  /// The one that NAME_start() itself draws, if any.
  std::optional<int> screen_after_start() const {
    if (backend_.programmer().storage().start_screen) return std::nullopt;
    for (int index = 0; index < count_of(project_.screens); ++index) {
      if (project_.is_start_screen(index)) return index;
    }
    return std::nullopt;
  }

  std::string start_body() {
    const bool drains = backend_.emitter().acknowledgement() != 0;
    const std::optional<int> shown = screen_after_start();
    std::string body = fmt::format("  {}_screen_ = {};\n", out_.prefix, shown && !is_bare_ ? *shown + 1 : 0);
    body +=
        forget_values(project_.screens, out_) + forget_finger(project_, out_) + forget_sleep(project_, out_);
    if (backend_.settings().link == LinkKind::kSpi) {
      body += fmt::format("  PANELC_SUIT_SPI(io, {}_SPI_HZ, {});\n", out_.macro,
                          backend_.assembler().spi_timing().mode);
    }
    if (!shown || !has_draw_function(*shown)) return body + out_.play(project_.bundle.start, "  ", drains);
    body += out_.play_first(is_bare_ ? backend_.start() : project_.bundle.start, "  ", drains);
    return body + (is_bare_ ? draw(*shown, "  ")
                            : make_sure(project_.screens[*shown], out_) + "  return PANELC_OK;\n");
  }

  void write_start() {
    std::string comment = "Call once after power-up.";
    if (!is_bare_) {
      comment +=
          fmt::format(" Over UART, call it at {0}_START_BAUD and then change to {0}_BAUD.", out_.macro);
    }
    out_.add_function(comment, "panelc_status", "start", "const panelc_io *io", start_body());
    if (project_.languages().front().empty()) return;
    out_.add_function("Takes effect when a screen is next shown.", "panelc_status", "set_language",
                      "unsigned language",
                      fmt::format("  if (language >= {}) return PANELC_BAD_ARGUMENT;\n  {}_language_ = "
                                  "(uint8_t)language;\n  return PANELC_OK;\n",
                                  language_count_, out_.prefix));
  }

  /// `first` is the screen in its first language.
  void write_show(int first) {
    // A call that can send nothing must not make the hit test answer for its screen.
    std::string body =
        has_touch_ ? "  if (!io || !io->write || !io->delay_us) return PANELC_BAD_ARGUMENT;\n" : "";
    // A bare controller may stay dark if showing fails, so there a screen counts only once it is drawn.
    body += is_bare_
                ? fmt::format("  {}_screen_ = 0;\n", out_.prefix)
                : fmt::format("  {0}_screen_ = (uint16_t)({1} + {0}_language_);\n", out_.prefix, first + 1);
    body += forget_values(std::span(project_.screens).subspan(first, language_count_), out_);
    body += forget_finger(project_, out_);
    for (int language = 1; language < language_count_; ++language) {
      body += fmt::format("  if ({}_language_ == {}) {{\n{}  }}\n", out_.prefix, language,
                          draw(first + language, "    "));
    }
    out_.add_function("", "panelc_status", "show_" + project_.screens[first].name, "const panelc_io *io",
                      body + draw(first, "  "), project_.description->screens[first / language_count_].where);
  }

  const Project& project_;
  const Backend& backend_;
  int language_count_;
  bool is_bare_;
  bool has_touch_ = has_touch_areas(project_);
  CDraft& out_;
};

}  // namespace

void write_c_screens(const Project& project, CDraft& out) {
  ScreenWriter(project, out).write();
}

std::string forget_screen(const Project& project, CDraft& out) {
  return fmt::format("  {}_screen_ = 0;\n", out.prefix) + forget_values(project.screens, out);
}

}  // namespace panelc
