// A field's data, for each way to draw it.
#include "compiler/firmware/text/glyph_table.h"
#include "compiler/widgets/field/code/field_code.h"
#include "compiler/widgets/field/code/format_section.h"
#include "compiler/widgets/field/code/shortcuts.h"
#include "runtime/widgets/field.h"

namespace panelc {
namespace {

class FieldData {
 public:
  FieldData(const PlacedField& field, const Widget& widget) : field_(field), widget_(widget) {}

  WidgetData composed(const Canvas& canvas) const {
    const Bytes loads =
        canvas.cells() ? custom_digit_loads(field_, widget_, *canvas.cells(), canvas.backend()) : Bytes{};
    WidgetDataWriter out = begin(field_.pen, canvas.backend(), loads);
    const std::vector<Grid<uint8_t>> glyphs = glyph_alphas(field_.text);
    std::vector<const Grid<uint8_t>*> all;
    for (const Grid<uint8_t>& glyph : glyphs) all.push_back(&glyph);
    const BitmapCoding coding(all, canvas);
    coding.describe(out, field_.text.color);
    if (const Bytes numerals = numeral_section(field_); !numerals.empty()) out.add(PANELC_NUMERALS, numerals);
    if (canvas.cells()) {
      out.set(PANELC_PADDED, 1);
      add_cells_with_cursor(out, *canvas.cells());
    } else {
      add_composed_table(out, field_.text, field_.spellings, field_.pen.y, glyphs, coding, widget_.where);
    }
    if (field_.keys.lines > 1)
      return {out.finish(), kFieldComposed, state_size(), {"panelc_draw_rows", panelc_draw_rows}};
    if (has_upright_pages(canvas.backend()) && suits_upright_pages(field_, widget_.area, out.size())) {
      return {out.finish(),
              kFieldUpright,
              1 + PANELC_KEPT_GLYPHS + field_.most_glyphs(),
              {"panelc_draw_upright_field", panelc_draw_upright_field},
              true};
    }
    return {out.finish(), kFieldComposed, state_size(), {"panelc_draw_field", panelc_draw_field}};
  }

  WidgetData in_pixels(const PixelDrawing& drawing, const ModuleFont* font, bool remembers) const {
    WidgetDataWriter out = begin(field_.pen, drawing.backend(), underline_fill(field_, drawing));
    const FieldDrawer drawer = add_best_way(out, drawing, font, remembers);
    return {out.finish(), drawer, drawer == kFieldRecoded ? state_size() : 0};
  }

  /// Cells need no erasing: the text is padded with spaces.
  WidgetData in_cells(const CellCodes& cells, const Backend& backend) const {
    WidgetDataWriter out = begin(cell_at_pen(field_.pen), backend);
    out.add_text_template(0, {}, field_.whole_room());
    out.set(PANELC_PADDED, 1);
    add_cell_table(out, field_.text, field_.spellings, cells, widget_.where);
    return {out.finish(), kFieldCoded};
  }

 private:
  int state_size() const { return cursor_offset(field_) + (field_.cursor ? PANELC_CURSOR_STATE : 0); }
  bool must_remember() const { return field_.cursor || field_.keys.lines > 1; }

  /// The digits with the cursor on them are ten more entries, which all have the code of its custom
  /// character.
  void add_cells_with_cursor(WidgetDataWriter& out, const CellCodes& cells) const {
    CodeMap codes;
    for (const char32_t character : field_.text.characters) {
      const bool is_marked = field_.cursor.marked.find(character) != std::u32string::npos;
      codes[character] =
          is_marked ? cells.of(widget_.cell_needs.optional_shapes.front()) : cells.of(character);
    }
    add_code_table(out, field_.text, field_.spellings, codes, widget_.where);
  }

  /// Erases only the glyphs that change where the backdrop allows, and else the whole field.
  void add_partial_erase(WidgetDataWriter& out, const PixelDrawing& drawing) const {
    const bool lines_meet = field_.keys.lines > 1 && field_.line_ink.height > field_.pitch;
    const std::optional<Rgb> paper =
        field_.text.font->builtin || lines_meet ? std::nullopt : drawing.plain_backdrop();
    const std::optional<Template> fill = paper ? drawing.fill(*paper, widget_.area.area()) : std::nullopt;
    out.set(PANELC_DEPTH, fill.has_value());
    out.add(PANELC_ERASE, fill ? *fill : drawing.erase());
    out.set(PANELC_UNDERHANG, field_.pen.x - widget_.area.x);
    out.set(PANELC_OVERHANG, widget_.area.right() - field_.pen.x - field_.whole_room());
  }

  WidgetDataWriter begin(Point pen, const Backend& backend, const Bytes& for_cursor = {}) const {
    WidgetDataWriter out(widget_, backend);
    out.set(PANELC_PEN_X, pen.x);
    out.set(PANELC_PEN_Y, pen.y);
    out.set(PANELC_ROOM, field_.room);
    out.set(PANELC_ALIGN, static_cast<int>(field_.keys.lettering.align));
    int flags = table_flags(field_.text, field_.spellings);
    if (field_.keys.number) flags |= PANELC_HOLDS_NUMBERS;
    if (field_.keys.is_only_text) flags |= PANELC_ONLY_TEXT;
    out.set(PANELC_MAX, flags | (field_.keys.max + count_of(field_.ellipsis)));
    // It is found by its place, so the word is free for the table.
    if (field_.has_format()) out.add(PANELC_TABLE, format_section(field_, for_cursor));
    return out;
  }

