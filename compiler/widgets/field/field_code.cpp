// A field in the firmware: its data, its example and its C setters.
#include "compiler/firmware/host_run.h"
#include "compiler/widgets/field/field.h"
#include "compiler/widgets/field/field_table.h"
#include "compiler/widgets/field/field_trials.h"
#include "runtime/widgets/field.h"

namespace panelc {
namespace {

enum FieldDrawer { kFieldCoded, kFieldTiles, kFieldRuns };
constexpr Named<decltype(&panelc_field_coded)> kFieldDrawers[] = {{"panelc_field_coded", panelc_field_coded},
                                                                  {"panelc_field_tiles", panelc_field_tiles},
                                                                  {"panelc_field_runs", panelc_field_runs}};

class FieldCode : public WidgetCode {
 public:
  explicit FieldCode(PlacedField field) : field_(std::move(field)) {}

  std::string_view reported_kind() const override { return "field"; }

  WidgetData pixel_data(const Widget& widget, const PixelPainter& painter,
                        const LoweringContext& live) const override {
    const Backend& backend = live.backend();
    const PixelDrawing drawing(widget, painter, live);
    WidgetDataWriter out = begin(widget, field_.pen, backend);
    const FieldDrawer drawer = add_best_way(out, widget, drawing, painter.fonts().find(field_.text.font));
    return finish(out, drawer, widget, backend);
  }

  /// Cells need no erasing: the text is padded with spaces.
  WidgetData cell_data(const Widget& widget, const CellCodes& cells, const Backend& backend) const override {
    WidgetDataWriter out = begin(widget, cell_at_pen(field_.pen), backend);
    out.add_text_template(0, {}, field_.room);
    out.set(PANELC_PADDED, 1);
    CodeMap codes;
    for (const char32_t character : field_.text.characters) codes[character] = cells.of(character);
    add_code_table(out, field_.text, field_.spellings, codes, widget.where);
    return finish(out, kFieldCoded, widget, backend);
  }

  std::vector<Example> trials(const BuiltWidget& built, const Backend& backend) const override {
    return field_trials(field_, built, backend);
  }

  /// The buffers suit the longest field of the name. Each field's own limit is in its data.
  void write_c(CWidget& out) const override {
    int longest = 0;
    for (const WidgetUse& use : out.uses()) {
      longest = std::max(longest, code_of<FieldCode>(*use.built).field_.keys.max);
    }
    out.add_private_function(
        "const char *utf8, uint8_t *glyphs", out.by_screen([&](const BuiltWidget& built) {
          return out.call_runtime(kFieldDrawers[built.data.drawer].name, built, "utf8, glyphs");
        }));
    const std::string put = out.private_function_name();
    out.add_function(
        {.verb = "set",
         .comment = fmt::format("Up to {}.", counted(longest, "character")),
         .parameters = "const char *utf8",
         .body = fmt::format("  uint8_t glyphs[{}];\n  return {}(io, utf8, glyphs);\n", longest, put)});
    out.add_function({.verb = "set",
                      .suffix = "_fixed",
                      .comment = "Shows value / 10^decimals, or dashes if that does not fit whole.",
                      .parameters = "int32_t value, uint8_t decimals",
                      .body = fmt::format("  char text[{}];\n  return {}(io, panelc_figure(text, value, "
                                          "decimals, {}), (uint8_t *)text);\n",
                                          longest + 1, put, longest)});
    out.add_function(
        {.verb = "set",
         .suffix = "_int",
         .parameters = "int32_t value",
         .body = fmt::format("  return {}(io, value, 0);\n", out.function_name("set", "_fixed"))});
    if (field_.keys.decimals > 0) out.define("decimals", field_.keys.decimals);
  }

 private:
  WidgetDataWriter begin(const Widget& widget, Point pen, const Backend& backend) const {
    WidgetDataWriter out(widget, backend);
    out.set(PANELC_PEN_X, pen.x);
    out.set(PANELC_PEN_Y, pen.y);
    out.set(PANELC_ROOM, field_.room);
    out.set(PANELC_ALIGN, static_cast<int>(field_.keys.lettering.align));
    int flags = 0;
    if (field_.keys.number) flags |= PANELC_HOLDS_NUMBERS;
    if (field_.keys.is_only_text) flags |= PANELC_ONLY_TEXT;
    if (!field_.spellings.empty()) flags |= PANELC_HAS_SPELLINGS;
    out.set(PANELC_MAX, flags | field_.keys.max);
    return out;
  }

  /// Codes if the module holds the font, else tiles, else runs. `font` is null if it does not.
  FieldDrawer add_best_way(WidgetDataWriter& out, const Widget& widget, const PixelDrawing& drawing,
                           const ModuleFont* font) const {
    const Backend& backend = drawing.backend();
    const Rgb color = field_.text.color;
    if (font && backend.emitter().text_template(backend.assembler(), font->id, drawing.ink(color))) {
      check_module_can_set(widget, *font, backend);
      add_code_table(out, field_.text, field_.spellings, font->codes, widget.where);
      out.add(PANELC_ERASE, drawing.erase());
      out.add_text_template(font->id, drawing.ink(color), most_glyph_pixels());
      return kFieldCoded;
    }
    if (field_.text.font->builtin) {
      throw InputError(widget.where,
                       "{} cannot set a field in its own font; use a font with a 'file' or 'family'",
                       backend.device().name);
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

  WidgetData finish(WidgetDataWriter& out, FieldDrawer drawer, const Widget& widget,
                    const Backend& backend) const {
    WidgetData data{out.finish(), drawer};
    data.example = field_example(field_, widget, data, backend);
    return data;
  }

  PlacedField field_;
};

}  // namespace

std::shared_ptr<const WidgetCode> field_code(PlacedField field) {
  return std::make_shared<FieldCode>(std::move(field));
}

Stream run_field(const WidgetData& data, const std::string& text, const Backend& backend) {
  Bytes glyphs(kLongestField);
  return record_runtime(backend, [&](const panelc_io* io) {
    kFieldDrawers[data.drawer].value(io, data.bytes.data(), text.c_str(), glyphs.data());
  });
}

Stream run_field(const WidgetData& data, int32_t value, uint8_t decimals, const Backend& backend) {
  Bytes glyphs(kLongestField + 1);
  const char* const text =
      panelc_figure(reinterpret_cast<char*>(glyphs.data()), value, decimals, kLongestField);
  return record_runtime(backend, [&](const panelc_io* io) {
    kFieldDrawers[data.drawer].value(io, data.bytes.data(), text, glyphs.data());
  });
}

}  // namespace panelc
