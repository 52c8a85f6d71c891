#include "compiler/lower/resolve.h"

#include "compiler/optimize/lossy/budget.h"
#include "compiler/optimize/lossy/palette.h"

namespace panelc {
namespace {

class Resolver {
 public:
  Resolver(const LoweringContext& target, Diagnostics& diagnostics)
      : target_(target), backend_(target.backend()), diagnostics_(diagnostics) {}

  /// Leaves `surface` as the marks leave the panel.
  void resolve(Marks& marks, Surface& surface, std::optional<int> picture_bytes) const {
    const Size panel = surface.colors().size();
    int64_t area_left = 0;
    for (const Mark& mark : marks) area_left += may_lose_quality(mark) ? bounds_of(mark, panel).area() : 0;

    Marks resolved;
    for (Mark& mark : marks) {
      if (const auto* const sprite = std::get_if<mark::Sprite>(&mark.content)) {
        const Rect area = bounds_of(mark, panel);
        if (area.empty()) continue;
        std::optional<int> budget = sprite->max_bytes;
        const bool shares = picture_bytes && may_lose_quality(mark);
        if (shares)
          budget = std::min(budget.value_or(INT32_MAX),
                            static_cast<int>(int64_t{*picture_bytes} * area.area() / area_left));
        int spent = 0;
        mark.content = to_picture(*sprite, area, surface, budget, mark.where, spent);
        if (shares) *picture_bytes -= spent;
        if (shares) area_left -= area.area();
      } else if (const auto* const text = std::get_if<mark::Text>(&mark.content)) {
        if (const BuiltinFont* const font = text->font->builtin; font && font->opaque) {
          // The module may wipe the cells, so they are wiped for certain.
          const Rect cells{text->pen.x, text->pen.y - font->line.ascent,
                           text_advance(text->font->glyphs(), text->text), font->line.height()};
          surface.draw(resolved.emplace_back(
              Mark{mark.where, mark::Shape{{cells.intersect(Rect::of(panel))}, backend_.device().paper()}}));
        }
        warn_if_invisible(mark, *text, surface);
      }
      surface.draw(resolved.emplace_back(std::move(mark)));
    }
    marks = std::move(resolved);
  }

  void warn_if_invisible(const Location& where, Rgb color, const Rect& area, const Surface& surface) const {
    // Closer than this, about one step of a 3-bit channel, nothing can be read.
    constexpr int kLeastDistance = 24 * 24;
    bool stands_out = area.empty();
    for_each_point(area, [&](int x, int y) {
      stands_out = stands_out || squared_distance(surface.colors().at(x, y), color) > kLeastDistance;
    });
    if (stands_out) return;
    diagnostics_.warn(
        where, "invisible",
        fmt::format("on {} this text is {} on {}, so it cannot be seen; change a colour",
                    backend_.device().name, to_string(color), to_string(surface.colors().at(area.origin()))));
  }

 private:
  void warn_if_invisible(const Mark& mark, const mark::Text& text, const Surface& surface) const {
    warn_if_invisible(mark.where, text.color, bounds_of(mark, surface.colors().size()), surface);
  }

  /// A picture keeps a format of its own only where the device has commands for it. Otherwise its colours are
  /// reduced to that format and then sent in the device's.
  PixelFormat wire_format(PixelFormat wanted) const {
    const bool own =
        backend_.emitter().mixes_formats() && std::ranges::count(backend_.device().formats, wanted) > 0;
    return own ? wanted : backend_.settings().format;
  }

  mark::Picture to_picture(const mark::Sprite& sprite, const Rect& area, const Surface& surface,
                           std::optional<int> budget, const Location& where, int& spent) const {
    const RgbaImage pixels = sprite.pixels->crop(area.moved(Point{} - sprite.origin));
    const Image below = surface.colors().crop(area);
    PictureOptions options = sprite.options;
    options.transparent = false;
    const PixelFormat wanted = options.format.value_or(backend_.settings().format);
    const PixelFormat format = wire_format(wanted);
    const bool coarser = channel_bits(wanted) < channel_bits(format);

    mark::Picture picture{
        area.origin(), flatten(pixels, below, coarser ? wanted : format, options), {}, format};
    if (wanted != format)
      picture.pixels = picture.pixels.map([&](Rgb color) { return nearest_color(color, format); });
    const int least_alpha = sprite.options.transparent ? 128 : options.background ? 0 : 1;
    picture.covered = pixels.map([&](Rgba pixel) -> uint8_t { return pixel.a >= least_alpha; });
    if (picture.pixels == below) warn_if_vanished(pixels, picture.pixels, where, diagnostics_);
    if (!budget) return picture;

    BudgetTask task =
        budget_task(flatten(pixels, below, PixelFormat::kRgb888, options), area, surface, *budget);
    task.formats = {format};
    if (!options.format && backend_.emitter().mixes_formats())
      task.formats.push_back(wire_format(PixelFormat::kRgb332));
    fit(picture, task, where, spent);
    return picture;
  }

