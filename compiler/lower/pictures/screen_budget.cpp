#include "compiler/lower/pictures/screen_budget.h"

#include "compiler/lower/pictures/resolve.h"
#include "compiler/optimize/lossy/budget.h"

namespace panelc {
namespace {

// With fewer bytes than about a colour and a few fills, no picture is tried.
constexpr int kLeastForPictures = 24;
// Cut beyond the excess. It trades a few unused bytes against another search.
constexpr int kExtraCut = 4;

}  // namespace

Scene resolve_within(const Scene& scene, std::optional<int> limit, const std::vector<FontSlot>& font_slots,
                     const Screen& source, const LoweringContext& context,
                     const std::function<int(const Scene&)>& bytes, Diagnostics& found) {
  Scene exact = resolve_pictures(scene, context, std::nullopt, found);
  if (!limit) return exact;
  // Packing is quick, and can make little of what commands could not.
  const bool hopeless =
      !context.backend().emitter().is_bare() && std::ranges::any_of(exact.marks, [&](const Mark& mark) {
        const auto* const picture = std::get_if<mark::Picture>(&mark.content);
        return picture && far_too_detailed(picture->pixels, *limit);
      });
  if (!hopeless && bytes(exact) <= *limit) return exact;

  Diagnostics repeats;
  Scene bare = scene;
  const bool has_pictures = std::erase_if(bare.marks, may_lose_quality) > 0;
  const int fixed = bytes(resolve_pictures(std::move(bare), context, std::nullopt, repeats));
  for (int room = *limit - fixed; has_pictures && room >= kLeastForPictures;) {
    Scene rough = resolve_pictures(scene, context, PictureRoom{room, font_slots}, repeats);
    const int size = bytes(rough);
    if (size <= *limit) return rough;
    // At least as much is cut as in all the tries before, so that there are few of them.
    room -= std::max(size - *limit + kExtraCut, *limit - fixed - room);
  }
  // The start screen's own error lists what takes the room.
  if (!source.max_bytes || bytes(exact) <= *source.max_bytes) return exact;
  throw InputError(
      source.where,
      "'{}' takes {} bytes without its pictures, and 'max_bytes' is {}; raise it, or remove items",
      source.name, fixed, *source.max_bytes);
}

}  // namespace panelc
