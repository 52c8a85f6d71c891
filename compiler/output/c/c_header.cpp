// NAME.h: a project's constants, its streams as arrays, and the functions that play them. docs/firmware.md
// describes it for those who use it.
//
// It remembers the language, and NAME_screen_, which is the index of the built screen that is showing plus
// one, or 0 before firmware has shown any. Widgets and the hit test switch on that. An animation, and a state
// with touch areas, also have a variable for the variant that shows.
#include <utility>

#include "compiler/description/names.h"
#include "compiler/firmware/c/c_widget.h"
#include "compiler/output/c/c_check.h"
#include "compiler/output/c/c_touch.h"
#include "compiler/output/c/c_widgets.h"
#include "compiler/output/outputs.h"
#include "core/text/c_source.h"
#include "runtime/panelc.h"

namespace panelc {
namespace {

// On AVR, ordinary reads reach the first 64 KB of flash, which also holds the vectors and the sketch's own
// tables.
constexpr int kAvrReach = 62'000;

class HeaderWriter {
 public:
  explicit HeaderWriter(const Project& project)
      : project_(project),
        backend_(*project.backend),
        language_count_(count_of(project.languages())),
        out_(project.bundle.name, backend_) {}

  std::string write() {
    write_link_constants();
    write_memory_constants();
    write_unit_slot_constants();
    out_.constants += '\n';
    write_start();
    write_screens();
    write_c_widgets(project_, out_);
    write_c_touch(project_, out_);
    const int shown_bytes = out_.data_bytes;
    write_c_check(project_, out_);
    write_install(shown_bytes);
    bytes_ = {shown_bytes, out_.data_bytes - shown_bytes};
    out_.diagnostics.throw_if_failed();

    std::string text = c_comment(heading());
    text +=
        fmt::format("#ifndef PANELC_{0}_SCREENS_H\n#define PANELC_{0}_SCREENS_H\n\n#include \"panelc.h\"\n\n",
                    out_.macro);
    // The first revision has no number. It would compile with some newer headers, and misread their data.
    text += fmt::format(
        "#if PANELC_RUNTIME_VERSION != {} || !defined(PANELC_RUNTIME_REVISION) || PANELC_RUNTIME_REVISION < "
        "{}\n"
        "#error \"panelc.h is from another version of panelc; copy both headers again.\"\n#endif\n",
        PANELC_RUNTIME_VERSION, PANELC_RUNTIME_REVISION);
    if (shown_bytes > kAvrReach) {
      text += fmt::format(
          "#ifdef __AVR__\n#error \"{} has {} bytes of screen data, and an AVR reads only its first 64 KB. "
          "Store "
          "screens in the module, or give them max_bytes.\"\n#endif\n",
          out_.prefix, shown_bytes);
    }
    return text + out_.constants + "\n/* Data and state: private. */\n" +
           fmt::format("PANELC_SHARED uint16_t {0}_screen_ = 0;\nPANELC_SHARED uint8_t {0}_language_ = 0;\n",
                       out_.prefix) +
           out_.data + out_.functions + "\n#endif\n";
  }

  /// After write().
  FirmwareBytes bytes() const { return bytes_; }

 private:
  std::vector<std::string> heading() const {
    const Device& device = backend_.device();
    std::vector<std::string> lines{
        fmt::format("{} for {}{} over {}.", project_.bundle.name, device.name,
                    device.firmware.empty() ? "" : " with firmware " + device.firmware,
                    to_upper(name_of(backend_.settings().link, kLinkKinds))),
        "Written by panelc build; change the description, not this file."};
    for (const SceneFont& font : project_.library->fonts()) {
      if (!font.typeface) continue;
      for (const FaceInfo& face : font.typeface->credits()) {
        const std::string line = fmt::format("Font {}: {}", face.name, face.copyright);
        if (!face.copyright.empty() && std::ranges::count(lines, line) == 0) lines.push_back(line);
      }
    }
    return lines;
  }

  void write_link_constants() {
    out_.constants += '\n';
    out_.define("width", backend_.emitter().size().width);
    out_.define("height", backend_.emitter().size().height);
    const Settings& settings = backend_.settings();
    if (settings.link == LinkKind::kUart) {
      const bool host_changes =
          !project_.bundle.start.empty() && std::holds_alternative<SetBaud>(project_.bundle.start.back());
      out_.define("start_baud", host_changes ? backend_.device().baud : settings.baud);
      out_.define("baud", settings.baud);
    }
    if (settings.link == LinkKind::kI2c) out_.define("i2c_address", settings.i2c_address);
    for (int i = 0; i < language_count_ && !project_.languages()[i].empty(); ++i) {
      out_.define("language_" + project_.languages()[i], i);
    }
  }

  void write_memory_constants() {
    out_.constants += "\n/* Where things are in the module, for use with the vendor's library. */\n";
    for (const StoredFont& font : project_.fonts) {
      if (font.id < 256) out_.define("font_" + font.name + "_id", font.id);
      out_.define("font_" + font.name + "_address", font.address);
      out_.define("font_" + font.name + "_size", count_of(font.subset.u8g));
      for (const auto& [suffix, text] : moved_code_macros(font.subset.codes)) {
        out_.define_text("font_" + font.name + '_' + suffix, text);
      }
    }
    for (const BuiltScreen& screen : project_.screens) {
      if (!screen.show.address) continue;
      const std::string name = "screen_" + replace_all(file_stem(project_, screen), ".", "_");
      out_.define(name + "_address", *screen.show.address);
      int ordinal = 1;
      for (const int address : screen.show.further_addresses) {
        out_.define(fmt::format("{}_address_{}", name, ++ordinal), address);
      }
      out_.define(name + "_size", screen.show.stored_bytes);
    }
    for (const Region& region : project_.bundle.regions) {
      if (region.role == Role::kStartScreen) out_.define("start_screen_size", count_of(region.bytes));
      if (region.role == Role::kData) {
        out_.define(fmt::format("eeprom_at_{}_size", region.address), count_of(region.bytes));
      }
    }
  }

