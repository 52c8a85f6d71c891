#include <utility>

#include "compiler/description/names.h"
#include "compiler/output/outputs.h"
#include "compiler/runtime/bytecode.h"
#include "core/c_source.h"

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
        prefix_(c_identifier(project.bundle.name)),
        macro_(to_upper(prefix_)),
        language_count_(count_of(project.languages())) {}

  std::string write() {
    write_constants();
    write_start();
    write_screens();
    write_parts();
    write_touch();
    const int shown_bytes = data_bytes_;
    write_install(shown_bytes);
    diagnostics_.throw_if_failed();

    std::string text = c_comment(heading());
    text += format_text(
        "#ifndef PANELC_{0}_SCREENS_H\n#define PANELC_{0}_SCREENS_H\n\n#include \"panelc.h\"\n\n", macro_);
    text +=
        "#if PANELC_RUNTIME_VERSION != 1\n#error \"panelc.h is from another version of panelc; copy both "
        "headers again.\"\n#endif\n";
    if (shown_bytes > kAvrReach) {
      text += format_text(
          "#ifdef __AVR__\n#error \"{} has {} bytes of screen data, and an AVR reads only its first 64 KB. "
          "Store "
          "screens in the module, or give them max_bytes.\"\n#endif\n",
          prefix_, shown_bytes);
    }
    return text + constants_ + "\n/* Data and state: private. */\n" +
           format_text("PANELC_SHARED uint16_t {0}_screen_ = 0;\nPANELC_SHARED uint8_t {0}_language_ = 0;\n",
                       prefix_) +
           data_ + functions_ + "\n#endif\n";
  }

 private:
  using Uses = std::vector<std::pair<int, const BuiltPart*>>;  ///< By index among the built screens.

  std::vector<std::string> heading() const {
    const Device& device = backend_.device();
    std::vector<std::string> lines{
        format_text("{} for {}{} over {}.", project_.bundle.name, device.name,
                    device.firmware ? " with firmware " + firmware_name(device.firmware) : "",
                    to_upper(name_of(backend_.settings().link, kLinkKinds))),
        "Written by panelc build; change the description, not this file."};
    for (const SceneFont& font : project_.library->fonts()) {
      for (const FaceInfo& face : font.typeface ? font.typeface->credits() : std::vector<FaceInfo>()) {
        const std::string line = format_text("Font {}: {}", face.name, face.copyright);
        if (!face.copyright.empty() && std::ranges::count(lines, line) == 0) lines.push_back(line);
      }
    }
    return lines;
  }

  const std::string& claim(const std::string& symbol, const Location& where) {
    const auto [entry, is_new] = symbols_.insert(symbol);
    if (!is_new)
      diagnostics_.error(where,
                         format_text("two things would both be called {} in C; rename this one", symbol));
    return *entry;
  }

  std::string define(const std::string& name, int64_t value, const Location& where = {}) {
    const std::string symbol = claim(macro_ + '_' + to_upper(symbol_part(name)), where);
    constants_ += format_text("#define {} {}\n", symbol, value);
    return symbol;
  }

  void add_function(std::string_view comment, std::string_view type, const std::string& name,
                    std::string_view parameters, const std::string& body, const Location& where = {}) {
    functions_ += format_text("\n{}static inline {} {}({}) {{\n{}}}\n",
                              comment.empty() ? "" : format_text("/* {} */\n", comment), type,
                              claim(prefix_ + '_' + symbol_part(name), where), parameters, body);
  }

  /// Equal data is written once.
  std::string array(const Bytes& bytes) {
    const auto [entry, is_new] = arrays_.emplace(bytes, format_text("{}_data{}_", prefix_, arrays_.size()));
    if (is_new) {
      data_ += format_text("PANELC_DATA({}) = {{\n{}}};\n", entry->second, c_byte_list(bytes));
      data_bytes_ += count_of(bytes);
    }
    return entry->second;
  }

  /// Statements that play a stream and return.
  std::string play(const Stream& stream, std::string_view indent, bool drain = false) {
    const std::vector<Bytes> arrays = to_bytecode_arrays(stream, backend_, drain);
    std::string code;
    for (size_t i = 0; i + 1 < arrays.size(); ++i) {
      code +=
          format_text("{}{{ const panelc_status s = panelc_play(io, {}); if (s != PANELC_OK) return s; }}\n",
                      indent, array(arrays[i]));
    }
    return code + format_text("{}return panelc_play(io, {});\n", indent, array(arrays.back()));
  }

  void write_constants() {
    constants_ += '\n';
    define("width", backend_.emitter().size().width);
    define("height", backend_.emitter().size().height);
    const Settings& settings = backend_.settings();
    if (settings.link == LinkKind::kUart) {
      const bool host_changes =
          !project_.bundle.start.empty() && std::holds_alternative<SetBaud>(project_.bundle.start.back());
      define("start_baud", host_changes ? backend_.device().baud : settings.baud);
      define("baud", settings.baud);
    }
    if (settings.link == LinkKind::kI2c) define("i2c_address", settings.i2c_address);
    for (int i = 0; i < language_count_ && !project_.languages()[i].empty(); ++i)
      define("language_" + project_.languages()[i], i);

    constants_ += "\n/* Where things are in the module, for use with the vendor's library. */\n";
    for (const StoredFont& font : project_.fonts) {
      if (font.id < 256) define("font_" + font.name + "_id", font.id);
      define("font_" + font.name + "_address", font.address);
      define("font_" + font.name + "_size", count_of(font.subset.u8g));
    }
    for (const BuiltScreen& screen : project_.screens) {
      if (!screen.show.address) continue;
      const std::string name = "screen_" + replace_all(file_stem(project_, screen), ".", "_");
      define(name + "_address", *screen.show.address);
      int ordinal = 1;
      for (const int address : screen.show.further_addresses)
        define(format_text("{}_address_{}", name, ++ordinal), address);
      define(name + "_size", screen.show.stored_bytes);
    }
    for (const Region& region : project_.bundle.regions) {
      if (region.role == Role::kStartScreen) define("start_screen_size", count_of(region.bytes));
      if (region.role == Role::kData)
        define(format_text("eeprom_at_{}_size", region.address), count_of(region.bytes));
    }
    std::set<std::string> named;
    for (const UnitField& field : project_.description->unit_fields) {
      const std::vector<std::string> names = names_in_pattern(field.pattern);
      define(format_text("eeprom_at_{}_size", field.address), field.size);
      const std::string name = names.empty() ? "" : "eeprom_" + c_identifier(names[0]);
      if (name.empty() || !named.insert(name).second) continue;
      define(name + "_address", field.address);
      define(name + "_size", field.size);
    }
    constants_ += '\n';
  }

  void write_start() {
    const bool awaits = backend_.emitter().acknowledgement() != 0;
    add_function(
        format_text(
            "Call once after power-up. Over UART, call it at {0}_START_BAUD and then change to {0}_BAUD.",
            macro_),
        "panelc_status", "start", "const panelc_io *io",
        format_text("  {}_screen_ = 0;\n", prefix_) + play(project_.bundle.start, "  ", awaits));
    if (project_.languages().front().empty()) return;
    add_function("Takes effect when a screen is next shown.", "panelc_status", "set_language",
                 "unsigned language",
                 format_text("  if (language >= {}) return PANELC_BAD_ARGUMENT;\n  {}_language_ = "
                             "(uint8_t)language;\n  return PANELC_OK;\n",
                             language_count_, prefix_));
  }

  void write_screens() {
    for (int first = 0; first < count_of(project_.screens); first += language_count_) {
      std::string body =
          format_text("  {0}_screen_ = (uint16_t)({1} + {0}_language_);\n", prefix_, first + 1);
      for (int language = 1; language < language_count_; ++language) {
        body += format_text("  if ({}_language_ == {}) {{\n{}  }}\n", prefix_, language,
                            play(project_.screens[first + language].show.stream, "    "));
      }
      add_function("", "panelc_status", "show_" + project_.screens[first].name, "const panelc_io *io",
                   body + play(project_.screens[first].show.stream, "  "),
                   project_.description->screens[first / language_count_].where);
    }
  }

  /// A switch on the screen that is showing. Before any is, the first use stands.
  template <typename Code>
  std::string by_screen(const Uses& uses, Code code_for) {
    std::string text = format_text("  switch ({}_screen_) {{\n    case 0:\n", prefix_);
    std::string pending;
    for (const auto& [index, part] : uses) {
      const std::string code = code_for(*part);
      if (code != pending) text += std::exchange(pending, code);
      text += format_text("    case {}:\n", index + 1);
    }
    return text + pending + "    default:\n      return PANELC_NOT_SHOWN;\n  }\n";
  }

  void write_parts() {
    std::map<std::string, Uses> by_name;
    for (int index = 0; index < count_of(project_.screens); ++index) {
      for (const BuiltPart& part : project_.screens[index].parts)
        by_name[part.source->name].emplace_back(index, &part);
    }
    for (const auto& [name, uses] : by_name) {
      const Part& first = *uses.front().second->source;
      const auto differs =
          std::ranges::find_if(uses, [&](const auto& use) { return !same_kind(*use.second->source, first); });
      if (differs != uses.end()) {
        diagnostics_.error(differs->second->source->where,
                           format_text("'{}' is another kind of part, or has other states, at {}; rename one",
                                       name, to_string(first.where)));
      } else {
        const Uses& all = uses;
        std::visit([&](const auto& content) { write_part(first, content, all); }, first.content);
      }
    }
  }

  static bool same_kind(const Part& a, const Part& b) {
    const auto* const variants = std::get_if<part::Variants>(&a.content);
    return a.content.index() == b.content.index() &&
           (!variants || variants->labels == std::get<part::Variants>(b.content).labels);
  }

  std::string draw_call(const BuiltPart& part, const std::string& arguments) {
    return format_text("      return {}(io, {}, {});\n", name_of(part.data.drawer, kDrawers),
                       array(part.data.bytes), arguments);
  }

  void write_part(const Part& part, const part::Field& field, const Uses& uses) {
    const std::string setter = "set_" + part.name;
    const std::string called = prefix_ + '_' + symbol_part(setter);
    int max = field.keys.max;
    int longest = max;
    for (const auto& use : uses) {
      const int own = std::get<part::Field>(use.second->source->content).keys.max;
      max = std::min(max, own);
      longest = std::max(longest, own);
    }
    add_function(
        format_text("Up to {}.", counted(max, "character")), "panelc_status", setter,
        "const panelc_io *io, const char *utf8",
        format_text("  uint8_t glyphs[{}];\n", longest) +
            by_screen(uses, [&](const BuiltPart& built) { return draw_call(built, "utf8, glyphs"); }),
        part.where);
    add_function("Shows value / 10^decimals, or dashes if that is too long.", "panelc_status",
                 setter + "_fixed", "const panelc_io *io, int32_t value, uint8_t decimals",
                 format_text("  char text[13];\n  return {}(io, panelc_number(text, value, decimals, {}));\n",
                             called, max),
                 part.where);
    add_function("", "panelc_status", setter + "_int", "const panelc_io *io, int32_t value",
                 format_text("  return {}_fixed(io, value, 0);\n", called), part.where);
    if (field.keys.decimals > 0) define(part.name + "_decimals", field.keys.decimals, part.where);
  }

  void write_part(const Part& part, const part::Bar& bar, const Uses& uses) {
    add_function(format_text("From {} to {}.", bar.keys.min, bar.keys.max), "panelc_status",
                 "set_" + part.name, "const panelc_io *io, int32_t value",
                 by_screen(uses,
                           [&](const BuiltPart& built) {
                             const item::Bar& keys = std::get<part::Bar>(built.source->content).keys;
                             return draw_call(built, format_text("value, {}, {}", keys.min, keys.max));
                           }),
                 part.where);
  }

  void write_part(const Part& part, const part::Variants& variants, const Uses& uses) {
    const auto choose = [&](const BuiltPart& built) {
      std::string code = "      switch (index) {\n";
      for (size_t i = 0; i < built.variants.size(); ++i)
        code += format_text("        case {}:\n{}", i, play(built.variants[i].stream, "          "));
      return code + "        default:\n          return PANELC_BAD_ARGUMENT;\n      }\n";
    };
    for (int i = 0; i < count_of(variants.labels); ++i)
      define(part.name + '_' + variants.labels[i], i, part.where);
    add_function(variants.animated ? "Draws a frame over the one before it. Showing the screen draws frame 0."
                                   : "Showing the screen draws the first state.",
                 "panelc_status", (variants.animated ? "frame_" : "set_") + part.name,
                 "const panelc_io *io, unsigned index", by_screen(uses, choose), part.where);
    if (variants.animated) write_stepper(part, uses);
  }

  /// The number of frames can differ by screen and language, so firmware is given a function that counts.
  void write_stepper(const Part& part, const Uses& uses) {
    const auto step = [&](const BuiltPart& built) {
      Bytes delays;
      for (const Duration delay : std::get<part::Variants>(built.source->content).delays)
        append_big_endian(delays, std::min<int64_t>(delay.count() / 1000, 0xFFFF), 2);
      return format_text(
          "      *frame = (*frame + 1) % {};\n      if (delay_ms) *delay_ms = panelc_word({} + 2 * *frame);\n"
          "      return {}_frame_{}(io, *frame);\n",
          built.variants.size(), array(delays), prefix_, symbol_part(part.name));
    };
    add_function("Goes on from *frame, which starts at 0, and says how long to leave the new frame.",
                 "panelc_status", "next_" + part.name,
                 "const panelc_io *io, unsigned *frame, uint16_t *delay_ms",
                 "  if (!frame) return PANELC_BAD_ARGUMENT;\n" + by_screen(uses, step), part.where);
  }

  void write_touch() {
    std::map<std::string, std::string> symbols;
    std::string body;
    for (int index = 0; index < count_of(project_.screens); ++index) {
      const std::vector<TouchArea>& areas = project_.screens[index].scene->touch_areas;
      for (const TouchArea& area : areas) {
        if (!symbols.contains(area.name))
          symbols.emplace(area.name, define("touch_" + area.name, count_of(symbols) + 1, area.where));
      }
      if (!areas.empty())
        body += format_text("{}    case {}:\n", body.empty() ? "    case 0:\n" : "", index + 1);
      for (auto touch = areas.rbegin(); touch != areas.rend(); ++touch) {
        const Rect& a = touch->area;
        body += format_text("      if (x >= {} && x < {} && y >= {} && y < {}) return {};\n", a.x, a.right(),
                            a.y, a.bottom(), symbols[touch->name]);
      }
      if (!areas.empty()) body += "      return 0;\n";
    }
    if (body.empty()) return;
    add_function(
        format_text("The {}_TOUCH_ area of the screen that is showing, or 0.", macro_), "int", "hit_test",
        "int x, int y",
        format_text("  switch ({}_screen_) {{\n{}    default:\n      return 0;\n  }}\n", prefix_, body));
  }

  void write_install(int shown_bytes) {
    const std::string other_data = std::exchange(data_, "");
    const std::string other_functions = std::exchange(functions_, "");
    add_function(
        "Writes the stored parts into the module, as panelc upload does but without comparing. Flash wears: "
        "do it once.",
        "panelc_status", "install", "const panelc_io *io",
        format_text("  {}_screen_ = 0;\n", prefix_) + play(project_.install, "  ", true));
    std::string install = '\n' + data_ + functions_;
    if (data_bytes_ > kAvrReach) {
      install = format_text(
          "\n#ifdef __AVR__\npanelc_status {0}_install(const panelc_io *io) __attribute__((error(\n    "
          "\"installing takes {1} bytes "
          "beside the {2} of the screens, and an AVR reads only its first 64 KB; use panelc "
          "upload\")));\n#else{3}#endif\n",
          prefix_, data_bytes_ - shown_bytes, shown_bytes, install);
    }
    data_ = other_data;
    functions_ = other_functions + install;
  }

  const Project& project_;
  const Backend& backend_;
  std::string prefix_;
  std::string macro_;
  int language_count_;
  Diagnostics diagnostics_;
  std::set<std::string> symbols_;
  std::map<Bytes, std::string> arrays_;
  int data_bytes_ = 0;
  std::string constants_;
  std::string data_;
  std::string functions_;
};

}  // namespace

std::string c_header(const Project& project) {
  return HeaderWriter(project).write();
}

}  // namespace panelc
