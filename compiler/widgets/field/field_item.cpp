// A field's layout.
#include "compiler/firmware/text/glyph_table.h"
#include "compiler/scene/builder/widget_item.h"
#include "compiler/widgets/field/check/shown_text.h"
#include "compiler/widgets/field/field.h"
#include "compiler/widgets/field/text/number_text.h"
#include "compiler/widgets/field/text/repertoire.h"
#include "core/text/unicode.h"

namespace panelc {
namespace {

/// How far any of a field's characters can reach, with the pen at (0, 0).
struct Reach {
  Reach(const SceneFont& font, const std::u32string& characters) {
    for (const char32_t character : characters) {
      const Glyph& glyph = font.glyphs().at(character);
      ink = ink.unite(glyph.bounds());
      advance = std::max(advance, glyph.advance);
      overhang = std::max(overhang, glyph.bounds().right() - glyph.advance);
    }
  }

  int underhang() const { return std::max(0, -ink.x); }

  Rect ink;
  int advance = 0;
  int overhang = 0;  ///< Of ink beyond the advance.
};

/// Any field can be given a number that it has to show as dashes. The dash must not change its size.
void add_dash(SceneFont& font, const Reach& reach, std::u32string& characters) {
  const auto place = std::ranges::lower_bound(characters, U'-');
  const bool has_it = place != characters.end() && *place == '-';
  if (has_it || characters.size() >= kMostFieldCharacters || !font.load('-')) return;
  const Reach dash(font, U"-");
  const bool is_within = dash.ink.y >= reach.ink.y && dash.ink.bottom() <= reach.ink.bottom() &&
                         dash.underhang() <= reach.underhang() && dash.overhang <= reach.overhang;
  if (is_within && dash.advance <= reach.advance) characters.insert(place, '-');
}

int pitch_of(const SceneFont& font) {
  return font.builtin ? round_up(font.line.height(), font.builtin->grid.height) : font.line.height();
}

/// Holds a custom character for the cursor. No picture or other field is likely to have the same dots.
Mask cursor_placeholder(Point cell) {
  Mask dots(kDotMatrix);
  const int bits = 0x2D6B0000 | cell.y << 8 | cell.x;
  for (int bit = 0; bit < 31; ++bit) dots.at(bit % dots.width(), bit / dots.width()) = bits >> bit & 1;
  return dots;
}

class FieldItem : public WidgetItem {
 public:
  explicit FieldItem(FieldKeys keys) : keys_(std::move(keys)) {}

  Size measure(SceneBuilder& builder, Size, Size) const override {
    SceneFont* const font = builder.library().font(keys_.lettering.font);
    if (!font) return {};
    const Repertoire held = repertoire_of(keys_, builder, *font);
    const Reach reach(*font, held.characters());
    const int advances =
        divide_up(widest_value(held, *font), keys_.lines) + text_advance(font->glyphs(), held.affixes.both());
    return {reach.underhang() + advances + reach.overhang, font->line.height() + further_lines(*font)};
  }

  std::optional<int> baseline(SceneBuilder& builder, Size size) const override {
    const SceneFont* const font = builder.library().font(keys_.lettering.font);
    return builder.line_baseline(keys_.lettering,
                                 {size.width, size.height - (font ? further_lines(*font) : 0)});
  }

