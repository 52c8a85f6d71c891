#include "compiler/lower/painters/pass_plan.h"

#include "core/text/unicode.h"

namespace panelc {
namespace {

/// Goes from the last mark to the first, so that it knows of each what will be painted over it.
class PassPlanner {
 public:
  PassPlanner(const Surface& base, const FontPlan& fonts, const LoweringContext& context)
      : base_(base),
        fonts_(fonts),
        context_(context),
        backend_(context.backend()),
        panel_(base.colors().size()),
        item_format_(backend_.settings().format),
        optimizing_(context.goal() != Goal::kNone),
        painted_later_(panel_),
        covered_later_(panel_) {}

  std::vector<Pass> plan(const Marks& marks) {
    for (auto mark = marks.rbegin(); mark != marks.rend(); ++mark) add_earlier(*mark);
    for (Pass& pass : passes_) std::ranges::reverse(pass.marks);
    // The first pass also repaints what is stale, and chooses the background.
    if (passes_.empty() || passes_.back().ops || !optimizing_) passes_.push_back({{}, item_format_});
    std::ranges::reverse(passes_);

    // Texts of one colour and font go together, to save the commands that change those.
    std::ranges::reverse(put_off_);
    std::ranges::stable_sort(put_off_, {}, [](const Pass& pass) {
      const auto& text = std::get<op::Text>(pass.ops->front());
      return std::pair(text.ink.color.packed(), text.font);
    });
    std::ranges::move(put_off_, std::back_inserter(passes_));
    return std::move(passes_);
  }

 private:
  void add_earlier(const Mark& mark) {
    Pass pass{{&mark}, base_.format_of(mark), own_ops(mark)};
    const Rect area = bounds_of(mark, panel_);
    if (area.empty()) return;
    const bool movable_text = optimizing_ && text_of(mark) != nullptr;
    if (movable_text && std::ranges::count(covered_later_.crop(area), 0) == 0) return;

    if (movable_text && pass.ops && ink_bounds(painted_later_.crop(area)).empty()) {
      put_off_.push_back(std::move(pass));
    } else if (optimizing_ && joins_next(pass)) {
      passes_.back().marks.push_back(&mark);
    } else {
      passes_.push_back(std::move(pass));
    }

    const auto* const shape = std::get_if<mark::Shape>(&mark.content);
    if (!shape) {
      painted_later_.fill(area, 1);
      return;
    }
    for (const Rect& rectangle : shape->rectangles) {
      painted_later_.fill(rectangle, 1);
      covered_later_.fill(rectangle, 1);
    }
  }

  bool joins_next(const Pass& pass) const {
    return !pass.ops && !passes_.empty() && !passes_.back().ops && passes_.back().format == pass.format;
  }

  /// Nothing for a mark that is to be flattened.
  std::optional<DisplayList> own_ops(const Mark& mark) const {
    if (const auto* const raw = std::get_if<mark::Raw>(&mark.content)) {
      return DisplayList{op::Raw{raw->commands}};
    }
    if (const auto* const picture = std::get_if<mark::Picture>(&mark.content)) return picture->ops;
    if (const auto* const shape = std::get_if<mark::Shape>(&mark.content)) {
      return optimizing_ ? std::nullopt : plain_fills(*shape);
    }
    return as_module_text(mark, std::get<mark::Text>(mark.content));
  }

  std::optional<DisplayList> plain_fills(const mark::Shape& shape) const {
    const Costs costs = context_.costs(item_format_);
    // Where fills are made of lines, pixels are the obvious way.
    if (context_.turns() != 0 || (costs.pixels && costs.pixels->band > 1)) return std::nullopt;
    DisplayList fills;
    for (const Rect& rectangle : shape.rectangles) {
      if (!rectangle.empty()) fills.emplace_back(op::Fill{rectangle, {shape.color, item_format_}});
    }
    return fills;
  }

