#include "compiler/widgets/field/check/field_trials.h"

#include "compiler/scene/layout/layout.h"
#include "compiler/widgets/field/check/shown_text.h"
#include "compiler/widgets/field/text/number_text.h"
#include "core/text/unicode.h"

namespace panelc {
namespace {

/// How the panel looks after each of a series of texts.
class FieldLooks {
 public:
  FieldLooks(const PlacedField& field, const Widget& widget, const Device& device)
      : field_(field), widget_(widget), device_(device) {}

  Marks after(const std::vector<std::u32string>& values) {
    const Rect& area = widget_.area;
    mark::Shape paper{wiped_beyond_, device_.paper()};
    if (device_.cells) paper.rectangles.push_back(area);
    Marks marks;
    for (const std::u32string& value : values) {
      const std::u32string text = value.empty() ? value : field_.affixes.left + value + field_.affixes.right;
      const mark::Text line{field_.text.font, pen_of(value) + Point{0, count_of(marks) * field_.pitch},
                            plain_run(field_.text.font->glyphs(), text), field_.text.color, area};
      if (const std::optional<Rect> cells = wiped_area(line)) {
        const Rect wiped = cells->intersect(Rect::of(device_.size));
        paper.rectangles.push_back(wiped);
        wiped_beyond_.push_back({wiped.x, wiped.y, wiped.width, area.y - wiped.y});
        wiped_beyond_.push_back({wiped.x, area.bottom(), wiped.width, wiped.bottom() - area.bottom()});
      }
      marks.push_back({widget_.where, line});
    }
    marks.insert(marks.begin(), {widget_.where, std::move(paper)});
    return marks;
  }

  /// With the cursor on the last character, which is a digit.
  Marks with_cursor(std::u32string value) {
    const FieldCursor& cursor = field_.cursor;
    if (cursor.way == FieldCursor::kGlyphs) value.back() = cursor.marked[cursor.digits.find(value.back())];
    Marks marks = after({value});
    if (cursor.way != FieldCursor::kFill) return marks;
    Rect underline = cursor.underline.moved(pen_of(value));
    underline.width = field_.advance_of({value.back()});
    underline.x += field_.advance_of(field_.affixes.left + value) - underline.width;
    marks.push_back({widget_.where, mark::Shape{{underline}, field_.text.color}});
    return marks;
  }

 private:
  Point pen_of(const std::u32string& value) const {
    return field_.pen + Point{aligned(field_.keys.lettering.align, field_.room, field_.advance_of(value)), 0};
  }

  const PlacedField& field_;
  const Widget& widget_;
  const Device& device_;

  /// A module's own font may wipe whole cells, above and below the area that the next update puts back.
  std::vector<Rect> wiped_beyond_;
};

std::vector<std::u32string> shown_example(const PlacedField& field) {
  if (const std::optional<FixedPoint> number = styled_example(field.keys);
      number && !field.keys.has_ellipsis) {
    return {shown_number(field, number->value, number->decimals)};
  }
  return field.keys.has_ellipsis ? shown_lines(field, field.keys.example)
                                 : std::vector{shown_text(field, field.example)};
}

Stream run_example(const PlacedField& field, const BuiltWidget& built, HostFirmware& firmware) {
  if (const std::optional<FixedPoint> number = styled_example(field.keys);
      number && !field.keys.has_ellipsis) {
    return run_field(built, number->value, low_byte(number->decimals), firmware);
  }
  // A look is picked by the number as firmware writes it, whatever its digits and its decimal mark.
  const bool shows_whole = shown_text(field, field.example) == spelt_out(field.spellings, field.keys.example);
  return run_field(built,
                   shows_whole || field.keys.has_ellipsis ? field.keys.example : encode_utf8(field.example),
                   firmware);
}

void add_number_trials(std::vector<Example>& trials, const PlacedField& field, FieldLooks& looks,
                       const BuiltWidget& built, HostFirmware& firmware) {
  const auto try_number = [&](int32_t value, int decimals) {
    trials.push_back({run_field(built, value, low_byte(decimals), firmware),
                      looks.after({shown_number(field, value, decimals)})});
  };
  const int max = field.keys.max;
  try_number(all_nines(max), 0);
  try_number(INT32_MIN, field.keys.decimals);
  try_number(-15, std::max(max - 3, 0));
  if (field.keys.style.is_plain() && !field.cursor) return;
  try_number(-3599, field.keys.decimals);
  try_number(7, field.keys.decimals);
  // The picture of a scene has its custom characters as they are when it appears.
  const std::u32string seven = shown_number(field, 7, field.keys.decimals);
  if (!field.cursor || field.cursor.way == FieldCursor::kCustomCharacter || seven.empty() ||
      seven.back() == '-')
    return;
  trials.push_back({run_field_cursor(built, 0, firmware), looks.with_cursor(seven)});
  trials.push_back({run_field_cursor(built, -1, firmware), looks.after({seven})});
}

void add_long_trials(std::vector<Example>& trials, const PlacedField& field, FieldLooks& looks,
                     const BuiltWidget& built, HostFirmware& firmware) {
  std::string endless;
  while (count_of(endless) < 2 * field.keys.max) endless += "Wag -12.5 well-fed ";
  for (const std::string& text : {endless, std::string("a\n\n1234567890123456789012345678901234567890")}) {
    trials.push_back({run_field(built, text, firmware), looks.after(shown_lines(field, text))});
  }
}

}  // namespace

int32_t all_nines(int digits) {
  int32_t value = 9;
  for (int count = 1; count < std::min(digits, 9); ++count) value = 10 * value + 9;
  return value;
}

Example field_example(const PlacedField& field, const BuiltWidget& built, HostFirmware& firmware) {
  return {run_example(field, built, firmware),
          FieldLooks(field, *built.source, firmware.backend().device()).after(shown_example(field))};
}

std::vector<Example> field_trials(const PlacedField& field, const BuiltWidget& built,
                                  HostFirmware& firmware) {
  if (field.text.characters.empty()) return {};
  FieldLooks looks(field, *built.source, firmware.backend().device());
  looks.after(shown_example(field));
  std::vector<Example> trials;
  if (field.keys.has_ellipsis) {
    add_long_trials(trials, field, looks, built, firmware);
    return trials;
  }
  add_number_trials(trials, field, looks, built, firmware);

  const auto advance = [&](char32_t character) { return field.text.font->glyphs().at(character).advance; };
  const std::u32string widest(field.keys.max + 1,
                              std::ranges::max(built.source->texts.front().characters, {}, advance));
  // Some characters, when repeated, spell another, and the runtime takes the cursor off a digit.
  if (field.cursor.marked.find(widest[0]) == std::u32string::npos &&
      compose_accents(encode_utf8(widest)) == encode_utf8(widest) &&
      spelt_out(field.spellings, encode_utf8(widest)) == widest) {
    trials.push_back(
        {run_field(built, encode_utf8(widest), firmware), looks.after({shown_text(field, widest)})});
  }
  return trials;
}

}  // namespace panelc
