#include "compiler/firmware/compose/canvas.h"

#include "compiler/firmware/bytecode.h"

namespace panelc {
namespace {

bool only_moves_cursor(const Template& open) {
  return std::ranges::all_of(open, [](const auto& piece) {
    const auto* const number = std::get_if<Placeholder>(&piece);
    if (!number) return std::holds_alternative<Send>(std::get<Event>(piece));
    const bool is_corner = number->argument == Placeholder::kLeft || number->argument == Placeholder::kTop;
    return is_corner && number->spelling == Placeholder::kBits && number->shift >= 0 && number->offset >= 0 &&
           number->offset < 64;
  });
}

}  // namespace

bool has_upright_pages(const Backend& backend) {
  // Sums of coordinates wrap round at 256, and must not come back into a tile or a glyph.
  constexpr Rect kLargest{0, 0, 192, 128};
  const Emitter& emitter = backend.emitter();
  const std::optional<Window>& window = backend.window();
  if (!emitter.is_bare() || !window || window->layout != Window::Layout::kPages) return false;
  const bool is_upright = backend.settings().quarter_turns == 0 && !emitter.pack_order().reverse_bits;
  const bool pauses = backend.assembler().i2c_gap().count() > 0 ||
                      !emitter.pause_after_window(window->layout, emitter.size().area()).empty();
  return is_upright && !pauses && emitter.acknowledgement() == 0 &&
         kLargest.contains(Rect::of(emitter.size())) && window->close.empty() && window->open.size() == 1 &&
         only_moves_cursor(window->open.front());
}

Canvas::Canvas(const Backend& backend, const CellCodes* cells)
    : backend_(backend),
      cells_(cells),
      window_(backend.window().value()),
      format_(backend.settings().format),
      order_(backend.emitter().pack_order()),
      turns_(backend.emitter().rotates() ? 0 : backend.settings().quarter_turns) {
  if (order_.dark_ink) set_ = kBlack;
}

void Canvas::try_two_colors(Rgb set, Rgb clear) {
  if (!blends()) return;
  if (auto window =
          backend_.emitter().two_color_window(backend_.assembler(), {set, format_}, {clear, format_})) {
    window_ = std::move(*window);
    set_ = set;
  }
}

bool Canvas::blends() const {
  return window_.layout == Window::Layout::kColors || window_.layout == Window::Layout::kRuns;
}

int Canvas::depth() const {
  return blends() ? static_cast<int>(packed_size({1, 1}, format_)) : 1;
}

uint32_t Canvas::value_of(Rgb color) const {
  if (cells_) return color.r;
  if (!blends()) return color == set_;
  return read_big_endian(pack(Image({1, 1}, color), format_, order_), 0, depth());
}

Grid<uint32_t> Canvas::to_pages(const RgbaImage& mounted, bool is_opaque) const {
  Grid<uint32_t> pages({mounted.width(), mounted.height() / 8});
  for_each_point(mounted.bounds(), [&](int x, int y) {
    const Rgba pixel = mounted.at(x, y);
    if (pixel.a == 0) return;
    const uint32_t bit = order_.reverse_bits ? 0x80U >> y % 8 : 1U << y % 8;
    const uint32_t ink = pixel.rgb() == set_ ? bit : 0;
    pages.at(x, y / 8) |= is_opaque ? ink : ink << 8 | bit;
  });
  return pages;
}

Unpacked Canvas::to_layer(const std::vector<RgbaImage>& variants, const Rect& area, bool is_opaque) const {
  const bool is_paged = window_.layout == Window::Layout::kPages;
  Rect place = rotated(area, backend_.emitter().size(), turns_);
  if (is_paged) place = {place.x, place.y / 8, place.width, place.height / 8};
  Unpacked layer{Grid<uint32_t>({place.width, place.height * count_of(variants)}),
                 depth() + (is_opaque ? 0 : 1), place.origin(), 0, count_of(variants)};
  layer.packing = blends() ? Packing::kColors : Packing::kBytes;
  // Most pixels are like the one before.
  std::optional<std::pair<Rgba, uint32_t>> last;
  const auto convert = [&](Rgba pixel) {
    if (!last || last->first != pixel) {
      const uint32_t value = pixel.a == 0 ? 0 : value_of(pixel.rgb());
      last = {pixel, is_opaque ? value : value << 8 | pixel.a};
    }
    return last->second;
  };
  for (int index = 0; index < count_of(variants); ++index) {
    const RgbaImage& variant = variants[index];
    layer.pixels.paste(is_paged ? to_pages(rotated(variant, turns_), is_opaque) : variant.map(convert),
                       {0, index * place.height});
  }
  return layer;
}

LayerFunction Canvas::layer_function(bool is_opaque) const {
  if (blends() && is_opaque) return {"panelc_draw_layer", panelc_draw_layer};
  if (blends()) return {"panelc_blend_layer", panelc_blend_layer};
  if (is_opaque) return {"panelc_copy_layer", panelc_copy_layer};
  return {"panelc_mask_layer", panelc_mask_layer};
}

RepaintFunction Canvas::repaint_function(bool plots) const {
  if (has_upright_pages(backend_)) {
    if (plots) return {"panelc_repaint_upright", panelc_repaint_upright};
    return {"panelc_repaint_upright_bytes", panelc_repaint_upright_bytes};
  }
  switch (window_.layout) {
    case Window::Layout::kPages: return {"panelc_repaint_pages", panelc_repaint_pages};
    case Window::Layout::kCells: return {"panelc_repaint_cells", panelc_repaint_cells};
    case Window::Layout::kBits: return {"panelc_repaint_bits", panelc_repaint_bits};
    case Window::Layout::kRuns: return {"panelc_repaint_runs", panelc_repaint_runs};
    default: return {"panelc_repaint_colors", panelc_repaint_colors};
  }
}

int Canvas::flags() const {
  constexpr int kTurned[] = {0, PANELC_SWAPPED | PANELC_FLIPPED_X, PANELC_FLIPPED_X | PANELC_FLIPPED_Y,
                             PANELC_SWAPPED | PANELC_FLIPPED_Y};
  int flags = kTurned[turns_];
  if (window_.lead) flags |= PANELC_HAS_LEAD | *window_.lead;
  if (order_.reverse_bits) flags |= PANELC_TOP_BIT_HIGH;
  if (window_.open.size() > 1) flags |= PANELC_OPEN_BY_ROW;
  return flags;
}

Bytes Canvas::openings() const {
  Bytes offsets;
  Bytes templates;
  for (const Template& open : window_.open) {
    if (window_.open.size() > 1)
      append_big_endian(offsets, 2 * count_of(window_.open) + count_of(templates), 2);
    append(templates, to_bytecode(open, backend_));
  }
  append(offsets, templates);
  return offsets;
}

Bytes Canvas::pixel_section() const {
  if (cells_) {
    return to_bytecode(window_.cell.empty() ? Template{Placeholder{Placeholder::kCode}} : window_.cell,
                       backend_);
  }
  Bytes masks;
  if (!blends()) return masks;
  for (const Rgb channel : {Rgb{255, 0, 0}, Rgb{0, 255, 0}, Rgb{0, 0, 255}}) {
    append_big_endian(masks, value_of(channel), 4);
  }
  return masks;
}

Bytes Canvas::window_data(int64_t most_pixels, bool uses_one_reader) const {
  const bool is_on_i2c = backend_.settings().link == LinkKind::kI2c;
  Template close = window_.close;
  append(close, backend_.emitter().pause_after_window(window_.layout, most_pixels));
  const Bytes sections[] = {openings(), to_bytecode(close, backend_), pixel_section()};

  Bytes data;
  for (const int64_t word : std::initializer_list<int64_t>{
           depth(), flags() | (uses_one_reader && has_two_readers() ? PANELC_ONE_LAYER : 0),
           is_on_i2c ? int{kLongestPausedTransaction} : INT16_MAX,
           is_on_i2c ? backend_.assembler().i2c_gap().count() : 0, backend_.device().size.width,
           backend_.device().size.height}) {
    append_big_endian(data, word, 2);
  }
  int offset = 2 * PANELC_WINDOW_WORDS;
  for (const Bytes& section : sections) {
    append_big_endian(data, offset, 2);
    offset += count_of(section);
  }
  for (const Bytes& section : sections) append(data, section);
  return data;
}

}  // namespace panelc
