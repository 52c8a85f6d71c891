// A field in the description: its keys, its characters and its layout.
#include "compiler/widgets/field/field.h"

#include "backends/bundle/units/unit_slot.h"
#include "compiler/description/items/item_reader.h"
#include "compiler/scene/builder/widget_item.h"
#include "compiler/widgets/field/field_table.h"
#include "compiler/widgets/field/field_trials.h"
#include "core/text/unicode.h"

namespace panelc {
namespace {

constexpr Named<bool> kIsNumber[] = {{"text", false}, {"number", true}};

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

/// A pattern without its per-unit values.
std::string fixed_text(const std::string& pattern) {
  UnitValues empty;
  for (const std::string& name : names_in_pattern(pattern)) empty[name] = "";
  return fill_pattern(pattern, empty);
}

class FieldItem : public WidgetItem {
 public:
  explicit FieldItem(FieldKeys keys) : keys_(std::move(keys)) {}

  Size measure(SceneBuilder& builder, Size, Size) const override {
    SceneFont* const font = builder.library().font(keys_.lettering.font);
    if (!font) return {};
    const Reach reach(*font, characters(builder, *font, keys_.example));
    int advances = keys_.max * reach.advance;
    // One of the places of a number with decimals is always the narrow point.
    if (keys_.decimals > 0 && keys_.max > 1 && font->load('.')) {
      advances -= reach.advance - text_advance(font->glyphs(), U".");
    }
    return {reach.underhang() + advances + reach.overhang, font->line.height()};
  }

  /// Its area is only as tall as its characters' ink, since every update erases it all.
  void place(SceneBuilder& builder, const Spot& spot) const override {
    SceneFont* const font = builder.library().font(keys_.lettering.font);
    if (!font) return;
    const LiveText text{font, characters(builder, *font, keys_.example),
                        builder.foreground(spot, keys_.lettering.color)};
    const Reach reach(*font, text.characters);
    const Rect columns = Rect{spot.area.x, 0, spot.area.width, 1}.intersect(builder.panel());
    int top = spot.area.y + aligned(keys_.lettering.valign, spot.area.height, font->line.height());
    if (font->builtin) top = top / font->builtin->grid.height * font->builtin->grid.height;
    if (font->builtin || !builder.backend().programmer().storage().font_slots.empty()) {
      const Rect line{columns.x, top, columns.width, font->line.height()};
      top += builder.nudge_onto_panel(*font, line, reach.ink.moved({0, top + font->line.ascent})).y;
    }
    const Point pen{columns.x + reach.underhang(), top + font->line.ascent};
    const int room = columns.width - reach.underhang() - reach.overhang;
    PlacedField placed{keys_, text, pen, room};
    add_dash(*font, reach, placed.text.characters);
    placed.example = builder.library().prepare(*font, keys_.example, keys_.name.where);
    std::erase(placed.example, U'\n');
    placed.spellings = other_spellings(placed.text.characters);
    for (const char32_t character : keys_.invisibles) placed.spellings[encode_utf8({&character, 1})] = U"";
    warn_if_example_is_cut(placed, builder.diagnostics());
    note_if_example_adds(placed.example, builder, *font);

    Widget widget{keys_.name.name, keys_.name.where,
                  Rect{columns.x, pen.y + reach.ink.y, columns.width, reach.ink.height}, field_code(placed)};
    widget.texts = {placed.text};
    if (!keys_.pattern.empty()) {
      widget.unit_text = UnitText{text, keys_.pattern, keys_.max, pen, room, keys_.lettering.align};
      widget.can_be_covered = false;
    }
    builder.add_widget(spot, std::move(widget));
  }

 private:
  /// Those that it has without asking, where the font has them.
  std::u32string usual_characters(const SceneFont& font, const Medium& medium) const {
    if (keys_.number) return U" 0123456789-.";
    std::u32string usual = U" ";
    if (!keys_.chars.empty()) return usual;
    for (const auto& entry : font.requested) usual += entry.first;
    if (!font.requested.empty()) return usual;
    for (char32_t character = '!'; character <= '~'; ++character) {
      if (!medium.is_costly(character)) usual += character;
    }
    if (!font.builtin) usual += U'°';
    return usual;
  }

