#include "compiler/widgets/field/code/format_section.h"

#include "compiler/firmware/bytecode.h"
#include "compiler/firmware/text/glyph_table.h"

namespace panelc {

Bytes format_section(const PlacedField& field, const Bytes& for_cursor) {
  const int size = index_size(field.text);
  const auto index_of = [&](char32_t character) {
    return static_cast<int>(field.text.characters.find(character));
  };
  Bytes section;
  for (const int word : {size * count_of(field.affixes.left), size * count_of(field.affixes.right),
                         field.keys.max, field.keys.lines, field.pitch, field.pen.y + field.line_ink.y,
                         field.line_ink.height, field.ellipsis.empty() ? 0 : index_of(field.ellipsis[0]),
                         count_of(field.ellipsis), field.advance_of(field.ellipsis)}) {
    append_big_endian(section, word, 2);
  }
  for (const char32_t character : field.affixes.both()) append_big_endian(section, index_of(character), size);
  if (!field.cursor) return section;
  if (size > 1) {
    throw InputError(field.keys.name.where,
                     "a field with a cursor can hold only 255 characters; narrow its 'chars'");
  }
  const std::u32string& marked = field.cursor.marked.empty() ? field.cursor.digits : field.cursor.marked;
  for (size_t digit = 0; digit < marked.size(); ++digit) {
    section.push_back(low_byte(index_of(field.cursor.digits[digit])));
    section.push_back(low_byte(index_of(marked[digit])));
  }
  append(section, for_cursor);
  return section;
}

Bytes custom_digit_loads(const PlacedField& field, const Widget& widget, const CellCodes& cells,
                         const Backend& backend) {
  if (field.cursor.way != FieldCursor::kCustomCharacter) return {};
  const std::vector<Mask>& placeholder = widget.cell_needs.optional_shapes;
  if (cells.of_optional(placeholder).empty()) {
    throw InputError(
        widget.where,
        "the cursor of '{}' needs a custom character, and all {} are taken; put it before any bar, or use "
        "fewer icons",
        widget.name, kCustomCharacters);
  }
  const auto slot =
      static_cast<int>(std::ranges::find(cells.customs(), placeholder.front(), &CellCodes::Custom::dots) -
                       cells.customs().begin());
  Bytes offsets;
  Bytes loads;
  for (const Mask& dots : field.cursor.dots) {
    append_big_endian(offsets, 2 * count_of(field.cursor.dots) + count_of(loads), 2);
    const Commands load = backend.emitter().translate({op::Character{slot, dots}}, Dialect::kLive);
    append(loads, to_bytecode(to_template(backend.assembler().assemble(load)), backend));
  }
  append(offsets, loads);
  return offsets;
}

Bytes underline_fill(const PlacedField& field, const PixelDrawing& drawing) {
  if (field.cursor.way != FieldCursor::kFill) return {};
  const Rect rows = field.cursor.underline.moved(field.pen);
  std::optional<Template> fill = drawing.fill(field.text.color, int64_t{field.room} * rows.height);
  if (!fill) {
    throw InputError(field.keys.name.where,
                     "{} cannot underline its own font; use a font with a 'file' or 'family'",
                     drawing.backend().device().name);
  }
  Bytes bytes;
  for (const int word : {rows.y, rows.bottom() - 1}) append_big_endian(bytes, word, 2);
  append(bytes, to_bytecode(*fill, drawing.backend()));
  return bytes;
}

}  // namespace panelc
