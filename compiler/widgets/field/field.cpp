// A field in the description: its keys, its characters and its layout.
#include "compiler/widgets/field/field.h"

#include "backends/bundle/units/unit_slot.h"
#include "compiler/description/items/item_reader.h"
#include "compiler/firmware/text/glyph_table.h"
#include "compiler/scene/builder/widget_item.h"
#include "compiler/widgets/field/field_trials.h"
#include "compiler/widgets/field/prepared_text.h"
#include "compiler/widgets/looks/looks.h"
#include "core/text/unicode.h"
#include "fonts/shaping/characters.h"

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

std::u32string in_order(std::u32string characters) {
  std::ranges::sort(characters);
  characters.erase(std::ranges::unique(characters).begin(), characters.end());
  return characters;
}

/// What a field can show in one language.
struct Repertoire {
  Spellings digits;
  Spellings phrases;
  std::u32string singles;  ///< The characters that it sets one by one, in order.

  Spellings spellings() const {
    Spellings both = phrases;
    both.insert(digits.begin(), digits.end());
    return both;
  }

  std::u32string characters() const {
    std::u32string all = singles;
    for (const auto& entry : phrases) all += entry.second;
    return in_order(std::move(all));
  }
};

class FieldItem : public WidgetItem {
 public:
  FieldItem(FieldKeys keys, DigitChoice digits, std::vector<Reference> phrases)
      : keys_(std::move(keys)), digits_(std::move(digits)), phrases_(std::move(phrases)) {}

  Size measure(SceneBuilder& builder, Size, Size) const override {
    SceneFont* const font = builder.library().font(keys_.lettering.font);
    if (!font) return {};
    const Repertoire held = repertoire(builder, *font);
    const int widest = Reach(*font, held.singles).advance;
    int advances = keys_.max * widest;
    // One of the places of a number with decimals is always the narrow point.
    if (keys_.decimals > 0 && keys_.max > 1 && font->load('.')) {
      advances -= widest - text_advance(font->glyphs(), spelt_out(held.digits, "."));
    }
    for (const auto& phrase : held.phrases) {
      advances = std::max(advances, text_advance(font->glyphs(), phrase.second));
    }
    const Reach reach(*font, held.characters());
    return {reach.underhang() + advances + reach.overhang, font->line.height()};
  }

  std::optional<int> baseline(SceneBuilder& builder, Size size) const override {
    return builder.line_baseline(keys_.lettering, size);
  }

  /// Its area is only as tall as its characters' ink, since every update erases it all.
  void place(SceneBuilder& builder, const Spot& spot) const override {
    SceneFont* const font = builder.library().font(keys_.lettering.font);
    if (!font) return;
    const Repertoire held = repertoire(builder, *font);
    const LiveText text{font, held.characters(), builder.foreground(spot, keys_.lettering.color)};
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
    // An upload can write a unit's text only from the left.
    if (keys_.pattern.empty()) placed.keys.lettering.align = builder.side_of(keys_.lettering);
    add_dash(*font, reach, placed.text.characters);
    placed.example = spelt_out(held.spellings(), keys_.example);
    std::erase_if(placed.example,
                  [&](char32_t one) { return !std::ranges::binary_search(text.characters, one); });
    placed.spellings = held.spellings();
    placed.spellings.merge(other_spellings(placed.text.characters));
    for (const char32_t character : keys_.invisibles) placed.spellings[encode_utf8({&character, 1})] = U"";
    warn_if_example_is_cut(placed, builder.diagnostics());
    note_if_example_adds(held, builder, *font);
    warn_of_scripts(held, *font, builder.diagnostics());
    require_room_for_phrases(placed, builder.diagnostics());

    Widget widget{keys_.name.name, keys_.name.where,
                  Rect{columns.x, pen.y + reach.ink.y, columns.width, reach.ink.height}, field_code(placed)};
    widget.texts = {placed.text};
    const int widest = std::min(columns.width, measure(builder, {}, {}).width);
    widget.ink_areas = {{columns.x + aligned(keys_.lettering.align, columns.width, widest), widget.area.y,
                         widest, widget.area.height}};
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
    if (!keys_.chars.empty() || !phrases_.empty()) return usual;
    for (const auto& entry : font.requested) usual += entry.first;
    if (!font.requested.empty()) return usual;
    for (char32_t character = '!'; character <= '~'; ++character) {
      if (!medium.is_costly(character)) usual += character;
    }
    if (!font.builtin) usual += U'°';
    return usual;
  }

