#include "assets/decode/primaries.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

namespace panelc {
namespace {

using Tristimulus = std::array<double, 3>;
using ColorAxes = std::array<Tristimulus, 3>;  ///< The columns of a matrix.

// Both are from the ICC's specification: the white of every profile, and Bradford's model of the eye's cones.
constexpr Tristimulus kProfileWhite{0.9642, 1, 0.8249};
constexpr ColorAxes kCones{{{0.8951, -0.7502, 0.0389}, {0.2664, 1.7135, -0.0685}, {-0.1614, 0.0367, 1.0296}}};

Tristimulus tristimulus_of(Chromaticity color) {
  return {color.x, color.y, 1 - color.x - color.y};
}

Tristimulus mixture(const ColorAxes& axes, const Tristimulus& shares) {
  Tristimulus sum{};
  for (int i = 0; i < 3; ++i)
    sum[i] = axes[0][i] * shares[0] + axes[1][i] * shares[1] + axes[2][i] * shares[2];
  return sum;
}

double determinant_of(const Tristimulus& a, const Tristimulus& b, const Tristimulus& c) {
  return a[0] * (b[1] * c[2] - b[2] * c[1]) - a[1] * (b[0] * c[2] - b[2] * c[0]) +
         a[2] * (b[0] * c[1] - b[1] * c[0]);
}

/// The opposite of mixture(), by Cramer's rule.
Tristimulus shares_of(const ColorAxes& axes, const Tristimulus& sum) {
  const auto& [a, b, c] = axes;
  const double whole = determinant_of(a, b, c);
  return {determinant_of(sum, b, c) / whole, determinant_of(a, sum, c) / whole,
          determinant_of(a, b, sum) / whole};
}

/// Red, green and blue at full strength, as they look to an eye that is used to the profile's white.
ColorAxes colorants_of(const Primaries& primaries) {
  ColorAxes axes{tristimulus_of(primaries.red), tristimulus_of(primaries.green),
                 tristimulus_of(primaries.blue)};
  const Tristimulus white = tristimulus_of(primaries.white);
  const Tristimulus strengths = shares_of(axes, white);
  const Tristimulus from = mixture(kCones, white);
  const Tristimulus to = mixture(kCones, kProfileWhite);
  for (int axis = 0; axis < 3; ++axis) {
    Tristimulus cones = mixture(kCones, axes[axis]);
    for (int i = 0; i < 3; ++i) cones[i] *= strengths[axis] * to[i] / from[i];
    axes[axis] = shares_of(kCones, cones);
  }
  return axes;
}

/// A heading, and then numbers in 65536ths. Empty if one is absurd.
Bytes profile_tag(std::string_view heading, const std::vector<double>& numbers) {
  constexpr double kLargest = 100;
  Bytes tag = to_bytes(heading);
  for (const double number : numbers) {
    if (!std::isfinite(number) || std::abs(number) > kLargest) return {};
    append_big_endian(tag, static_cast<uint32_t>(std::lround(number * 65536)), 4);
  }
  return tag;
}

}  // namespace

Bytes profile_from(const Primaries& primaries, std::optional<double> exponent) {
  using namespace std::string_view_literals;
  constexpr size_t kHeader = 128;
  constexpr size_t kTableRow = 12;
  const Bytes curve =
      exponent ? profile_tag("para\0\0\0\0\0\0\0\0"sv, {*exponent})
               : profile_tag("para\0\0\0\0\0\3\0\0"sv, {2.4, 1 / 1.055, 0.055 / 1.055, 1 / 12.92, 0.04045});
  const auto color = [](const Tristimulus& xyz) {
    return profile_tag("XYZ \0\0\0\0"sv, {xyz.begin(), xyz.end()});
  };
  const ColorAxes axes = colorants_of(primaries);
  const std::vector<std::pair<std::string_view, Bytes>> tags = {
      {"rXYZ", color(axes[0])}, {"gXYZ", color(axes[1])}, {"bXYZ", color(axes[2])},
      {"rTRC", curve},          {"gTRC", curve},          {"bTRC", curve}};

  const size_t start = kHeader + 4 + kTableRow * tags.size();
  Bytes table;
  Bytes data;
  append_big_endian(table, count_of(tags), 4);
  for (const auto& [name, tag] : tags) {
    if (tag.empty()) return {};
    append(table, name);
    append_big_endian(table, static_cast<uint32_t>(start + data.size()), 4);
    append_big_endian(table, count_of(tag), 4);
    append(data, tag);
  }
  Bytes profile;
  append_big_endian(profile, static_cast<uint32_t>(start + data.size()), 4);
  // Version 4, for a monitor, from RGB to XYZ, with no date.
  append(profile, "\0\0\0\0\4\0\0\0mntrRGB XYZ \0\0\0\0\0\0\0\0\0\0\0\0acsp"sv);
  profile.resize(kHeader);
  append(profile, table);
  append(profile, data);
  return profile;
}

}  // namespace panelc
