#include "compiler/lower/smooth/smooth_cost.h"

#include "compiler/lower/painters/passes.h"
#include "compiler/lower/pictures/resolve.h"
#include "compiler/lower/pictures/shared_pictures.h"

namespace panelc {
namespace {

/// A scene as it opens, apart from the screens that it shares pictures with.
struct Opening {
  Opening(const Scene& scene, const FontPlan& scene_fonts)
      : marks(opening_marks(scene)),
        background(scene.background),
        picture(scene.size, background),
        fonts(scene_fonts) {
    stop_sharing(marks);
    render(picture, marks);
  }

  /// Beyond the picture, its bytes depend on which texts the module sets.
  void add_to(ContentKey& key) const {
    std::string texts;
    for (const Mark& mark : marks) {
      const auto* const text = std::get_if<mark::Text>(&mark.content);
      const auto* const resolved = std::get_if<mark::Picture>(&mark.content);
      if (text && fonts.find(text->font))
        texts += fmt::format("{} {},", fonts.find(text->font)->id, text->run.glyphs.size());
      if (resolved && resolved->ops) texts += fmt::format("{},", resolved->ops->size());
    }
    key.add(picture).add(texts);
  }

  int bytes(const LoweringContext& context) const {
    const Surface cleared(picture.size(), background, context.backend().settings().format);
    return context.bytes(paint_marks({marks, cleared, {}, {}}, fonts, context));
  }

  Marks marks;
  Rgb background;
  Image picture;
  const FontPlan& fonts;
};

}  // namespace

bool may_be_smooth(const Scene& scene) {
  // A smooth icon may be blended as the user's pictures are.
  bool found = std::ranges::any_of(
      scene.marks, [](const Mark& mark) { return mark.item && mark.item->box.smooth == true; });
  for_each_mark<mark::Picture>(scene,
                               [&](const mark::Picture& picture) { found = found || picture.is_drawn; });
  return found;
}

std::optional<int> smoothness_cost(const Scene& smooth, const FontPlan& fonts, Scene hard,
                                   const FontPlan& hard_fonts, const LoweringContext& context) {
  for (Widget& widget : hard.widgets) widget.variants.all.resize(std::min(1, widget.variants.count()));
  Diagnostics repeats;
  const Opening with(smooth, fonts);
  const Opening without(resolve_pictures(std::move(hard), context, std::nullopt, repeats), hard_fonts);
  if (with.picture == without.picture) return std::nullopt;

  ContentKey question = context.key().add("cost of smoothness");
  with.add_to(question);
  without.add_to(question);
  std::optional<Bytes> answer = context.cache().find(question);
  if (!answer) {
    answer = to_bytes(std::to_string(with.bytes(context) - without.bytes(context)));
    context.cache().remember(question, *answer);
  }
  return static_cast<int>(parse_integer(as_text(*answer)).value());
}

}  // namespace panelc
