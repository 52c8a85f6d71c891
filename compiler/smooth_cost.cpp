#include "compiler/smooth_cost.h"

#include "compiler/lower/painters/pixel_painter.h"
#include "compiler/lower/pictures/resolve.h"
#include "compiler/lower/pictures/shared_pictures.h"
#include "compiler/scene/builder/scene_builder.h"
#include "core/base/parallel.h"
#include "core/text/unicode.h"

namespace panelc {
namespace {

bool may_be_smooth(const Scene& scene) {
  // A smooth icon may be blended as the user's pictures are.
  const auto asks_for_it = [](const Mark& mark) { return mark.item && mark.item->box.smooth == true; };
  bool found = std::ranges::any_of(scene.marks, asks_for_it);
  for_each_mark<mark::Picture>(scene,
                               [&](const mark::Picture& picture) { found = found || picture.is_drawn; });
  return found;
}

/// With what its glyphs would be like with hard edges, which their smooth pixels do not tell.
std::string font_terms(const SceneFont& font) {
  if (!font.typeface) return font.name;
  const FontOptions& options = font.typeface->options();
  return fmt::format("{} {} {} {} {} {}", font.name, font.typeface->info().name, options.size.value_or(0),
                     static_cast<int>(options.hinting), options.smooth == true, options.levels);
}

std::string text_terms(const mark::Text& text) {
  std::string terms = font_terms(*text.font) + to_string(text.color);
  for (const PlacedGlyph& placed : text.run.glyphs) {
    terms += fmt::format(" {}", static_cast<uint32_t>(placed.character));
  }
  return terms;
}

void add_marks(ContentKey& key, const Marks& marks, Size panel) {
  std::string terms;
  const auto add_area = [&](const Rect& area) {
    terms += fmt::format(";{} {} {} {}", area.x, area.y, area.width, area.height);
  };
  for (const Mark& mark : marks) {
    add_area(bounds_of(mark, panel));
    if (const mark::Text* const text = text_of(mark)) terms += text_terms(*text);
    if (const auto* const shape = std::get_if<mark::Shape>(&mark.content)) {
      std::ranges::for_each(shape->rectangles, add_area);
      terms += to_string(shape->color);
    } else if (const auto* const picture = std::get_if<mark::Picture>(&mark.content)) {
      key.add(picture->pixels);
      terms += fmt::format(" {} {}", picture->is_drawn, picture->ops ? picture->ops->size() : 0);
    }
  }
  key.add(terms);
}

ContentKey question_about(const Scene& scene, const LoweringContext& context) {
  ContentKey key = context.key().add("cost of smoothness on " + to_string(scene.background));
  add_marks(key, scene.marks, scene.size);
  for (const Widget& widget : scene.widgets) {
    for (const Variant& variant : widget.variants.all) add_marks(key, variant.marks, scene.size);
    for (const LiveText& text : widget.texts) {
      key.add(font_terms(*text.font)).add(encode_utf8(text.characters));
    }
  }
  return key;
}

/// A screen whose figure the cache does not have.
struct Measurement {
  BuiltScreen* screen = nullptr;
  LoweringContext context;
  ContentKey question;
  Scene hard;
  std::optional<FontPlan> hard_fonts;
};

/// As if it were the only screen, so that its figure depends on no other.
void lay_out_hard(Measurement& measurement, const Project& project, Library& library, Diagnostics& repeats) {
  const auto index = static_cast<size_t>(measurement.screen - project.screens.data());
  const size_t languages = project.languages().size();
  SceneBuilder builder(*project.description, *project.backend, library, static_cast<int>(index % languages),
                       repeats);
  measurement.hard =
      builder.build(project.description->screens[index / languages], measurement.screen->scene->overlays);
  MemoryPlan memory(project.backend->programmer());
  measurement.hard_fonts.emplace(library, std::vector{measurement.hard}, *project.backend, memory, repeats);
}

/// Apart from the screens that it shares pictures with.
int bytes_to_draw(Scene scene, const FontPlan& fonts, const LoweringContext& context) {
  stop_sharing(scene.marks);
  return context.bytes(PixelPainter(scene, fonts, context.backend()).screen(context));
}

/// Empty if they cost nothing. Throws InputError if the screen cannot be drawn with hard edges.
std::string answer_to(Measurement& measurement, const FontPlan& fonts) {
  const LoweringContext& context = measurement.context;
  Diagnostics repeats;
  Scene hard = resolve_pictures(std::move(measurement.hard), context, std::nullopt, repeats);
  const int cost = bytes_to_draw(*measurement.screen->scene, fonts, context) -
                   bytes_to_draw(std::move(hard), *measurement.hard_fonts, context);
  return cost <= 0 ? "" : std::to_string(cost);
}

void note_answer(BuiltScreen& screen, std::string_view answer) {
  if (const auto bytes = parse_integer(answer)) screen.smooth_bytes = static_cast<int>(*bytes);
}

}  // namespace

void measure_smoothness(Project& project, const Technique& technique, const FontPlan& fonts,
                        const std::function<LoweringContext(int)>& context_of) {
  // A bare controller is sent every pixel, whatever its colour.
  if (!project.library->smoothing().is_possible() || project.backend->emitter().is_bare()) return;
  std::vector<Measurement> open;
  for (int index = 0; index < count_of(project.screens); ++index) {
    BuiltScreen& screen = project.screens[index];
    // Where pictures were made rougher to fit, smoothness costs their quality and not bytes.
    if (!may_be_smooth(*screen.scene) || screen.psnr() || screen.scene->is_popup) continue;
    const LoweringContext context = context_of(index);
    const ContentKey question = question_about(*screen.scene, context);
    if (const std::optional<Bytes> known = context.cache().find(question)) {
      note_answer(screen, as_text(*known));
    } else {
      open.push_back({&screen, context, question});
    }
  }
  if (open.empty()) return;

  InputFiles inputs;
  Diagnostics repeats;
  Library library(*project.description, *project.backend, technique.make_medium(), Smoothing(), inputs,
                  repeats);
  library.take_pictures_of(*project.library);
  for (Measurement& measurement : open) lay_out_hard(measurement, project, library, repeats);
  parallel_for(count_of(open), [&](int index) {
    Measurement& measurement = open[index];
    // It is only a figure to compare with, so it does not matter if there is none.
    std::string answer;
    Diagnostics().attempt({}, [&] { answer = answer_to(measurement, fonts); });
    measurement.context.cache().remember(measurement.question, to_bytes(answer));
    note_answer(*measurement.screen, answer);
  });
}

}  // namespace panelc
