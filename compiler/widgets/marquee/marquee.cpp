// A marquee in the description: its keys, its layout, and the way in which it scrolls.
#include "compiler/widgets/marquee/marquee.h"

#include "compiler/description/items/item_reader.h"
#include "compiler/scene/builder/widget_item.h"
#include "compiler/scene/compose/choice.h"
#include "compiler/widgets/animation/animation.h"
#include "compiler/widgets/looks/looks.h"

namespace panelc {
namespace {

// Each frame is optimised and stored, so this bounds the time of a build.
constexpr int kMostMarqueeFrames = 2000;

/// The device's own way to scroll the line, if it has one that will do.
std::optional<Scroll> own_scroll(const SceneBuilder& builder, const mark::Text& line, Duration delay) {
  const Backend& backend = builder.backend();
  const bool upright = backend.emitter().rotates() || backend.settings().quarter_turns == 0;
  const bool fits = !line.clip.empty() && line.run.advance <= line.clip.width;
  if (!upright || !fits || builder.has_effect()) return std::nullopt;
  return backend.emitter().marquee(line.clip, delay);
}

/// The runtime holds the text as one bitmap, so smooth edges that overlap are blended only once.
GlyphRun as_one_glyph(SceneFont& font, const GlyphRun& run) {
  const bool is_smooth = font.typeface && font.typeface->options().smooth;
  if (!is_smooth || run.glyphs.size() < 2) return run;
  const GlyphRun uncut{run.glyphs, 1};
  const Glyph whole = cut_into_glyphs(font.glyphs(), uncut, 1).front();
  return {{{font.typeface->adopt(whole), {}, run.glyphs.front().character}}, run.advance};
}

/// Throws InputError.
std::vector<Variant> prepared_frames(const PlacedMarquee& marquee) {
  const int count = marquee.frame_count(marquee.line.run);
  if (count > kMostMarqueeFrames) {
    throw InputError(
        "the marquee needs {} frames, and the limit is {}; shorten it, raise 'step' or use 'panelc: 2'",
        count, kMostMarqueeFrames);
  }
  std::vector<Variant> frames;
  for (int index = 0; index < count; ++index) {
    frames.push_back({.marks = marquee.frame(marquee.line.run, index), .delay = marquee.pace.delay});
  }
  return frames;
}

class MarqueeItem : public WidgetItem {
 public:
  explicit MarqueeItem(MarqueeKeys keys) : keys_(std::move(keys)) {}

  Size measure(SceneBuilder& builder, Size, Size) const override {
    const SceneFont* const font = builder.library().font(keys_.lettering.font);
    return {0, font ? font->line.height() : 0};
  }

  std::optional<int> baseline(SceneBuilder& builder, Size size) const override {
    return builder.line_baseline(keys_.lettering, size);
  }

  void place(SceneBuilder& builder, const Spot& spot) const override {
    const auto [font, run, has_more_lines] = builder.shape_line(keys_.wording, keys_.lettering);
    if (!font) return;
    const Rect clip = spot.area.intersect(builder.panel());
    const int top = spot.area.y + aligned(keys_.lettering.valign, spot.area.height, font->line.height());
    mark::Text line{font,
                    {spot.area.x, top + font->line.ascent},
                    run,
                    builder.foreground(spot, keys_.lettering.color),
                    clip};
    const Location& where = spot.item->where;
    const Rect ink = ink_of(line, builder);
    // Stacked accents reach beyond the line.
    if (font->typeface && !ink.empty() && ink.height <= clip.height) {
      line.pen.y += std::clamp(0, clip.y - ink.y, clip.bottom() - ink.bottom());
    }
    if (has_more_lines) {
      builder.diagnostics().warn(where, "overflow", "a marquee shows only its first line; join the lines");
    } else {
      warn_if_cut(ink_of(line, builder), spot, builder);
    }
    builder.diagnostics().attempt(where,
                                  [&] { builder.add_widget(spot, scrolling(builder, line, *spot.item)); });
  }

 private:
  /// Around its own text, and the rows of any that it was asked to hold.
  Rect ink_of(const mark::Text& line, SceneBuilder& builder) const {
    if (keys_.max == 0) return line.bounds();
    SceneFont& font = *builder.library().font(keys_.lettering.font);
    const std::u32string asked = builder.library().prepare(font, keys_.chars, keys_.name.where);
    return line.bounds().unite(run_bounds(font.glyphs(), plain_run(font.glyphs(), asked), line.pen));
  }

  static void warn_if_cut(const Rect& ink, const Spot& spot, SceneBuilder& builder) {
    const Rect clip = spot.area.intersect(builder.panel());
    if (ink.empty() || clip.empty() || (ink.y >= clip.y && ink.bottom() <= clip.bottom())) return;
    const std::string& language = builder.language();
    const int lacking = ink.height - spot.area.height;
    builder.diagnostics().warn(
        spot.item->where, "overflow",
        fmt::format("{}the marquee's letters are cut; {}",
                    language.empty() ? "" : fmt::format("in '{}' ", language),
                    lacking > 0 ? fmt::format("give it a 'height' of {}", spot.box.height + lacking)
                                : "move it further onto the panel"));
  }

