// A field in the firmware: its data, its example and its C setters.
#include <cmath>

#include "compiler/firmware/host_firmware.h"
#include "compiler/firmware/text/glyph_table.h"
#include "compiler/widgets/field/field.h"
#include "compiler/widgets/field/field_trials.h"
#include "compiler/widgets/field/shortcuts.h"
#include "runtime/widgets/field.h"

namespace panelc {
namespace {

enum FieldDrawer { kFieldCoded, kFieldTiles, kFieldRuns, kFieldRecoded, kFieldComposed, kFieldUpright };
constexpr std::string_view kFieldDrawers[] = {"panelc_field_coded",    "panelc_field_tiles",
                                              "panelc_field_runs",     "panelc_field_recoded",
                                              "panelc_field_composed", "panelc_field_upright"};

// The ways to read a figure, from the smallest. A field that one of them serves is also served by those after
// it, except that panelc_set_figure() knows no spellings.
enum FigureSetter { kSetNumerals, kSetFigure, kSetText };
constexpr Named<panelc_setter> kFigureSetters[] = {{"panelc_set_numerals", panelc_set_numerals},
                                                   {"panelc_set_figure", panelc_set_figure},
                                                   {"panelc_set_text", panelc_set_text}};

/// A figure stands in `glyphs` itself, as it does in the generated C.
Stream draw_field(const BuiltWidget& built, panelc_setter set, const char* text, uint8_t* glyphs,
                  panelc_reading reading, HostFirmware& firmware) {
  uint8_t wide[2 * kLongestField];
  const auto draw = [&](const HostFirmware::Arguments& call) {
    switch (built.data.drawer) {
      case kFieldCoded: return panelc_field_coded(call.io, call.data, text, glyphs);
      case kFieldTiles: return panelc_field_tiles(call.io, call.data, text, glyphs);
      case kFieldRuns: return panelc_field_runs(call.io, call.data, text, glyphs);
      case kFieldRecoded: return panelc_field_recoded(call.io, call.data, call.state, set, text, glyphs);
      case kFieldUpright:
        return panelc_field_upright(call.io, call.repaint, call.data, call.state, set, text, wide);
      default: return panelc_field_composed(call.io, call.repaint, call.data, call.state, set, text, wide);
    }
  };
  return firmware.run(built, draw, reading);
}

class FieldCode : public WidgetCode {
 public:
  explicit FieldCode(PlacedField field) : field_(std::move(field)) {}

  std::string_view reported_kind() const override { return "field"; }

  FigureSetter figure_setter(const BuiltWidget& built) const {
    if (built.source->is_composed && !numerals_.empty()) return kSetNumerals;
    return respells_figures(field_) ? kSetText : kSetFigure;
  }

  WidgetData composed_data(const Widget& widget, const Canvas& canvas) const override {
    WidgetDataWriter out = begin(widget, field_.pen, canvas.backend());
    const std::vector<Grid<uint8_t>> glyphs = glyph_alphas(field_.text);
    std::vector<const Grid<uint8_t>*> all;
    for (const Grid<uint8_t>& glyph : glyphs) all.push_back(&glyph);
    const BitmapCoding coding(all, canvas);
    coding.describe(out, field_.text.color);
    if (!numerals_.empty()) out.add(PANELC_NUMERALS, numerals_);
    if (canvas.cells()) {
      out.set(PANELC_PADDED, 1);
      add_cell_table(out, field_.text, field_.spellings, *canvas.cells(), widget.where);
    } else {
      add_composed_table(out, field_.text, field_.spellings, field_.pen.y, glyphs, coding, widget.where);
    }
    if (has_upright_pages(canvas.backend()) && suits_upright_pages(field_, widget.area, out.size())) {
      return {out.finish(),
              kFieldUpright,
              state_size(),
              {"panelc_draw_upright_field", panelc_draw_upright_field},
              true};
    }
    return {out.finish(), kFieldComposed, state_size(), {"panelc_draw_field", panelc_draw_field}};
  }

