// The items that show words and pictures, and the one that passes the user's own commands through.
#include "compiler/description/items/item_reader.h"
#include "compiler/description/names.h"
#include "compiler/description/sections/language_names.h"
#include "core/text/unicode.h"

namespace panelc {
namespace {

const KeyTable& span_keys() {
  static const KeyTable kTable{
      "span",
      "An entry of a text's `spans`: how the words between `<NAME>` and `</NAME>` look.",
      {{"font", holds::text(), worked_out("that of the words around it"), "An entry of `fonts`."},
       {"color", holds::color(), worked_out("that of the words around it"), "The colour of the letters."}}};
  return kTable;
}

std::vector<item::Span> read_spans(ItemReader& reader, const Value& value) {
  std::vector<item::Span> spans;
  for (const Node::Entry& entry : value.entries()) {
    check_name(entry.key.text, "span", entry.key.location, value.diagnostics());
    KeyReader keys({&entry.value, entry.key.text, value.diagnostics()}, span_keys());
    item::Span& span = spans.emplace_back(item::Span{entry.key.text, {}, reader.color(keys["color"])});
    if (const auto font = keys["font"].text()) span.font = {*font, keys["font"].location()};
    keys.finish();
  }
  reader.note_styling(value);
  return spans;
}

std::string parse_language(const std::string& text) {
  std::string tag = language_tag(text);
  if (tag.empty()) {
    throw InputError("'{}' is not a language that panelc knows; give a code such as 'sr'", text);
  }
  return tag;
}

void mark_idle_text_keys(ItemReader& reader, const item::Text& text) {
  const auto is_used = [&](const item::Span& span) {
    return text.wording.text.name.find('<' + span.name + '>') != std::string::npos;
  };
  if (!text.wording.is_key && std::ranges::none_of(text.spans, is_used)) {
    reader.mark_idle(
        {"spans", Severity::kNote, "on a text that has none; write one as in '<name>words</name>'"});
  }
  if (!text.wrap) {
    reader.mark_idle({"break_after_punctuation", Severity::kNote, "without 'wrap'; add that, or remove it"});
  }
}

void read_text(ItemReader& reader, KeyReader& keys, Item& item) {
  item::Text text{.wording = read_wording(keys),
                  .lettering = read_lettering(keys, reader.definitions()),
                  .wrap = keys.boolean("wrap"),
                  .ellipsis = keys.boolean("ellipsis"),
                  .line_spacing = keys.integer("line_spacing"),
                  .max_lines = keys["max_lines"].integer().value_or(INT32_MAX),
                  .letter_spacing = keys.integer("letter_spacing"),
                  .min_size = keys["min_size"].integer(),
                  .break_after_punctuation = keys["break_after_punctuation"].boolean(),
                  .language = keys["language"].parsed(parse_language).value_or(""),
                  .spans = read_spans(reader, keys["spans"])};
  reader.note_styling(keys["letter_spacing"]);
  reader.note_styling(keys["min_size"]);
  mark_idle_text_keys(reader, text);
  item.content = std::move(text);
}

void read_image(ItemReader& reader, KeyReader& keys, Item& item) {
  // Without a source, which has been reported, the item stays an empty group.
  if (auto source = read_source(keys, reader.definitions())) item.content = item::Picture{std::move(source)};
}

/// The character itself, or its code as U+2603, 0x2603 or 9731. Two digits are two characters.
std::string read_character(const Value& value) {
  std::string text = read_composed(value);
  const auto code = parse_integer(replace_all(to_lower(text), "u+", "0x"));
  if (!code || text.size() <= 2) return text;
  return encode_utf8(std::u32string(1, static_cast<char32_t>(std::clamp<int64_t>(*code, 1, 0x10FFFF))));
}

void read_icon(ItemReader& reader, KeyReader& keys, Item& item) {
  const Value character = keys["char"];
  const Value font = keys["font"];
  if (character) {
    const Reference glyph{read_character(character), character.location()};
    const Reference font_name{font.text().value_or(""), font ? font.location() : item.where};
    item.content =
        item::Text{.wording = {glyph},
                   .lettering = {font_name, reader.color(keys["color"]), Align::kCenter, Align::kCenter},
                   .icon_name = read_composed(character)};
    return;
  }
  reader.mark_idle({"font", Severity::kNote, "on an icon that is a picture; remove it, or give a 'char'"});
  if (const auto size = keys["size"].integer()) {
    for (const std::string_view side : {"width", "height"}) {
      reader.mark_idle({side, Severity::kNote, "beside 'size', which sets it; remove one"});
    }
    item.box.width = Length{*size};
    item.box.height = Length{*size};
  }
  item::Picture icon{.source = read_source(keys, reader.definitions()),
                     .is_icon = true,
                     .smooth = keys["smooth"].boolean().value_or(false),
                     .color = reader.color(keys["color"])};
  if (icon.source) item.content = std::move(icon);
}

void read_commands(ItemReader& reader, KeyReader& keys, Item& item) {
  const Assembler& assembler = reader.backend().assembler();
  item::DeviceCommands all;
  for (const Value& line : keys["value"].one_or_more()) {
    const auto text = line.text();
    if (!text) continue;
    line.diagnostics().attempt(line.location(), [&] {
      const Commands commands = parse_commands(*text);
      // Only to find mistakes here, where their place is known.
      assembler.assemble(commands);
      for (const Command& command : commands) {
        all.commands.push_back(assembler.checked(command, Dialect::kLive));
      }
    });
  }
  item.content = std::move(all);
}

}  // namespace

const ItemKind& text_kind() {
  static const ItemKind kKind{
      {"text",
       "Words that are known when the description is built. For words that firmware supplies, use a `field`.",
       {{"wrap", holds::boolean(), by_default("false"),
         "Breaks a line that is wider than the box, [by Unicode's rules](text.md#line-breaks)."},
        {"break_after_punctuation", holds::boolean(), worked_out("`true` in edition 2"),
         "Whether `wrap` breaks after a slash, a dash or the like as readily as at a space. Otherwise it "
         "does so only in a word that is longer than a line."},
        {"ellipsis", holds::boolean(), by_default("false"), "Cuts what does not fit, and ends it with dots."},
        {"line_spacing", holds::integer(-64, 256), by_default("0"),
         "Pixels to add to the font's own distance between lines."},
        {"max_lines", holds::integer(1, 1000), worked_out("no limit"),
         "The most lines to show. If there are more, the last ends with dots."},
        {"letter_spacing", holds::integer(-64, 256), by_default("0"),
         "Pixels to add between letters, except those that join, as in Arabic."},
        {"min_size", holds::integer(1, 1000), kOptional,
         "Lets the font shrink, down to this `size`, until the text fits its box."},
        {"spans", holds::named(holds::keys(span_keys())), kOptional,
         "Other fonts or colours, by name, for the words that stand between `<NAME>` and `</NAME>`."},
        {"language", holds::text(), worked_out("the one that is being built"),
         "The language of the words, such as `sr`, for fonts whose letters differ by language."}},
       {&box_keys(), &wording_keys(), &lettering_keys()}},
      read_text,
      "value"};
  return kKind;
}

const ItemKind& image_kind() {
  static const ItemKind kKind{{"image",
                               "A picture in its own colours. A `width` or a `height` scales it.",
                               {},
                               {&box_keys(), &source_keys()}},
                              read_image,
                              "source"};
  return kKind;
}

const ItemKind& icon_kind() {
  static const ItemKind kKind{
      {"icon",
       "The shape of a picture, or one character of an icon font, in a single colour.",
       {{"char", holds::text(), kOptional,
         "A character to show in place of a picture: itself, its name in the font such as `home`, or its "
         "code "
         "such as `U+F015` or `f015`."},
        {"font", holds::text(), worked_out("as for a text"), "The entry of `fonts` that has the `char`."},
        {"size", holds::integer(1, kFarthest), worked_out("that of the picture"),
         "Sets both `width` and `height`. Not with `char`, whose size is its font's."},
        {"color", holds::color(), worked_out("black or white, to suit what is behind"),
         "The colour of the shape."}},
       {&box_keys(), &source_keys()}},
      read_icon,
      "source"};
  return kKind;
}

const ItemKind& commands_kind() {
  static const ItemKind kKind{{"commands",
                               "The device's own commands, for what no other item does.",
                               {{"value", holds::one_or_more(holds::text()), kRequired,
                                 "Commands as `panelc send` takes them. `panelc devices NAME` lists them."}},
                               {&box_keys()}},
                              read_commands,
                              "value"};
  return kKind;
}

}  // namespace panelc
