#include "compiler/lower/smooth/layered_text.h"

#include "compiler/lower/smooth/text_layers.h"
#include "fonts/formats/u8g.h"

namespace panelc {
namespace {

// 32 is the space by which a module measures columns, and 127 may act instead of drawing.
constexpr int kFirstLayerCode = 33;
constexpr int kDeleteCode = 127;

/// A line that could be set in layers.
struct LayeredLine {
  mark::Picture* picture = nullptr;
  std::vector<TextLayer> layers;
};

/// Glyphs without repeats, in the order of their codes.
class GlyphStock {
 public:
  void add(const std::vector<Glyph>& more) {
    for (const Glyph& glyph : more) {
      if (std::ranges::find(glyphs_, glyph) == glyphs_.end()) glyphs_.push_back(glyph);
    }
  }

  const std::vector<Glyph>& glyphs() const { return glyphs_; }
  int last_code() const { return code_at(count_of(glyphs_) - 1); }

  uint8_t code_of(const Glyph& glyph) const {
    return low_byte(code_at(static_cast<int>(std::ranges::find(glyphs_, glyph) - glyphs_.begin())));
  }

  Glyphs by_code() const {
    Glyphs font;
    for (int index = 0; index < count_of(glyphs_); ++index) font[code_at(index)] = glyphs_[index];
    return font;
  }

 private:
  static int code_at(int index) { return kFirstLayerCode + index + (kFirstLayerCode + index >= kDeleteCode); }

  std::vector<Glyph> glyphs_;
};

struct LayerFont {
  FontSlot slot;
  GlyphStock stock;
  Bytes u8g;
  Rect box;
};

/// Plans the lines of one of the description's fonts.
class LayerPlanner {
 public:
  LayerPlanner(std::vector<FontSlot> free_slots, const LoweringContext& context)
      : free_slots_(std::move(free_slots)), context_(context), emitter_(context.backend().emitter()) {}

  /// Passes over a line for whose glyphs a level has no codes left.
  void add(const LayeredLine& line) {
    std::map<int, GlyphStock> grown;
    for (const TextLayer& layer : line.layers) {
      GlyphStock& stock = grown[layer.alpha] = stocks_[layer.alpha];
      stock.add(layer.glyphs);
      if (stock.last_code() > emitter_.last_font_code()) return;
    }
    for (auto& [alpha, stock] : grown) stocks_[alpha] = std::move(stock);
    lines_.push_back(&line);
  }

  /// Changes nothing unless the fonts find room, and save more than they take.
  void commit(const std::string& font_name, MemoryPlan& memory) {
    if (!Diagnostics().attempt({}, [&] { fill_fonts(); })) return;
    int saved = 0;
    for (const LayerFont& font : fonts_) saved -= count_of(font.u8g);
    std::vector<std::pair<mark::Picture*, DisplayList>> cheaper;
    for (const LayeredLine* const line : lines_) {
      std::optional<DisplayList> ops = ops_of(*line);
      const int saving = ops ? bytes_as_pixels(*line->picture) - context_.bytes(*ops) : 0;
      if (saving <= 0) continue;
      saved += saving;
      cheaper.emplace_back(line->picture, std::move(*ops));
    }
    if (saved <= 0) return;
    for (auto& [picture, ops] : cheaper) picture->ops = std::move(ops);
    for (const LayerFont& font : fonts_) {
      memory.add(
          {font.slot.area.memory, font.slot.area.address, font.u8g, Role::kFont, "layers of " + font_name});
    }
  }

 private:
  /// Throws InputError if the slots run out, or u8g cannot hold the glyphs.
  void fill_fonts() {
    for (const auto& [alpha, stock] : stocks_) {
      if (stock.glyphs().empty()) continue;
      while (fonts_.empty() || !try_to_add(fonts_.back(), stock)) {
        if (fonts_.size() == free_slots_.size()) throw InputError("no font slot is left");
        fonts_.push_back({free_slots_[fonts_.size()]});
      }
      font_of_level_[alpha] = fonts_.size() - 1;
    }
  }