  Widget stepping(SceneBuilder& builder, PlacedMarquee marquee, bool is_composed) const {
    if (marquee.line.font->builtin) {
      throw InputError(
          "this marquee has to be drawn frame by frame, which the module's own font does not "
          "allow; use a font with a 'file' or 'family'");
    }
    const bool is_new = builder.edition() > 1 && can_compose(builder.backend());
    if (!is_new && !is_composed && !builder.backend().emitter().is_bare()) {
      return animation_widget(keys_.name, marquee.line.clip, prepared_frames(marquee));
    }
    if (keys_.max > 0) add_marquee_characters(marquee, keys_, builder);
    marquee.line.run = as_one_glyph(*builder.library().font(keys_.lettering.font), marquee.line.run);
    return composed_marquee(keys_.name, std::move(marquee));
  }

  Widget scrolling(SceneBuilder& builder, const mark::Text& line, const Item& item) const {
    const Location& where = item.where;
    const ScrollPace usual = builder.medium().scroll_pace();
    const ScrollPace pace{keys_.delay.value_or(usual.delay), keys_.step.value_or(usual.step)};
    const bool is_composed = keys_.max > 0 || item.box.has_looks;
    // A device scrolls only a text that fits.
    const std::optional<Scroll> own =
        is_composed || keys_.only_if_long ? std::nullopt : own_scroll(builder, line, pace.delay);
    if (!own) {
      PlacedMarquee marquee{line, pace, where, keys_.max, {line.font, {}, line.color}};
      if (keys_.only_if_long) marquee.resting_side = builder.side_of(keys_.lettering);
      return stepping(builder, std::move(marquee), is_composed);
    }

    if (keys_.step) {
      builder.diagnostics().note(where, "unused-key",
                                 "'step' has no effect where the device scrolls the text itself");
    }

    // One frame keeps the firmware's calls the same on every device.
    Widget widget =
        animation_widget(keys_.name, line.clip, {{.marks = {{where, line}}, .delay = pace.delay}});
    widget.can_be_covered = false;
    if (own->endless) {
      builder.set_effect(own->commands);
    } else {
      widget.variants.when_unchanged = own->commands;
    }
    return widget;
  }

  MarqueeKeys keys_;
};

void read_marquee(ItemReader& reader, KeyReader& keys, Item& item) {
  const bool starts_empty = keys["max"] && !keys["value"] && !keys["key"];
  MarqueeKeys marquee{read_widget_name(keys["name"]),
                      starts_empty ? Wording{{"", item.where}} : read_wording(keys),
                      read_lettering(keys, reader.definitions()),
                      keys["delay"].duration(),
                      keys["step"].integer(),
                      keys["max"].integer().value_or(0),
                      read_composed(keys["chars"]),
                      keys.boolean("only_if_long")};
  if (marquee.max == 0) reader.mark_idle({"chars", Severity::kNote, "without 'max'; add that, or remove it"});
  if (!marquee.only_if_long) reader.mark_idle({"align", Severity::kNote, "on text that scrolls; remove it"});
  const LookWearer wearer{marquee.name, false, !marquee.lettering.color};
  item.content = std::make_shared<MarqueeItem>(std::move(marquee));
  add_looks(reader, keys, item, wearer);
  if (!item.box.width && item.box.grow == 0) item.box.width = Length{100, true};
}

}  // namespace

const ItemKind& marquee_kind() {
  static const ItemKind kKind{
      {"marquee",
       "Text that scrolls to the left, by the device's own command where there is one. It is as wide as its "
       "parent unless it is given a `width` or `grow`.",
       {{"name", holds::name(), kRequired, "Names its function and constants in C."},
        {"delay", holds::duration(), worked_out("70 ms, or 300 ms on a character display"),
         "The time between steps."},
        {"step", holds::integer(1, 64), worked_out("2 pixels, or 1 cell"), "How far each step moves it."},
        {"max", holds::integer(1, UINT8_MAX), kOptional,
         "The most characters of a text that firmware gives to `PROJECT_set_NAME`. Without it the text is "
         "fixed, and with it the marquee needs no `value`."},
        {"only_if_long", holds::boolean(), by_default("false"),
         "A text that fits stands still, where `align` puts it."},
        {"chars", holds::text(), worked_out("ASCII"),
         "The characters that such a text can have, besides a space and those of its `value`. Any other "
         "appears "
         "as `?` if the font has that, and is otherwise left out. On a character display, `\\` and `~` count "
         "only if they are listed here."}},
       {&box_keys(), &wording_keys(), &lettering_keys(), &look_keys()}},
      read_marquee,
      {},
      "marquee.h"};
  return kKind;
}

}  // namespace panelc