  /// Codes if the module holds the font, else tiles, else runs. `font` is null if it does not.
  FieldDrawer add_best_way(WidgetDataWriter& out, const PixelDrawing& drawing, const ModuleFont* font,
                           bool remembers) const {
    const Backend& backend = drawing.backend();
    const Rgb color = field_.text.color;
    if (font && backend.emitter().text_template(backend.assembler(), font->id, drawing.ink(color))) {
      check_module_can_set(*font, backend);
      add_code_table(out, field_.text, field_.spellings, font->codes, widget_.where);
      const bool recodes = must_remember() || (remembers && widget_.cover.empty());
      if (recodes) {
        add_partial_erase(out, drawing);
      } else {
        out.add(PANELC_ERASE, drawing.erase());
      }
      out.add_text_template(font->id, drawing.ink(color), most_glyph_pixels());
      return recodes ? kFieldRecoded : kFieldCoded;
    }
    if (field_.text.font->builtin) {
      throw InputError(widget_.where,
                       "{} cannot set a field in its own font; use a font with a 'file' or 'family'",
                       backend.device().name);
    }
    if (index_size(field_.text) > 1) {
      throw InputError(widget_.where,
                       "the field has {} characters, and the limit here is 255; narrow its 'chars'",
                       field_.text.characters.size());
    }
    add_bitmap_table(out, field_.text, field_.spellings, widget_.where);
    if (drawing.add_tiles(out, color)) return kFieldTiles;
    out.add(PANELC_ERASE, drawing.erase());
    out.add(PANELC_OPEN, drawing.fill(color, widget_.area.height).value());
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
      by_count = std::max(by_count, pixels * field_.most_glyphs());
      if (pixels == 0) continue;
      by_room = std::max<int64_t>(
          by_room, glyph.advance > 0 ? pixels * field_.whole_room() / glyph.advance : INT32_MAX);
    }
    return std::min(by_count, by_room);
  }

  /// A module that sets text itself does not clip it, and wraps it near the right edge.
  void check_module_can_set(const ModuleFont& font, const Backend& backend) const {
    const Size panel = backend.emitter().size();
    const Point pen = field_.pen;
    const Point last_pen = pen + Point{0, (field_.keys.lines - 1) * field_.pitch};
    int margin = 0;
    for (const char32_t character : field_.text.characters) {
      const Glyph& glyph = field_.text.font->glyphs().at(character);
      margin = std::max(margin, backend.emitter().wrap_margin(font.box, glyph.advance));
      const Rect ink = glyph.bounds(pen).unite(glyph.bounds(last_pen));
      if (!Rect::of(panel).contains(ink.empty() ? glyph.bounds(pen) : ink) || pen.y < 1 ||
          last_pen.y > panel.height) {
        throw InputError(
            widget_.where,
            "the field '{}' does not fit on the panel, and the module cannot cut text off; move it",
            widget_.name);
      }
    }
    if (pen.x + field_.whole_room() + margin > panel.width) {
      throw InputError(widget_.where,
                       "this module would wrap the text of '{}'; keep it {} from the right edge",
                       widget_.name, counted(margin, "pixel"));
    }
    const BuiltinFont* const builtin = field_.text.font->builtin;
    if (builtin && !builtin->any_ink && field_.text.color != backend.device().ink()) {
      throw InputError(widget_.where, "the module's own font draws only in {}; change the colours",
                       to_string(backend.device().ink()));
    }
  }

  const PlacedField& field_;
  const Widget& widget_;
};

}  // namespace

int field_buffer_size(const PlacedField& field) {
  const int heads = field.keys.lines > 1 ? field.keys.lines * PANELC_LINE_HEAD : 0;
  return heads + field.most_glyphs() * index_size(field.text);
}

bool has_own_buffer(const PlacedField& field) {
  return index_size(field.text) > 1 || field.keys.has_ellipsis;
}

int cursor_offset(const PlacedField& field) {
  return 1 + (field.keys.lines - 1) * PANELC_LINE_HEAD + kept_line_size(field.text, field.most_glyphs());
}

WidgetData composed_field_data(const PlacedField& field, const Widget& widget, const Canvas& canvas) {
  return FieldData(field, widget).composed(canvas);
}

WidgetData pixel_field_data(const PlacedField& field, const Widget& widget, const PixelDrawing& drawing,
                            const ModuleFont* font, bool remembers) {
  return FieldData(field, widget).in_pixels(drawing, font, remembers);
}

WidgetData cell_field_data(const PlacedField& field, const Widget& widget, const CellCodes& cells,
                           const Backend& backend) {
  return FieldData(field, widget).in_cells(cells, backend);
}

}  // namespace panelc
