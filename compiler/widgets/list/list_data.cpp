// The array from which the runtime draws a list. runtime/widgets/list/list_plan.h names its words.
#include "compiler/firmware/text/glyph_table.h"
#include "compiler/widgets/list/list.h"
#include "runtime/widgets/list.h"

namespace panelc {
namespace {

// The runtime finds a row in the state with an int.
constexpr int kLargestListState = INT16_MAX;

/// Writes all that does not depend on the way of drawing. The caller fills in the paints.
class ListWriter {
 public:
  ListWriter(const PlacedList& list, const Widget& widget, const Backend& backend) : out(widget, backend) {
    out.set(PANELC_MAX, table_flags(list.text, list.spellings) | list.longest_column());
    int row_bytes = 1;
    for (const PlacedListColumn& column : list.columns) {
      columns.push_back({column.cell.x, column.cell.right(), column.pen, column.room,
                         static_cast<int>(column.align), column.max, row_bytes});
      row_bytes += kept_line_size(list.text, column.max);
    }
    state_size = PANELC_LIST_HEAD + list.rows * row_bytes;
    if (state_size > kLargestListState) {
      throw InputError(widget.where, "'{}' would take {} bytes of RAM; give it fewer rows or a lower 'max'",
                       widget.name, state_size);
    }
    plan[PANELC_LIST_ROWS] = list.rows;
    plan[PANELC_LIST_ROW_LEFT] = list.first_row.x;
    plan[PANELC_LIST_ROW_RIGHT] = list.first_row.right();
    plan[PANELC_LIST_ROW_HEIGHT] = list.first_row.height;
    plan[PANELC_LIST_ROW_BYTES] = row_bytes;
    plan[PANELC_LIST_COLUMNS] = count_of(columns);
    plan[PANELC_LIST_SCROLL] = static_cast<int>(list.keys.scroll);
    if (!list.marker.empty()) plan[PANELC_LIST_MARKER] = add_sign(list.marker, list.text);
    plan[PANELC_LIST_ELLIPSIS] = add_sign(list.ellipsis, list.text);
    plan[PANELC_LIST_ELLIPSIS_WIDTH] = text_advance(list.text.font->glyphs(), list.ellipsis);
    plan[PANELC_LIST_BAR_LEFT] = list.bar.x;
    plan[PANELC_LIST_BAR_WIDTH] = list.bar.width;
    plan[PANELC_LIST_TRACK_LEFT] = list.track().x;
    plan[PANELC_LIST_THUMB_CODE] = plan[PANELC_LIST_TRACK_CODE] = UINT8_MAX;
  }

  /// Adds bytes or a template, and returns their offset. PANELC_OPEN ends up at the plan.
  template <typename Part>
  int add(const Part& part) {
    const int offset = out.size();
    out.add(PANELC_OPEN, part);
    return offset;
  }

  void add_plan() {
    Bytes words;
    for (const int word : plan) append_big_endian(words, word, 2);
    for (const auto& column : columns) {
      for (const int word : column) append_big_endian(words, word, 2);
    }
    out.add(PANELC_OPEN, words);
  }

  WidgetDataWriter out;
  std::array<int, PANELC_LIST_WORDS> plan{};
  std::vector<std::array<int, PANELC_COLUMN_WORDS>> columns;
  int state_size = 0;

