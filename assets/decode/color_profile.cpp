#include "assets/decode/color_profile.h"

#define CMS_NO_REGISTER_KEYWORD
#include <lcms2.h>

#include <cstdlib>

#include "assets/transform/srgb.h"
#include "core/platform/shared_library.h"

namespace panelc {
namespace {

/// Loaded with the first picture that has a profile.
struct Lcms {
  SharedLibrary library{"lcms2", 2, "this picture's colour profile needs lcms2; install liblcms2-2"};

  PANELC_LOADED(library, cmsOpenProfileFromMem);
  PANELC_LOADED(library, cmsCreate_sRGBProfile);
  PANELC_LOADED(library, cmsCloseProfile);
  PANELC_LOADED(library, cmsGetColorSpace);
  PANELC_LOADED(library, cmsCreateTransform);
  PANELC_LOADED(library, cmsDoTransform);
  PANELC_LOADED(library, cmsDeleteTransform);
};

const Lcms& lcms() {
  static const Lcms loaded;
  return loaded;
}

using ProfilePointer = std::unique_ptr<void, decltype(&cmsCloseProfile)>;

/// Null if the profile does not allow it.
std::shared_ptr<void> transform_to_srgb(const ProfilePointer& source, cmsUInt32Number from,
                                        cmsUInt32Number to, cmsUInt32Number flags) {
  const ProfilePointer srgb(lcms().cmsCreate_sRGBProfile(), lcms().cmsCloseProfile);
  void* const transform =
      lcms().cmsCreateTransform(source.get(), from, srgb.get(), to, INTENT_PERCEPTUAL, flags);
  if (!transform) return nullptr;
  return {transform, lcms().cmsDeleteTransform};
}

Image grey_ramp() {
  Image ramp({256, 1});
  for (int x = 0; x < ramp.width(); ++x) ramp.at(x, 0) = {low_byte(x), low_byte(x), low_byte(x)};
  return ramp;
}

/// Greys, which show the curve, and a coarse cube of colours, which shows the primaries.
Image probe_colors() {
  Image colors({64, 2});
  for (int x = 0; x < colors.width(); ++x) {
    colors.at(x, 0) = {low_byte(4 * x), low_byte(4 * x), low_byte(4 * x)};
    colors.at(x, 1) = {low_byte(x % 4 * 85), low_byte(x / 4 % 4 * 85), low_byte(x / 16 * 85)};
  }
  return colors;
}

/// Near black a sample is so little light that rounded primaries move it by several, so light counts too. The
/// limit is a quarter of the most by which a plain gamma of 2.2 differs from sRGB.
bool only_rounding_differs(const Image& a, const Image& b) {
  const auto close = [](int one, int other) {
    return std::abs(one - other) <= 2 ||
           std::abs(light_of_sample<double>(one) - light_of_sample<double>(other)) <= 0.002;
  };
  return std::ranges::equal(
      a, b, [&](Rgb x, Rgb y) { return close(x.r, y.r) && close(x.g, y.g) && close(x.b, y.b); });
}

/// Without lcms2's tables, which take longer to make than a few colours take to convert.
bool describes_srgb(const ProfilePointer& profile) {
  const auto transform = transform_to_srgb(profile, TYPE_RGB_8, TYPE_RGB_8, cmsFLAGS_NOOPTIMIZE);
  if (!transform) return false;
  const Image colors = probe_colors();
  Image converted(colors.size());
  lcms().cmsDoTransform(transform.get(), colors.row(0), converted.row(0), colors.bounds().area());
  return only_rounding_differs(colors, converted);
}

/// Empty if the profile does not allow it.
Image converted_greys(const ProfilePointer& profile) {
  const auto transform = transform_to_srgb(profile, TYPE_GRAY_8, TYPE_RGB_8, cmsFLAGS_NOOPTIMIZE);
  if (!transform) return {};
  Image greys = grey_ramp();
  const Mask samples = greys.map([](Rgb grey) { return grey.r; });
  lcms().cmsDoTransform(transform.get(), samples.row(0), greys.row(0), greys.width());
  return greys.map([](Rgb color) { return Rgb{color.g, color.g, color.g}; });
}

}  // namespace

ColorProfile::ColorProfile(ByteView profile, bool inks) {
  const ProfilePointer source(lcms().cmsOpenProfileFromMem(profile.data(), count_of(profile)),
                              lcms().cmsCloseProfile);
  if (!source) return;
  const cmsColorSpaceSignature space = lcms().cmsGetColorSpace(source.get());
  if (inks != (space == cmsSigCmykData)) return;
  if (inks) {
    transform_ = transform_to_srgb(source, TYPE_CMYK_8, TYPE_RGBA_8, 0);
    if (transform_) kind_ = Kind::kInks;
  } else if (space == cmsSigGrayData) {
    greys_ = converted_greys(source);
    if (!greys_.empty()) kind_ = only_rounding_differs(greys_, grey_ramp()) ? Kind::kSrgb : Kind::kGrey;
  } else if (space == cmsSigRgbData && describes_srgb(source)) {
    kind_ = Kind::kSrgb;
  } else if (space == cmsSigRgbData) {
    transform_ = transform_to_srgb(source, TYPE_RGBA_8, TYPE_RGBA_8, 0);
    if (transform_) kind_ = Kind::kColor;
  }
}

bool ColorProfile::convert(RgbaImage& image) const {
  if (kind_ == Kind::kGrey) {
    if (!std::ranges::all_of(image, [](Rgba p) { return p.r == p.g && p.g == p.b; })) return false;
    for (Rgba& pixel : image) {
      const Rgb grey = greys_.at(pixel.g, 0);
      pixel = {grey.r, grey.g, grey.b, pixel.a};
    }
  }
  // In place, which leaves the fourth sample as it is.
  if (transform_) lcms().cmsDoTransform(transform_.get(), image.row(0), image.row(0), image.bounds().area());
  if (kind_ == Kind::kInks) {
    for (Rgba& pixel : image) pixel.a = 255;
  }
  return kind_ != Kind::kUnusable;
}

}  // namespace panelc
