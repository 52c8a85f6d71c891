// marquee: a line of text that scrolls to the left. To the firmware it is an animation.
//
// Some devices can scroll an area by themselves, but only what is on their panel. Longer text, and other
// devices, take a frame for each step.
#include "compiler/description/items/item_reader.h"
#include "compiler/scene/builder/widget_item.h"
#include "compiler/widgets/animation/animation.h"

namespace panelc {
namespace {

// Each frame is optimised and stored, so this bounds the time of a build.
constexpr int kMostMarqueeFrames = 2000;

struct MarqueeKeys {
  Reference name;
  Wording wording;
  Lettering lettering;
  std::optional<Duration> delay;
  std::optional<int> step;
};

/// The device's own way to scroll the line, if it has one that will do.
std::optional<Scroll> own_scroll(const SceneBuilder& builder, const mark::Text& line, Duration delay) {
  const Backend& backend = builder.backend();
  const bool upright = backend.emitter().rotates() || backend.settings().quarter_turns == 0;
  const bool fits = !line.clip.empty() && line.run.advance <= line.clip.width;
  if (!upright || !fits || builder.has_effect()) return std::nullopt;
  return backend.emitter().marquee(line.clip, delay);
}

Mark shifted(mark::Text line, int shift, const Location& where) {
  line.pen.x += shift;
  return {where, std::move(line)};
}

/// The text comes round again after a gap of twice its height. Throws InputError.
std::vector<Variant> scrolling_frames(const mark::Text& line, ScrollPace pace, const Location& where) {
  if (line.font->builtin) {
    throw InputError(
        "this marquee has to be drawn frame by frame, which the module's own font does not "
        "allow; use a font with a 'file' or 'family'");
  }
  const int width = line.run.advance;
  const int period = round_up(std::max(width + 2 * line.font->line.height(), line.clip.width), pace.step);
  if (period / pace.step > kMostMarqueeFrames) {
    throw InputError("the marquee needs {} frames, and the limit is {}; shorten it or raise 'step'",
                     period / pace.step, kMostMarqueeFrames);
  }
  std::vector<Variant> frames;
  for (int shift = 0; shift < period; shift += pace.step) {
    frames.push_back(
        {.marks = {shifted(line, -shift, where), shifted(line, period - shift, where)}, .delay = pace.delay});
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
    const int top = spot.area.y + aligned(keys_.lettering.valign, spot.area.height, font->line.height());
    const mark::Text line{font,
                          {spot.area.x, top + font->line.ascent},
                          run,
                          builder.foreground(spot, keys_.lettering.color),
                          spot.area.intersect(builder.panel())};
    const Location& where = spot.item->where;
    const Rect ink = line.bounds();
    if (has_more_lines) {
      builder.diagnostics().warn(where, "overflow", "a marquee shows only its first line; join the lines");
    } else if (!ink.empty() && !line.clip.empty() &&
               (ink.y < line.clip.y || ink.bottom() > line.clip.bottom())) {
      builder.diagnostics().warn(where, "overflow", "the marquee's letters are cut; give it more 'height'");
    }
    builder.diagnostics().attempt(where, [&] { builder.add_widget(spot, scrolling(builder, line, where)); });
  }

 private:
  Widget scrolling(SceneBuilder& builder, const mark::Text& line, const Location& where) const {
    const ScrollPace usual = builder.medium().scroll_pace();
    const ScrollPace pace{keys_.delay.value_or(usual.delay), keys_.step.value_or(usual.step)};
    const std::optional<Scroll> own = own_scroll(builder, line, pace.delay);
    if (!own) return animation_widget(keys_.name, line.clip, scrolling_frames(line, pace, where));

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
  MarqueeKeys marquee{read_widget_name(keys["name"]), read_wording(keys),
                      read_lettering(keys, reader.definitions()), keys["delay"].duration(),
                      keys["step"].integer()};
  reader.mark_idle({"align", Severity::kNote, "on text that scrolls; remove it"});
  item.content = std::make_shared<MarqueeItem>(std::move(marquee));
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
        {"step", holds::integer(1, 64), worked_out("2 pixels, or 1 cell"), "How far each step moves it."}},
       {&box_keys(), &wording_keys(), &lettering_keys()}},
      read_marquee};
  return kKind;
}

}  // namespace panelc
