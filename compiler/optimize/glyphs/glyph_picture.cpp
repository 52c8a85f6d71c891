// The search for plates. Three things are scarce: the fonts' bytes, their codes, and the bytes of commands,
// which limit the number of colours.
//
//   1. Bytes and codes get a price in squared error. In each round new plates are offered where the picture
//      is worst, and every plate is fitted again among the others, or dropped if it no longer pays. Then the
//      prices move towards those at which the fonts are just full.
//   2. Plates of nearly the same colour are given one, until the commands fit. Further rounds let the plates
//      settle around that.
//   3. The weakest plates are dropped until the rest can be packed.
#include "compiler/optimize/glyphs/glyph_picture.h"

#include <random>
#include <set>

#include "compiler/optimize/glyphs/font_packing.h"
#include "compiler/optimize/lossy/fidelity.h"

namespace panelc {
namespace {

using search::ColorSum;
using search::Plate;

// Rounds with free colours, for fonts of up to kUsualFontBytes. Larger fonts get fewer, to take about as
// long.
constexpr int kFreeRounds = 150;
constexpr int kFewestFreeRounds = 30;
constexpr int kUsualFontBytes = 16384;
constexpr int kSettlingRounds = 8;

// A new plate is judged before its neighbours have made way for it, so it gets in at this share of the price.
// The share rises to all of it by the last round.
constexpr double kFirstDiscount = 0.4;

// A seed lies at the worst of so many random pixels. More would offer the same few places again and again.
constexpr int kSeedDraws = 3;

// Below this price a plate would be kept for mending one pixel by one step.
constexpr double kLeastPricePerByte = 0.05;

// Of the fonts' bytes and codes. Packing cannot use the very last.
constexpr double kFontFullness = 0.995;

class PlateSearch {
 public:
  explicit PlateSearch(const GlyphTask& task) : task_(task), plates_(task.source, task.below, task.format) {
    for (const SpareFont& font : task.fonts) most_font_bytes_ += font.bytes - search::kFontHeaderBytes;
    // With little room for commands, a colour serves three plates.
    const int affordable = 3 * (task.max_bytes - task.costs.fixed) / (3 + task.costs.run);
    most_plates_ = std::min(kPlateCodes * count_of(task.fonts), affordable);
  }

  std::optional<GlyphPicture> run() {
    if (most_plates_ <= 0 || most_font_bytes_ <= 0) return std::nullopt;
    if (task_.may_clear) set_ground(commonest_color());
    spend_fonts();
    share_colors();
    while (!plates_.all().empty()) {
      if (std::optional<GlyphPicture> picture = pack_into_fonts(plates_, task_)) {
        if (ground_) picture->ops.insert(picture->ops.begin(), op::Clear{{*ground_, task_.format}});
        return picture;
      }
      plates_.drop_weakest(price_);
    }
    return std::nullopt;
  }

 private:
  Rgb commonest_color() const {
    std::vector<ColorSum> bins(256);
    for (const Rgb pixel : task_.source)
      bins[(pixel.r & 0xE0) | (pixel.g >> 5 << 2) | pixel.b >> 6].add(pixel);
    return std::ranges::max(bins, {}, &ColorSum::count).mean();
  }

  void set_ground(Rgb color) {
    ground_ = nearest_color(color, task_.format);
    plates_.replace_below(*ground_);
  }

  void spend_fonts() {
    int64_t error = 0;
    for_each_point(task_.source.bounds(), [&](int x, int y) { error += plates_.error_at({x, y}); });
    price_.per_byte = std::max(kLeastPricePerByte, static_cast<double>(error) / most_font_bytes_);

    const int rounds =
        std::clamp(kFreeRounds * kUsualFontBytes / most_font_bytes_, kFewestFreeRounds, kFreeRounds);
    for (int round = 1; round <= rounds; ++round) {
      const double discount = kFirstDiscount + (1 - kFirstDiscount) * round / rounds;
      for (int offers = most_plates_; offers > 0; --offers) {
        plates_.offer(seed(), {price_.per_byte * discount, price_.surcharge});
      }
      plates_.refit_all(price_);
      if (ground_) {
        const ColorSum bare = plates_.sums().back();
        if (bare.count > 0) set_ground(bare.mean());
      }
      steer_price();
    }
  }

  /// The generator's own numbers are the same everywhere, which those of a distribution are not.
  int random_below(int limit) { return static_cast<int>(random_() % static_cast<unsigned>(limit)); }

  Plate seed() {
    const auto anywhere = [&] {
      return Point{random_below(task_.source.width()), random_below(task_.source.height())};
    };
    Point worst = anywhere();
    for (int draw = 1; draw < kSeedDraws; ++draw) {
      const Point other = anywhere();
      if (plates_.error_at(other) > plates_.error_at(worst)) worst = other;
    }
    const Size size{8 + 8 * random_below(3), 4 + random_below(20)};
    const Rect area = Rect::at(worst - Point{size.width / 2, size.height / 2}, size);
    return {area.intersect(task_.source.bounds()), task_.source.at(worst)};
  }

