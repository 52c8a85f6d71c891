// An animation in the firmware. Its frames are layers or plain streams, so it needs no runtime of its own.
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

/// A frame that is played is right only over the one before it, or over itself.
std::string go_to_frame(CWidget& out) {
  std::string shown;
  std::string by_screen = out.by_screen([&](const BuiltWidget& built) {
    if (built.source->is_composed)
      return out.call_runtime(code_of<AnimationCode>(built).frame_function(), built, "index");
    shown = out.shown_variant(built);
    // A lone frame stands for the device's own scrolling, which each call sets going again.
    const bool skips_same = out.edition() > 1 && built.variants.size() > 1;
    return (skips_same ? fmt::format("      if (index == {}) return PANELC_OK;\n", shown) : "") +
           fmt::format("      count = {};\n      break;\n", built.variants.size());
  });
  if (!out.has_played_use()) return by_screen;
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
      by_screen, shown, out.private_function_name());
}

/// The number of frames can differ by screen and language, so firmware is given a function that counts.
std::string go_to_next(CWidget& out) {
  return "  if (!frame) return PANELC_BAD_ARGUMENT;\n" + out.by_screen([&](const BuiltWidget& built) {
    const auto& code = code_of<AnimationCode>(built);
    return fmt::format(
        "      *frame = (({} ? *frame : 0) + 1) % {};\n"
        "      if (delay_ms) *delay_ms = {};\n"
        "      return {}(io, *frame);\n",
        out.shown_variant(built), code.frame_count(out, built), code.frame_delay(out, built),
        out.function_name("frame"));
  });
}

void add_text_setter(CWidget& out) {
  int bytes = 0;
  for (const WidgetUse& use : out.uses())
    bytes = std::max(bytes, code_of<AnimationCode>(*use.built).text_bytes());
  if (bytes == 0) return;
  const std::string by_screen = out.by_screen([&](const BuiltWidget& built) {
    if (code_of<AnimationCode>(built).text_bytes() == 0)
      return std::string("      return PANELC_BAD_ARGUMENT;\n");
    return out.call_runtime("panelc_marquee_text", built, "utf8, glyphs");
  });
  out.add_function(
      {.verb = "set",
       .comment = "A new text starts at frame 0. Showing the screen brings back the description's.",
       .parameters = "const char *utf8",
       .body = fmt::format("  uint8_t glyphs[{}];\n{}", bytes, by_screen)});
}

}  // namespace

void AnimationCode::write_c(CWidget& out) const {
  if (out.has_played_use()) out.add_private_function("unsigned index", out.play_variant());
  out.add_function({.verb = "frame",
                    .comment = "Goes on to a frame. Showing the screen draws frame 0.",
                    .parameters = "unsigned index",
                    .body = go_to_frame(out)});
  out.add_function({.verb = "next",
                    .comment = "Goes on from *frame, or from 0 after the screen was shown, and says how long "
                               "to leave the new frame.",
                    .parameters = "unsigned *frame, uint16_t *delay_ms",
                    .body = go_to_next(out)});
  add_text_setter(out);
}

std::string AnimationCode::frame_count(CWidget&, const BuiltWidget& built) const {
  return std::to_string(built.source->variants.count());
}

std::string AnimationCode::frame_delay(CWidget& out, const BuiltWidget& built) const {
  return fmt::format("panelc_word({} + 2 * *frame)", out.array(delay_table(built.source->variants)));
}

Widget animation_widget(const Reference& name, const Rect& area, std::vector<Variant> frames) {
  Widget widget{name.name, name.where, area, std::make_shared<AnimationCode>()};
  widget.variants = {.all = std::move(frames), .is_sequence = true};
  widget.paints_only_variants = true;
  return widget;
}

}  // namespace panelc
