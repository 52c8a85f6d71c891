// A marquee that the runtime composes: its data, and the frames with which it is checked.
#include "compiler/firmware/text/glyph_table.h"
#include "compiler/scene/layout/layout.h"
#include "compiler/widgets/animation/animation.h"
#include "compiler/widgets/marquee/marquee.h"
#include "core/text/unicode.h"
#include "runtime/widgets/marquee.h"

namespace panelc {
namespace {

// The runtime has 16-bit coordinates, in which the text lies twice, and counts the bits of a row in as many.
constexpr int kLongestMarquee = 15'000;
// A longer round is filmed by strides. It trades a smooth preview against the time of a build.
constexpr int kMostFramesFilmed = 150;

class MarqueeCode : public AnimationCode {
 public:
  explicit MarqueeCode(PlacedMarquee marquee) : marquee_(std::move(marquee)) {}

  WidgetData composed_data(const Widget& widget, const Canvas& canvas) const override {
    const mark::Text& line = marquee_.line;
    const Rect box = strip_box(canvas);
    const Grid<uint8_t> strip = strip_of(box, canvas);
    const std::vector<Grid<uint8_t>> glyphs = glyph_alphas(marquee_.text);
    std::vector<const Grid<uint8_t>*> all{&strip};
    for (const Grid<uint8_t>& glyph : glyphs) all.push_back(&glyph);
    const BitmapCoding coding(all, canvas);

    WidgetDataWriter out(widget, canvas.backend());
    coding.describe(out, line.color);
    out.set(PANELC_ONLY_IF_LONG, marquee_.resting_side.has_value());
    out.set(PANELC_ALIGN, static_cast<int>(marquee_.resting_side.value_or(Align::kStart)));
    Bytes words;
    for (const int word :
         {box.x, box.y, box.width, box.height, line.run.advance, marquee_.gap(), marquee_.pace.step}) {
      append_big_endian(words, word, 2);
    }
    out.add(PANELC_OPEN, words);
    out.add(PANELC_CLOSE, coding.pack(strip));
    if (marquee_.max == 0)
      return {out.finish(), 0, PANELC_MARQUEE_LINE, {"panelc_draw_marquee", panelc_draw_marquee}};

    out.set(PANELC_PEN_X, line.pen.x);
    out.set(PANELC_ROOM, kLongestMarquee);
    out.set(PANELC_MAX, marquee_.max | PANELC_ONLY_TEXT | table_flags(marquee_.text, marquee_.spellings));
    if (canvas.cells()) {
      add_cell_table(out, marquee_.text, marquee_.spellings, *canvas.cells(), widget.where);
    } else {
      add_composed_table(out, marquee_.text, marquee_.spellings, line.pen.y, glyphs, coding, widget.where);
    }
    return {out.finish(),
            0,
            PANELC_MARQUEE_LINE + kept_line_size(marquee_.text, marquee_.max),
            {"panelc_draw_live_marquee", panelc_draw_live_marquee}};
  }

  std::vector<Example> movie(const BuiltWidget& built, HostFirmware& firmware) const override {
    const int count = marquee_.frame_count(marquee_.line.run);
    if (marquee_.rests(marquee_.line.run)) return {};
    const int stride = divide_up(count, kMostFramesFilmed);
    std::vector<Example> frames;
    for (int index = stride; index < count + stride; index += stride) {
      frames.push_back(go_to(index < count ? index : 0, marquee_.line.run, built, firmware));
      frames.back().delay = marquee_.pace.delay * stride;
    }
    return frames;
  }

  /// A text of its own characters, at its start and as it comes round.
  std::vector<Example> trials(const BuiltWidget& built, HostFirmware& firmware) const override {
    if (marquee_.max == 0) return {};
    std::u32string text;
    for (const char32_t character : marquee_.text.characters) {
      if (count_of(text) < std::min(marquee_.max, 20) && character < 0x300) text += character;
    }
    const GlyphRun run = plain_run(marquee_.text.font->glyphs(), text);
    return {{set_text(encode_utf8(text), built, firmware), marquee_.frame(run, 0)},
            go_to(marquee_.frame_count(run) - 1, run, built, firmware)};
  }

