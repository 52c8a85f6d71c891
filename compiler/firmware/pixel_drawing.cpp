#include "compiler/firmware/pixel_drawing.h"

#include "compiler/firmware/bytecode.h"

namespace panelc {

PixelDrawing::PixelDrawing(const Widget& widget, const PixelPainter& painter, const LoweringContext& live)
    : widget_(widget),
      painter_(painter),
      live_(live),
      backend_(live.backend()),
      format_(backend_.settings().format),
      backdrop_(painter.backdrop_of(widget)) {
  if (live.turns() != 0) {
    throw InputError(widget.where, "{} cannot turn what firmware draws; remove 'rotation' or '{}'",
                     backend_.device().name, widget.name);
  }
}

std::optional<Template> PixelDrawing::fill(Rgb color, int64_t pixels) const {
  std::optional<Template> fill = backend_.emitter().fill_template(backend_.assembler(), ink(color));
  if (fill && pixels > 0) append(*fill, backend_.emitter().pause_after_fills(pixels));
  return fill;
}

std::optional<Rgb> PixelDrawing::plain_backdrop() const {
  const Rgb first = backdrop_.colors().at(widget_.area.origin());
  bool is_plain = true;
  for_each_point(widget_.area, [&](int x, int y) {
    is_plain = is_plain && backdrop_.colors().at(x, y) == first && backdrop_.can_repaint(x, y, format_);
  });
  return is_plain ? std::optional(first) : std::nullopt;
}

Template PixelDrawing::erase() const {
  DisplayList list = painter_.erase(widget_, live_);
  if (live_.goal() == Goal::kTime) {
    DisplayList shortest = painter_.erase(widget_, live_.for_goal(Goal::kSize));
    if (live_.price(shortest) < live_.price(list)) list = std::move(shortest);
  }
  Commands commands = live_.translate(list);
  commands.resize(commands.size() - live_.translate({}).size());
  return to_template(live_.assemble(commands));
}

Template PixelDrawing::end_of_update(int64_t filled_pixels) const {
  Template end = to_template(live_.assemble(live_.translate({})));
  if (filled_pixels > 0) append(end, backend_.emitter().pause_after_fills(filled_pixels));
  return end;
}

/// The commands for a tile, up to its pixels.
Bytes PixelDrawing::tile_head(const Rect& area) const {
  Stream stream = live_.assemble(live_.translate({op::Pixels{area.origin(), Image(area.size()), format_}}));
  Bytes& last = std::get<Send>(stream.back()).bytes;
  last.resize(last.size() - packed_size(area.size(), format_));
  return to_bytecode(to_template(stream), backend_);
}

bool PixelDrawing::add_tiles(WidgetDataWriter& out, Rgb color) const {
  const Costs costs = live_.costs(format_);
  if (!costs.pixels || costs.stencil) return false;
  if (costs.pixels->band > 1) {
    add_bands(out, costs.pixels->band, color);
    return true;
  }
  const Rect& area = widget_.area;
  const Image below = backdrop_.colors().crop(area);
  if (std::ranges::count(below, below.at(0, 0)) != area.area()) return false;
  const auto depth = static_cast<int>(packed_size({1, 1}, format_));
  out.set(PANELC_DEPTH, depth);
  out.set(PANELC_INK, read_big_endian(pack_color(color, format_), 0, depth));
  out.set(PANELC_PAPER, read_big_endian(pack_color(below.at(0, 0), format_), 0, depth));
  out.add(PANELC_OPEN, tile_head(area));
  return true;
}

/// For a device that takes several rows in each byte. The area grows to whole bands, and each band's head is
/// followed by its backdrop, in which the runtime sets the bits of the ink.
void PixelDrawing::add_bands(WidgetDataWriter& out, int band, Rgb color) const {
  const int top = widget_.area.y / band * band;
  const Rect area{widget_.area.x, top, widget_.area.width, round_up(widget_.area.bottom(), band) - top};
  if (!backdrop_.knows(area)) {
    throw InputError(
        widget_.where,
        "{} draws {} rows at a time, and '{}' shares them with another part or with text in the module's "
        "own font; move one",
        backend_.device().name, band, widget_.name);
  }
  const PackOrder order = backend_.emitter().pack_order();
  Bytes bands;
  for (int y = area.y; y < area.bottom(); y += band) {
    const Rect strip{area.x, y, area.width, band};
    append(bands, tile_head(strip));
    append(bands, pack(backdrop_.colors().crop(strip), format_, order));
  }
  out.set_area(area);
  out.set(PANELC_INK, (color == kBlack) == order.dark_ink);
  out.set(PANELC_PAPER, order.reverse_bits ? 0x80 : 1);
  out.add(PANELC_OPEN, bands);
}

}  // namespace panelc