  /// The price of a byte follows whichever is scarcer, and the surcharge makes both run out together.
  void steer_price() {
    // Stronger steering overshoots, and weaker takes more rounds to arrive.
    constexpr double kSlowest = 0.7;
    constexpr double kFastest = 1.3;
    int bytes = 0;
    for (const Plate& plate : plates_.all()) bytes += search::font_bytes(plate.area);
    const double of_bytes = bytes / (kFontFullness * most_font_bytes_);
    const double of_codes = count_of(plates_.all()) / (kFontFullness * most_plates_);
    const double factor = std::clamp(std::max(of_bytes, of_codes), kSlowest, kFastest);
    price_.per_byte = std::max(kLeastPricePerByte, price_.per_byte * factor);
    const double usual_bytes = std::min(255.0, static_cast<double>(most_font_bytes_) / most_plates_);
    price_.surcharge = std::max(0.0, price_.surcharge + usual_bytes * (of_codes - of_bytes));
  }

  void share_colors() {
    std::vector<Plate> zoned = plates_.all();
    for (Plate& plate : zoned) plate.zone = search::zone_of(plate.area, task_);
    plates_.replace(std::move(zoned));
    for (int round = 0; round < kSettlingRounds; ++round) {
      recolor_runs();
      plates_.refit_all(price_);
      steer_price();
    }
  }

  /// If every font is used with every pen.
  int most_runs() const {
    std::set<std::pair<int, int>> zones;
    for (const Plate& plate : plates_.all()) zones.emplace(plate.zone.x, plate.zone.y);
    const TextCosts& costs = task_.costs;
    const int changes = count_of(task_.fonts) * (costs.font + count_of(zones) * costs.pen);
    return (task_.max_bytes - costs.fixed - changes - count_of(plates_.all())) / costs.run;
  }

  struct ColorGroup {
    std::vector<int> members;
    Rect zone;
    ColorSum pixels;
    Rgb mean{};
  };

  /// Joins the two groups of one zone whose pixels lose least by it (Ward's rule). False if there are none.
  static bool join_nearest(std::vector<ColorGroup>& groups) {
    std::optional<std::pair<size_t, size_t>> nearest;
    int64_t least = INT64_MAX;
    for (size_t a = 0; a < groups.size(); ++a) {
      for (size_t b = a + 1; b < groups.size(); ++b) {
        const int64_t m = groups[a].pixels.count;
        const int64_t n = groups[b].pixels.count;
        const int64_t loss = squared_distance(groups[a].mean, groups[b].mean) * m * n / (m + n);
        if (loss >= least || groups[a].zone != groups[b].zone) continue;
        least = loss;
        nearest = {a, b};
      }
    }
    if (!nearest) return false;
    ColorGroup& kept = groups[nearest->first];
    const ColorGroup& joining = groups[nearest->second];
    kept.members.insert(kept.members.end(), joining.members.begin(), joining.members.end());
    kept.pixels.add(joining.pixels);
    kept.mean = kept.pixels.mean();
    groups.erase(groups.begin() + static_cast<ptrdiff_t>(nearest->second));
    return true;
  }

  /// Joins runs while there are too many, and gives each the mean colour of its pixels.
  void recolor_runs() {
    const std::vector<Plate>& plates = plates_.all();
    const std::vector<ColorSum> sums = plates_.sums();
    std::vector<ColorGroup> groups;
    for (const std::vector<int>& run : search::runs_of(plates)) {
      ColorGroup group{run, plates[run.front()].zone};
      for (const int index : run) group.pixels.add(sums[index]);
      if (group.pixels.count == 0) continue;
      group.mean = group.pixels.mean();
      groups.push_back(std::move(group));
    }
    const int most = most_runs();
    while (count_of(groups) > most) {
      if (!join_nearest(groups)) break;
    }
    std::vector<Plate> recolored;
    for (const ColorGroup& group : groups) {
      const Rgb color = nearest_color(group.mean, task_.format);
      for (const int index : group.members) recolored.push_back({plates[index].area, color, group.zone});
    }
    plates_.replace(std::move(recolored));
  }

  const GlyphTask& task_;
  search::Plates plates_;
  int most_font_bytes_ = 0;
  int most_plates_ = 0;
  search::PlatePrice price_;
  std::optional<Rgb> ground_;
  std::minstd_rand random_;
};

}  // namespace

std::optional<GlyphPicture> fit_to_fonts(const GlyphTask& task) {
  return PlateSearch(task).run();
}

}  // namespace panelc