  std::vector<Control> controls(const BuiltWidget& built) const override {
    std::vector<Control> all;
    if (marquee_.max > 0) {
      all.push_back({.verb = "set", .kind = Control::kText, .max = marquee_.max});
      all.back().call = [this, &built](const ControlValue& value, HostFirmware& firmware) {
        return set_text(value.text, built, firmware);
      };
    }
    all.push_back({.verb = "frame", .max = marquee_.frame_count(marquee_.line.run) - 1});
    all.back().call = [&built](const ControlValue& value, HostFirmware& firmware) {
      return set_frame(value.number, built, firmware);
    };
    return all;
  }

  std::string frame_count(CWidget& out, const BuiltWidget& built) const override {
    return fmt::format("panelc_marquee_frames({}, {})", out.data(built), out.state(built));
  }

  std::string frame_delay(CWidget&, const BuiltWidget&) const override {
    return fmt::format("{}U", std::min<int64_t>(marquee_.pace.delay.count() / 1000, UINT16_MAX));
  }

  std::string_view frame_function() const override { return "panelc_marquee_frame"; }
  int text_bytes() const override { return marquee_.max * index_size(marquee_.text); }

 private:
  /// Around the description's text at frame 0, less the rows that never show.
  Rect strip_box(const Canvas& canvas) const {
    const mark::Text& line = marquee_.line;
    const Rect ink = canvas.cells() ? Rect::at(cell_at_pen(line.pen), {line.run.advance, 1}) : line.bounds();
    return ink.intersect({ink.x, line.clip.y, ink.width, line.clip.height});
  }

  Grid<uint8_t> strip_of(const Rect& box, const Canvas& canvas) const {
    mark::Text whole = marquee_.line;
    whole.clip = box;
    Grid<uint8_t> strip(box.size());
    if (box.empty()) return strip;
    if (canvas.cells()) {
      for (const PlacedGlyph& placed : whole.run.glyphs)
        strip.at(placed.offset.x, 0) = canvas.cells()->of(placed.id);
      return strip;
    }
    for_each_tint({{}, whole}, {}, PixelFormat::kRgb888, [&](Point point, Rgba tint) {
      uint8_t& alpha = strip.at(point - box.origin());
      alpha = std::max(alpha, tint.a);
    });
    return strip;
  }

  Stream set_text(const std::string& text, const BuiltWidget& built, HostFirmware& firmware) const {
    Bytes glyphs(text_bytes());
    return firmware.run(built, [&](const HostFirmware::Arguments& call) {
      panelc_marquee_text(call.io, call.repaint, call.data, call.state, text.c_str(), glyphs.data());
    });
  }

  static Stream set_frame(int index, const BuiltWidget& built, HostFirmware& firmware) {
    return firmware.run(built, [&](const HostFirmware::Arguments& call) {
      panelc_marquee_frame(call.io, call.repaint, call.data, call.state, index);
    });
  }

  Example go_to(int index, const GlyphRun& run, const BuiltWidget& built, HostFirmware& firmware) const {
    return {set_frame(index, built, firmware), marquee_.frame(run, index)};
  }

  PlacedMarquee marquee_;
};

}  // namespace

Marks PlacedMarquee::frame(const GlyphRun& run, int index) const {
  if (rests(run)) {
    const Point pen = line.pen + Point{aligned(*resting_side, line.clip.width, run.advance), 0};
    return {{where, mark::Text{line.font, pen, run, line.color, line.clip}}};
  }
  Marks marks;
  for (const int steps : {-index, frame_count(run) - index}) {
    marks.push_back(
        {where, mark::Text{line.font, line.pen + Point{steps * pace.step, 0}, run, line.color, line.clip}});
  }
  return marks;
}

Widget composed_marquee(const Reference& name, PlacedMarquee marquee) {
  const mark::Text& line = marquee.line;
  if (line.run.advance > kLongestMarquee) {
    throw InputError("the marquee's text is {} pixels long, and the limit is {}; shorten it",
                     line.run.advance, kLongestMarquee);
  }
  Widget widget{name.name, name.where, line.clip};
  widget.must_be_composed = true;
  widget.first_look = marquee.frame(line.run, 0);
  LiveText own{line.font, {}, line.color};
  for (const PlacedGlyph& placed : line.run.glyphs) own.characters += placed.id;
  widget.texts = {std::move(own), marquee.text};
  widget.code = std::make_shared<MarqueeCode>(std::move(marquee));
  return widget;
}

}  // namespace panelc