  /// Those that it has whatever its example, and any in `more`. In order.
  std::u32string characters(SceneBuilder& builder, SceneFont& font, const std::string& more) const {
    const std::string asked = encode_utf8(keys_.chars) + more + fixed_text(keys_.pattern);
    std::u32string all = builder.library().prepare(font, asked, keys_.name.where);
    for (const char32_t character : usual_characters(font, builder.medium())) {
      if (font.load(character)) all += character;
    }
    std::erase(all, U'\n');
    std::ranges::sort(all);
    all.erase(std::ranges::unique(all).begin(), all.end());
    return all;
  }

  void warn_if_example_is_cut(const PlacedField& placed, Diagnostics& diagnostics) const {
    const std::u32string shown = shown_text(placed, placed.example);
    if (shown == placed.example) return;
    diagnostics.warn(
        keys_.name.where, "overflow",
        fmt::format("the example '{}' does not fit the field and {}; raise 'max' or the width", keys_.example,
                    placed.example.starts_with(shown) ? "is cut" : "shows as dashes"));
  }

  /// The field keeps them, since firmware may count on that. But its preview then promises too much.
  void note_if_example_adds(const std::u32string& example, SceneBuilder& builder, SceneFont& font) const {
    const std::u32string own =
        decode_utf8(compose_accents(encode_utf8(characters(builder, font, "") + U'-')));
    std::u32string added;
    for (const char32_t character : example) {
      if ((own + added).find(character) == std::u32string::npos) added += character;
    }
    if (added.empty()) return;
    builder.diagnostics().note(
        keys_.name.where, "example-characters",
        fmt::format("'{}' can show '{}' only because of its example, and others like it will be missing or "
                    "'?'; list all that firmware may send in 'chars'",
                    keys_.name.name, encode_utf8(added)));
  }

  FieldKeys keys_;
};

std::string parse_unit_text(const std::string& text) {
  if (names_in_pattern(text).empty()) {
    throw InputError("a field's 'value' is for per-unit text such as \"{{serial}}\"; use 'example'");
  }
  return text;
}

void read_field(ItemReader& reader, KeyReader& keys, Item& item) {
  FieldKeys field{read_widget_name(keys["name"]), read_lettering(keys, reader.definitions()),
                  keys.integer("max")};
  field.decimals = keys.integer("decimals");
  const std::optional<bool> is_number = keys["type"].choice(kIsNumber);
  field.number = is_number.value_or(field.decimals > 0);
  field.is_only_text = !is_number.value_or(true);
  field.chars = decode_utf8(read_composed(keys["chars"]));
  field.example = read_composed(keys["example"]);
  field.invisibles = decode_utf8(keys["chars"].text().value_or("") + keys["example"].text().value_or(""));
  std::erase_if(field.invisibles, [](char32_t character) { return !is_invisible(character); });
  field.pattern = keys["value"].parsed(parse_unit_text).value_or("");
  item.content = std::make_shared<FieldItem>(std::move(field));
}

}  // namespace

const ItemKind& field_kind() {
  static const ItemKind kKind{
      {"field",
       "A line of text or a number that firmware sets. Without a `width` it is as wide as its widest value.",
       {{"name", holds::name(), kRequired, "Firmware calls `PROJECT_set_NAME`."},
        {"max", holds::integer(1, kLongestField), kRequired,
         "The most characters that it shows, a minus sign and a decimal point included."},
        {"decimals", holds::integer(0, 9), by_default("0"),
         "Digits after the point. It sizes the field, and firmware passes it to `PROJECT_set_NAME_fixed` as "
         "`PROJECT_NAME_DECIMALS`: with 1, 215 shows as 21.5."},
        {"type", holds::one_of(kIsNumber), worked_out("`number` with `decimals`, and otherwise `text`"),
         "A number holds only the digits, `-`, `.` and its `chars`, which saves memory. It shows dashes for "
         "a text that would lose a digit. Without a `type`, that still holds for the whole part of a number "
         "that starts the text."},
        {"chars", holds::text(),
         worked_out("for text, what the font's `chars` and `range` ask for, or else ASCII and `°`"),
         "The characters that it can show, besides a space and `-`. Any other appears as `?` if the field "
         "has that, and is otherwise "
         "left out."},
        {"example", holds::text(), kOptional,
         "What the preview shows. The field also holds its characters, with a note if `chars` does not."},
        {"value", holds::text(), kOptional,
         "On the start screen only: text that differs by unit, such as `\"{serial}\"`, written at upload."}},
       {&box_keys(), &lettering_keys()}},
      read_field,
      {},
      "field.h"};
  return kKind;
}

}  // namespace panelc
