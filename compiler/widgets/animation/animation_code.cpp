// An animation in the firmware. Its frames are plain streams, so it needs no runtime of its own.
#include "compiler/firmware/widget_code.h"
#include "compiler/widgets/animation/animation.h"

namespace panelc {
namespace {

/// A word of milliseconds for each frame.
Bytes delay_table(const Variants& frames) {
  Bytes delays;
  for (const Variant& frame : frames.all) {
    append_big_endian(delays, std::min<int64_t>(frame.delay.count() / 1000, 0xFFFF), 2);
  }
  return delays;
}

class AnimationCode : public WidgetCode {
 public:
  std::string_view reported_kind() const override { return "animation"; }

  void write_c(CWidget& out) const override {
    out.add_function({.verb = "frame",
                      .comment = "Draws a frame over the one before it. Showing the screen draws frame 0.",
                      .parameters = "unsigned index",
                      .body = out.play_variant()});

    // The number of frames can differ by screen and language, so firmware is given a function that counts.
    const std::string step = out.by_screen([&](const BuiltWidget& built) {
      return fmt::format(
          "      *frame = (*frame + 1) % {};\n"
          "      if (delay_ms) *delay_ms = panelc_word({} + 2 * *frame);\n"
          "      return {}(io, *frame);\n",
          built.variants.size(), out.array(delay_table(built.source->variants)), out.function_name("frame"));
    });
    out.add_function(
        {.verb = "next",
         .comment = "Goes on from *frame, which starts at 0, and says how long to leave the new frame.",
         .parameters = "unsigned *frame, uint16_t *delay_ms",
         .body = "  if (!frame) return PANELC_BAD_ARGUMENT;\n" + step});
  }
};

}  // namespace

Widget animation_widget(const Reference& name, const Rect& area, std::vector<Variant> frames) {
  Widget widget{name.name, name.where, area, std::make_shared<AnimationCode>()};
  widget.variants = {.all = std::move(frames), .is_sequence = true};
  widget.paints_only_variants = true;
  return widget;
}

}  // namespace panelc
