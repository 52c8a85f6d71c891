// A field's functions in the generated header.
#include "compiler/widgets/field/code/field_code.h"
#include "compiler/widgets/field/code/shortcuts.h"

namespace panelc {
namespace {

constexpr std::string_view kFieldWays[] = {"coded", "tiles", "runs", "recoded", "composed", "upright"};
constexpr std::string_view kSenderNames[] = {"panelc_send_codes", "panelc_send_tiles", "panelc_send_runs"};
constexpr std::string_view kSetterNames[] = {"panelc_set_numerals", "panelc_set_figure", "panelc_set_text"};

/// The C of the fields of one name. Its buffers suit the longest, and each field's own limit is in its data.
class FieldFunctions {
 public:
  explicit FieldFunctions(CWidget& out) : out_(out) {
    bool respells = false;
    for (const WidgetUse& use : out.uses()) {
      const PlacedField& field = field_of(*use.built);
      longest_ = std::max(longest_, field.keys.max);
      if (!has_own_buffer(field)) shared_bytes_ = std::max(shared_bytes_, field_buffer_size(field));
      takes_setter_ = takes_setter_ || use.built->remembers() || field.has_format();
      has_cursor_ = has_cursor_ || field.cursor;
      takes_box_ = takes_box_ || (use.built->data.drawer == kFieldUpright && !field.has_format());
      setter_ = std::max(setter_, figure_setter(*use.built));
      respells = respells || respells_figures(field);
    }
    if (setter_ == kSetFigure && respells) setter_ = kSetText;
  }

  void write() {
    out_.add_private_function(
        fmt::format("{}{}const char *utf8, uint8_t *glyphs{}", takes_setter_ ? "panelc_setter set, " : "",
                    out_.has_limits() ? "panelc_reading reading, " : "",
                    takes_box_ ? ", panelc_box *part" : ""),
        out_.by_screen([&](const BuiltWidget& built) { return set_and_draw(built); }));
    out_.add_function(
        {.verb = "set",
         .comment = fmt::format("Up to {}.", counted(longest_, "character")),
         .parameters = "const char *utf8",
         .body = fmt::format("{}  {}utf8, {}{});\n", declare_buffer("uint8_t", "glyphs", shared_bytes_),
                             put("panelc_set_text", "panelc_reading_in(utf8)"), buffer_name("glyphs"),
                             box_argument())});
    out_.add_function(
        {.verb = "set",
         .suffix = "_fixed",
         .comment = fmt::format(
             "Shows value / 10^decimals, or {} if that does not fit whole.",
             field_of(*out_.uses().front().built).keys.has_ellipsis ? "dashes or dots" : "dashes"),
         .parameters = "int32_t value, uint8_t decimals",
         .body = set_number()});
    out_.add_function(
        {.verb = "set",
         .suffix = "_int",
         .parameters = "int32_t value",
         .body = fmt::format("  return {}(io, value, 0);\n", out_.function_name("set", "_fixed"))});
    if (has_cursor_) {
      out_.add_function(
          {.verb = "cursor",
           .comment =
               "Marks a digit, counted from 0 at the right. -1 marks none, as showing the screen does.",
           .parameters = "int digit",
           .body = out_.by_screen([&](const BuiltWidget& built) { return move_cursor(built); })});
    }
    const int decimals = field_of(*out_.uses().front().built).keys.decimals;
    if (decimals == 0) return;
    // Programs for edition 1 may use the first field's, whatever the others have.
    out_.define_if_shared("decimals", [&](const BuiltWidget& built) {
      return out_.edition() == 1 ? decimals : field_of(built).keys.decimals;
    });
  }

 private:
  std::string declare_buffer(std::string_view type, std::string_view name, int size) const {
    const std::string array = fmt::format("{} {}[{}];", type, name, size);
    return takes_box_ ? fmt::format("  union {{ {} panelc_box part; }} room;\n", array)
                      : fmt::format("  {}\n", array);
  }
  std::string buffer_name(const std::string& name) const { return takes_box_ ? "room." + name : name; }
  std::string_view box_argument() const { return takes_box_ ? ", &room.part" : ""; }

  /// A call of the private function, up to its text.
  std::string put(std::string_view setter, std::string_view reading) const {
    return fmt::format("return {}(io, {}{}", out_.private_function_name(),
                       takes_setter_ ? fmt::format("{}, ", setter) : "",
                       out_.has_limits() ? fmt::format("{}, ", reading) : "");
  }

  std::string figure(const BuiltWidget& built) const {
    const FieldKeys& keys = field_of(built).keys;
    if (keys.style.is_plain()) {
      return fmt::format("{}({}, value, decimals, {})",
                         setter_ == kSetNumerals ? "panelc_figure_at_end" : "panelc_figure",
                         buffer_name("text"), longest_);
    }
    return fmt::format("{}({}, value, decimals, {}, 0x{:02X})",
                       keys.style.colons() > 0 ? "panelc_time_figure" : "panelc_styled_figure",
                       buffer_name("text"), keys.max, style_byte(keys.style));
  }

