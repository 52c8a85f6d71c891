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
  Loader(PictureFile& file, const PictureOptions& options, Diagnostics& diagnostics)
      : file_(file), options_(options), diagnostics_(diagnostics) {}

  Size start(Size natural) override { return placement_.emplace(natural, options_).wanted_size(); }

  /// Rounding a small drawing's sides would change its proportions, so it is placed as if it were very large.
  Size start_drawing(double width, double height) override {
    const Size whole = rounded_size(width, height);
    const Size wanted = start(whole);
    const bool keeps_pixels = wanted == whole && (!options_.size || options_.filter == Filter::kNearest);
    if (options_.crop || keeps_pixels || (whole.width == width && whole.height == height)) return wanted;
    const double factor = 1e6 / std::max(width, height);
    PictureOptions options = options_;
    options.filter = Filter::kSmooth;
    return placement_.emplace(rounded_size(width * factor, height * factor), options).wanted_size();
  }

  /// Only from the picture's own folder or below, so that a downloaded drawing cannot show private files.
  Bytes linked_file(const std::string& name) override {
    const std::string_view local = std::string_view(name).substr(name.starts_with("file://") ? 7 : 0);
    if (file_.path == "-" || local.find("://") != std::string_view::npos) return FrameSink::linked_file(name);
    const Path path = file_.path.parent_path() / Path(local);
    const std::vector<Path> folder = resolved(absolute(file_.path).parent_path()).elements();
    const std::vector<Path> elements = resolved(absolute(path)).elements();
    if (std::ranges::mismatch(folder, elements).in1 != folder.end()) {
      throw InputError("it lies outside the SVG's folder; move it there, or embed it");
    }
    if (entry_kind(path) != EntryKind::kFile) {
      throw InputError("there is no such file; put it there, or embed it");
    }
    file_.linked.push_back(path);
    return read_file(path);
  }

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
  PictureFile& file_;
  const PictureOptions& options_;
  Location where_ = location_of(file_.path);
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

std::vector<Frame> load_picture(PictureFile& file, const PictureOptions& options, Diagnostics& diagnostics) {
  const Location where = location_of(file.path);
  Loader loader(file, options, diagnostics);
  int count = 0;
  try {
    count =
        options.from ? decode_packed(file.content, options, loader) : decode_picture(file.content, loader);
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

bool is_blank(const RgbaImage& picture) {
  return std::ranges::all_of(picture, [](Rgba pixel) { return pixel.a == 0; });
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