  WidgetData pixel_data(const Widget& widget, const PixelPainter& painter, const LoweringContext& live,
                        bool remembers) const override {
    const PixelDrawing drawing(widget, painter, live);
    WidgetDataWriter out = begin(widget, field_.pen, live.backend());
    const FieldDrawer drawer =
        add_best_way(out, widget, drawing, painter.fonts().find(field_.text.font), remembers);
    return {out.finish(), drawer, drawer == kFieldRecoded ? state_size() : 0};
  }

  /// Cells need no erasing: the text is padded with spaces.
  WidgetData cell_data(const Widget& widget, const CellCodes& cells, const Backend& backend) const override {
    WidgetDataWriter out = begin(widget, cell_at_pen(field_.pen), backend);
    out.add_text_template(0, {}, field_.room);
    out.set(PANELC_PADDED, 1);
    add_cell_table(out, field_.text, field_.spellings, cells, widget.where);
    return {out.finish(), kFieldCoded};
  }

  std::optional<Example> example(const BuiltWidget& built, HostFirmware& firmware) const override {
    if (field_.example.empty()) return std::nullopt;
    return field_example(field_, built, firmware);
  }

  std::vector<Example> trials(const BuiltWidget& built, HostFirmware& firmware) const override {
    return field_trials(field_, built, firmware);
  }

  std::vector<Control> controls(const BuiltWidget& built) const override {
    const FieldKeys& keys = field_.keys;
    const auto set_text = [&built](const ControlValue& value, HostFirmware& firmware) {
      return run_field(built, value.text, firmware);
    };
    const auto set_number = [&built, &keys](const ControlValue& value, HostFirmware& firmware) {
      return run_field(built, value.number, low_byte(keys.decimals), firmware);
    };
    if (!keys.number) {
      return {{.verb = "set",
               .kind = Control::kText,
               .max = keys.max,
               .example = {0, keys.example},
               .call = set_text}};
    }
    const int digits = keys.max - (keys.decimals > 0 ? 1 : 0);
    const double example = parse_decimal(keys.example).value_or(0) * std::pow(10, keys.decimals);
    return {{.verb = "set",
             .min = digits > keys.decimals + 1 ? -all_nines(digits - 1) : 0,
             .max = all_nines(digits),
             .decimals = keys.decimals,
             .example = {static_cast<int32_t>(std::lround(std::clamp(example, -1e9, 1e9)))},
             .call = set_number}};
  }

  /// The buffers suit the longest field of the name. Each field's own limit is in its data.
  void write_c(CWidget& out) const override {
    int longest = 0;
    for (const WidgetUse& use : out.uses()) {
      longest = std::max(longest, code_of<FieldCode>(*use.built).field_.keys.max);
    }
    // Where a field remembers, it is told how to read the text, so that firmware links only the way that it
    // uses.
    const bool takes_setter =
        std::ranges::any_of(out.uses(), [](const WidgetUse& use) { return use.built->remembers(); });
    const bool takes_reading = out.has_limits();
    out.add_private_function(
        fmt::format("{}{}const char *utf8, uint8_t *glyphs", takes_setter ? "panelc_setter set, " : "",
                    takes_reading ? "panelc_reading reading, " : ""),
        out.by_screen([&](const BuiltWidget& built) { return code_of<FieldCode>(built).call(out, built); }));
    const auto put = [&](std::string_view setter, std::string_view reading) {
      return fmt::format("return {}(io, {}{}", out.private_function_name(), takes_setter ? setter : "",
                         takes_reading ? reading : "");
    };
    out.add_function({.verb = "set",
                      .comment = fmt::format("Up to {}.", counted(longest, "character")),
                      .parameters = "const char *utf8",
                      .body = fmt::format("  uint8_t glyphs[{}];\n  {}utf8, glyphs);\n", longest,
                                          put("panelc_set_text, ", "panelc_reading_in(utf8), "))});
    const FigureSetter setter = shared_figure_setter(out);
    out.add_function(
        {.verb = "set",
         .suffix = "_fixed",
         .comment = "Shows value / 10^decimals, or dashes if that does not fit whole.",
         .parameters = "int32_t value, uint8_t decimals",
         .body = fmt::format(
             "  char text[{}];\n  {}{}(text, value, decimals, {}), (uint8_t *)text);\n", longest + 1,
             put(fmt::format("{}, ", kFigureSetters[setter].name), "panelc_reading_of(value, decimals), "),
             setter == kSetNumerals ? "panelc_figure_at_end" : "panelc_figure", longest)});
    out.add_function(
        {.verb = "set",
         .suffix = "_int",
         .parameters = "int32_t value",
         .body = fmt::format("  return {}(io, value, 0);\n", out.function_name("set", "_fixed"))});
    if (field_.keys.decimals > 0) out.define("decimals", field_.keys.decimals);
  }

