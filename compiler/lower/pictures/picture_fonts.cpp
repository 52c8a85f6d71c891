#include "compiler/lower/pictures/picture_fonts.h"

#include "backends/bundle/chunk.h"
#include "compiler/optimize/glyphs/glyph_picture.h"
#include "fonts/formats/u8g.h"

namespace panelc {
namespace {

/// Measured on small lists, so that it holds for any family. The far pen and the colours are the dearest.
TextCosts text_costs(const GlyphTask& task, const LoweringContext& context) {
  const int font = task.fonts.front().id;
  const Point pen = Rect::of(task.panel).last();
  const Ink one{nearest_color({200, 200, 200}, task.format), task.format};
  const Ink other{nearest_color({100, 100, 100}, task.format), task.format};
  const op::Text first{font, pen, {kFirstPlateCode}, one, 0, true};
  const auto added_by = [&](const op::Text& next) {
    return context.bytes({first, next}) - context.bytes({first}) - count_of(next.codes);
  };
  TextCosts costs;
  costs.run = std::max(added_by({font, pen, first.codes, other, 0, true}),
                       added_by({font, pen, first.codes, {kBlack, task.format}, 0, true}));
  const int bare = added_by(first);
  costs.pen = added_by({font, pen - Point{0, 1}, first.codes, one, 0, true}) - bare;
  costs.font = added_by({font + 1, pen, first.codes, one, 0, true}) - bare - costs.pen;
  DisplayList opening{first};
  if (task.may_clear) opening.insert(opening.begin(), op::Clear{{kWhite, task.format}});
  costs.fixed = context.bytes(opening) - context.bytes({}) - costs.run - costs.pen - costs.font - 1;
  return costs;
}

void write_ink(ChunkWriter& out, Ink ink) {
  out.blob(pack_color(ink.color, PixelFormat::kRgb888));
}

/// An answer in the cache is the picture in RGB888, the fonts, and the ops: a text's codes and its other
/// members, or no codes and a colour to clear to.
Bytes to_answer(const GlyphPicture& picture) {
  ChunkWriter out;
  out.blob(pack(picture.pixels, PixelFormat::kRgb888)).number(count_of(picture.fonts));
  for (const Glyphs& font : picture.fonts) out.blob(write_u8g(font, 0));
  for (const Op& op : picture.ops) {
    if (const auto* const text = std::get_if<op::Text>(&op)) {
      write_ink(out.blob(text->codes), text->ink);
      out.number(text->font).number(text->pen.x).number(text->pen.y).number(text->glyph_pixels);
    } else {
      write_ink(out.blob({}), std::get<op::Clear>(op).ink);
    }
  }
  return out.bytes;
}

mark::Picture from_answer(ByteView answer, const GlyphTask& task, std::span<const FontSlot> slots) {
  ChunkReader in(answer);
  const Size size = task.area.size();
  mark::Picture picture{task.area.origin(), unpack(in.blob(), size, PixelFormat::kRgb888), Mask(size, 1),
                        task.format, DisplayList()};
  picture.psnr = psnr(task.source, picture.pixels);
  for (const FontSlot& slot : slots.first(in.number())) {
    picture.fonts.push_back({slot.area.memory, slot.area.address, to_bytes(in.blob()), Role::kFont});
  }
  while (!in.done()) {
    const Bytes codes = to_bytes(in.blob());
    const Ink ink{unpack_color(in.blob(), PixelFormat::kRgb888), task.format};
    if (codes.empty()) {
      picture.ops->emplace_back(op::Clear{ink});
    } else {
      picture.ops->emplace_back(
          op::Text{in.number(), {in.number(), in.number()}, codes, ink, in.number(), true});
    }
  }
  return picture;
}

}  // namespace

std::optional<mark::Picture> picture_in_fonts(const BudgetTask& budget, PixelFormat format,
                                              std::span<const FontSlot> slots, const Surface& surface,
                                              const LoweringContext& context) {
  GlyphTask task{.source = budget.source,
                 .below = surface.colors().crop(budget.area),
                 .area = budget.area,
                 .panel = budget.panel,
                 .format = format,
                 .may_clear = budget.area == Rect::of(budget.panel) && context.costs(format).any_background,
                 .max_bytes = budget.max_bytes};
  if (!task.may_clear && !surface.knows(task.area)) return std::nullopt;
  std::string terms = fmt::format("in fonts {} {} {} {}", task.area.x, task.area.y, task.max_bytes,
                                  name_of(format, kPixelFormats));
  for (const FontSlot& slot : slots) {
    task.fonts.push_back({slot.id, slot.area.size});
    terms += fmt::format(" {}", slot.id);
  }
  task.costs = text_costs(task, context);

  const ContentKey question = context.key().add(task.source).add(task.below).add(terms);
  std::optional<Bytes> answer = context.cache().find(question);
  if (!answer) {
    const std::optional<GlyphPicture> found = fit_to_fonts(task);
    if (!found) return std::nullopt;
    answer = to_answer(*found);
    context.cache().remember(question, *answer);
  }
  return from_answer(*answer, task, slots);
}

}  // namespace panelc
