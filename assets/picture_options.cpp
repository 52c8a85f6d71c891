#include "assets/picture_options.h"

#include "assets/decode/decode.h"

namespace panelc {
namespace {

constexpr int kLargestOutputSide = 8000;

constexpr OptionSpec kSpecs[] = {
    {"format", "FORMAT", "mono, mono-pages, rgb222, rgb332, rgb565, rgb666 or rgb888"},
    {"size", "WxH", "size of the result; 160x or x128 keeps the proportions"},
    {"fit", "MODE", "contain (default; pads), cover (cuts) or stretch"},
    {"filter", "KIND", "smooth (default), or nearest for pixel art"},
    {"crop", "WxH+X+Y", "use this part of the upright picture"},
    {"rotate", "DEGREES", "90, 180 or 270, clockwise"},
    {"flip", "AXIS", "horizontal, vertical or both"},
    {"brightness", "PERCENT", "-100 to 100"},
    {"contrast", "PERCENT", "-100 to 100"},
    {"invert", "", "invert the picture's colours (not the background)"},
    {"threshold", "LUMA", "make it black and white: white from this luma, 0 to 255"},
    {"background", "COLOR", "what shows through transparent parts and padding"},
    {"transparent", "", "keep black for transparent pixels alone, as Digole's TRANS needs"},
    {"dither", "METHOD", "auto (default), none, floyd-steinberg, atkinson or ordered"},
    {"frame", "N|all", "frame of an animation, from 0"},
    {"byte_order", "ORDER", "big (default) or little, for rgb565"},
    {"bit_order", "ORDER", "msb or lsb: which bit is leftmost in mono, topmost in mono-pages"},
    {"channel_order", "ORDER", "rgb (default) or bgr"},
    {"from", "FORMAT", "the input is packed pixels in this format, binary or a C array"},
    {"from_size", "WxH", "the size of packed input"},
};

constexpr Named<Fit> kFits[] = {
    {"contain", Fit::kContain}, {"cover", Fit::kCover}, {"stretch", Fit::kStretch}};
constexpr Named<Filter> kFilters[] = {{"smooth", Filter::kSmooth}, {"nearest", Filter::kNearest}};
constexpr Named<Flip> kFlips[] = {{"none", Flip::kNone},
                                  {"horizontal", Flip::kHorizontal},
                                  {"vertical", Flip::kVertical},
                                  {"both", Flip::kBoth}};
constexpr Named<Dither> kDithers[] = {{"auto", Dither::kAuto},
                                      {"none", Dither::kNone},
                                      {"floyd-steinberg", Dither::kFloydSteinberg},
                                      {"atkinson", Dither::kAtkinson},
                                      {"ordered", Dither::kOrdered}};

Rect parse_crop(const std::string& text) {
  const std::string plain = to_lower(text);
  const auto parts = split(plain, '+');
  const auto sides = split(parts[0], 'x');
  const auto number = [&](std::string_view part, int min) {
    const auto value = parse_integer(trim(part));
    if (value && *value >= min && *value <= kLargestPictureSide) return static_cast<int>(*value);
    throw InputError("'crop' is '{}'; write WIDTHxHEIGHT+X+Y, as in 64x48+10+0", text);
  };
  if (parts.size() != 3 || sides.size() != 2) number("", 0);
  return {number(parts[1], 0), number(parts[2], 0), number(sides[0], 1), number(sides[1], 1)};
}

int parse_frame(const std::string& text) {
  if (to_lower(text) == "all") return PictureOptions::kAllFrames;
  const auto index = parse_integer(text);
  if (index && *index >= 0 && *index < kMostFrames) return static_cast<int>(*index);
  throw InputError("'frame' is '{}'; write a number from 0 to {}, or all", text, kMostFrames - 1);
}

void read_pack_order(KeyReader& keys, PictureOptions& options) {
  const bool pages =
      options.from.value_or(options.format.value_or(PixelFormat::kMono)) == PixelFormat::kMonoPages;
  options.order.low_byte_first = keys["byte_order"].one_of({"big", "little"}) == 1;
  options.order.reverse_bits = keys["bit_order"].one_of({"msb", "lsb"}) == (pages ? 0 : 1);
  options.order.blue_first = keys["channel_order"].one_of({"rgb", "bgr"}) == 1;
}

}  // namespace

std::span<const OptionSpec> picture_option_specs() {
  return kSpecs;
}

PictureOptions read_picture_options(KeyReader& keys) {
  PictureOptions options;
  options.format = keys["format"].choice(kPixelFormats);
  options.size = keys["size"].size_within(kLargestOutputSide, true);
  options.fit = keys["fit"].choice(kFits).value_or(options.fit);
  options.filter = keys["filter"].choice(kFilters).value_or(options.filter);
  options.crop = keys["crop"].parsed(parse_crop);
  options.quarter_turns = keys["rotate"].one_of({"0", "90", "180", "270"}).value_or(0);
  options.flip = keys["flip"].choice(kFlips).value_or(options.flip);
  options.brightness = keys["brightness"].integer(-100, 100).value_or(0);
  options.contrast = keys["contrast"].integer(-100, 100).value_or(0);
  options.invert = keys["invert"].boolean().value_or(false);
  options.threshold = keys["threshold"].integer(0, 255);
  options.background = keys["background"].color();
  options.transparent = keys["transparent"].boolean().value_or(false);
  options.dither = keys["dither"].choice(kDithers).value_or(options.dither);
  options.frame = keys["frame"].parsed(parse_frame);
  options.from = keys["from"].choice(kPixelFormats);
  options.from_size = keys["from_size"].size_within(kLargestOutputSide).value_or(Size{});
  if (static_cast<bool>(keys["from"]) != static_cast<bool>(keys["from_size"])) {
    keys[keys["from"] ? "from" : "from_size"].error(
        "packed input needs both its format and its size; give both");
  }
  read_pack_order(keys, options);
  return options;
}

}  // namespace panelc
