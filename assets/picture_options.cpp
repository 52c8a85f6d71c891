#include "assets/picture_options.h"

#include "assets/decode/decode.h"

namespace panelc {
namespace {

constexpr int kLargestOutputSide = 8000;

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

constexpr Named<int> kQuarterTurns[] = {{"0", 0}, {"90", 1}, {"180", 2}, {"270", 3}};
constexpr Named<bool> kIsLowByteFirst[] = {{"big", false}, {"little", true}};
constexpr Named<bool> kIsLowBitFirst[] = {{"msb", false}, {"lsb", true}};
constexpr Named<bool> kIsBlueFirst[] = {{"rgb", false}, {"bgr", true}};

[[noreturn]] void fail_crop(const std::string& text) {
  throw InputError("'crop' is '{}'; write WIDTHxHEIGHT+X+Y, as in 64x48+10+0", text);
}

Rect parse_crop(const std::string& text) {
  const std::string plain = to_lower(text);
  const auto terms = split(plain, '+');
  const auto sides = split(terms[0], 'x');
  if (terms.size() != 3 || sides.size() != 2) fail_crop(text);
  const auto number = [&](std::string_view digits, int min) {
    const auto value = parse_integer(trim(digits));
    if (!value || *value < min || *value > kLargestPictureSide) fail_crop(text);
    return static_cast<int>(*value);
  };
  return {number(terms[1], 0), number(terms[2], 0), number(sides[0], 1), number(sides[1], 1)};
}

int parse_frame(const std::string& text) {
  if (to_lower(text) == "all") return PictureOptions::kAllFrames;
  const auto index = parse_integer(text);
  if (index && *index >= 0 && *index < kMostFrames) return static_cast<int>(*index);
  throw InputError("'frame' is '{}'; write a number from 0 to {}, or all", text, kMostFrames - 1);
}

void read_packed_input(KeyReader& keys, PictureOptions& options) {
  const Value format = keys["from"];
  const Value size = keys["from_size"];
  options.from = format.choice(kPixelFormats);
  options.from_size = size.size().value_or(Size{});
  if (static_cast<bool>(format) == static_cast<bool>(size)) return;
  const Value& given = format ? format : size;
  given.error("packed input needs both its format and its size; give both");
}

void read_pack_order(KeyReader& keys, PictureOptions& options) {
  const PixelFormat packed = options.from.value_or(options.format.value_or(PixelFormat::kMono));
  const bool usually_low_bit_first = packed == PixelFormat::kMonoPages;
  options.order.low_byte_first = keys.choice("byte_order", kIsLowByteFirst);
  const bool low_bit_first = keys["bit_order"].choice(kIsLowBitFirst).value_or(usually_low_bit_first);
  options.order.reverse_bits = low_bit_first != usually_low_bit_first;
  options.order.blue_first = keys.choice("channel_order", kIsBlueFirst);
}

}  // namespace

const KeyTable& picture_keys() {
  static const KeyTable kTable{
      "conversion",
      "How a picture's file becomes pixels. With `-` for `_`, these are also the flags of `panelc image` and "
      "`panelc splash`.",
      {{"format", holds::one_of(kPixelFormats), worked_out("the device's"), "The packing of pixels.",
        "FORMAT"},
       {"size", holds::size(kLargestOutputSide), worked_out("the picture's own"),
        "Size of the result; `160x` or `x128` keeps the proportions.", "WxH"},
       {"fit", holds::one_of(kFits), by_default("contain"),
        "Pad, cut or distort it to the size. That is for a picture of other proportions.", "MODE"},
       {"filter", holds::one_of(kFilters), by_default("smooth"),
        "How it is resized. `nearest` keeps pixel art sharp.", "KIND"},
       {"crop", holds::text(), kOptional,
        "Use this rectangle of the upright picture. Write it as `64x48+10+0`: its size, then its left and "
        "top.",
        "WxH+X+Y"},
       {"rotate", holds::one_of(kQuarterTurns), by_default("0"), "Turn it clockwise.", "DEGREES"},
       {"flip", holds::one_of(kFlips), by_default("none"), "Mirror it. This follows any turn.", "AXIS"},
       {"brightness", holds::integer(-100, 100), by_default("0"), "Make it darker or lighter.", "PERCENT"},
       {"contrast", holds::integer(-100, 100), by_default("0"), "Make it flatter or harder.", "PERCENT"},
       {"invert", holds::boolean(), by_default("false"),
        "Invert the picture's colours (not the background)."},
       {"threshold", holds::integer(0, 255), kOptional, "Make it black and white, with white from this luma.",
        "LUMA"},
       {"background", holds::color(), worked_out("on a screen, whatever lies beneath"),
        "What shows through transparent pixels and padding.", "COLOR"},
       {"transparent", holds::boolean(), by_default("false"),
        "Keep black for transparent pixels alone, as Digole's TRANS needs."},
       {"dither", holds::one_of(kDithers), by_default("auto"),
        "Dithering. It mixes the colours that the format lacks from dots. `auto` dithers photographs and "
        "leaves flat artwork alone.",
        "METHOD"},
       {"frame", holds::either(holds::integer(0, kMostFrames - 1), holds::one_of({"all"})),
        worked_out("the first, with a warning if there are more"), "Frame of an animation, from 0.", "N|all"},
       {"byte_order", holds::one_of(kIsLowByteFirst), by_default("big"),
        "Which byte of rgb565 comes first. In a description the three orders apply only with `from`.",
        "ORDER"},
       {"bit_order", holds::one_of(kIsLowBitFirst), worked_out("`lsb` for mono-pages, otherwise `msb`"),
        "Which bit is leftmost in mono, topmost in mono-pages.", "ORDER"},
       {"channel_order", holds::one_of(kIsBlueFirst), by_default("rgb"), "Whether red or blue comes first.",
        "ORDER"},
       {"from", holds::one_of(kPixelFormats), kOptional,
        "The input is packed pixels, binary or a C array, in this format.", "FORMAT"},
       {"from_size", holds::size(kLargestOutputSide), kOptional, "The size of packed input.", "WxH"}}};
  return kTable;
}

std::vector<OptionSpec> picture_option_specs() {
  return flags_for(picture_keys());
}

PictureOptions read_picture_options(KeyReader& keys) {
  keys.add(picture_keys());
  PictureOptions options;
  options.format = keys["format"].choice(kPixelFormats);
  options.size = keys["size"].size(/*partial=*/true);
  options.fit = keys.choice("fit", kFits);
  options.filter = keys.choice("filter", kFilters);
  options.crop = keys["crop"].parsed(parse_crop);
  options.quarter_turns = keys.choice("rotate", kQuarterTurns);
  options.flip = keys.choice("flip", kFlips);
  options.brightness = keys.integer("brightness");
  options.contrast = keys.integer("contrast");
  options.invert = keys.boolean("invert");
  options.threshold = keys["threshold"].integer();
  options.background = keys["background"].color();
  options.transparent = keys.boolean("transparent");
  options.dither = keys.choice("dither", kDithers);
  options.frame = keys["frame"].parsed(parse_frame);
  read_packed_input(keys, options);
  read_pack_order(keys, options);
  return options;
}

}  // namespace panelc
