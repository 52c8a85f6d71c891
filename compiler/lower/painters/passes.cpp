#include "compiler/lower/painters/passes.h"

#include <unordered_map>
#include <utility>

#include "core/text/unicode.h"

namespace panelc {
namespace {

/// Marks that are painted as one picture, or one mark that has ops of its own.
struct Layer {
  std::vector<const Mark*> marks;
  PixelFormat format = PixelFormat::kMono;
  std::optional<DisplayList> ops;
};

class LayerPainter {
 public:
  LayerPainter(const PaintJob& job, const FontPlan& fonts, const LoweringContext& target)
      : job_(job),
        fonts_(fonts),
        target_(target),
        backend_(target.backend()),
        panel_(job.base.colors().size()),
        item_format_(backend_.settings().format),
        surface_(job.base),
        optimizing_(target.goal() != Goal::kNone) {}

  DisplayList run() {
    std::vector<Layer> layers = split_into_layers();
    find_last_layers(layers);
    pending_ = Mask(panel_);
    job_.showing ? paint(layers[0], 0) : clear_and_paint(layers[0]);
    for (int index = 1; index < count_of(layers); ++index) paint(layers[index], index);
    return std::move(list_);
  }

 private:
  /// Why the module cannot set the text itself; empty if it can.
  std::string obstacle(const mark::Text& text, const ModuleFont* font) const {
    if (!font || (font->live_only && target_.dialect() != Dialect::kLive)) return "is not in the module";
    if (target_.turns() != 0) return "cannot be rotated";
    const BuiltinFont* const builtin = text.font->builtin;
    if (builtin && !builtin->any_ink && text.color != backend_.device().ink())
      return "draws only in " + to_string(backend_.device().ink());
    Point pen = text.pen;
    for (const char32_t character : text.text) {
      const auto code = font->codes.find(character);
      if (code == font->codes.end() || code->second > backend_.emitter().last_font_code())
        return "does not draw " + describe(character);
      const Glyph& glyph = text.font->glyphs().at(character);
      const int end = pen.x + glyph.advance + backend_.emitter().wrap_margin(font->box, glyph.advance);
      if (pen.x < 0 || pen.y < 1 || pen.y > panel_.height || end > panel_.width ||
          !text.clip.contains(glyph.bounds(pen))) {
        return "cannot be cut off at an edge";
      }
      pen.x += glyph.advance;
    }
    return {};
  }

  /// A dash or a full stop is cheaper as a fill.
  bool is_one_rectangle(const Mark& mark) const {
    int pixels = 0;
    for_each_pixel(mark, panel_, [&](int, int, Rgb) { ++pixels; });
    return pixels == bounds_of(mark, panel_).area();
  }

  std::optional<DisplayList> own_ops(const Mark& mark) const {
    if (const auto* const raw = std::get_if<mark::Raw>(&mark.content))
      return DisplayList{op::Raw{raw->commands}};
    if (const auto* const picture = std::get_if<mark::Picture>(&mark.content)) return picture->ops;
    if (const auto* const shape = std::get_if<mark::Shape>(&mark.content))
      return optimizing_ ? std::nullopt : plain_fills(*shape);

    const auto& text = std::get<mark::Text>(mark.content);
    const ModuleFont* const font = fonts_.find(text.font);
    const std::string problem = obstacle(text, font);
    if (!problem.empty() && text.font->builtin) {
      throw InputError(mark.where,
                       "the module's own font {}; change the text, or use a font with a 'file' or 'family'",
                       problem);
    }
    if (!problem.empty() || (optimizing_ && !text.font->builtin && is_one_rectangle(mark)))
      return std::nullopt;
    return DisplayList{op::Text{font->id, text.pen, font->encode(text.text), {text.color, item_format_}}};
  }

  std::optional<DisplayList> plain_fills(const mark::Shape& shape) const {
    const Costs costs = target_.costs(item_format_);
    // Where fills are made of lines, pixels are the obvious way.
    if (target_.turns() != 0 || (costs.pixels && costs.pixels->band > 1)) return std::nullopt;
    DisplayList fills;
    for (const Rect& part : shape.parts) {
      if (!part.empty()) fills.emplace_back(op::Fill{part, {shape.color, item_format_}});
    }
    return fills;
  }