  std::string set_number() const {
    const auto set = [&](const BuiltWidget& built) {
      return fmt::format("{}{}, (uint8_t *){}{});\n",
                         put(kSetterNames[setter_], "panelc_reading_of(value, decimals)"), figure(built),
                         buffer_name("text"), box_argument());
    };
    const std::string first = set(*out_.uses().front().built);
    const bool are_alike =
        std::ranges::all_of(out_.uses(), [&](const WidgetUse& use) { return set(*use.built) == first; });
    return declare_buffer("char", "text", std::max(longest_ + 1, shared_bytes_)) +
           (are_alike ? "  " + first
                      : out_.by_screen([&](const BuiltWidget& built) { return "      " + set(built); }));
  }

  std::string set_and_draw(const BuiltWidget& built) {
    const PlacedField& field = field_of(built);
    if (!has_own_buffer(field)) {
      return field.has_format() ? block("", set_in_steps(built, "glyphs")) : set_plainly(built, "glyphs");
    }
    const std::string own =
        fmt::format("      uint8_t own[{}];\n      (void)glyphs;\n{}", field_buffer_size(field),
                    field.keys.has_ellipsis ? "      (void)set;\n" : "");
    if (field.keys.lines > 1) {
      return block(own, out_.call_runtime(fmt::format("panelc_rows_{}", kFieldWays[built.data.drawer]), built,
                                          "utf8, own", "reading"));
    }
    return block(own, field.has_format() ? set_in_steps(built, "own") : set_plainly(built, "own"));
  }

  static std::string block(const std::string& declarations, const std::string& statements) {
    return fmt::format("    {{\n{}{}    }}\n", declarations, statements);
  }

  std::string set_plainly(const BuiltWidget& built, std::string_view buffer) {
    return out_.call_runtime(fmt::format("panelc_field_{}", kFieldWays[built.data.drawer]), built,
                             fmt::format("{}utf8, {}{}", built.remembers() ? "set, " : "", buffer,
                                         built.data.drawer == kFieldUpright ? ", part" : ""),
                             "reading");
  }

  std::string begin_line(const BuiltWidget& built) {
    return fmt::format("      panelc_line line;\n      line.data = {};\n", out_.data(built));
  }

  std::string set_in_steps(const BuiltWidget& built, std::string_view buffer) {
    const PlacedField& field = field_of(built);
    std::string code = begin_line(built);
    code += fmt::format("      const uint8_t status = {}(&line, utf8, {});\n",
                        field.keys.has_ellipsis ? "panelc_set_shortened" : "set", buffer);
    if (!field.affixes.both().empty()) code += "      panelc_add_affixes(&line);\n";
    return code + draw_line(built, "status", "reading");
  }

  std::string cursor(const BuiltWidget& built) const {
    return fmt::format("{} + {}", out_.state(built), cursor_offset(field_of(built)));
  }

  std::string draw_line(const BuiltWidget& built, std::string_view status, std::string_view reading) {
    const FieldCursor::Way way = field_of(built).cursor.way;
    const std::string arguments = fmt::format("&line, {}", status);
    if (way == FieldCursor::kCustomCharacter || way == FieldCursor::kFill) {
      return out_.call_runtime(
          way == FieldCursor::kFill ? "panelc_line_underlined" : "panelc_line_with_custom_digit", built,
          fmt::format("{}, {}", arguments, cursor(built)), reading);
    }
    if (!built.remembers()) {
      return out_.call_runtime("panelc_line_sent", built,
                               fmt::format("{}, {}", kSenderNames[built.data.drawer], arguments));
    }
    return (way == FieldCursor::kGlyphs ? fmt::format("      panelc_mark_digit(&line, {});\n", cursor(built))
                                        : "") +
           out_.call_runtime(fmt::format("panelc_line_{}", kFieldWays[built.data.drawer]), built, arguments,
                             reading);
  }

  std::string move_cursor(const BuiltWidget& built) {
    const PlacedField& field = field_of(built);
    if (!field.cursor) return "      return PANELC_BAD_ARGUMENT;\n";
    std::string code = begin_line(built);
    const std::string place =
        fmt::format("panelc_place_cursor(&line, own, {}, {}, digit)", out_.state(built), cursor(built));
    // A fill leaves no trace in the line, so only the flags can say that the panel differs.
    code += field.cursor.way == FieldCursor::kFill
                ? fmt::format("      if ({}) *({}) = 0;\n", place, out_.state(built))
                : fmt::format("      {};\n", place);
    return block(fmt::format("      uint8_t own[{}];\n", field_buffer_size(field)),
                 code + draw_line(built, "PANELC_OK", ""));
  }

  CWidget& out_;
  int longest_ = 0;
  int shared_bytes_ = 1;
  FigureSetter setter_ = kSetNumerals;  ///< The one that serves them all.
  bool has_cursor_ = false;
  bool takes_box_ = false;  ///< For panelc_field_upright(). It overlays the buffer, which saves stack.

  /// A field that can be told how to read a text is, so that firmware links only the way that it uses.
  bool takes_setter_ = false;
};

}  // namespace

void write_field_c(CWidget& out) {
  FieldFunctions(out).write();
}

}  // namespace panelc