  bool try_to_add(LayerFont& font, const GlyphStock& level) const {
    GlyphStock both = font.stock;
    both.add(level.glyphs());
    if (both.last_code() > emitter_.last_font_code()) return false;
    const Glyphs glyphs = both.by_code();
    Bytes u8g = write_u8g(glyphs, 0);
    if (count_of(u8g) > font.slot.area.size) return false;
    font = {font.slot, std::move(both), std::move(u8g), glyph_bounds(glyphs)};
    return true;
  }

  /// Nothing if the module would wrap a layer, or could not reach its pen.
  std::optional<DisplayList> ops_of(const LayeredLine& line) const {
    const Size panel = emitter_.size();
    DisplayList ops;
    for (const TextLayer& layer : line.layers) {
      if (layer.pen.x < 0 || layer.pen.y < 1 || layer.pen.y > panel.height) return std::nullopt;
      const LayerFont& font = fonts_[font_of_level_.at(layer.alpha)];
      op::Text text{font.slot.id, layer.pen, {}, {layer.color, line.picture->format}};
      int pen = layer.pen.x;
      for (const Glyph& glyph : layer.glyphs) {
        pen += glyph.advance;
        if (pen + emitter_.wrap_margin(font.box, glyph.advance) > panel.width) return std::nullopt;
        text.codes.push_back(font.stock.code_of(glyph));
        text.glyph_pixels += glyph.ink.size().area();
      }
      ops.emplace_back(std::move(text));
    }
    return ops;
  }

  /// As if it stood alone, on a background that is already there.
  int bytes_as_pixels(const mark::Picture& picture) const {
    const auto need = [](uint8_t covered) { return covered ? Need::kPaint : Need::kRight; };
    return context_.bytes(
        context_.paint({picture.pixels, picture.covered.map(need), picture.format}).value());
  }

  std::vector<FontSlot> free_slots_;
  const LoweringContext& context_;
  const Emitter& emitter_;
  std::vector<const LayeredLine*> lines_;
  std::map<int, GlyphStock> stocks_;  ///< By the level's alpha.
  std::vector<LayerFont> fonts_;
  std::map<int, size_t> font_of_level_;
};

struct FontUse {
  const SceneFont* font = nullptr;
  std::vector<LayeredLine> lines;
  int64_t area = 0;  ///< Of all its lines: a measure of what layers could save.
};

void gather_lines(Marks& marks, std::vector<FontUse>& uses) {
  for (Mark& mark : marks) {
    auto* const picture = std::get_if<mark::Picture>(&mark.content);
    if (!picture || !picture->text) continue;
    std::vector<TextLayer> layers = layers_of(*picture);
    if (layers.empty()) continue;
    auto use = std::ranges::find(uses, picture->text->font, &FontUse::font);
    if (use == uses.end()) use = uses.insert(use, {picture->text->font});
    use->lines.push_back({picture, std::move(layers)});
    use->area += picture->pixels.size().area();
  }
}

}  // namespace

void layer_smooth_text(const std::vector<Scene*>& scenes, MemoryPlan& memory,
                       const LoweringContext& context) {
  if (!memory.has_font_slots() || context.turns() != 0) return;
  std::vector<FontUse> uses;
  for (Scene* const scene : scenes) {
    gather_lines(scene->marks, uses);
    for (Widget& widget : scene->widgets) {
      for (Variant& variant : widget.variants.all) gather_lines(variant.marks, uses);
    }
  }
  std::ranges::stable_sort(uses, std::greater(), &FontUse::area);
  for (const FontUse& use : uses) {
    LayerPlanner planner(memory.free_font_slots(INT32_MAX), context);
    for (const LayeredLine& line : use.lines) planner.add(line);
    planner.commit(use.font->name, memory);
  }
}

}  // namespace panelc
