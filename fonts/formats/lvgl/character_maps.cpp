#include "fonts/formats/lvgl/character_maps.h"

#include "core/base/bytes.h"

namespace panelc {
namespace {

constexpr char32_t kLongestRange = 65535;

// A dense map costs 20 bytes, and so does the sparse one after it. Listing a code costs 2.
constexpr int kShortestDenseRun = 20;

// LVGL tries the maps one by one for every letter that it draws, so this trades bytes for time. The format's
// own limit is 511.
constexpr size_t kMostMaps = 64;

std::vector<LvglMap> maps_with(std::span<const char32_t> codes, int shortest_dense_run) {
  std::vector<LvglMap> maps;
  for (int first = 0, end = 0; first < count_of(codes); first = end) {
    end = first + 1;
    while (end < count_of(codes) && codes[end] == codes[end - 1] + 1) ++end;
    const bool is_dense = end - first >= shortest_dense_run;
    if (is_dense) {
      maps.push_back({codes[first], end - first - 1, first + 1});
      first = end - 1;
    }
    if (is_dense || maps.empty() || codes[end - 1] - maps.back().start >= kLongestRange) {
      maps.push_back({codes[first], 0, first + 1});
    }
    LvglMap& sparse = maps.back();
    for (int at = first; at < end; ++at) sparse.offsets.push_back(static_cast<int>(codes[at] - sparse.start));
    sparse.length = sparse.offsets.back() + 1;
  }
  return maps;
}

}  // namespace

std::vector<LvglMap> lvgl_maps(std::span<const char32_t> codes) {
  // This ends, since sparse maps alone need at most 35 for all of Unicode.
  for (int shortest = kShortestDenseRun;; shortest *= 2) {
    std::vector<LvglMap> maps = maps_with(codes, shortest);
    if (maps.size() <= kMostMaps) return maps;
  }
}

}  // namespace panelc