 private:
  /// The one that serves all the fields of a name.
  static FigureSetter shared_figure_setter(const CWidget& out) {
    FigureSetter shared = kSetNumerals;
    bool respells = false;
    for (const WidgetUse& use : out.uses()) {
      const auto& code = code_of<FieldCode>(*use.built);
      shared = std::max(shared, code.figure_setter(*use.built));
      respells = respells || respells_figures(code.field_);
    }
    return shared == kSetFigure && respells ? kSetText : shared;
  }

  int state_size() const { return 1 + kept_line_size(field_.text, field_.keys.max); }

  std::string call(CWidget& out, const BuiltWidget& built) const {
    const std::string_view function = kFieldDrawers[built.data.drawer];
    if (!built.remembers()) return out.call_runtime(function, built, "utf8, glyphs");
    if (index_size(field_.text) == 1)
      return out.call_runtime(function, built, "set, utf8, glyphs", "reading");
    return fmt::format("    {{\n      uint8_t wide[{}];\n      (void)glyphs;\n{}    }}\n",
                       2 * field_.keys.max, out.call_runtime(function, built, "set, utf8, wide", "reading"));
  }

  /// Erases only the glyphs that change where the backdrop allows, and else the whole field.
  void add_partial_erase(WidgetDataWriter& out, const Widget& widget, const PixelDrawing& drawing) const {
    const std::optional<Rgb> paper = field_.text.font->builtin ? std::nullopt : drawing.plain_backdrop();
    const std::optional<Template> fill = paper ? drawing.fill(*paper, widget.area.area()) : std::nullopt;
    out.set(PANELC_DEPTH, fill.has_value());
    out.add(PANELC_ERASE, fill ? *fill : drawing.erase());
    out.set(PANELC_UNDERHANG, field_.pen.x - widget.area.x);
    out.set(PANELC_OVERHANG, widget.area.right() - field_.pen.x - field_.room);
  }

  WidgetDataWriter begin(const Widget& widget, Point pen, const Backend& backend) const {
    WidgetDataWriter out(widget, backend);
    out.set(PANELC_PEN_X, pen.x);
    out.set(PANELC_PEN_Y, pen.y);
    out.set(PANELC_ROOM, field_.room);
    out.set(PANELC_ALIGN, static_cast<int>(field_.keys.lettering.align));
    int flags = table_flags(field_.text, field_.spellings);
    if (field_.keys.number) flags |= PANELC_HOLDS_NUMBERS;
    if (field_.keys.is_only_text) flags |= PANELC_ONLY_TEXT;
    out.set(PANELC_MAX, flags | field_.keys.max);
    return out;
  }

