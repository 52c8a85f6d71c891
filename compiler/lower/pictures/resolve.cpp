#include "compiler/lower/pictures/resolve.h"

#include "compiler/lower/judges/visibility.h"
#include "compiler/lower/pictures/flash_budget.h"
#include "compiler/scene/shading/translucent.h"

namespace panelc {
namespace {

/// Bytes and font slots that pictures share by their areas. What one leaves goes to those after it.
struct SharedRoom {
  int bytes = 0;
  std::span<const FontSlot> font_slots;
  int64_t area = 0;

  int share_of(const Rect& picture) const { return static_cast<int>(int64_t{bytes} * picture.area() / area); }

  std::span<const FontSlot> slots_of(const Rect& picture) const {
    const int64_t nearest = (int64_t{count_of(font_slots)} * picture.area() + area / 2) / area;
    return font_slots.first(static_cast<size_t>(nearest));
  }
};

/// The least alpha at which a pixel belongs to the picture.
int least_alpha(const PictureOptions& options) {
  if (options.transparent) return 128;
  return options.background ? 0 : 1;
}

/// Whether its opaque pixels differ by more than a paper's grain, so that one flat colour is not what was
/// meant.
bool has_contrast(const RgbaImage& picture) {
  const auto is_opaque = [](Rgba pixel) { return pixel.a == 255; };
  const auto first = std::ranges::find_if(picture, is_opaque);
  return std::any_of(first, picture.end(),
                     [&](Rgba pixel) { return is_opaque(pixel) && stands_out(pixel.rgb(), first->rgb()); });
}

/// The sprite's pixels within `area` of the panel.
std::shared_ptr<const RgbaImage> cropped_source(const mark::Sprite& sprite, const Rect& area) {
  if (area.size() == sprite.pixels->size()) return sprite.pixels;
  return std::make_shared<const RgbaImage>(sprite.pixels->crop(area.moved(Point{} - sprite.origin)));
}

class Resolver {
 public:
  Resolver(const LoweringContext& context, bool has_widgets, Diagnostics& diagnostics)
      : context_(context),
        backend_(context.backend()),
        has_widgets_(has_widgets),
        diagnostics_(diagnostics) {}

  /// Leaves `surface` as the marks leave the panel.
  void resolve(Marks& marks, Surface& surface, const std::optional<PictureRoom>& room) const {
    const Size panel = surface.colors().size();
    SharedRoom shared;
    if (room) shared = {room->bytes, room->font_slots};
    for (const Mark& mark : marks) shared.area += may_lose_quality(mark) ? bounds_of(mark, panel).area() : 0;

    Marks resolved;
    for (Mark& mark : marks) {
      if (std::holds_alternative<mark::Sprite>(mark.content)) {
        if (bounds_of(mark, panel).empty()) continue;
        const bool shares = room && may_lose_quality(mark);
        mark.content = to_picture(mark, surface, shares ? &shared : nullptr);
      } else if (const auto* const text = std::get_if<mark::Text>(&mark.content)) {
        if (const std::optional<Rect> cells = wiped_area(*text)) {
          // The module may wipe the cells, so they are wiped for certain.
          const mark::Shape wipe{{cells->intersect(Rect::of(panel))}, backend_.device().paper()};
          surface.draw(resolved.emplace_back(Mark{mark.where, wipe}));
        }
        const Rect area = bounds_of(mark, panel);
        warn_if_invisible(mark.where, text->color, area, surface);
        if (is_smooth(*text) && !area.empty()) mark.content = smooth_picture(*text, area, surface);
      }
      surface.draw(resolved.emplace_back(std::move(mark)));
    }
    marks = std::move(resolved);
  }

  void warn_if_invisible(const Location& where, Rgb color, const Rect& area, const Surface& surface) const {
    bool shows = area.empty();
    for_each_point(area,
                   [&](int x, int y) { shows = shows || stands_out(color, surface.colors().at(x, y)); });
    if (shows) return;
    diagnostics_.warn(
        where, "invisible",
        fmt::format("on {} this text is {} on {}, so it cannot be seen; change a colour",
                    backend_.device().name, to_string(color), to_string(surface.colors().at(area.origin()))));
  }

 private:
  /// A picture keeps a format of its own only where the device has commands for it. Otherwise its colours are
  /// reduced to that format and then sent in the device's.
  PixelFormat wire_format(PixelFormat asked) const {
    const bool own =
        backend_.emitter().mixes_formats() && std::ranges::count(backend_.device().formats, asked) > 0;
    return own ? asked : backend_.settings().format;
  }

  mark::Picture blend(const RgbaImage& pixels, const Image& below, const PictureOptions& options) const {
    const PixelFormat asked = options.format.value_or(backend_.settings().format);
    const PixelFormat format = wire_format(asked);
    const bool coarser = channel_bits(asked) < channel_bits(format);
    mark::Picture picture{{}, flatten(pixels, below, coarser ? asked : format, options), {}, format};
    if (asked != format) {
      picture.pixels = picture.pixels.map([&](Rgb color) { return nearest_color(color, format); });
    }
    return picture;
  }

