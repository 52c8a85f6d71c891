// The items that firmware updates.
#include "backends/bundle/unit_slot.h"
#include "compiler/description/items/item_reader.h"
#include "compiler/description/names.h"
#include "core/text/unicode.h"

namespace panelc {
namespace {

using namespace std::chrono_literals;

// The runtime keeps a byte of RAM for each character.
constexpr int kLongestField = 40;
// The runtime multiplies a bar's range by its length in 32 bits.
constexpr int kLargestBarValue = 1'000'000;
constexpr int kMostFramesListed = 1000;

constexpr Named<bool> kIsNumber[] = {{"text", false}, {"number", true}};
constexpr Named<bool> kIsUpward[] = {{"right", false}, {"up", true}};

std::string parse_unit_text(const std::string& text) {
  if (names_in_pattern(text).empty()) {
    throw InputError("a field's 'value' is for per-unit text such as \"{{serial}}\"; use 'example'");
  }
  return text;
}

void read_field(ItemReader& reader, KeyReader& keys, Item& item) {
  item::Field field{read_widget_name(keys["name"]), read_lettering(keys, reader.definitions()),
                    keys.integer("max")};
  field.decimals = keys.integer("decimals");
  field.number = keys["type"].choice(kIsNumber).value_or(field.decimals > 0);
  field.chars = decode_utf8(read_composed(keys["chars"]));
  field.example = read_composed(keys["example"]);
  field.pattern = keys["value"].parsed(parse_unit_text).value_or("");
  item.content = std::move(field);
}

void read_bar(ItemReader& reader, KeyReader& keys, Item& item) {
  constexpr int kUsualMax = 100;
  item::Bar bar{read_widget_name(keys["name"])};
  bar.min = keys.integer("min");
  const Value max = bar.min >= kUsualMax ? keys.required("max") : keys["max"];
  bar.max = max.integer(bar.min + 1, kLargestBarValue).value_or(std::max(kUsualMax, bar.min + 1));
  const auto example = keys["example"].integer(bar.min, bar.max);
  bar.value = keys["value"].integer(bar.min, bar.max).value_or(example.value_or(bar.min));
  bar.color = reader.color(keys["color"]);
  bar.track = reader.color(keys["track"]);
  bar.upward = keys.choice("direction", kIsUpward);
  item.content = std::move(bar);
}

/// A list of items, one item, or nothing.
Item read_variant(ItemReader& reader, const Value& value) {
  Item variant{value.location(), "stack"};
  if (value.node().text == "null" || value.node().text == "~") return variant;
  if (value.is(Node::Kind::kList) || value.is(Node::Kind::kEmpty)) {
    variant.children = reader.read_list(value);
  } else if (auto only = reader.read(value.node())) {
    variant.children.push_back(std::move(*only));
  }
  return variant;
}

void read_state(ItemReader& reader, KeyReader& keys, Item& item) {
  Diagnostics& diagnostics = keys.value().diagnostics();
  item::Variants variants{read_widget_name(keys["name"])};
  SymbolTable symbols;
  const Value states = keys["states"];
  for (const Node::Entry& entry : states.entries()) {
    if (check_name(entry.key.text, "state", entry.key.location, diagnostics)) {
      symbols.add(entry.key.text, entry.key.location, diagnostics);
    }
    variants.labels.push_back(entry.key.text);
    item.children.push_back(read_variant(reader, {&entry.value, entry.key.text, diagnostics}));
  }
  if (states && (item.children.size() < 2 || item.children.size() > 255)) {
    states.error("a state needs 2 to 255 states; correct them");
  }
  variants.example = keys["example"].one_of(variants.labels).value_or(0);
  item.content = std::move(variants);
}

void read_animation(ItemReader& reader, KeyReader& keys, Item& item) {
  Diagnostics& diagnostics = keys.value().diagnostics();
  item::Variants variants{
      .name = read_widget_name(keys["name"]), .animated = true, .delay = keys["delay"].duration()};
  const Value frames = keys["frames"];
  if (!frames) {
    if (auto source = read_source(keys, reader.definitions())) {
      variants.frames_from = item::Picture{std::move(source)};
    }
  } else if (const int count = count_of(frames.node().items); count < 2 || count > kMostFramesListed) {
    frames.error(fmt::format(
        "'frames' is a list of 2 to {} items or screens, as in [{{screen: a}}, {{screen: b}}]; correct it",
        kMostFramesListed));
  } else {
    for (Node frame : frames.node().items) {
      const std::optional<Node> delay = frame.take("delay");
      const auto own_delay = Value(delay ? &*delay : nullptr, "delay", diagnostics).duration();
      variants.delays.push_back(own_delay.value_or(variants.delay.value_or(100ms)));
      item.children.push_back(read_variant(reader, {&frame, "frames", diagnostics}));
      if (frame.find("screen")) fill_parent_by_default(item.box);
    }
  }
  item.content = std::move(variants);
}

void read_marquee(ItemReader& reader, KeyReader& keys, Item& item) {
  const bool cells = reader.backend().device().cells;
  item.content = item::Marquee{read_widget_name(keys["name"]), read_wording(keys),
                               read_lettering(keys, reader.definitions()),
                               keys["delay"].duration().value_or(cells ? 300ms : 70ms),
                               keys["step"].integer().value_or(cells ? 1 : 2)};
  if (!item.box.width && item.box.grow == 0) item.box.width = Length{100, true};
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
         "Digits after the point, when firmware gives a scaled whole number: with 1, 215 shows as 21.5."},
        {"type", holds::one_of(kIsNumber), worked_out("`number` with `decimals`, and otherwise `text`"),
         "A number holds only the digits, `-`, `.` and its `chars`, which saves memory."},
        {"chars", holds::text(),
         worked_out("for text, what the font's `chars` and `range` ask for, or else ASCII and `°`"),
         "The characters that it can show. Any other appears as `?` if the field has that, and is otherwise "
         "left out."},
        {"example", holds::text(), kOptional, "What the preview shows. The field also holds its characters."},
        {"value", holds::text(), kOptional,
         "On the start screen only: text that differs by unit, such as `\"{serial}\"`, written at upload."}},
       {&box_keys(), &lettering_keys()}},
      read_field};
  return kKind;
}

