#include "assets/transform/placement.h"

#include <cmath>

#include "assets/decode/limits.h"
#include "assets/transform/resize.h"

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

int rescaled(int length, int from, int to) {
  return nearest_whole(static_cast<double>(length) * to / from);
}

/// Where `used` of a picture of size `from` lies in the same picture at size `to`.
Rect rescaled(const Rect& used, Size from, Size to) {
  const int width = std::max(1, rescaled(used.width, from.width, to.width));
  const int height = std::max(1, rescaled(used.height, from.height, to.height));
  return {std::min(rescaled(used.x, from.width, to.width), to.width - width),
          std::min(rescaled(used.y, from.height, to.height), to.height - height), width, height};
}

}  // namespace

Placement::Placement(Size natural, const PictureOptions& options) : options_(options), natural_(natural) {
  Rect used = options.crop.value_or(Rect::of(natural));
  if (!Rect::of(natural).contains(used)) {
    throw InputError("the crop {}+{}+{} reaches outside the {} picture; make it smaller or move it",
                     to_string(used.size()), used.x, used.y, to_string(natural));
  }
  const auto turned = [&](Size size) { return options.quarter_turns % 2 == 1 ? size.transposed() : size; };

  scaled_ = used.size();
  Size box;
  if (options.size) {
    box = turned(*options.size);
    scaled_ = options.fit == Fit::kContain || box.area() == 0 ? contained(used.size(), box) : box;
    if (options.fit == Fit::kCover && box.area() > 0) {
      // The middle of the picture, in the proportions of the box.
      const Size kept = contained(box, used.size());
      used =
          Rect::at({used.x + (used.width - kept.width) / 2, used.y + (used.height - kept.height) / 2}, kept);
    }
  } else if (options.max_size && !Rect::of(turned(*options.max_size)).contains(Rect::of(scaled_))) {
    scaled_ = contained(scaled_, turned(*options.max_size));
  }
  checked_size(scaled_.width, scaled_.height);
  box_ = turned(box.area() > 0 ? box : scaled_);
  used_ = used;
}

Size Placement::wanted_size() const {
  // A decoder that shrinks would blend the pixels that this filter is meant to pick.
  if (options_.filter == Filter::kNearest && scaled_.width < used_.width) return natural_;
  return {rescaled(natural_.width, used_.width, scaled_.width),
          rescaled(natural_.height, used_.height, scaled_.height)};
}

RgbaImage Placement::apply(RgbaImage image) const {
  const Rect used = rescaled(used_, natural_, image.size());
  if (used != image.bounds()) image = image.crop(used);
  if (image.size() != scaled_) {
    image =
        options_.filter == Filter::kNearest ? resize_nearest(image, scaled_) : resize_smooth(image, scaled_);
  }

  // A vertical flip is a half turn and a horizontal flip.
  const bool vertical = options_.flip == Flip::kVertical || options_.flip == Flip::kBoth;
  const int turns = (options_.quarter_turns + (vertical ? 2 : 0)) % 4;
  if (turns != 0) image = rotated(image, turns);
  if (options_.flip == Flip::kHorizontal || options_.flip == Flip::kVertical) {
    image = mirrored(std::move(image));
  }

  if (image.size() == box_) return image;
  RgbaImage padded(box_);
  padded.paste(image, {(box_.width - image.width()) / 2, (box_.height - image.height()) / 2});
  return padded;
}

}  // namespace panelc