  /// Its area is only as tall as its characters' ink, since every update erases it all.
  void place(SceneBuilder& builder, const Spot& spot) const override {
    SceneFont* const font = builder.library().font(keys_.lettering.font);
    if (!font) return;
    const Repertoire held = repertoire_of(keys_, builder, *font);
    const LiveText text{font, held.characters(), builder.foreground(spot, keys_.lettering.color)};
    const Reach reach(*font, text.characters);
    Rect ink = reach.ink.unite(held.cursor.underline);
    ink.height += further_lines(*font);
    const Rect columns = Rect{spot.area.x, 0, spot.area.width, 1}.intersect(builder.panel());
    const Point pen{columns.x + reach.underhang(),
                    top_of_lines(builder, spot, *font, ink) + font->line.ascent};
    const int room = columns.width - reach.underhang() - reach.overhang -
                     text_advance(font->glyphs(), held.affixes.both());
    PlacedField placed{keys_,
                       text,
                       pen,
                       room,
                       example_of(held, text),
                       held.spellings(),
                       held.affixes,
                       held.ellipsis,
                       held.cursor,
                       pitch_of(*font),
                       reach.ink};
    // An upload can write a unit's text only from the left.
    if (keys_.pattern.empty()) placed.keys.lettering.align = builder.side_of(keys_.lettering);
    add_dash(*font, reach, placed.text.characters);
    placed.spellings.merge(other_spellings(placed.text.characters));
    for (const char32_t character : keys_.invisibles) placed.spellings[encode_utf8({&character, 1})] = U"";
    if (!require_room_for_format(placed, builder.diagnostics())) return;
    warn_if_example_is_cut(placed, builder.diagnostics());
    warn_if_cursor_is_cut(placed, builder);
    review_repertoire(keys_, held, builder, *font);
    require_room_for_phrases(placed, builder.diagnostics());
    builder.add_widget(spot,
                       widget_of(placed, {columns.x, pen.y + ink.y, columns.width, ink.height}, builder));
  }

 private:
  int further_lines(const SceneFont& font) const { return (keys_.lines - 1) * pitch_of(font); }

  int widest_value(const Repertoire& held, SceneFont& font) const {
    const int widest = Reach(font, held.singles).advance;
    const auto beyond_widest = [&](std::string_view character) {
      return text_advance(font.glyphs(), spelt_out(held.digits, character)) - widest;
    };
    int advances = keys_.max * widest;
    // One of the places of a number with decimals is always the narrow point, and so it is with colons.
    if (keys_.decimals > 0 && keys_.max > 1 && font.load('.')) advances += beyond_widest(".");
    if (keys_.number && font.load(':')) advances += keys_.style.colons() * beyond_widest(":");
    if (keys_.style.has_plus) advances += std::max(0, beyond_widest("+"));
    for (const auto& phrase : held.phrases) {
      advances = std::max(advances, text_advance(font.glyphs(), phrase.second));
    }
    return advances;
  }

  /// `ink` is from the first pen.
  int top_of_lines(SceneBuilder& builder, const Spot& spot, const SceneFont& font, const Rect& ink) const {
    const int height = font.line.height() + further_lines(font);
    int top = spot.area.y + aligned(keys_.lettering.valign, spot.area.height, height);
    if (font.builtin) top = top / font.builtin->grid.height * font.builtin->grid.height;
    // The panel's top would cut the stacked accents of Thai or Vietnamese.
    const bool has_own_letters = !keys_.chars.empty() || !keys_.phrases.empty();
    const bool is_cut = builder.edition() > 1 && has_own_letters && top + font.line.ascent + ink.y < 0;
    if (!font.builtin && !holds_fonts(builder) && !is_cut) return top;
    const Rect columns = Rect{spot.area.x, 0, spot.area.width, 1}.intersect(builder.panel());
    const Rect lines{columns.x, top, columns.width, height};
    return top + builder.nudge_onto_panel(font, lines, ink.moved({0, top + font.line.ascent})).y;
  }

  static bool holds_fonts(const SceneBuilder& builder) {
    return !builder.backend().programmer().storage().font_slots.empty();
  }

  std::u32string example_of(const Repertoire& held, const LiveText& text) const {
    const std::optional<FixedPoint> number = styled_example(keys_);
    std::u32string example = spelt_out(
        held.spellings(),
        number ? figure_of(number->value, number->decimals, keys_.style, keys_.max) : keys_.example);
    std::erase_if(example, [&](char32_t one) { return !std::ranges::binary_search(text.characters, one); });
    return example;
  }

