#include "compiler/widgets/field/field_trials.h"

#include "compiler/scene/layout/layout.h"
#include "core/text/unicode.h"

namespace panelc {
namespace {

constexpr std::u32string_view kDigits = U"0123456789";

bool field_holds(const PlacedField& field, char32_t character) {
  return std::ranges::binary_search(field.text.characters, character);
}

std::u32string cut_to_fit(const PlacedField& field, std::u32string text) {
  text = text.substr(0, field.keys.max);
  while (!text.empty() && text_advance(field.text.font->glyphs(), text) > field.room) text.pop_back();
  return text;
}

std::u32string field_dashes(const PlacedField& field) {
  return field_holds(field, '-') ? cut_to_fit(field, std::u32string(field.keys.max, '-')) : U"";
}

std::u32string shown_number(const PlacedField& field, int32_t value, int decimals) {
  std::string digits = fmt::format("{:0{}}", std::abs(int64_t{value}), decimals + 1);
  if (decimals > 0) digits.insert(digits.size() - decimals, ".");
  std::u32string text = spelt_out(field.spellings, value < 0 ? '-' + digits : digits);
  const bool has_all = std::ranges::all_of(text, [&](char32_t one) { return field_holds(field, one); });
  return has_all && cut_to_fit(field, text) == text ? text : field_dashes(field);
}

/// As much of the text's start as must keep all its digits.
std::u32string_view guarded_number(const FieldKeys& keys, std::u32string_view text) {
  if (keys.number) return text;
  if (keys.is_only_text) return {};
  return text.substr(0, text.find_first_not_of(kDigits, text.find_first_not_of(U" +-")));
}

/// How the panel looks after each of a series of texts.
class FieldLooks {
 public:
  FieldLooks(const PlacedField& field, const Widget& widget, const Device& device)
      : field_(field), widget_(widget), device_(device) {}

  Marks after(const std::u32string& text) {
    const int width = text_advance(field_.text.font->glyphs(), text);
    const Point pen = field_.pen + Point{aligned(field_.keys.lettering.align, field_.room, width), 0};
    const Rect& area = widget_.area;
    const mark::Text line{field_.text.font, pen, plain_run(field_.text.font->glyphs(), text),
                          field_.text.color, area};

    mark::Shape paper{wiped_beyond_, device_.paper()};
    if (device_.cells) paper.rectangles.push_back(area);
    if (const std::optional<Rect> cells = wiped_area(line)) {
      const Rect wiped = cells->intersect(Rect::of(device_.size));
      paper.rectangles.push_back(wiped);
      wiped_beyond_.push_back({wiped.x, wiped.y, wiped.width, area.y - wiped.y});
      wiped_beyond_.push_back({wiped.x, area.bottom(), wiped.width, wiped.bottom() - area.bottom()});
    }
    return {{widget_.where, std::move(paper)}, {widget_.where, line}};
  }

 private:
  const PlacedField& field_;
  const Widget& widget_;
  const Device& device_;

  /// A module's own font may wipe whole cells, above and below the area that the next update puts back.
  std::vector<Rect> wiped_beyond_;
};

}  // namespace

int32_t all_nines(int digits) {
  int32_t value = 9;
  for (int count = 1; count < std::min(digits, 9); ++count) value = 10 * value + 9;
  return value;
}

std::u32string shown_text(const PlacedField& field, const std::u32string& text) {
  std::u32string kept = cut_to_fit(field, text);
  const std::u32string_view number = guarded_number(field.keys, text);
  const bool loses_a_digit = number.find_first_of(kDigits, kept.size()) != std::u32string_view::npos;
  return loses_a_digit ? field_dashes(field) : kept;
}

Example field_example(const PlacedField& field, const BuiltWidget& built, HostFirmware& firmware) {
  return {
      run_field(built, encode_utf8(field.example), firmware),
      FieldLooks(field, *built.source, firmware.backend().device()).after(shown_text(field, field.example))};
}

std::vector<Example> field_trials(const PlacedField& field, const BuiltWidget& built,
                                  HostFirmware& firmware) {
  if (field.text.characters.empty()) return {};
  FieldLooks looks(field, *built.source, firmware.backend().device());
  looks.after(shown_text(field, field.example));
  std::vector<Example> trials;
  const auto try_number = [&](int32_t value, int decimals) {
    trials.push_back({run_field(built, value, low_byte(decimals), firmware),
                      looks.after(shown_number(field, value, decimals))});
  };
  const int max = field.keys.max;
  try_number(all_nines(max), 0);
  try_number(INT32_MIN, field.keys.decimals);
  try_number(-15, std::max(max - 3, 0));

  const auto advance = [&](char32_t character) { return field.text.font->glyphs().at(character).advance; };
  const std::u32string widest(max + 1, std::ranges::max(field.text.characters, {}, advance));
  // Some characters, when repeated, spell another.
  if (compose_accents(encode_utf8(widest)) == encode_utf8(widest) &&
      spelt_out(field.spellings, encode_utf8(widest)) == widest) {
    trials.push_back(
        {run_field(built, encode_utf8(widest), firmware), looks.after(shown_text(field, widest))});
  }
  return trials;
}

}  // namespace panelc