const ItemKind& bar_kind() {
  const ValueType value = holds::integer(-kLargestBarValue, kLargestBarValue);
  static const ItemKind kKind{
      {"bar",
       "A box that fills in proportion to a value.",
       {{"name", holds::name(), kOptional,
         "Firmware calls `PROJECT_set_NAME`. Without a name the bar is fixed, at its `value`."},
        {"min", holds::integer(-kLargestBarValue, kLargestBarValue - 1), by_default("0"),
         "The value at which it is empty."},
        {"max", value, worked_out("100, if that is above `min`"), "The value at which it is full."},
        {"example", value, worked_out("`min`"), "What the preview shows, from `min` to `max`."},
        {"value", value, worked_out("`example`"), "What a fixed bar shows, from `min` to `max`."},
        {"color", holds::color(), worked_out("black or white, to suit what is behind"),
         "The colour of the filled stretch."},
        {"track", holds::color(), worked_out("the background behind it"), "The colour of the rest."},
        {"direction", holds::one_of(kIsUpward), by_default("right"), "The way that it grows."}},
       {&box_keys()}},
      read_bar};
  return kKind;
}

const ItemKind& state_kind() {
  static const ItemKind kKind{
      {"state",
       "One of several drawings, which firmware chooses: an icon that is on or off, or a line of status.",
       {{"name", holds::name(), kRequired, "Firmware calls `PROJECT_set_NAME`."},
        {"states", holds::named(holds::one_or_more(holds::item())), kRequired,
         "From 2 to 255 names, each with an item, a list of items or nothing. The screen appears with the "
         "first."},
        {"example", holds::text(), worked_out("the first"), "The state that the preview shows."}},
       {&box_keys()}},
      read_state};
  return kKind;
}

const ItemKind& animation_kind() {
  static const ItemKind kKind{
      {"animation",
       "Frames that firmware steps through. Give `frames`, or an animated picture as `source` or `file`.",
       {{"name", holds::name(), kRequired, "Names its function and constants in C."},
        {"delay", holds::duration(), worked_out("the picture's own, or 100 ms"),
         "How long each frame should stay."},
        {"frames", holds::list_of(holds::one_or_more(holds::item())), kOptional,
         "From 2 to 1000 frames, each an item or a list of items. An item may have its own `delay` beside "
         "it."}},
       {&box_keys(), &source_keys()}},
      read_animation};
  return kKind;
}

const ItemKind& marquee_kind() {
  static const ItemKind kKind{
      {"marquee",
       "Text that scrolls to the left, by the device's own command where there is one. It is as wide as its "
       "parent unless it is given a `width` or `grow`.",
       {{"name", holds::name(), kRequired, "Names its function and constants in C."},
        {"delay", holds::duration(), worked_out("70 ms, or 300 ms on a character display"),
         "The time between steps."},
        {"step", holds::integer(1, 64), worked_out("2 pixels, or 1 cell"), "How far each step moves it."}},
       {&box_keys(), &wording_keys(), &lettering_keys()}},
      read_marquee};
  return kKind;
}

}  // namespace panelc