  Widget widget_of(const PlacedField& placed, const Rect& area, SceneBuilder& builder) const {
    Widget widget{keys_.name.name, keys_.name.where, area, field_code(placed)};
    widget.texts = {placed.text};
    const int widest = keys_.lines > 1 ? area.width : std::min(area.width, measure(builder, {}, {}).width);
    widget.ink_areas = {
        {area.x + aligned(keys_.lettering.align, area.width, widest), area.y, widest, area.height}};
    if (!keys_.pattern.empty()) {
      widget.unit_text =
          UnitText{placed.text, keys_.pattern, keys_.max, placed.pen, placed.room, keys_.lettering.align};
      widget.can_be_covered = false;
    }
    // These remember their text even in edition 1, which a field that is drawn with tiles or runs does not.
    const bool has_codes = placed.text.font->builtin || (placed.text.font->typeface && holds_fonts(builder));
    widget.must_be_composed = (placed.cursor || keys_.lines > 1) && !has_codes;
    if (placed.cursor.way == FieldCursor::kCustomCharacter) {
      widget.cell_needs.optional_shapes = {cursor_placeholder(area.origin())};
      std::erase_if(widget.texts.front().characters,
                    [&](char32_t one) { return placed.cursor.marked.find(one) != std::u32string::npos; });
    }
    return widget;
  }

  bool require_room_for_format(const PlacedField& placed, Diagnostics& diagnostics) const {
    const bool has_affixes = !placed.affixes.both().empty();
    const int needed = std::max(has_affixes ? 1 : 0, placed.advance_of(placed.ellipsis));
    if (needed == 0 || placed.room >= needed) return true;
    diagnostics.error(keys_.name.where,
                      fmt::format("'{}' has no room for {}; make it wider{}", keys_.name.name,
                                  has_affixes ? "a value beside its words" : "its ellipsis",
                                  has_affixes ? ", or shorten them" : ""));
    return false;
  }

  void require_room_for_phrases(const PlacedField& placed, Diagnostics& diagnostics) const {
    for (const Reference& phrase : keys_.phrases) {
      const std::u32string shown = spelt_out(placed.spellings, phrase.name);
      const int width = text_advance(placed.text.font->glyphs(), shown);
      if (count_of(shown) > keys_.max) {
        diagnostics.error(phrase.where, fmt::format("the phrase counts as {}; raise 'max'",
                                                    counted(count_of(shown), "character")));
      } else if (width > placed.room) {
        diagnostics.error(phrase.where, fmt::format("the phrase is too wide for the field by {}; make room",
                                                    width - placed.room));
      }
    }
  }

  void warn_if_cursor_is_cut(const PlacedField& placed, SceneBuilder& builder) const {
    if (placed.cursor.way != FieldCursor::kGlyphs || keys_.cursor != CursorKind::kUnderline) return;
    const int beyond =
        placed.pen.y + Reach(*placed.text.font, placed.cursor.marked).ink.bottom() - builder.panel().bottom();
    if (beyond <= 0) return;
    builder.diagnostics().warn(
        keys_.name.where, "overflow",
        fmt::format("the cursor lies {} below the panel; move the field up, or use 'invert'",
                    counted(beyond, "pixel")));
  }

  void warn_if_example_is_cut(const PlacedField& placed, Diagnostics& diagnostics) const {
    if (keys_.has_ellipsis) return;
    const std::u32string shown = shown_text(placed, placed.example);
    if (shown == placed.example) return;
    diagnostics.warn(
        keys_.name.where, "overflow",
        fmt::format("the example '{}' does not fit the field and {}; raise 'max' or the width", keys_.example,
                    placed.example.starts_with(shown) ? "is cut" : "shows as dashes"));
  }

  FieldKeys keys_;
};

}  // namespace

item::Widget field_item(FieldKeys keys) {
  return std::make_shared<FieldItem>(std::move(keys));
}

}  // namespace panelc