  BudgetTask budget_task(Image source, const Rect& area, const Surface& surface, int max_bytes) const {
    BudgetTask task{std::move(source), area, surface.colors().size(), surface.colors().at(area.origin()),
                    max_bytes};
    for_each_point(area, [&](int x, int y) {
      if (task.below && (!surface.knows(x, y) || surface.colors().at(x, y) != *task.below))
        task.below.reset();
    });
    task.costs = [this](PixelFormat format) { return target_.costs(format); };
    task.bytes = [this, framing = target_.bytes({})](const PaintProblem& patch, const PaintSteps& strokes) {
      return target_.bytes(to_display_list(patch, strokes, target_.costs(patch.format), false)) - framing;
    };
    return task;
  }

  void fit(mark::Picture& picture, const BudgetTask& task, const Location& where, int& spent) const {
    const Costs costs = target_.costs(picture.format);
    if (target_.turns() != 0 || (costs.pixels && costs.pixels->band > 1)) {
      throw InputError(where, "{} cannot draw a rougher picture in fewer bytes{}; remove 'max_bytes'",
                       backend_.device().name, target_.turns() != 0 ? " while it is rotated" : "");
    }
    const Image exact = picture.pixels;
    const auto [patch, strokes] = best_within(task, exact, picture.format, where);
    spent = task.bytes(patch, strokes);
    picture = {picture.origin, patch.wanted.crop(task.area), Mask(task.area.size(), 1), patch.format,
               to_display_list(patch, strokes, target_.costs(patch.format), false)};
    if (picture.pixels != exact) picture.psnr = psnr(task.source, picture.pixels);
  }

  /// The exact picture if it fits. Otherwise the better of the undithered one, if that fits, and a sketch.
  std::pair<PaintProblem, PaintSteps> best_within(const BudgetTask& task, const Image& exact,
                                                  PixelFormat format, const Location& where) const {
    const ContentKey question = target_.key()
                                    .add(task.source)
                                    .add(exact)
                                    .add(fmt::format("{} {} {} {} {} {}", task.area.x, task.area.y,
                                                     task.below ? to_string(*task.below) : "", task.max_bytes,
                                                     static_cast<int>(format), task.formats.size()));
    const size_t picture_size = packed_size(task.area.size(), PixelFormat::kRgb888);
    if (const auto known = target_.cache().find(question)) {
      const ByteView rest = ByteView(*known).subspan(1);
      return {problem_for(task, unpack(rest, task.area.size(), PixelFormat::kRgb888),
                          static_cast<PixelFormat>(known->front())),
              read_steps(rest.subspan(picture_size))};
    }
    std::optional<Approximation> best = losslessly(task, exact, format);
    if (!best) {
      best = fit_to_budget(task);
      const Image undithered = task.source.map([&](Rgb color) { return nearest_color(color, format); });
      if (auto plain = undithered == exact ? std::nullopt : losslessly(task, undithered, format))
        best = std::move(plain);
    }
    if (!best)
      throw InputError(where, "{} leave no room for even a flat picture; allow more",
                       counted(std::max(0, task.max_bytes), "byte"));

    Bytes answer{static_cast<uint8_t>(best->problem.format)};
    append(answer, pack(best->problem.wanted.crop(task.area), PixelFormat::kRgb888));
    append_steps(answer, best->steps);
    target_.cache().remember(question, std::move(answer));
    return {std::move(best->problem), std::move(best->steps)};
  }

  std::optional<Approximation> losslessly(const BudgetTask& task, const Image& picture,
                                          PixelFormat format) const {
    if (far_too_detailed(picture, task.max_bytes)) return std::nullopt;
    PaintProblem patch = problem_for(task, picture, format);
    std::optional<PaintSteps> strokes = optimize(patch, target_.costs(format));
    if (!strokes || task.bytes(patch, *strokes) > task.max_bytes) return std::nullopt;
    return Approximation{std::move(patch), std::move(*strokes)};
  }

  const LoweringContext& target_;
  const Backend& backend_;
  Diagnostics& diagnostics_;
};

}  // namespace

bool may_lose_quality(const Mark& mark) {
  const auto* const sprite = std::get_if<mark::Sprite>(&mark.content);
  return sprite && !sprite->is_icon;
}

Scene resolve_pictures(Scene scene, const LoweringContext& target, std::optional<int> picture_bytes,
                       Diagnostics& diagnostics) {
  const Resolver resolver(target, diagnostics);
  Surface surface(scene.size, scene.background, target.backend().settings().format);
  resolver.resolve(scene.marks, surface, picture_bytes);
  for (Part& part : scene.parts) {
    if (const auto* const field = std::get_if<part::Field>(&part.content))
      resolver.warn_if_invisible(part.where, field->color, part.area, surface);
    auto* const variants = std::get_if<part::Variants>(&part.content);
    for (size_t i = 0; variants && i < variants->marks.size(); ++i) {
      Surface with_variant = surface;
      resolver.resolve(variants->marks[i], with_variant, std::nullopt);
    }
  }
  return scene;
}

}  // namespace panelc