  /// Text that nothing later overlaps is put off until the end, where it no longer parts two layers.
  std::vector<Layer> split_into_layers() const {
    std::vector<Layer> layers;
    std::vector<Layer> put_off;
    Mask painted_later(panel_);
    Mask covered(panel_);
    for (auto mark = job_.marks.rbegin(); mark != job_.marks.rend(); ++mark) {
      Layer layer{{&*mark}, surface_.format_of(*mark), own_ops(*mark)};
      const Rect area = bounds_of(*mark, panel_);
      if (area.empty() || (optimizing_ && std::holds_alternative<mark::Text>(mark->content) &&
                           std::ranges::count(covered.crop(area), 0) == 0))
        continue;
      if (optimizing_ && layer.ops && std::holds_alternative<mark::Text>(mark->content) &&
          ink_bounds(painted_later.crop(area)).empty()) {
        put_off.push_back(std::move(layer));
      } else if (optimizing_ && !layer.ops && !layers.empty() && !layers.back().ops &&
                 layers.back().format == layer.format) {
        layers.back().marks.push_back(&*mark);
      } else {
        layers.push_back(std::move(layer));
      }
      const auto* const shape = std::get_if<mark::Shape>(&mark->content);
      for (const Rect& part : shape ? shape->parts : std::vector{area}) {
        painted_later.fill(part, 1);
        if (shape) covered.fill(part, 1);
      }
    }
    for (Layer& layer : layers) std::ranges::reverse(layer.marks);
    // The first layer also repaints what is stale, and chooses the background.
    if (layers.empty() || layers.back().ops || !optimizing_) layers.push_back({{}, item_format_});
    std::ranges::reverse(layers);

    std::ranges::reverse(put_off);
    std::ranges::stable_sort(put_off, {}, [](const Layer& layer) {
      const auto& text = std::get<op::Text>(layer.ops->front());
      return std::pair(text.ink.color.packed(), text.font);
    });
    std::ranges::move(put_off, std::back_inserter(layers));
    return layers;
  }

  /// Notes for each pixel the last flattened layer that paints it. Earlier layers need not get it right,
  /// unless a fitted picture or the user's commands in between count on it.
  void find_last_layers(const std::vector<Layer>& layers) {
    last_layer_ = Grid<int>(panel_, -1);
    for (int index = 0; optimizing_ && index < count_of(layers); ++index) {
      const bool is_text =
          layers[index].ops && std::holds_alternative<mark::Text>(layers[index].marks[0]->content);
      if (layers[index].ops && !is_text) break;
      for (const Mark* const mark : is_text ? std::vector<const Mark*>() : layers[index].marks) {
        for_each_pixel(*mark, panel_, [&](int x, int y, Rgb) { last_layer_.at(x, y) = index; });
      }
    }
  }

  /// Draws the layer on the surface, and returns what it takes to get the panel there.
  PaintProblem advance(const Layer& layer, int index) {
    const Surface before = !std::exchange(started_, true) && job_.showing ? *job_.showing : surface_;
    for (const Mark* const mark : layer.marks) {
      surface_.draw(*mark);
      if (!optimizing_) for_each_pixel(*mark, panel_, [&](int x, int y, Rgb) { pending_.at(x, y) = 1; });
    }
    surface_.mark_changes(before, pending_);
    PaintProblem patch{surface_.colors(), Grid<Need>(panel_), layer.format};
    const Mask paintable = surface_.paintable(layer.format);
    const uint8_t* __restrict const can_paint = paintable.row(0);
    const int* __restrict const last_layer = last_layer_.row(0);
    uint8_t* __restrict const stale = pending_.row(0);
    Need* __restrict const needs = patch.needs.row(0);
    for (int i = 0, count = patch.bounds().area(); i < count; ++i) {
      const bool is_free = last_layer[i] > index;
      needs[i] = is_free ? Need::kFree : !can_paint[i] ? Need::kKeep : stale[i] ? Need::kPaint : Need::kRight;
      stale[i] = is_free | (stale[i] & !can_paint[i]);
    }
    return patch;
  }

  DisplayList ops_for(PaintProblem patch, const Layer& layer) const {
    std::optional<DisplayList> ops = target_.paint(std::move(patch));
    if (ops) return std::move(*ops);
    throw InputError(layer.marks.empty() ? job_.where : layer.marks.back()->where,
                     "{} draws eight rows at a time, and this shares them with a field or text in the "
                     "module's own font; move one",
                     backend_.device().name);
  }

  void add(DisplayList ops) { std::ranges::move(ops, std::back_inserter(list_)); }

  void paint(const Layer& layer, int index) {
    if (!layer.ops) {
      add(ops_for(advance(layer, index), layer));
      if (index == 0 && job_.showing) repaint_other_formats(layer);
      return;
    }
    surface_.draw(*layer.marks[0]);
    add(*layer.ops);
  }

  /// What is stale may belong to pictures of other formats than the first layer's.
  void repaint_other_formats(const Layer& first) {
    for (const PixelFormat format : backend_.device().formats) {
      bool any = false;
      for_each_point(pending_.bounds(), [&](int x, int y) {
        any = any || (pending_.at(x, y) && last_layer_.at(x, y) <= 0 && surface_.can_repaint(x, y, format));
      });
      if (any && format != first.format) add(ops_for(advance({{}, format}, 0), first));
    }
  }

