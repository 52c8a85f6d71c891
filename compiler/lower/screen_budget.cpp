#include "compiler/lower/screen_budget.h"

#include "compiler/lower/painters/pixel_painter.h"
#include "compiler/lower/resolve.h"
#include "compiler/optimize/lossy/budget.h"

namespace panelc {

Scene resolve_within(const Scene& scene, int limit, const Screen& source, const LoweringContext& measure,
                     const FontPlan& fonts, Diagnostics& found) {
  Scene exact = resolve_pictures(scene, measure, std::nullopt, found);
  if (limit == INT32_MAX) return exact;
  const auto bytes = [&](const Scene& resolved) {
    return measure.bytes(PixelPainter(resolved, fonts, measure.backend()).screen(measure));
  };
  const bool hopeless = std::ranges::any_of(exact.marks, [&](const Mark& mark) {
    const auto* const picture = std::get_if<mark::Picture>(&mark.content);
    return picture && far_too_detailed(picture->pixels, limit);
  });
  if (!hopeless && bytes(exact) <= limit) return exact;

  Diagnostics repeats;
  Scene bare = scene;
  const bool has_pictures = std::erase_if(bare.marks, may_lose_quality) > 0;
  const int fixed = bytes(resolve_pictures(std::move(bare), measure, std::nullopt, repeats));
  constexpr int kLeastForPictures = 24;
  for (int room = limit - fixed; has_pictures && room >= kLeastForPictures;) {
    Scene rough = resolve_pictures(scene, measure, room, repeats);
    const int size = bytes(rough);
    if (size <= limit) return rough;
    room -= std::max(size - limit + 4, limit - fixed - room);
  }
  // The start screen's own error lists what takes the room.
  if (!source.max_bytes || bytes(exact) <= *source.max_bytes) return exact;
  throw InputError(
      source.where,
      "'{}' takes {} bytes without its pictures, and 'max_bytes' is {}; raise it, or remove items",
      source.name, fixed, *source.max_bytes);
}

}  // namespace panelc
