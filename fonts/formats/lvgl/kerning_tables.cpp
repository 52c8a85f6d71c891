#include "fonts/formats/lvgl/kerning_tables.h"

#include <algorithm>
#include <cstdlib>
#include <optional>

#include "core/base/bytes.h"

namespace panelc {
namespace {

constexpr int kMostClasses = 255;

/// The glyphs that one glyph kerns with, and by how much.
using Partners = std::vector<std::pair<int, int>>;

/// Glyphs with the same partners share a class.
std::vector<int> classes_of(const std::vector<Partners>& glyphs) {
  std::map<Partners, int> known{{Partners{}, 0}};
  std::vector<int> classes;
  classes.reserve(glyphs.size());
  for (const Partners& partners : glyphs) {
    classes.push_back(known.try_emplace(partners, count_of(known)).first->second);
  }
  return classes;
}

LvglKerning as_pairs(const GlyphKerning& steps) {
  LvglKerning kerning;
  for (const auto& [pair, value] : steps) {
    kerning.pairs.insert(kerning.pairs.end(), {pair.first, pair.second});
    kerning.values.push_back(value);
  }
  kerning.has_wide_pairs = std::ranges::max(kerning.pairs) > 0xFF;
  return kerning;
}

std::optional<LvglKerning> as_classes(const GlyphKerning& steps, int glyph_count) {
  std::vector<Partners> on_the_left(glyph_count + 1);
  std::vector<Partners> on_the_right(glyph_count + 1);
  for (const auto& [pair, value] : steps) {
    on_the_left[pair.first].emplace_back(pair.second, value);
    on_the_right[pair.second].emplace_back(pair.first, value);
  }
  LvglKerning kerning{.left_classes = classes_of(on_the_left), .right_classes = classes_of(on_the_right)};
  kerning.left_count = std::ranges::max(kerning.left_classes);
  kerning.right_count = std::ranges::max(kerning.right_classes);
  if (std::max(kerning.left_count, kerning.right_count) > kMostClasses) return std::nullopt;
  kerning.values.resize(static_cast<size_t>(kerning.left_count) * kerning.right_count);
  for (const auto& [pair, value] : steps) {
    const int row = kerning.left_classes[pair.first] - 1;
    kerning.values[row * kerning.right_count + kerning.right_classes[pair.second] - 1] = value;
  }
  return kerning;
}

}  // namespace

LvglKerning lvgl_kerning(const GlyphKerning& pixels, int glyph_count) {
  int step = 1;
  for (const auto& [pair, value] : pixels) step = std::max(step, divide_up(std::abs(value), 127));
  GlyphKerning steps = pixels;
  for (auto& [pair, value] : steps) value /= step;
  LvglKerning kerning = as_pairs(steps);
  std::optional<LvglKerning> classes = as_classes(steps, glyph_count);
  if (classes && classes->byte_size() < kerning.byte_size()) kerning = std::move(*classes);
  kerning.pixels_per_step = step;
  return kerning;
}

}  // namespace panelc
