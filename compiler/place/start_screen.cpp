#include "compiler/place/start_screen.h"

#include "compiler/scene/surface.h"

namespace panelc {
namespace {

struct MarkWeight {
  int bytes = 0;
  std::string_view kind = "shape";
};

/// Only to rank marks in a message, so these are round figures: a text's commands, and a fill.
MarkWeight weigh(const Mark& mark, const Rect& area) {
  constexpr int kTextBytes = 10;
  constexpr int kFillBytes = 6;
  if (const auto* const picture = std::get_if<mark::Picture>(&mark.content)) {
    return {static_cast<int>(packed_size(area.size(), picture->format)), "picture"};
  }
  if (const auto* const text = std::get_if<mark::Text>(&mark.content)) {
    return {kTextBytes + count_of(text->run.glyphs), "text"};
  }
  if (const auto* const shape = std::get_if<mark::Shape>(&mark.content)) {
    return {kFillBytes * count_of(shape->rectangles)};
  }
  return {};
}

std::string list_large_marks(const Scene& scene) {
  constexpr size_t kMostListed = 8;
  std::vector<std::pair<int, std::string>> sizes;
  for (const Mark& mark : scene.marks) {
    const Rect area = bounds_of(mark, scene.size);
    const MarkWeight weight = weigh(mark, area);
    sizes.emplace_back(weight.bytes, fmt::format("{} of {} at {}", weight.kind, to_string(area.size()),
                                                 to_string(mark.where)));
  }
  std::ranges::stable_sort(sizes, std::greater(), &std::pair<int, std::string>::first);
  std::string list = "Before optimising, its largest items take:";
  for (size_t i = 0; i < std::min(sizes.size(), kMostListed); ++i) {
    list += fmt::format("\n  {:7} bytes  {}", sizes[i].first, sizes[i].second);
  }
  return list;
}

StartScreen as_bitmap(const Scene& scene, const Painter& painter, const Backend& backend) {
  if (unit_text_reserve(scene) > 0 || std::ranges::any_of(opening_marks(scene), builtin_text)) {
    throw InputError(
        "this firmware keeps its start screen as a bitmap, which cannot hold per-unit text or the module's "
        "own fonts; remove them");
  }
  const Image picture = painter.picture(first_variants(scene), {});
  return {backend.programmer().pack_start_screen(rotated(picture, backend.settings().quarter_turns))};
}

/// All but its address.
UnitSlot slot_for(const UnitText& unit_text, const TextCoding& coding, const Area& room) {
  UnitSlot slot{room.memory, 0, std::min(unit_text.max_characters, unit_text.room), UnitSlot::kScreenText,
                unit_text.pattern};
  slot.padding = coding.padding;
  slot.room = unit_text.room;
  for (const char32_t character : unit_text.text.characters) {
    slot.characters[character] = {coding.codes.at(character),
                                  unit_text.text.font->glyphs().at(character).advance};
  }
  return slot;
}

/// Only the family knows where a text's codes land among the stored bytes. So the screen is stored with two
/// different fillings, and the first byte that differs is the place.
StartScreen as_commands(const Scene& scene, const Painter& painter, const Area& room,
                        const LoweringContext& context) {
  constexpr uint8_t kFilling = 'A';
  constexpr uint8_t kOtherFilling = 'B';
  const Backend& backend = context.backend();
  StartScreen start{.list = painter.screen(context)};
  DisplayList with_texts = start.list;
  for (const Widget& widget : scene.widgets) {
    if (!widget.unit_text) continue;
    const std::optional<TextCoding> coding = painter.start_screen_coding(*widget.unit_text);
    if (!coding || widget.unit_text->align != Align::kStart) {
      throw InputError(widget.where,
                       "per-unit text is aligned left, in a font that the start screen can use; remove "
                       "'align', or use fewer fonts");
    }
    start.unit_slots.push_back(slot_for(*widget.unit_text, *coding, room));
    const Ink ink{widget.unit_text->text.color, backend.settings().format};
    with_texts.emplace_back(
        op::Text{coding->font, coding->pen, Bytes(start.unit_slots.back().size, kFilling), ink});
  }

  const auto store = [&] {
    return backend.assembler().store(context.translate(with_texts), context.dialect());
  };
  const Bytes filled = store();
  start.bytes = filled;
  for (size_t i = 0; i < start.unit_slots.size(); ++i) {
    uint8_t& first = std::get<op::Text>(with_texts[start.list.size() + i]).codes[0];
    first = kOtherFilling;
    const Bytes marked = store();
    first = kFilling;
    const auto offset = static_cast<int>(std::ranges::mismatch(filled, marked).in1 - filled.begin());
    UnitSlot& slot = start.unit_slots[i];
    slot.address = room.address + offset;
    std::fill_n(start.bytes.begin() + offset, slot.size, slot.padding);
  }
  return start;
}

}  // namespace

int unit_text_reserve(const Scene& scene) {
  // An allowance for the font, mode, colour, position and the text's own framing.
  constexpr int kCommandBytes = 24;
  int bytes = 0;
  for (const Widget& widget : scene.widgets) {
    if (widget.unit_text) bytes += kCommandBytes + widget.unit_text->max_characters;
  }
  return bytes;
}

StartScreen make_start_screen(const Scene& scene, const Painter& painter, const Storage& storage,
                              const LoweringContext& context) {
  const Area& room = *storage.start_screen;
  StartScreen start = storage.start_screen_form == Storage::StartScreenForm::kPicture
                          ? as_bitmap(scene, painter, context.backend())
                          : as_commands(scene, painter, room, context);
  if (count_of(start.bytes) > room.size) {
    const std::string_view advice = context.goal() == Goal::kNone ? ", or let the optimiser fit it" : "";
    throw InputError("the start screen takes {} bytes, and {} has room for {}; simplify it{}.\n{}",
                     start.bytes.size(), context.backend().device().name, room.size, advice,
                     list_large_marks(scene));
  }
  return start;
}

}  // namespace panelc
