#include <utility>

#include "compiler/scene/scene_builder.h"
#include "core/text/unicode.h"

namespace panelc {
namespace {

constexpr int kMostMarqueeFrames = 2000;

/// The box around the ink of any of the characters, and the greatest advance, with the pen at (0, 0).
struct Reach {
  Reach(const SceneFont& font, const std::u32string& characters) {
    for (const char32_t character : characters) {
      const Glyph& glyph = font.glyphs().at(character);
      ink = ink.unite(glyph.bounds());
      advance = std::max(advance, glyph.advance);
      overhang = std::max(overhang, glyph.bounds().right() - glyph.advance);
    }
  }

  int underhang() const { return std::max(0, -ink.x); }

  Rect ink;
  int advance = 0;
  int overhang = 0;
};

std::string fixed_text(const std::string& pattern) {
  UnitValues blanks;
  for (const std::string& name : names_in_pattern(pattern)) blanks[name];
  return fill_pattern(pattern, blanks);
}

}  // namespace

void SceneBuilder::add_part(const Spot& spot, const Reference& name, const Rect& area,
                            decltype(Part::content) content) {
  if (marks_ != &scene_.marks) {
    return diagnostics_.error(
        name.where,
        fmt::format("a named {} cannot be part of a state or a frame; move it out", spot.item->kind));
  }
  if (const Part* const twin = find_named(scene_.parts, name.name)) {
    return diagnostics_.error(
        name.where, fmt::format("this screen already has a part '{}', at line {}; rename one", name.name,
                                twin->where.line));
  }
  const Rect visible = area.intersect(Rect::of(scene_.size));
  if (visible.empty()) {
    return diagnostics_.error(
        spot.item->where, fmt::format("'{}' has no room on the panel; move it or give it a size", name.name));
  }
  scene_.parts.push_back({name.name, name.where, visible, std::move(content)});
}

/// The field's own characters; else its kind's; else those that its font asks for; else ASCII.
std::u32string SceneBuilder::field_characters(SceneFont& font, const item::Field& field) {
  std::u32string characters = library_.prepare(
      font, encode_utf8(field.chars) + field.example + fixed_text(field.pattern), field.name.where);
  std::u32string usual = field.number ? U" 0123456789-." : U" ";
  if (field.chars.empty() && !field.number) {
    for (const auto& entry : font.requested) usual += entry.first;
    for (char32_t c = '!'; c <= '~' && font.requested.empty(); ++c) {
      // A character display would spend a custom character on each of these two.
      if (!backend_.device().cells || (c != '\\' && c != '~')) usual += c;
    }
    if (font.requested.empty() && !font.builtin) usual += U'°';
  }
  std::ranges::copy_if(usual, std::back_inserter(characters), [&](char32_t c) { return font.load(c); });
  std::erase(characters, U'\n');
  std::ranges::sort(characters);
  characters.erase(std::ranges::unique(characters).begin(), characters.end());
  return characters;
}

Size SceneBuilder::field_size(const item::Field& field) {
  SceneFont* const font = library_.font(field.lettering.font);
  if (!font) return {};
  const Reach reach(*font, field_characters(*font, field));
  int advances = field.max * reach.advance;
  // One of the places of a number with decimals is always the narrow point.
  if (field.decimals > 0 && field.max > 1 && font->load('.'))
    advances -= reach.advance - text_advance(font->glyphs(), U".");
  return {reach.underhang() + advances + reach.overhang, font->line.height()};
}

void SceneBuilder::paint(const Spot& spot, const item::Field& field) {
  SceneFont* const font = library_.font(field.lettering.font);
  if (!font) return;
  const std::u32string characters = field_characters(*font, field);
  const Reach reach(*font, characters);
  const Rect panel = Rect::of(scene_.size);
  const Rect columns = Rect{spot.area.x, 0, spot.area.width, 1}.intersect(panel);
  int top = spot.area.y + aligned(field.lettering.valign, spot.area.height, font->line.height());
  if (font->builtin) top = top / font->builtin->grid.height * font->builtin->grid.height;

  const Point pen{columns.x + reach.underhang(), top + font->line.ascent};
  const Rect area{columns.x, pen.y + reach.ink.y, columns.width, reach.ink.height};
  const part::Field placed{field,      font,
                           characters, text_color(spot, field.lettering),
                           pen,        columns.width - reach.underhang() - reach.overhang};
  if (count_of(decode_utf8(field.example)) > field.max ||
      text_advance(font->glyphs(), decode_utf8(field.example)) > placed.room) {
    diagnostics_.warn(
        field.name.where, "overflow",
        fmt::format("the example '{}' does not fit the field and is cut; raise 'max' or the width",
                    field.example));
  }
  add_part(spot, field.name, area, placed);
}

void SceneBuilder::paint(const Spot& spot, const item::Bar& bar) {
  const bool cells = backend_.device().cells;
  const Rgb color = cells ? backend_.device().ink() : reduced(ink(spot, bar.color));
  const Rgb track = cells ? backend_.device().paper() : reduced(bar.track.value_or(spot.backdrop));
  if (track == color) {
    diagnostics_.warn(
        spot.item->where, "invisible",
        fmt::format("the bar and its track are both {} on this device; change one", to_string(color)));
  }
  const Rect& area = spot.area;
  add_shape(spot, {area}, track);
  if (!bar.name.name.empty()) return add_part(spot, bar.name, area, part::Bar{bar, color, track});
  add_shape(spot, {filled_part(bar, area, bar.value)}, color);
}

void SceneBuilder::paint(const Spot& spot, const item::Variants& variants) {
  part::Variants placed{variants.animated, variants.labels, variants.delays, {}, variants.example};
  const auto collect = [&](const auto& work) {
    Marks* const outer = std::exchange(marks_, &placed.marks.emplace_back());
    work();
    marks_ = outer;
  };
  for (const Item& variant : spot.item->children) collect([&] { place(variant, spot.area, spot.backdrop); });
  if (const auto frames =
          variants.frames_from ? frames_of(*variants.frames_from, given_size(spot), true) : nullptr) {
    for (int index = 0; index < count_of(*frames); ++index) {
      collect([&] { paint_frame(spot, *variants.frames_from, frames, index); });
      placed.delays.push_back(
          variants.delay.value_or(std::max<Duration>((*frames)[index].delay, std::chrono::milliseconds(10))));
    }
  }
  if (!placed.marks.empty()) add_part(spot, variants.name, spot.area, std::move(placed));
}

/// A device can only scroll what is on its panel. Longer text, and other devices, take frames.
void SceneBuilder::paint(const Spot& spot, const item::Marquee& marquee) {
  const auto [font, words] = prepare(marquee.wording, marquee.lettering);
  if (!font) return;
  const std::u32string text = words.substr(0, words.find('\n'));
  const Rect area = spot.area.intersect(Rect::of(scene_.size));
  const int width = text_advance(font->glyphs(), text);
  const bool upright = backend_.emitter().rotates() || backend_.settings().quarter_turns == 0;
  const std::optional<Scroll> own = width <= area.width && upright && scene_.effects.empty() && !area.empty()
                                        ? backend_.emitter().marquee(area, marquee.delay)
                                        : std::nullopt;
  const Point pen =
      spot.area.origin() +
      Point{0, aligned(marquee.lettering.valign, spot.area.height, font->line.height()) + font->line.ascent};
  const auto at = [&, face = font](int shift) {
    return Mark{spot.item->where,
                mark::Text{face, pen + Point{shift, 0}, text, text_color(spot, marquee.lettering), area}};
  };

  part::Variants frames{.animated = true};
  if (own) {
    // One frame keeps the firmware's calls the same on every device.
    frames.marks = {{at(0)}};
    frames.delays = {marquee.delay};
    (own->endless ? scene_.effects : frames.scroll) = own->commands;
  } else if (font->builtin) {
    return diagnostics_.error(
        spot.item->where,
        "this marquee has to be drawn frame by frame, which the module's own font does not "
        "allow; use a font with a 'file' or 'family'");
  } else {
    const int period = round_up(std::max(width + 2 * font->line.height(), area.width), marquee.step);
    if (period / marquee.step > kMostMarqueeFrames) {
      return diagnostics_.error(
          spot.item->where,
          fmt::format("the marquee needs {} frames, and the limit is {}; shorten it or raise 'step'",
                      period / marquee.step, kMostMarqueeFrames));
    }
    for (int shift = 0; shift < period; shift += marquee.step) {
      frames.marks.push_back({at(-shift), at(period - shift)});
      frames.delays.push_back(marquee.delay);
    }
  }
  add_part(spot, marquee.name, area, std::move(frames));
}

Rect filled_part(const item::Bar& bar, const Rect& area, int value) {
  const int range = bar.max - bar.min;
  const auto length = static_cast<int>(
      (int64_t{value - bar.min} * (bar.upward ? area.height : area.width) + range / 2) / range);
  return bar.upward ? Rect{area.x, area.bottom() - length, area.width, length}
                    : Rect{area.x, area.y, length, area.height};
}

}  // namespace panelc