 private:
  int add_sign(const std::u32string& sign, const LiveText& text) {
    Bytes words;
    append_big_endian(words, count_of(sign), 2);
    for (const char32_t character : sign) {
      append_big_endian(words, static_cast<int64_t>(text.characters.find(character)), 2);
    }
    return add(words);
  }
};

/// In the boxes of the glyphs of any text that a column shows.
int64_t most_column_pixels(const PlacedList& list, const PlacedListColumn& column) {
  int64_t most = 0;
  for (const char32_t character : list.text.characters) {
    const Glyph& glyph = list.text.font->glyphs().at(character);
    const int64_t pixels = glyph.ink.size().area();
    const int64_t by_room = glyph.advance > 0 ? pixels * column.room / glyph.advance : INT32_MAX;
    most = std::max(most, by_room);
  }
  return std::min(most, int64_t{column.max} * column.cell.height * column.cell.width);
}

/// Layout has allowed for the list's own characters, but the font in the module may have wider ones.
void refuse_wrapping_list(const PlacedList& list, const Widget& widget, const ModuleFont& font,
                          const Emitter& emitter) {
  int margin = 0;
  for (const char32_t character : list.text.characters) {
    const int advance = list.text.font->glyphs().at(character).advance;
    margin = std::max(margin, emitter.wrap_margin(font.box, advance));
  }
  for (const PlacedListColumn& column : list.columns) {
    if (column.pen + column.room + margin <= emitter.size().width) continue;
    throw InputError(widget.where, "this module would wrap the text of '{}'; keep it {} from the right edge",
                     widget.name, counted(margin, "pixel"));
  }
}

/// Whether a selected row is a plain one with its two colours swapped.
bool list_inverts(const PlacedList& list, Rgb paper) {
  const auto has_highlights_color = [&](const PlacedListColumn& column) {
    return column.color.value_or(list.text.color) == list.highlight;
  };
  return list.selected_ink == paper && std::ranges::all_of(list.columns, has_highlights_color);
}

void add_list_fills(ListWriter& writer, const PlacedList& list, const Widget& widget,
                    const PixelDrawing& drawing) {
  const auto fill = [&](Rgb color, int64_t pixels) {
    return writer.add(drawing.fill(color, pixels).value());
  };
  const int64_t row_pixels = list.first_row.area();
  if (list.highlight) writer.plan[PANELC_LIST_HIGHLIGHT] = fill(*list.highlight, row_pixels);
  if (!list.bar.empty()) {
    writer.plan[PANELC_LIST_THUMB] = fill(list.thumb_color.value_or(list.text.color), list.bar.area());
    writer.plan[PANELC_LIST_TRACK] = fill(list.track_color.value_or(list.text.color), list.bar.height);
  }
  writer.out.add(PANELC_CLOSE, drawing.end_of_update());
  const std::optional<Rgb> paper = widget.cover.empty() ? drawing.plain_backdrop() : std::nullopt;
  writer.out.add(PANELC_ERASE, paper ? drawing.fill(*paper, widget.area.area()).value() : drawing.erase());
  if (!paper) return;
  writer.plan[PANELC_LIST_PAPER] = fill(*paper, std::max<int64_t>(row_pixels, list.bar.area()));
  if (!list_inverts(list, *paper)) return;
  const Backend& backend = drawing.backend();
  const std::optional<Template> swap = backend.emitter().swap_template(
      backend.assembler(), drawing.ink(*paper), drawing.ink(*list.highlight), row_pixels);
  if (swap) writer.plan[PANELC_LIST_SWAP] = writer.add(*swap);
}

void add_list_text_steps(ListWriter& writer, const PlacedList& list, int font, const PixelDrawing& drawing) {
  const Backend& backend = drawing.backend();
  const auto steps = [&](Rgb color, int64_t pixels) {
    return backend.emitter().text_steps(backend.assembler(), font, drawing.ink(color), pixels).value();
  };
  // The runtime knows a colour by its offset, and does not send the same one twice in a row.
  std::map<uint32_t, int> offsets;
  const auto paint = [&](Rgb color) {
    int& offset = offsets[color.packed()];
    if (offset == 0) offset = writer.add(steps(color, 0).ink);
    return offset;
  };
  writer.plan[PANELC_LIST_FONT] = writer.add(steps(list.text.color, 0).font);
  writer.plan[PANELC_LIST_TEXT] = writer.add(steps(list.text.color, 0).text.open);
  if (list.selected_ink) writer.plan[PANELC_LIST_SELECTED_INK] = paint(*list.selected_ink);
  for (size_t i = 0; i < list.columns.size(); ++i) {
    const Rgb color = list.columns[i].color.value_or(list.text.color);
    writer.columns[i][PANELC_COLUMN_INK] = paint(color);
    writer.columns[i][PANELC_COLUMN_TEXT_END] =
        writer.add(steps(color, most_column_pixels(list, list.columns[i])).text.close);
  }
}

}  // namespace

WidgetData composed_list_data(const PlacedList& list, const Widget& widget, const Canvas& canvas) {
  ListWriter writer(list, widget, canvas.backend());
  const auto paint = [&](std::optional<Rgb> color) {
    if (!color) return 0;
    Bytes ink;
    append_big_endian(ink, canvas.value_of(*color), 4);
    return writer.add(ink);
  };
  writer.plan[PANELC_LIST_THUMB] = paint(list.thumb_color);
  writer.plan[PANELC_LIST_TRACK] = paint(list.track_color);
  writer.plan[PANELC_LIST_HIGHLIGHT] = paint(list.highlight);
  writer.plan[PANELC_LIST_SELECTED_INK] = paint(list.selected_ink);
  for (size_t i = 0; i < list.columns.size(); ++i) {
    writer.columns[i][PANELC_COLUMN_INK] = paint(list.columns[i].color);
  }
  if (canvas.cells() && !list.bar.empty()) {
    writer.plan[PANELC_LIST_THUMB_CODE] = canvas.cells()->of(kFullBlock);
    writer.plan[PANELC_LIST_TRACK_CODE] = canvas.cells()->of(kListTrackCharacter);
  }
  writer.add_plan();

  const std::vector<Grid<uint8_t>> glyphs = glyph_alphas(list.text);
  std::vector<const Grid<uint8_t>*> all;
  for (const Grid<uint8_t>& glyph : glyphs) all.push_back(&glyph);
  const BitmapCoding coding(all, canvas);
  coding.describe(writer.out, list.text.color);
  if (canvas.cells()) {
    add_cell_table(writer.out, list.text, list.spellings, *canvas.cells(), widget.where);
  } else {
    add_composed_table(writer.out, list.text, list.spellings, list.baseline, glyphs, coding, widget.where);
  }
  return {writer.out.finish(), 0, writer.state_size, {"panelc_draw_list", panelc_draw_list}};
}

WidgetData coded_list_data(const PlacedList& list, const Widget& widget, const PixelPainter& painter,
                           const LoweringContext& live) {
  const PixelDrawing drawing(widget, painter, live);
  const ModuleFont* const font = painter.fonts().find(list.text.font);
  if (!font) {
    throw InputError(widget.where, "the module does not hold the font of '{}'; give it fewer 'chars'",
                     widget.name);
  }
  refuse_wrapping_list(list, widget, *font, live.backend().emitter());
  ListWriter writer(list, widget, live.backend());
  writer.out.set(PANELC_PEN_Y, list.baseline);
  add_list_fills(writer, list, widget, drawing);
  add_list_text_steps(writer, list, font->id, drawing);
  writer.add_plan();
  add_code_table(writer.out, list.text, list.spellings, font->codes, widget.where);
  return {.bytes = writer.out.finish(),
          .state_size = writer.state_size,
          .redraw = {"panelc_list_redraw", panelc_list_redraw}};
}

}  // namespace panelc