  void write_unit_slot_constants() {
    std::set<std::string> named;
    for (const UnitSlot& slot : project_.description->unit_slots) {
      const std::vector<std::string> names = names_in_pattern(slot.pattern);
      out_.define(fmt::format("eeprom_at_{}_size", slot.address), slot.size);
      const std::string name = names.empty() ? "" : "eeprom_" + c_identifier(names[0]);
      if (name.empty() || !named.insert(name).second) continue;
      out_.define(name + "_address", slot.address);
      out_.define(name + "_size", slot.size);
    }
  }

  void write_start() {
    const bool awaits = backend_.emitter().acknowledgement() != 0;
    out_.add_function(
        fmt::format(
            "Call once after power-up. Over UART, call it at {0}_START_BAUD and then change to {0}_BAUD.",
            out_.macro),
        "panelc_status", "start", "const panelc_io *io",
        forget_screen(screen_after_start()) + out_.play(project_.bundle.start, "  ", awaits));
    if (project_.languages().front().empty()) return;
    out_.add_function("Takes effect when a screen is next shown.", "panelc_status", "set_language",
                      "unsigned language",
                      fmt::format("  if (language >= {}) return PANELC_BAD_ARGUMENT;\n  {}_language_ = "
                                  "(uint8_t)language;\n  return PANELC_OK;\n",
                                  language_count_, out_.prefix));
  }

  void write_screens() {
    const bool has_touch = std::ranges::any_of(
        project_.screens, [](const BuiltScreen& screen) { return !screen.scene->touch_areas.empty(); });
    for (int first = 0; first < count_of(project_.screens); first += language_count_) {
      // A call that can send nothing must not make the hit test answer for its screen.
      std::string body =
          has_touch ? "  if (!io || !io->write || !io->delay_us) return PANELC_BAD_ARGUMENT;\n" : "";
      body += fmt::format("  {0}_screen_ = (uint16_t)({1} + {0}_language_);\n", out_.prefix, first + 1);
      body += forget_variants(first, language_count_);
      for (int language = 1; language < language_count_; ++language) {
        body += fmt::format("  if ({}_language_ == {}) {{\n{}  }}\n", out_.prefix, language,
                            out_.play(project_.screens[first + language].show.stream, "    "));
      }
      out_.add_function("", "panelc_status", "show_" + project_.screens[first].name, "const panelc_io *io",
                        body + out_.play(project_.screens[first].show.stream, "  "),
                        project_.description->screens[first / language_count_].where);
    }
  }

  /// Statements for when these built screens are drawn afresh, and their widgets show the first variant.
  std::string forget_variants(int first, int count) {
    std::set<std::string> variables;
    for (const BuiltScreen& screen : std::span(project_.screens).subspan(first, count)) {
      for (const Widget& widget : screen.scene->widgets) {
        if (needs_shown_variant(widget)) variables.insert(out_.shown_variant(widget.name));
      }
    }
    std::string code;
    for (const std::string& variable : variables) code += fmt::format("  {} = 0;\n", variable);
    return code;
  }

  /// For NAME_screen_. It is known only where NAME_start() itself draws the start screen.
  int screen_after_start() const {
    if (backend_.programmer().storage().start_screen) return 0;
    for (int index = 0; index < count_of(project_.screens); ++index) {
      if (project_.is_start_screen(index)) return index + 1;
    }
    return 0;
  }

  std::string forget_screen(int shown = 0) {
    return fmt::format("  {}_screen_ = {};\n", out_.prefix, shown) +
           forget_variants(0, count_of(project_.screens));
  }

  /// On a UART a wait can stand in for an answer. On a bus the module stands still until it has been read.
  std::string refusal_without_read() const {
    const auto is_await = [](const Event& event) { return std::holds_alternative<Await>(event); };
    if (backend_.settings().link == LinkKind::kUart || std::ranges::none_of(project_.install, is_await))
      return "";
    return "  if (!io || !io->read) return PANELC_BAD_ARGUMENT; /* the module stands still until it is read "
           "*/\n";
  }

  void write_install(int shown_bytes) {
    const std::string other_data = std::exchange(out_.data, "");
    const std::string other_functions = std::exchange(out_.functions, "");
    out_.add_function(
        "Writes the stored parts into the module, as panelc upload does but without comparing. Flash wears: "
        "do it once.",
        "panelc_status", "install", "const panelc_io *io",
        refusal_without_read() + forget_screen() + out_.play(project_.install, "  ", true));
    std::string install = '\n' + out_.data + out_.functions;
    if (out_.data_bytes > kAvrReach) {
      install = fmt::format(
          "\n#ifdef __AVR__\npanelc_status {0}_install(const panelc_io *io) __attribute__((error(\n    "
          "\"installing takes {1} bytes "
          "beside the {2} of the screens, and an AVR reads only its first 64 KB; use panelc "
          "upload\")));\n#else{3}#endif\n",
          out_.prefix, out_.data_bytes - shown_bytes, shown_bytes, install);
    }
    out_.data = other_data;
    out_.functions = other_functions + install;
  }

  const Project& project_;
  const Backend& backend_;
  int language_count_;
  CDraft out_;
  FirmwareBytes bytes_;
};

}  // namespace

std::string c_header(const Project& project) {
  return HeaderWriter(project).write();
}

FirmwareBytes firmware_bytes(const Project& project) {
  HeaderWriter writer(project);
  writer.write();
  return writer.bytes();
}

}  // namespace panelc