  /// Codes if the module holds the font, else tiles, else runs. `font` is null if it does not.
  FieldDrawer add_best_way(WidgetDataWriter& out, const Widget& widget, const PixelDrawing& drawing,
                           const ModuleFont* font, bool remembers) const {
    const Backend& backend = drawing.backend();
    const Rgb color = field_.text.color;
    if (font && backend.emitter().text_template(backend.assembler(), font->id, drawing.ink(color))) {
      check_module_can_set(widget, *font, backend);
      add_code_table(out, field_.text, field_.spellings, font->codes, widget.where);
      const bool recodes = remembers && widget.cover.empty();
      if (recodes) {
        add_partial_erase(out, widget, drawing);
      } else {
        out.add(PANELC_ERASE, drawing.erase());
      }
      out.add_text_template(font->id, drawing.ink(color), most_glyph_pixels());
      return recodes ? kFieldRecoded : kFieldCoded;
    }
    if (field_.text.font->builtin) {
      throw InputError(widget.where,
                       "{} cannot set a field in its own font; use a font with a 'file' or 'family'",
                       backend.device().name);
    }
    if (index_size(field_.text) > 1) {
      throw InputError(widget.where,
                       "the field has {} characters, and the limit here is 255; narrow its 'chars'",
                       field_.text.characters.size());
    }
    add_bitmap_table(out, field_.text, field_.spellings, widget.where);
    if (drawing.add_tiles(out, color)) return kFieldTiles;
    out.add(PANELC_ERASE, drawing.erase());
    out.add(PANELC_OPEN, drawing.fill(color, widget.area.height).value());
    out.add(PANELC_CLOSE, drawing.end_of_update());
    return kFieldRuns;
  }

  /// In the boxes of the glyphs of any text that fits. It is bounded by the number of characters and by the
  /// room.
  int64_t most_glyph_pixels() const {
    int64_t by_count = 0;
    int64_t by_room = 0;
    for (const char32_t character : field_.text.characters) {
      const Glyph& glyph = field_.text.font->glyphs().at(character);
      const int64_t pixels = glyph.ink.size().area();
      by_count = std::max(by_count, pixels * field_.keys.max);
      if (pixels == 0) continue;
      by_room =
          std::max<int64_t>(by_room, glyph.advance > 0 ? pixels * field_.room / glyph.advance : INT32_MAX);
    }
    return std::min(by_count, by_room);
  }

  /// A module that sets text itself does not clip it, and wraps it near the right edge.
  void check_module_can_set(const Widget& widget, const ModuleFont& font, const Backend& backend) const {
    const Size panel = backend.emitter().size();
    const Point pen = field_.pen;
    int margin = 0;
    for (const char32_t character : field_.text.characters) {
      const Glyph& glyph = field_.text.font->glyphs().at(character);
      margin = std::max(margin, backend.emitter().wrap_margin(font.box, glyph.advance));
      if (!Rect::of(panel).contains(glyph.bounds(pen)) || pen.y < 1 || pen.y > panel.height) {
        throw InputError(
            widget.where,
            "the field '{}' does not fit on the panel, and the module cannot cut text off; move it",
            widget.name);
      }
    }
    if (pen.x + field_.room + margin > panel.width) {
      throw InputError(widget.where,
                       "this module would wrap the text of '{}'; keep it {} from the right edge", widget.name,
                       counted(margin, "pixel"));
    }
    const BuiltinFont* const builtin = field_.text.font->builtin;
    if (builtin && !builtin->any_ink && field_.text.color != backend.device().ink()) {
      throw InputError(widget.where, "the module's own font draws only in {}; change the colours",
                       to_string(backend.device().ink()));
    }
  }

  PlacedField field_;
  Bytes numerals_ = numeral_section(field_);
};

}  // namespace

std::shared_ptr<const WidgetCode> field_code(PlacedField field) {
  return std::make_shared<FieldCode>(std::move(field));
}

Stream run_field(const BuiltWidget& built, const std::string& text, HostFirmware& firmware) {
  Bytes glyphs(kLongestField);
  return draw_field(built, panelc_set_text, text.c_str(), glyphs.data(), panelc_reading_in(text.c_str()),
                    firmware);
}

Stream run_field(const BuiltWidget& built, int32_t value, uint8_t decimals, HostFirmware& firmware) {
  Bytes glyphs(kLongestField + 1);
  const char* const text =
      panelc_figure(reinterpret_cast<char*>(glyphs.data()), value, decimals, kLongestField);
  const FigureSetter setter = code_of<FieldCode>(built).figure_setter(built);
  return draw_field(built, kFigureSetters[setter].value, text, glyphs.data(),
                    panelc_reading_of(value, decimals), firmware);
}

}  // namespace panelc