  /// The commonest colour of the picture and that of its rim.
  static std::vector<Rgb> background_choices(const PaintProblem& patch) {
    std::vector<Rgb> choices;
    for (const PaintStep::Kind kind : {PaintStep::kOutline, PaintStep::kFill}) {
      std::unordered_map<uint32_t, int> counts;
      std::pair<int, uint32_t> best{0, 0};
      uint32_t last = UINT32_MAX;
      int* count = nullptr;
      for_each_pixel(PaintStep{kind, patch.bounds()}, [&](int x, int y) {
        const uint32_t color = patch.wanted.at(x, y).packed();
        if (patch.needs.at(x, y) == Need::kFree) return;
        if (std::exchange(last, color) != color) count = &counts[color];
        best = std::max(best, {++*count, color});
      });
      const int share = kind == PaintStep::kFill ? patch.bounds().area() / 16
                                                 : (patch.wanted.width() + patch.wanted.height()) / 2;
      if (best.first > share && std::ranges::count(choices, Rgb::unpack(best.second)) == 0)
        choices.push_back(Rgb::unpack(best.second));
    }
    return choices;
  }

  void clear_and_paint(const Layer& first) {
    const Ink own{job_.base.colors().at(0, 0), item_format_};
    if (!optimizing_) {
      list_.emplace_back(op::Clear{own});
      return;
    }
    const PaintProblem patch = advance(first, 0);
    std::vector<Ink> inks{own};
    if (std::ranges::count(patch.needs, Need::kKeep) == 0) {
      inks.clear();
      for (const Rgb color : background_choices(patch)) inks.push_back({color, patch.format});
      // Clearing to the panel's own colour is cheapest, and on some devices by far.
      const Ink paper{backend_.device().paper(), patch.format};
      if (inks.empty() || (is_mono(patch.format) && std::ranges::count(inks, paper) == 0))
        inks.push_back(paper);
    }
    std::optional<int64_t> least;
    for (const Ink ink : inks) {
      PaintProblem cleared = patch;
      for_each_point(patch.bounds(), [&](int x, int y) {
        Need& need = cleared.needs.at(x, y);
        const bool shows =
            patch.wanted.at(x, y) == ink.color && (ink.format == patch.format || ink.color == kBlack);
        if (need == Need::kPaint || need == Need::kRight) need = shows ? Need::kRight : Need::kPaint;
      });
      DisplayList ops = ops_for(std::move(cleared), first);
      ops.insert(ops.begin(), op::Clear{ink});
      const int64_t price = inks.size() > 1 ? target_.price(ops) : 0;
      if (least && price >= *least) continue;
      least = price;
      list_ = std::move(ops);
    }
  }

  const PaintJob& job_;
  const FontPlan& fonts_;
  const LoweringContext& target_;
  const Backend& backend_;
  Size panel_;
  PixelFormat item_format_;
  Surface surface_;
  bool optimizing_;
  bool started_ = false;
  Mask pending_;  ///< Pixels that the panel may not show as `surface_` has them.
  Grid<int> last_layer_;
  DisplayList list_;
};

/// The finished picture as one frame, where the device takes those and every pixel is known.
std::optional<DisplayList> whole_frame(const PaintJob& job, const LoweringContext& target) {
  const PixelFormat format = target.backend().settings().format;
  if (!target.costs(format).whole_frames) return std::nullopt;
  Surface surface = job.base;
  for (const Mark& mark : job.marks) surface.draw(mark);
  bool known = true;
  for_each_point(surface.colors().bounds(), [&](int x, int y) { known = known && surface.knows(x, y); });
  if (!known) return std::nullopt;
  return DisplayList{op::Pixels{{}, rotated(surface.colors(), target.turns()), format}};
}

}  // namespace

DisplayList paint_marks(const PaintJob& job, const FontPlan& fonts, const LoweringContext& target) {
  if (target.goal() == Goal::kNone) return LayerPainter(job, fonts, target).run();
  std::vector<DisplayList> ways{LayerPainter(job, fonts, target).run()};
  try {
    ways.push_back(LayerPainter(job, fonts, target.plain()).run());
  } catch (const Error& error) {
    // Mark by mark, something may be in the way that is not when they are flattened.
    if (error.failure() != Failure::kInput) throw;
  }
  if (auto frame = whole_frame(job, target)) ways.push_back(std::move(*frame));
  std::vector<int64_t> prices;
  for (const DisplayList& way : ways) prices.push_back(target.price(way));
  return std::move(ways[std::ranges::min_element(prices) - prices.begin()]);
}

}  // namespace panelc
