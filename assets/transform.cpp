#include "assets/transform.h"

#include <cmath>

#include "assets/decode/formats.h"
#include "assets/stb.h"

namespace panelc {
namespace {

int nearest_whole(double value) {
  return static_cast<int>(std::clamp(std::round(value), 0.0, 1e9));
}

Size scaled_by(Size size, double factor) {
  return {std::max(1, nearest_whole(size.width * factor)), std::max(1, nearest_whole(size.height * factor))};
}

/// The largest size of the same proportions within `box`, in which 0 means no bound.
Size contained(Size size, Size box) {
  const auto ratio = [](int bound, int side) { return bound > 0 ? static_cast<double>(bound) / side : 1e9; };
  return scaled_by(size, std::min(ratio(box.width, size.width), ratio(box.height, size.height)));
}

RgbaImage resize_nearest(const RgbaImage& source, Size size) {
  const auto pick = [](int64_t index, int count, int side) {
    return static_cast<int>((2 * index + 1) * side / (2 * int64_t{count}));
  };
  RgbaImage result(size);
  for_each_point(result.bounds(), [&](int x, int y) {
    result.at(x, y) = source.at(pick(x, size.width, source.width()), pick(y, size.height, source.height()));
  });
  return result;
}

int rescaled(int length, int from, int to) {
  return nearest_whole(static_cast<double>(length) * to / from);
}

/// Where `part` of a picture of size `from` lies in the same picture at size `to`.
Rect rescaled(const Rect& part, Size from, Size to) {
  const int width = std::max(1, rescaled(part.width, from.width, to.width));
  const int height = std::max(1, rescaled(part.height, from.height, to.height));
  return {std::min(rescaled(part.x, from.width, to.width), to.width - width),
          std::min(rescaled(part.y, from.height, to.height), to.height - height), width, height};
}

}  // namespace

Placement::Placement(Size natural, const PictureOptions& options) : options_(options), natural_(natural) {
  Rect part = options.crop.value_or(Rect::of(natural));
  if (!Rect::of(natural).contains(part)) {
    throw InputError("the crop {}+{}+{} reaches outside the {} picture; make it smaller or move it",
                     to_string(part.size()), part.x, part.y, to_string(natural));
  }
  const auto turned = [&](Size size) { return options.quarter_turns % 2 == 1 ? size.transposed() : size; };

  scaled_ = part.size();
  Size box;
  if (options.size) {
    box = turned(*options.size);
    scaled_ = options.fit == Fit::kContain || box.area() == 0 ? contained(part.size(), box) : box;
    if (options.fit == Fit::kCover && box.area() > 0) {
      const Size kept = contained(box, part.size());
      part =
          Rect::at({part.x + (part.width - kept.width) / 2, part.y + (part.height - kept.height) / 2}, kept);
    }
  } else if (options.max_size && !Rect::of(turned(*options.max_size)).contains(Rect::of(scaled_))) {
    scaled_ = contained(scaled_, turned(*options.max_size));
  }
  checked_size(scaled_.width, scaled_.height);
  box_ = turned(box.area() > 0 ? box : scaled_);
  part_ = part;
}

Size Placement::wanted_size() const {
  if (options_.filter == Filter::kNearest && scaled_.width < part_.width) return natural_;
  return {rescaled(natural_.width, part_.width, scaled_.width),
          rescaled(natural_.height, part_.height, scaled_.height)};
}

RgbaImage Placement::apply(RgbaImage image) const {
  const Rect part = rescaled(part_, natural_, image.size());
  if (part != image.bounds()) image = image.crop(part);
  if (image.size() != scaled_) {
    image =
        options_.filter == Filter::kNearest ? resize_nearest(image, scaled_) : resize_smooth(image, scaled_);
  }

  // A vertical flip is a half turn and a horizontal flip.
  const bool vertical = options_.flip == Flip::kVertical || options_.flip == Flip::kBoth;
  const int turns = (options_.quarter_turns + (vertical ? 2 : 0)) % 4;
  if (turns != 0) image = rotated(image, turns);
  if (options_.flip == Flip::kHorizontal || options_.flip == Flip::kVertical)
    image = mirrored(std::move(image));

  if (image.size() == box_) return image;
  RgbaImage padded(box_);
  padded.paste(image, {(box_.width - image.width()) / 2, (box_.height - image.height()) / 2});
  return padded;
}

void adjust_tones(RgbaImage& image, const PictureOptions& options) {
  if (options.brightness == 0 && options.contrast == 0 && !options.invert) return;
  const double slope = (100.0 + options.contrast) / std::max(100.0 - options.contrast, 0.01);
  std::array<uint8_t, 256> table{};
  for (int sample = 0; sample < 256; ++sample) {
    const int adjusted =
        std::min(255, nearest_whole((sample + 2.55 * options.brightness - 127.5) * slope + 127.5));
    table[sample] = low_byte(options.invert ? 255 - adjusted : adjusted);
  }
  for (Rgba& pixel : image) pixel = {table[pixel.r], table[pixel.g], table[pixel.b], pixel.a};
}

}  // namespace panelc