  /// For pixels that panelc drew, whose solid ones are in the device's colours already.
  mark::Picture drawn_picture(std::shared_ptr<const RgbaImage> source, const Rect& area,
                              const Surface& surface) const {
    const PixelFormat format = backend_.settings().format;
    Image pixels = surface.colors().crop(area);
    std::ranges::transform(*source, pixels, pixels.begin(), [&](Rgba top, Rgb under) {
      if (top.a == 0) return under;
      return top.a == kOpaque ? top.rgb() : panelc::blend(under, top.rgb(), top.a, format);
    });
    Mask covered = source->map([](Rgba pixel) -> uint8_t { return pixel.a > 0; });
    return {.origin = area.origin(),
            .pixels = std::move(pixels),
            .covered = std::move(covered),
            .format = format,
            .source = std::move(source),
            .is_drawn = true};
  }

  mark::Picture smooth_picture(const mark::Text& text, const Rect& area, const Surface& surface) const {
    mark::Picture picture =
        drawn_picture(std::make_shared<const RgbaImage>(text_pixels(text, area)), area, surface);
    picture.text = std::make_shared<const mark::Text>(text);
    return picture;
  }

  /// `mark` is a sprite. `shared` is null if it has no share in the screen's budget.
  mark::Picture to_picture(const Mark& mark, const Surface& surface, SharedRoom* shared) const {
    const auto& sprite = std::get<mark::Sprite>(mark.content);
    const Rect area = bounds_of(mark, surface.colors().size());
    const auto source = cropped_source(sprite, area);
    if (sprite.is_drawn) return drawn_picture(source, area, surface);
    const RgbaImage& pixels = *source;
    const Image below = surface.colors().crop(area);
    PictureOptions options = sprite.options;
    options.transparent = false;

    mark::Picture picture = blend(pixels, below, options);
    picture.origin = area.origin();
    const bool is_translucent = !sprite.options.background && !sprite.options.transparent;
    picture.source = is_translucent ? source : nullptr;
    picture.covered =
        pixels.map([least = least_alpha(sprite.options)](Rgba pixel) -> uint8_t { return pixel.a >= least; });
    if (picture.pixels == below || (!sprite.is_icon && has_contrast(pixels))) {
      warn_if_vanished(pixels, picture.pixels, mark.where, diagnostics_);
    }
    if (!sprite.max_bytes && !shared) return picture;

    PictureBudget budget{flatten(pixels, below, PixelFormat::kRgb888, options),
                         {picture.format},
                         sprite.max_bytes.value_or(INT32_MAX),
                         mark.where};
    if (shared) {
      budget.max_bytes = std::min(budget.max_bytes, shared->share_of(area));
      budget.font_slots = shared->slots_of(area);
    }
    if (!options.format && backend_.emitter().mixes_formats()) {
      budget.formats.push_back(wire_format(PixelFormat::kRgb332));
    }
    const int spent = backend_.emitter().is_bare()
                          ? fit_picture_to_flash(picture, std::move(budget), surface, has_widgets_, context_)
                          : fit_picture(picture, std::move(budget), surface, context_);
    picture.source = is_translucent ? source : nullptr;
    if (shared) {
      *shared = {shared->bytes - spent, shared->font_slots.subspan(picture.fonts.size()),
                 shared->area - area.area()};
    }
    return picture;
  }

  const LoweringContext& context_;
  const Backend& backend_;
  bool has_widgets_;
  Diagnostics& diagnostics_;
};

}  // namespace

bool may_lose_quality(const Mark& mark) {
  const auto* const sprite = std::get_if<mark::Sprite>(&mark.content);
  return sprite && !sprite->is_icon;
}

Scene resolve_pictures(Scene scene, const LoweringContext& context, const std::optional<PictureRoom>& room,
                       Diagnostics& diagnostics) {
  const Resolver resolver(context, !scene.widgets.empty() || !scene.overlays.empty() || scene.is_popup,
                          diagnostics);
  Surface surface(scene.size, scene.background, context.backend().settings().format);
  resolver.resolve(scene.marks, surface, room);
  for (Widget& widget : scene.widgets) {
    std::optional<Surface> with_options;
    if (widget.within) with_options = surface;
    for_each_mark_around(scene, widget, [&](const Mark& mark) { with_options->draw(mark); });
    const Surface& beneath = with_options ? *with_options : surface;
    for (const LiveText& text : widget.texts) {
      // Looks bring colours and backgrounds of their own, and are judged as they are laid out.
      if (widget.looks_index) continue;
      resolver.warn_if_invisible(widget.where, text.color, widget.area, beneath);
    }
    for (Variant& variant : widget.variants.all) {
      Surface with_variant = beneath;
      resolver.resolve(variant.marks, with_variant, std::nullopt);
    }
  }
  return scene;
}

}  // namespace panelc
