#include "assets/picture.h"

#include <cmath>

#include "assets/decode/limits.h"
#include "assets/transform/dither.h"
#include "assets/transform/placement.h"
#include "core/text/c_array_reader.h"

namespace panelc {
namespace {

/// Brightness, contrast and inversion.
void adjust_tones(RgbaImage& image, const PictureOptions& options) {
  if (options.brightness == 0 && options.contrast == 0 && !options.invert) return;
  // Contrast turns the line about middle grey: flat at -100, unchanged at 0, and upright at 100.
  const double slope = (100.0 + options.contrast) / std::max(100.0 - options.contrast, 0.01);
  std::array<uint8_t, 256> table{};
  for (int sample = 0; sample < 256; ++sample) {
    const double exact = (sample + 2.55 * options.brightness - 127.5) * slope + 127.5;
    const auto adjusted = static_cast<int>(std::clamp(std::round(exact), 0.0, 255.0));
    table[sample] = low_byte(options.invert ? 255 - adjusted : adjusted);
  }
  for (Rgba& pixel : image) pixel = {table[pixel.r], table[pixel.g], table[pixel.b], pixel.a};
}

/// Brings each wanted frame to its final size as soon as it is decoded.
class Loader : public FrameSink {
 public:
  Loader(const PictureOptions& options, const Location& where, Diagnostics& diagnostics)
      : options_(options), where_(where), diagnostics_(diagnostics) {}

  Size start(Size natural) override { return placement_.emplace(natural, options_).wanted_size(); }

  bool wants(int index) override {
    return options_.frame == PictureOptions::kAllFrames || index == options_.frame.value_or(0);
  }

  void take(Frame frame) override {
    frame.pixels = placement_->apply(std::move(frame.pixels));
    if (frame.pixels.size().area() * (count_of(frames) + 1) > kMostPicturePixels) {
      throw InputError(
          "the frames come to more than {} million pixels; give a smaller size or choose a frame",
          kMostPicturePixels / 1'000'000);
    }
    adjust_tones(frame.pixels, options_);
    frames.push_back(std::move(frame));
  }

  void warn(WarningName name, std::string message) override {
    diagnostics_.warn(where_, name, std::move(message));
  }

  std::vector<Frame> frames;

 private:
  const PictureOptions& options_;
  const Location& where_;
  Diagnostics& diagnostics_;
  std::optional<Placement> placement_;
};

/// Frames follow one another, as the converter writes them.
int decode_packed(ByteView file, const PictureOptions& options, FrameSink& sink) {
  const Bytes bytes = looks_like_c_array(file) ? read_c_byte_array(as_text(file)) : to_bytes(file);
  const size_t frame_size = packed_size(options.from_size, *options.from);
  if (bytes.empty() || bytes.size() % frame_size != 0) {
    throw InputError("the file holds {}, but {} in {} takes {}; check the size and the format",
                     counted(count_of(bytes), "byte"), to_string(options.from_size),
                     name_of(*options.from, kPixelFormats), frame_size);
  }
  const auto count = static_cast<int>(bytes.size() / frame_size);
  check_frame_count(count, options.from_size);
  sink.start(options.from_size);
  for (int index = 0; index < count; ++index) {
    if (!sink.wants(index)) continue;
    const ByteView frame = ByteView(bytes).subspan(index * frame_size);
    sink.take({unpack(frame, options.from_size, *options.from, options.order).map(Rgba::opaque)});
  }
  return count;
}

/// Black stands for "transparent", so opaque black becomes the format's faintest blue.
void reserve_black(Image& image, const RgbaImage& picture, PixelFormat format) {
  const Rgb faintest = is_mono(format) ? kBlack : from_levels({0, 0, 1}, format);
  for_each_point(image.bounds(), [&](int x, int y) {
    Rgb& color = image.at(x, y);
    if (picture.at(x, y).a < 128) {
      color = kBlack;
    } else if (color == kBlack) {
      color = faintest;
    }
  });
}

template <typename T>
bool is_uniform(const Grid<T>& grid) {
  return std::ranges::all_of(grid, [&](const T& cell) { return cell == grid.at(0, 0); });
}

}  // namespace

std::vector<Frame> load_picture(ByteView file, const PictureOptions& options, const Location& where,
                                Diagnostics& diagnostics) {
  Loader loader(options, where, diagnostics);
  int count = 0;
  try {
    count = options.from ? decode_packed(file, options, loader) : decode_picture(file, loader);
  } catch (const Error& error) {
    throw Error(error.failure(), error.what(), where);
  }
  if (loader.frames.empty()) {
    throw InputError(where, "there is no frame {}; the picture has {}, counted from 0",
                     options.frame.value_or(0), counted(count, "frame"));
  }
  if (count > 1 && !options.frame) {
    diagnostics.warn(
        where, "first-frame",
        fmt::format("only the first of {} frames is used; choose one, or all, with 'frame'", count));
  }
  return std::move(loader.frames);
}

Image flatten(const RgbaImage& picture, Image below, PixelFormat format, const PictureOptions& options) {
  if (options.background) below.fill(below.bounds(), *options.background);
  std::transform(picture.begin(), picture.end(), below.begin(), below.begin(),
                 [](Rgba top, Rgb under) { return top.a == 255 ? top.rgb() : blend(top, under); });
  if (options.threshold) {
    for (Rgb& color : below) color = luma(color) >= *options.threshold ? kWhite : kBlack;
  }
  Image result = quantize(std::move(below), format, options.dither);
  if (options.transparent) reserve_black(result, picture, format);
  return result;
}

void warn_if_vanished(const RgbaImage& picture, const Image& result, const Location& where,
                      Diagnostics& diagnostics) {
  if (!is_uniform(result) || is_uniform(picture)) return;
  diagnostics.warn(
      where, "flat-picture",
      fmt::format("the whole picture comes out as one flat colour, {}; try another 'background', "
                  "'invert' or 'threshold'",
                  to_string(result.at(0, 0))));
}

}  // namespace panelc
