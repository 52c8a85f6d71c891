// A project keeps the preview of every screen. As plain images, ten thousand would take gigabytes, though
// most are nearly empty.
#pragma once

#include "core/gfx/image.h"

namespace panelc {

/// An image as runs of one colour.
class PackedImage {
 public:
  PackedImage() = default;
  explicit PackedImage(const Image& image);

  bool operator==(const PackedImage&) const = default;
  Size size() const { return size_; }
  Image unpacked() const;

 private:
  struct Run {
    Rgb color{};
    uint8_t length = 0;

    bool operator==(const Run&) const = default;
  };

  Size size_;
  std::vector<Run> runs_;
};

}  // namespace panelc
