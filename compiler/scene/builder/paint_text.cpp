// The marks of a fixed text: its words are looked up, prepared once, laid out as often as layout asks, and at
// last given their places.
#include "compiler/description/sections/language_names.h"
#include "compiler/scene/builder/scene_builder.h"
#include "compiler/scene/layout/spans.h"
#include "compiler/scene/surface.h"
#include "core/text/unicode.h"
#include "fonts/icon_names.h"
#include "fonts/shaping/characters.h"

namespace panelc {
namespace {

/// Nothing for a font that cannot be scaled.
std::optional<int> size_of_font(const SceneFont& font) {
  return font.typeface && font.typeface->info().scalable ? font.typeface->options().size : std::nullopt;
}

void add_words(StyledText& text, const std::u32string& words, const TextLook& look) {
  const auto is_same = [&](const TextLook& other) {
    return other.font == look.font && other.color == look.color;
  };
  const auto index = static_cast<size_t>(std::ranges::find_if(text.looks, is_same) - text.looks.begin());
  if (index == text.looks.size()) text.looks.push_back(look);
  text.characters += words;
  text.look_of.resize(text.characters.size(), index);
}

/// The rows at the foot of a block that no descender of its last line reaches.
int unused_descent(const StyledText& words, const TextBlock& block) {
  const TextLine& last = block.lines.back();
  int unused = last.metrics.descent;
  for (const LinePiece& piece : last.pieces) {
    const Rect ink = run_bounds(words.looks[piece.look].font->glyphs(), piece.run);
    unused = std::max(0, std::min(unused, last.metrics.descent - ink.bottom()));
  }
  return unused;
}

bool fits_whole(const TextBlock& block, Size room) {
  return block.is_whole && block.size.width <= room.width && block.size.height <= room.height;
}

/// Moves the glyphs of a block that was set in `smaller` into the fonts of `words`. A text that has shrunk
/// then needs no font slot of its own in the module.
void adopt_glyphs(TextBlock& block, const StyledText& smaller, const StyledText& words) {
  for (TextLine& line : block.lines) {
    for (LinePiece& piece : line.pieces) {
      const SceneFont& from = *smaller.looks[piece.look].font;
      SceneFont& to = *words.looks[piece.look].font;
      if (&from == &to) continue;
      for (PlacedGlyph& placed : piece.run.glyphs) {
        placed.id = to.typeface.value().adopt(from.glyphs().at(placed.id));
      }
    }
  }
}

}  // namespace

StyledText SceneBuilder::prepare_words(const item::Text& text) {
  SceneFont* const own = library_.font(text.lettering.font);
  const Reference words = library_.words(text.wording, language_);
  if (!own) return {};
  StyledText styled{
      .looks = {{own, text.lettering.color}},
      .language = text.language.empty() ? language_tag_ : text.language,
      .breaks_after_punctuation = text.break_after_punctuation.value_or(description_.edition >= 2)};
  styled.prefers_right =
      styled.language.empty() ? description_.mirror.value_or(false) : is_read_from_right(styled.language);
  const auto add_stretches = [&] {
    for (const Stretch& stretch : split_at_spans(words.name, text.spans)) {
      SceneFont* const font = stretch.font ? library_.font(*stretch.font) : own;
      if (!font) continue;
      add_words(styled, library_.prepare_for_shaping(*font, stretch.words, words.where),
                {font, stretch.color ? stretch.color : text.lettering.color});
    }
  };
  return diagnostics_.attempt(words.where, add_stretches) ? styled : StyledText{};
}

StyledText SceneBuilder::prepare_icon(const item::Text& text) {
  SceneFont* const font = library_.font(text.lettering.font);
  if (!font) return {};
  const Reference& literal = text.wording.text;
  std::u32string icon = decode_utf8(literal.name);
  const auto look_up = [&] { icon = find_icon(*font->typeface, text.icon_name, icon); };
  if (font->typeface && !diagnostics_.attempt(literal.where, look_up)) return {};
  // An icon may have the code of the soft hyphen, which shaping would hide.
  const Glyph* const hyphen =
      icon == U"\u00AD" && font->typeface ? font->typeface->load(kSoftHyphen) : nullptr;
  if (hyphen) icon = font->typeface->adopt(*hyphen);
  StyledText styled;
  add_words(styled, library_.prepare_for_shaping(*font, encode_utf8(icon), literal.where),
            {font, text.lettering.color});
  return styled;
}

const StyledText& SceneBuilder::prepared(const item::Text& text) {
  const auto [entry, is_new] = prepared_.try_emplace(&text);
  if (is_new) entry->second = text.icon_name.empty() ? prepare_words(text) : prepare_icon(text);
  return entry->second;
}

/// At the largest size that fits, or else at the least. The fonts of spans shrink in proportion.
TextBlock SceneBuilder::shrunk_block(const StyledText& words, const item::Text& text, Size room) {
  TextBlock block = lay_out_text(words, text, room);
  const std::optional<int> full = size_of_font(*words.looks.front().font);
  if (!full || !text.min_size) return block;
  StyledText smaller = words;
  for (int size = *full - 1; size >= *text.min_size && !fits_whole(block, room); --size) {
    for (size_t i = 0; i < words.looks.size(); ++i) {
      const SceneFont& font = *words.looks[i].font;
      if (const std::optional<int> own = size_of_font(font)) {
        smaller.looks[i].font = &library_.resized(font, std::max(1, *own * size / *full));
      }
    }
    block = lay_out_text(smaller, text, room);
  }
  adopt_glyphs(block, smaller, words);
  return block;
}

/// It has no lines after a mistake.
TextBlock SceneBuilder::text_block(const item::Text& text, Size room) {
  const StyledText& words = prepared(text);
  TextBlock block;
  if (words.looks.empty()) return block;
  diagnostics_.attempt(text.wording.text.where, [&] { block = shrunk_block(words, text, room); });
  return block;
}

ShapedLine SceneBuilder::shape_line(const Wording& wording, const Lettering& lettering) {
  const item::Text text{wording, lettering};
  const StyledText words = prepare_words(text);
  if (words.looks.empty()) return {};
  const std::u32string& all = words.characters;
  const auto is_blank = [](char32_t one) { return one == '\n' || one == ' ' || is_hidden(one); };
  ShapedLine line{
      words.looks.front().font, {}, !std::all_of(std::ranges::find(all, U'\n'), all.end(), is_blank)};
  diagnostics_.attempt(wording.text.where, [&] {
    const TextLine first = lay_out_text(words, text, {}).lines.front();
    if (!first.pieces.empty()) line.run = first.pieces.front().run;
  });
  return line;
}

std::optional<int> SceneBuilder::line_baseline(const Lettering& lettering, Size size) {
  const SceneFont* const font = library_.font(lettering.font);
  if (!font) return std::nullopt;
  return aligned(lettering.valign, size.height, font->line.height()) + font->line.ascent;
}

Align SceneBuilder::side_of(const Lettering& lettering, bool line_is_from_right) const {
  if (!lettering.follows_direction || !mirror_.value_or(line_is_from_right)) return lettering.align;
  if (lettering.align == Align::kCenter) return Align::kCenter;
  return lettering.align == Align::kStart ? Align::kEnd : Align::kStart;
}

/// On a character display the library has said so already, for all such keys at once.
void SceneBuilder::note_idle_keys(const item::Text& text, const SceneFont& font, const Location& where) {
  if (!medium().has_fonts()) return;
  const auto warn = [&](std::string_view key, std::string_view why) {
    diagnostics_.warn(where, "unused-key",
                      fmt::format("'{}' has no effect, as the font '{}' {}", key, font.name, why));
  };
  if (text.letter_spacing != 0 && !font.typeface) {
    warn("letter_spacing", "is the module's own; remove it, or use a font with a 'file' or 'family'");
  }
  const std::optional<int> size = size_of_font(font);
  if (text.min_size && !size) warn("min_size", "cannot be scaled; remove it, or use an outline font");
  if (text.min_size && size && *size <= *text.min_size) {
    warn("min_size", fmt::format("has size {}; give a smaller one", *size));
  }
}

/// Ink may pass its line, and so the panel's edge. The module's own font is moved in, and any other is cut.
void SceneBuilder::keep_on_panel(const Spot& spot, const Rect& box, size_t first_mark) {
  const Rect ink = ink_since(first_mark);
  const std::span marks = std::span(*marks_).subspan(first_mark);
  const auto in_own_font = std::ranges::find_if(marks, builtin_text);
  if (in_own_font != marks.end()) {
    const Point nudge = nudge_onto_panel(*builtin_text(*in_own_font)->font, box, ink);
    for (Mark& mark : marks) {
      Point& pen = std::get<mark::Text>(mark.content).pen;
      pen = pen + nudge;
    }
  } else if (!ink.empty() && panel().contains(box)) {
    warn_if_outside(*spot.item, ink, panel(), "the panel");
  }
}

Point SceneBuilder::snapped(const Spot& spot, Point origin, const BuiltinFont& font, bool is_at_left) {
  const Point on_grid{origin.x / font.grid.width * font.grid.width,
                      origin.y / font.grid.height * font.grid.height};
  // Where text is centred or set right, the user asked for no exact column.
  if (on_grid.y != origin.y || (on_grid.x != origin.x && is_at_left)) {
    diagnostics_.warn(
        spot.item->where, "snapped",
        fmt::format("the module's own font sits on a grid of {}, so this text moves from {},{} to {},{}",
                    to_string(font.grid), origin.x, origin.y, on_grid.x, on_grid.y));
  }
  return on_grid;
}

void SceneBuilder::paint(const Spot& spot, const item::Text& text) {
  TextBlock block = text_block(text, spot.area.size());
  if (block.lines.empty()) return;
  const StyledText& words = prepared(text);
  note_idle_keys(text, *words.looks.front().font, spot.item->where);
  const int top = spot.area.y + aligned(text.lettering.valign, spot.area.height, block.size.height);
  const Align block_side = side_of(text.lettering, block.lines.front().from_right);
  const Rect box{spot.area.x + aligned(block_side, spot.area.width, block.size.width), top, block.size.width,
                 block.size.height - unused_descent(words, block)};

  const size_t first_mark = marks_->size();
  for (TextLine& line : block.lines) {
    const Align side = side_of(text.lettering, line.from_right);
    const int left = spot.area.x + aligned(side, spot.area.width, line.width);
    for (LinePiece& piece : line.pieces) {
      const auto& [font, color] = words.looks[piece.look];
      Point origin{left + piece.x, top + line.baseline - font->line.ascent};
      if (font->builtin) {
        origin = snapped(spot, origin, *font->builtin, side == Align::kStart && !is_mirrored());
      }
      add_mark(spot, mark::Text{font, origin + Point{0, font->line.ascent}, std::move(piece.run),
                                foreground(spot, color), panel()});
    }
  }
  if (!holds_ink(spot.area, first_mark)) warn_if_outside(*spot.item, box, spot.area, "its box");
  keep_on_panel(spot, box, first_mark);
}

}  // namespace panelc