  /// Those that it has whatever its example, and any in `more`. In order.
  std::u32string single_characters(SceneBuilder& builder, SceneFont& font, const Spellings& digits,
                                   const std::u32string& more) const {
    const std::string asked = encode_utf8(keys_.chars + more) + fixed_text(keys_.pattern);
    std::u32string all =
        builder.library().prepare(font, encode_utf8(spelt_out(digits, asked)), keys_.name.where);
    for (const char32_t character :
         spelt_out(digits, encode_utf8(usual_characters(font, builder.medium())))) {
      if (font.load(character)) all += character;
    }
    for (const auto& digit : digits) all += digit.second;
    std::erase(all, U'\n');
    return in_order(std::move(all));
  }

  Repertoire repertoire(SceneBuilder& builder, SceneFont& font) const {
    Repertoire held{digit_spellings(digits_, keys_.number, builder, font, keys_.name.where),
                    phrase_spellings(phrases_, keys_.lettering, builder)};
    held.singles =
        single_characters(builder, font, held.digits, without_spellings(held.phrases, keys_.example));
    return held;
  }

  /// The font's own `chars` and `range` may be meant for something else, so what comes of them is only a
  /// note.
  void warn_of_scripts(const Repertoire& held, const SceneFont& font, Diagnostics& diagnostics) const {
    const auto message = [](char32_t character) {
      return fmt::format(
          "{} needs shaping, but a field sets one glyph after another from the left; list whole "
          "words under 'phrases'",
          describe(character));
    };
    const std::u32string beside_phrases = without_spellings(held.phrases, keys_.example);
    const std::u32string asked = keys_.chars + beside_phrases + decode_utf8(fixed_text(keys_.pattern));
    const auto wrong = std::ranges::find_if(asked, needs_shaping);
    const auto unasked = std::ranges::find_if(held.singles, is_complex_letter);
    const bool is_one_phrase = held.phrases.contains(keys_.example);
    if (wrong != asked.end()) {
      diagnostics.warn(keys_.name.where, "shaping", message(*wrong));
    } else if (!is_one_phrase && std::ranges::any_of(decode_utf8(keys_.example), runs_from_right)) {
      diagnostics.warn(
          keys_.name.where, "shaping",
          "the example runs from the right, but a field sets its phrases and characters from the "
          "left; make it one phrase, or give the number a field of its own");
    } else if (unasked != held.singles.end()) {
      diagnostics.note(keys_.name.where, "shaping", fmt::format("in '{}', {}", font.name, message(*unasked)));
    }
  }

  void require_room_for_phrases(const PlacedField& placed, Diagnostics& diagnostics) const {
    for (const Reference& phrase : phrases_) {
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

  void warn_if_example_is_cut(const PlacedField& placed, Diagnostics& diagnostics) const {
    const std::u32string shown = shown_text(placed, placed.example);
    if (shown == placed.example) return;
    diagnostics.warn(
        keys_.name.where, "overflow",
        fmt::format("the example '{}' does not fit the field and {}; raise 'max' or the width", keys_.example,
                    placed.example.starts_with(shown) ? "is cut" : "shows as dashes"));
  }

  /// The field keeps them, since firmware may count on that. But its preview then promises too much.
  void note_if_example_adds(const Repertoire& held, SceneBuilder& builder, SceneFont& font) const {
    const std::u32string own =
        decode_utf8(compose_accents(encode_utf8(single_characters(builder, font, held.digits, U"") + U'-')));
    std::u32string added;
    for (const char32_t character : without_spellings(held.spellings(), keys_.example)) {
      if (!std::ranges::binary_search(held.singles, character)) continue;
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
  DigitChoice digits_;
  std::vector<Reference> phrases_;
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
  for (const std::string_view key : {"digits", "phrases"}) {
    if (!keys[key] || !keys["value"]) continue;
    keys[key].error(
        fmt::format("an upload writes per-unit text as it is, so '{}' cannot apply; remove one", key));
  }
  const LookWearer wearer{field.name, true, !field.lettering.color};
  item.content = std::make_shared<FieldItem>(std::move(field), read_digits(keys["digits"]),
                                             read_phrases(keys["phrases"]));
  add_looks(reader, keys, item, wearer);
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
        {"digits", holds::either(holds::text(), holds::named(holds::text())), by_default("latin"),
         "Shows the digits that firmware sends in [another script](text.md#fields), such as `arabic`, "
         "`persian`, `devanagari` or `thai`. A map gives one for each language that differs."},
        {"phrases", holds::one_or_more(holds::text()), kOptional,
         "Whole words or phrases that firmware may send, which are [shaped](text.md#fields) beforehand. A "
         "text field then holds only these and its `chars`."},
        {"example", holds::text(), kOptional,
         "What the preview shows. The field also holds its characters, with a note if `chars` does not."},
        {"value", holds::text(), kOptional,
         "On the start screen only: text that differs by unit, such as `\"{serial}\"`, written at upload."}},
       {&box_keys(), &lettering_keys(), &look_keys()}},
      read_field,
      {},
      "field.h"};
  return kKind;
}

}  // namespace panelc
