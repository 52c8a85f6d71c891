// A field in the description: its keys, and which of them go together.
#include "backends/bundle/units/unit_slot.h"
#include "compiler/description/items/item_reader.h"
#include "compiler/widgets/field/field.h"
#include "compiler/widgets/field/text/number_text.h"
#include "compiler/widgets/field/text/prepared_text.h"
#include "compiler/widgets/looks/looks.h"
#include "core/text/unicode.h"

namespace panelc {
namespace {

constexpr Named<bool> kIsNumber[] = {{"text", false}, {"number", true}};
constexpr Named<CursorKind> kCursorKinds[] = {{"underline", CursorKind::kUnderline},
                                              {"invert", CursorKind::kInvert}};
constexpr Named<NumberStyle> kTimeForms[] = {
    {"m:ss", {.has_seconds = true}},
    {"mm:ss", {.least_digits = 2, .has_seconds = true}},
    {"h:mm", {.has_hours = true}},
    {"hh:mm", {.least_digits = 2, .has_hours = true}},
    {"h:mm:ss", {.has_seconds = true, .has_hours = true}},
    {"hh:mm:ss", {.least_digits = 2, .has_seconds = true, .has_hours = true}}};

const KeyTable& translated_keys() {
  static const KeyTable kTable{
      "translated",
      "A field's `prefix`, `suffix` or `sentence` that differs by language.",
      {{"key", holds::text(), kRequired, "The row of `translations` that has the words in each language."}}};
  return kTable;
}

std::optional<Wording> read_fixed_words(const Value& value) {
  if (!value) return std::nullopt;
  if (!value.is(Node::Kind::kMap))
    return Wording{{compose_accents(value.text().value_or("")), value.location()}};
  KeyReader keys(value, translated_keys());
  const Wording wording{{read_composed(keys["key"]), keys["key"].location()}, true};
  return keys.finish() ? std::optional(wording) : std::nullopt;
}

std::string parse_unit_text(const std::string& text) {
  if (names_in_pattern(text).empty()) {
    throw InputError("a field's 'value' is for per-unit text such as \"{{serial}}\"; use 'example'");
  }
  return text;
}

/// Records an error at each of the keys that is there.
void refuse_keys(KeyReader& keys, std::initializer_list<std::string_view> names, std::string_view reason) {
  for (const std::string_view name : names) {
    if (keys[name]) keys[name].error(fmt::format("{}, so '{}' cannot apply; remove one", reason, name));
  }
}

void read_number_keys(KeyReader& keys, FieldKeys& field) {
  field.decimals = keys.integer("decimals");
  field.style = keys["time"].choice(kTimeForms).value_or(NumberStyle{});
  field.style.least_digits = std::max(field.style.least_digits, keys.integer("min_digits"));
  field.style.has_plus = keys.boolean("sign");
  field.cursor = keys["cursor"].choice(kCursorKinds).value_or(CursorKind::kNone);
  field.zeros = read_digits(keys["digits"]);
  field.decimal_marks = read_decimal_marks(keys["decimal_mark"]);
  const std::optional<bool> is_number = keys["type"].choice(kIsNumber);
  field.number = is_number.value_or(field.decimals > 0 || !field.style.is_plain() || keys["cursor"] ||
                                    keys["decimal_mark"]);
  field.is_only_text = !is_number.value_or(true);
}

void refuse_clashes(KeyReader& keys, const FieldKeys& field) {
  if (keys["value"]) {
    refuse_keys(keys,
                {"digits", "phrases", "prefix", "suffix", "sentence", "min_digits", "sign", "time",
                 "decimal_mark", "cursor", "ellipsis", "lines"},
                "an upload writes per-unit text as it is");
    return;
  }
  if (field.is_only_text) refuse_keys(keys, {"cursor", "decimal_mark"}, "'type' makes the field a text");
  if (field.number && field.has_ellipsis) {
    refuse_keys(keys, {field.lines > 1 ? "lines" : "ellipsis"},
                "the field is a number, which shows whole or as dashes");
  } else if (field.lines > 1) {
    refuse_keys(keys, {"prefix", "suffix", "sentence"}, "the field has several 'lines'");
    if (!keys["ellipsis"].boolean().value_or(true)) {
      keys["ellipsis"].error("a text that has too many lines always ends in dots; remove this");
    }
  } else if (field.sentence) {
    refuse_keys(keys, {"prefix", "suffix"}, "'sentence' gives all the words around the value");
  }
  if (field.decimals > 0 && !field.style.shows_decimals())
    refuse_keys(keys, {"decimals"}, "the time has no seconds");
}

void check_length(KeyReader& keys, const FieldKeys& field) {
  if (field.lines == 1 && field.max > kLongestField) {
    keys["max"].error(
        fmt::format("one line has at most {} characters; lower 'max', or add 'lines'", kLongestField));
  }
  const std::string zero = figure_of(0, field.decimals, field.style, kLongestField);
  if (!field.style.is_plain() && keys["max"].integer().value_or(kLongestField) < count_of(zero)) {
    keys["max"].error(fmt::format("even {} has {} characters; raise 'max'", zero, zero.size()));
  }
}

void read_field(ItemReader& reader, KeyReader& keys, Item& item) {
  FieldKeys field{read_widget_name(keys["name"]), read_lettering(keys, reader.definitions()),
                  keys.integer("max")};
  read_number_keys(keys, field);
  field.chars = decode_utf8(read_composed(keys["chars"]));
  field.example = read_composed(keys["example"]);
  field.invisibles = decode_utf8(keys["chars"].text().value_or("") + keys["example"].text().value_or(""));
  std::erase_if(field.invisibles, [](char32_t character) { return !is_invisible(character); });
  field.pattern = keys["value"].parsed(parse_unit_text).value_or("");
  field.phrases = read_phrases(keys["phrases"]);
  field.prefix = read_fixed_words(keys["prefix"]);
  field.suffix = read_fixed_words(keys["suffix"]);
  field.sentence = read_fixed_words(keys["sentence"]);
  field.lines = keys.integer("lines");
  field.has_ellipsis = keys["ellipsis"].boolean().value_or(false) || field.lines > 1;
  refuse_clashes(keys, field);
  check_length(keys, field);
  if (field.lines > 1 && !item.box.width && item.box.grow == 0) item.box.width = Length{100, true};
  const LookWearer wearer{field.name, true, !field.lettering.color, !field.style.shows_decimals()};
  item.content = field_item(std::move(field));
  add_looks(reader, keys, item, wearer);
}

}  // namespace

const ItemKind& field_kind() {
  const ValueType words = holds::either(holds::text(), holds::keys(translated_keys()));
  static const ItemKind kKind{
      {"field",
       "A line of text or a number that firmware sets. Without a `width` it is as wide as its widest value.",
       {{"name", holds::name(), kRequired, "Firmware calls `PROJECT_set_NAME`."},
        {"max", holds::integer(1, kLongestWrappedField), kRequired,
         "The most characters of its value, a sign and a decimal point included. Without `lines`, up to 40."},
        {"decimals", holds::integer(0, 9), by_default("0"),
         "Digits after the point. It sizes the field, and firmware passes it to `PROJECT_set_NAME_fixed` as "
         "`PROJECT_NAME_DECIMALS`: with 1, 215 shows as 21.5."},
        {"type", holds::one_of(kIsNumber),
         worked_out("`number` with any key for numbers, and otherwise `text`"),
         "A number holds only the digits, `-`, `.` and its `chars`, which saves memory. It shows dashes for "
         "a text that would lose a digit. Without a `type`, that still holds for the whole part of a number "
         "that starts the text."},
        {"chars", holds::text(),
         worked_out("for text, what the font's `chars` and `range` ask for, or else ASCII and `°`"),
         "The characters that it can show, besides a space and `-`. Any other appears as `?` if the field "
         "has that, and is otherwise left out. On a character display, `\\` and `~` count only if they are "
         "listed here."},
        {"prefix", words, kOptional, "[Fixed words](fields.md#words-around-the-value) before the value."},
        {"suffix", words, kOptional, "The same after it, such as a unit."},
        {"sentence", words, kOptional,
         "In place of those two, words with `{}` for the value, which each language can put elsewhere."},
        {"min_digits", holds::integer(1, 10), by_default("1"),
         "Fills a number up to so many digits before its point, with leading zeros."},
        {"sign", holds::boolean(), by_default("false"), "Puts `+` before a number that is not negative."},
        {"time", holds::one_of(kTimeForms), kOptional,
         "Shows a number of seconds as [a time](fields.md#times)."},
        {"decimal_mark", holds::either(holds::text(), holds::named(holds::text())),
         worked_out("a point, but the language's own in edition 2 for a number with `decimals`"),
         "What a number shows for its point. A map gives one for each language that differs."},
        {"cursor", holds::one_of(kCursorKinds), kOptional,
         "Lets `PROJECT_cursor_NAME` [mark one digit](fields.md#a-cursor) of a number."},
        {"ellipsis", holds::boolean(), worked_out("only with `lines`"),
         "Ends a text that is [too long](fields.md#long-text) in dots."},
        {"lines", holds::integer(1, 32), by_default("1"),
         "Wraps a text over so many lines. The field is then as wide as its parent, unless it has a `width` "
         "or "
         "`grow`."},
        {"digits", holds::either(holds::text(), holds::named(holds::text())), by_default("latin"),
         "Shows the digits that firmware sends in [another script](fields.md#other-scripts), such as "
         "`arabic`, "
         "`persian`, `devanagari` or `thai`. A map gives one for each language that differs."},
        {"phrases", holds::one_or_more(holds::text()), kOptional,
         "Whole words or phrases that firmware may send, which are [shaped](fields.md#other-scripts) "
         "beforehand. A "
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
