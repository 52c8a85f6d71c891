// NAME.h: a project's constants, its streams as arrays, and the functions that play them. docs/firmware.md
// describes it for those who use it.
//
// It remembers the language, and NAME_screen_, which is the index of the built screen that is showing plus
// one, or 0 before firmware has shown any. Widgets and the hit test switch on that. NAME_states_ has the
// values of that screen's widgets that remember. Of the others, an animation and a state with touch areas
// have a variable for the variant that shows.
#include <utility>

#include "compiler/description/names.h"
#include "compiler/firmware/c/c_widget.h"
#include "compiler/output/c/c_check.h"
#include "compiler/output/c/c_widgets.h"
#include "compiler/output/c/input/c_control.h"
#include "compiler/output/c/input/c_touch.h"
#include "compiler/output/c/screens/c_popups.h"
#include "compiler/output/c/screens/c_screens.h"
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
  HeaderWriter(const Project& project, bool has_far_streams)
      : project_(project),
        backend_(*project.backend),
        language_count_(count_of(project.languages())),
        out_(project.bundle.name, backend_, project.description->edition, has_far_streams) {}

  std::string write() {
    write_link_constants();
    write_memory_constants();
    write_unit_slot_constants();
    out_.constants += '\n';
    begin_c_control(out_);
    out_.has_popups = project_.has_popups();
    write_c_screens(project_, out_);
    write_c_popups(project_, out_);
    write_c_widgets(project_, out_);
    write_c_input(project_, out_);
    write_c_control(project_, out_);
    const int shown_bytes = out_.data_bytes;
    const std::string avr_limit = avr_refusal();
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
    return text + avr_limit + out_.constants + "\n/* Data and state: private. */\n" +
           fmt::format("PANELC_SHARED uint16_t {0}_screen_ = 0;\nPANELC_SHARED uint8_t {0}_language_ = 0;\n",
                       out_.prefix) +
           out_.data + out_.functions + "\n#endif\n";
  }

  /// After write().
  FirmwareBytes bytes() const { return bytes_; }

  bool passes_avr_reach() const { return out_.near_bytes > kAvrReach; }

 private:
  /// Lines that stop a compiler for an AVR that cannot hold or read the data so far.
  std::string avr_refusal() const {
    const auto refusal = [&](std::string_view condition, const std::string& problem) {
      return fmt::format("#if defined(__AVR__){}\n#error \"{} {}\"\n#endif\n", condition, out_.prefix,
                         problem);
    };
    if (out_.largest_array > kLargestAvrArray || passes_avr_reach()) {
      return refusal(
          "", fmt::format("has {} bytes of glyphs, and an AVR takes 32 KB for a widget and 60 KB in all. Use "
                          "fewer chars, fewer levels or a smaller font.",
                          out_.near_bytes));
    }
    if (out_.data_bytes <= kAvrReach) return "";
    return refusal(
        " && !defined(PANELC_REACHES_FAR)",
        fmt::format("has {} bytes of screen data, and this AVR has no more than 64 KB. Store screens in the "
                    "module, or give them max_bytes.",
                    out_.data_bytes));
  }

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
    if (settings.link == LinkKind::kI2c) {
      out_.define("i2c_address", settings.i2c_address);
      out_.define("i2c_hz", link_rate(backend_.device(), settings));
    }
    if (settings.link == LinkKind::kSpi) {
      out_.define("spi_hz", link_rate(backend_.device(), settings));
      out_.define("spi_mode", backend_.assembler().spi_timing().mode);
    }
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
        refusal_without_read() + forget_screen(project_, out_) + out_.play(project_.install, "  ", true));
    std::string install = '\n' + out_.data + out_.functions;
    if (out_.data_bytes > kAvrReach) {
      install = fmt::format(
          "\n#if defined(__AVR__) && !defined(PANELC_REACHES_FAR)\npanelc_status {0}_install(const panelc_io "
          "*io) __attribute__((error(\n    "
          "\"installing takes {1} bytes "
          "beside the {2} of the screens, and this AVR has no more than 64 KB; use panelc "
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

/// Streams are read with ordinary pointers where all of them can be, since that takes less code.
std::pair<std::string, FirmwareBytes> write_header(const Project& project) {
  HeaderWriter nearby(project, false);
  std::string text = nearby.write();
  if (!nearby.passes_avr_reach()) return {std::move(text), nearby.bytes()};
  HeaderWriter distant(project, true);
  text = distant.write();
  return {std::move(text), distant.bytes()};
}

}  // namespace

std::string c_header(const Project& project) {
  return write_header(project).first;
}

FirmwareBytes firmware_bytes(const Project& project) {
  return write_header(project).second;
}

}  // namespace panelc
