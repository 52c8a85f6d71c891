// The runtime's functions for a field, called as field_c.cpp has the header call them.
#include "compiler/firmware/host_firmware.h"
#include "compiler/widgets/field/code/field_code.h"
#include "runtime/widgets/field.h"

namespace panelc {
namespace {

using FieldCall = HostFirmware::Arguments;

constexpr panelc_setter kFigureSetters[] = {panelc_set_numerals, panelc_set_figure, panelc_set_text};
constexpr panelc_sender kFieldSenders[] = {panelc_send_codes, panelc_send_tiles, panelc_send_runs};

panelc_status draw_plain_field(int drawer, const FieldCall& call, panelc_setter set, const char* text,
                               uint8_t* glyphs) {
  panelc_box part;
  switch (drawer) {
    case kFieldCoded: return panelc_field_coded(call.io, call.data, text, glyphs);
    case kFieldTiles: return panelc_field_tiles(call.io, call.data, text, glyphs);
    case kFieldRuns: return panelc_field_runs(call.io, call.data, text, glyphs);
    case kFieldRecoded: return panelc_field_recoded(call.io, call.data, call.state, set, text, glyphs);
    case kFieldUpright:
      return panelc_field_upright(call.io, call.repaint, call.data, call.state, set, text, glyphs, &part);
    default: return panelc_field_composed(call.io, call.repaint, call.data, call.state, set, text, glyphs);
  }
}

panelc_status draw_field_line(const BuiltWidget& built, const FieldCall& call, panelc_line* line) {
  const PlacedField& field = field_of(built);
  uint8_t* const cursor = field.cursor ? call.state + cursor_offset(field) : nullptr;
  if (field.cursor.way == FieldCursor::kCustomCharacter) {
    return panelc_line_with_custom_digit(call.io, call.repaint, call.data, call.state, line, PANELC_OK,
                                         cursor);
  }
  if (field.cursor.way == FieldCursor::kFill) {
    return panelc_line_underlined(call.io, call.data, call.state, line, PANELC_OK, cursor);
  }
  if (cursor) panelc_mark_digit(line, cursor);
  switch (built.data.drawer) {
    case kFieldRecoded: return panelc_line_recoded(call.io, call.data, call.state, line, PANELC_OK);
    case kFieldComposed:
      return panelc_line_composed(call.io, call.repaint, call.data, call.state, line, PANELC_OK);
    case kFieldUpright:
      return panelc_line_upright(call.io, call.repaint, call.data, call.state, line, PANELC_OK);
    default: return panelc_line_sent(call.io, call.data, kFieldSenders[built.data.drawer], line, PANELC_OK);
  }
}

/// A figure stands in `shared` itself.
Stream draw_field(const BuiltWidget& built, panelc_setter set, const char* text, uint8_t* shared,
                  panelc_reading reading, HostFirmware& firmware) {
  const PlacedField& field = field_of(built);
  Bytes own(field_buffer_size(field));
  uint8_t* const glyphs = has_own_buffer(field) ? own.data() : shared;
  const auto draw = [&](const FieldCall& call) {
    if (field.keys.lines > 1) {
      return built.source->is_composed
                 ? panelc_rows_composed(call.io, call.repaint, call.data, call.state, text, glyphs)
                 : panelc_rows_recoded(call.io, call.data, call.state, text, glyphs);
    }
    if (!field.has_format()) return draw_plain_field(built.data.drawer, call, set, text, glyphs);
    panelc_line line{call.data};
    (field.keys.has_ellipsis ? panelc_set_shortened : set)(&line, text, glyphs);
    panelc_add_affixes(&line);
    return draw_field_line(built, call, &line);
  };
  return firmware.run(built, draw, reading);
}

}  // namespace

Stream run_field(const BuiltWidget& built, const std::string& text, HostFirmware& firmware) {
  Bytes glyphs(field_buffer_size(field_of(built)));
  return draw_field(built, panelc_set_text, text.c_str(), glyphs.data(), panelc_reading_in(text.c_str()),
                    firmware);
}

Stream run_field(const BuiltWidget& built, int32_t value, uint8_t decimals, HostFirmware& firmware) {
  const PlacedField& field = field_of(built);
  const NumberStyle& style = field.keys.style;
  const uint8_t max = low_byte(field.keys.max);
  Bytes glyphs(field_buffer_size(field) + 1);
  char* const text = reinterpret_cast<char*>(glyphs.data());
  if (style.is_plain()) {
    panelc_figure(text, value, decimals, max);
  } else {
    (style.colons() > 0 ? panelc_time_figure : panelc_styled_figure)(text, value, decimals, max,
                                                                     style_byte(style));
  }
  return draw_field(built, kFigureSetters[figure_setter(built)], text, glyphs.data(),
                    panelc_reading_of(value, decimals), firmware);
}

Stream run_field_cursor(const BuiltWidget& built, int digit, HostFirmware& firmware) {
  const PlacedField& field = field_of(built);
  Bytes glyphs(field_buffer_size(field));
  return firmware.run(built, [&](const FieldCall& call) {
    panelc_line line{call.data};
    const bool moves =
        panelc_place_cursor(&line, glyphs.data(), call.state, call.state + cursor_offset(field), digit);
    if (moves && field.cursor.way == FieldCursor::kFill) *call.state = 0;
    draw_field_line(built, call, &line);
  });
}

}  // namespace panelc
