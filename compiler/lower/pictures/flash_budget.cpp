#include "compiler/lower/pictures/flash_budget.h"

#include "compiler/optimize/lossy/fidelity.h"
#include "compiler/optimize/lossy/flash_fit.h"
#include "compiler/optimize/packing/packer.h"

namespace panelc {
namespace {

/// Of the whole panel as a screen's bottom layer.
int packed_bytes(const Image& panel, bool has_widgets, const LoweringContext& context) {
  const Backend& backend = context.backend();
  const bool is_paged = is_mono(backend.settings().format);
  const PixelFormat format = is_paged ? PixelFormat::kMonoPages : backend.settings().format;
  const Image mounted = rotated(panel, context.turns());
  const Bytes bytes = pack(mounted, format, backend.emitter().pack_order());
  Unpacked layer{.pixels = Grid<uint32_t>({mounted.width(), divide_up(mounted.height(), is_paged ? 8 : 1)}),
                 .depth = static_cast<int>(packed_size({1, 1}, format)),
                 .packing = is_paged ? Packing::kBytes : Packing::kColors,
                 .seek_tokens = has_widgets ? kSeekOnce : INT32_MAX};
  for (size_t at = 0; uint32_t & pixel : layer.pixels) {
    pixel = read_big_endian(bytes, at, layer.depth);
    at += layer.depth;
  }
  int total = 0;
  for (const Bytes& array : pack_for_flash(layer)) total += round_up(count_of(array), 2);
  return total;
}

/// An answer in the cache is four bytes for its size, and the picture in RGB888.
std::optional<std::pair<Image, int>> remembered_fit(const FlashTask& task, const ContentKey& question,
                                                    SearchCache& cache) {
  if (const auto known = cache.find(question)) {
    return std::pair(unpack(ByteView(*known).subspan(4), task.source.size(), PixelFormat::kRgb888),
                     static_cast<int>(read_big_endian(*known, 0, 4)));
  }
  std::optional<Image> best = fit_to_flash(task);
  if (!best) return std::nullopt;
  const int bytes = task.bytes(*best);
  Bytes answer;
  append_big_endian(answer, bytes, 4);
  append(answer, pack(*best, PixelFormat::kRgb888));
  cache.remember(question, std::move(answer));
  return std::pair(std::move(*best), bytes);
}

}  // namespace

// Pictures are packed with all around them, so one is charged what it adds to that, and an empty layer too.
int fit_picture_to_flash(mark::Picture& picture, PictureBudget budget, const Surface& surface,
                         bool has_widgets, const LoweringContext& context) {
  const Image& before = surface.colors();
  const int others = packed_bytes(before, has_widgets, context) -
                     packed_bytes(Image(before.size(), before.at(0, 0)), has_widgets, context);
  const auto bytes = [&](const Image& pixels) {
    Image panel = before;
    for_each_point(pixels.bounds(), [&](int x, int y) {
      if (picture.covered.at(x, y)) panel.at(picture.origin + Point{x, y}) = pixels.at(x, y);
    });
    return packed_bytes(panel, has_widgets, context) - others;
  };
  const FlashTask task{std::move(budget.source), picture.pixels, picture.format, budget.max_bytes, bytes};
  const ContentKey question = context.key()
                                  .add(before)
                                  .add(task.source)
                                  .add(task.exact)
                                  .add(picture.covered)
                                  .add(fmt::format("flash {} {} {} {}", picture.origin.x, picture.origin.y,
                                                   task.max_bytes, has_widgets));
  auto best = remembered_fit(task, question, context.cache());
  if (!best) {
    throw InputError(budget.where, "{} of flash leave no room for even a flat picture; raise 'max_bytes'",
                     counted(std::max(0, task.max_bytes), "byte"));
  }
  picture.pixels = std::move(best->first);
  for_each_point(picture.pixels.bounds(), [&](int x, int y) {
    if (!picture.covered.at(x, y)) picture.pixels.at(x, y) = task.exact.at(x, y);
  });
  if (picture.pixels != task.exact) picture.psnr = psnr(task.source, picture.pixels);
  return std::max(0, best->second);
}

}  // namespace panelc
