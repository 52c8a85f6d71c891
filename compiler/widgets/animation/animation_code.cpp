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
    out.add_private_function("unsigned index", out.play_variant());
    out.add_function({.verb = "frame",
                      .comment = "Goes on to a frame, through any between. Showing the screen draws frame 0.",
                      .parameters = "unsigned index",
                      .body = go_to_frame(out)});
    out.add_function({.verb = "next",
                      .comment =
                          "Goes on from *frame, or from 0 after the screen was shown, and says how long "
                          "to leave the new frame.",
                      .parameters = "unsigned *frame, uint16_t *delay_ms",
                      .body = go_to_next(out)});
  }

 private:
  /// A frame is right only over the one before it, or over itself.
  static std::string go_to_frame(CWidget& out) {
    const std::string count = out.by_screen([](const BuiltWidget& built) {
      return fmt::format("      count = {};\n      break;\n", built.variants.size());
    });
    return fmt::format(
        "  unsigned count;\n{0}"
        "  if (index >= count) return PANELC_BAD_ARGUMENT;\n"
        "  do {{\n"
        "    const unsigned step = index == {1} ? index : ({1} + 1U) % count;\n"
        "    const panelc_status status = {2}(io, step);\n"
        "    if (status != PANELC_OK) return status;\n"
        "    {1} = (uint16_t)step;\n"
        "  }} while ({1} != index);\n"
        "  return PANELC_OK;\n",
        count, out.shown_variant(), out.private_function_name());
  }

  /// The number of frames can differ by screen and language, so firmware is given a function that counts.
  static std::string go_to_next(CWidget& out) {
    return "  if (!frame) return PANELC_BAD_ARGUMENT;\n" + out.by_screen([&](const BuiltWidget& built) {
      return fmt::format(
          "      *frame = (({} ? *frame : 0) + 1) % {};\n"
          "      if (delay_ms) *delay_ms = panelc_word({} + 2 * *frame);\n"
          "      return {}(io, *frame);\n",
          out.shown_variant(), built.variants.size(), out.array(delay_table(built.source->variants)),
          out.function_name("frame"));
    });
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