  std::optional<DisplayList> as_module_text(const Mark& mark, const mark::Text& text) const {
    const ModuleFont* const font = fonts_.find(text.font);
    if (const std::optional<std::string> reason = obstacle(text, font)) {
      if (!text.font->builtin) return std::nullopt;
      throw InputError(mark.where,
                       "the module's own font {}; change the text, or use a font with a 'file' or 'family'",
                       *reason);
    }
    // A dash or a full stop is cheaper as a fill.
    if (optimizing_ && !text.font->builtin && is_one_rectangle(mark)) return std::nullopt;
    DisplayList ops = text_ops(text, *font);
    if (optimizing_ && !text.font->builtin && is_dearer_than_pixels(ops, text)) return std::nullopt;
    return ops;
  }

  /// Small glyphs that each need a move of the pen can take more bytes than a bitmap of them all.
  bool is_dearer_than_pixels(const DisplayList& ops, const mark::Text& text) const {
    if (ops.size() < 2) return false;
    const int bitmap_bytes = static_cast<int>(packed_size(text.bounds().size(), PixelFormat::kMono));
    return context_.bytes(ops) - context_.bytes({ops.front()}) > bitmap_bytes;
  }

  /// The module moves its pen by each glyph's advance. Wherever the run has it otherwise, a new op starts.
  DisplayList text_ops(const mark::Text& text, const ModuleFont& font) const {
    DisplayList ops;
    std::optional<Point> module_pen;
    for (const PlacedGlyph& placed : text.run.glyphs) {
      const Point pen = text.pen + placed.offset;
      if (pen != module_pen) ops.emplace_back(op::Text{font.id, pen, {}, {text.color, item_format_}});
      auto& stretch = std::get<op::Text>(ops.back());
      stretch.codes.push_back(font.codes.at(placed.id));
      stretch.glyph_pixels += text.glyph(placed).ink.size().area();
      module_pen = pen + Point{text.glyph(placed).advance, 0};
    }
    return ops;
  }

  /// Why the module cannot set the text itself, if it cannot.
  std::optional<std::string> obstacle(const mark::Text& text, const ModuleFont* font) const {
    if (!font || (font->live_only && context_.dialect() != Dialect::kLive)) return "is not in the module";
    if (context_.turns() != 0) return "cannot be rotated";
    const BuiltinFont* const builtin = text.font->builtin;
    if (builtin && !builtin->any_ink && text.color != backend_.device().ink()) {
      return "draws only in " + to_string(backend_.device().ink());
    }
    for (const PlacedGlyph& placed : text.run.glyphs) {
      const char32_t character = placed.character;
      const Point pen = text.pen + placed.offset;
      const auto code = font->codes.find(placed.id);
      if (code == font->codes.end() || code->second > backend_.emitter().last_font_code()) {
        return "does not draw " + describe(character);
      }
      const Glyph& glyph = text.glyph(placed);
      const int end = pen.x + glyph.advance + backend_.emitter().wrap_margin(font->box, glyph.advance);
      if (pen.x < 0 || pen.y < 1 || pen.y > panel_.height || pen.x + glyph.advance > panel_.width ||
          !text.clip.contains(glyph.bounds(pen))) {
        return fmt::format("cannot be cut off at an edge, which {} passes", describe(character));
      }
      if (end > panel_.width) {
        return fmt::format("would wrap at {}, unless that is {} further from the right edge",
                           describe(character), counted(end - panel_.width, "pixel"));
      }
    }
    return std::nullopt;
  }

  bool is_one_rectangle(const Mark& mark) const {
    int pixels = 0;
    for_each_pixel(mark, panel_, [&](int, int, Rgb) { ++pixels; });
    return pixels == bounds_of(mark, panel_).area();
  }

  const Surface& base_;
  const FontPlan& fonts_;
  const LoweringContext& context_;
  const Backend& backend_;
  Size panel_;
  PixelFormat item_format_;
  bool optimizing_;

  Mask painted_later_;  ///< What a later mark may touch.
  Mask covered_later_;  ///< What a later mark hides for certain.
  std::vector<Pass> passes_;
  std::vector<Pass> put_off_;  ///< Texts that nothing later overlaps. At the end they split no pass in two.
};

}  // namespace

std::vector<Pass> plan_passes(const Marks& marks, const Surface& base, const FontPlan& fonts,
                              const LoweringContext& context) {
  return PassPlanner(base, fonts, context).plan(marks);
}

}  // namespace panelc
