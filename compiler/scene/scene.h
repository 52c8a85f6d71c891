// A screen laid out in one language: marks at their places, in the device's colours, in painting order.
// On a character display every coordinate counts cells.
#pragma once

#include "compiler/scene/library.h"

namespace panelc {

namespace mark {

struct Shape {
  std::vector<Rect> parts;
  Rgb color{};
};

/// A picture that has yet to be blended with what lies beneath it.
struct Sprite {
  Point origin;
  std::shared_ptr<const RgbaImage> pixels;
  PictureOptions options;
  std::optional<int> max_bytes;
  bool is_icon = false;
};

/// What a Sprite becomes.
struct Picture {
  Point origin;
  Image pixels;
  Mask covered;
  PixelFormat format = PixelFormat::kMono;

  /// Set where it must be drawn in just one way: it was fitted to a budget, or screens share it.
  std::optional<DisplayList> ops;
  double psnr = 0;  ///< Against its source, if it lost something to the budget.
};

/// One line.
struct Text {
  const SceneFont* font = nullptr;
  Point pen;
  std::u32string text;
  Rgb color{};
  Rect clip;
};

struct Raw {
  Commands commands;
};

}  // namespace mark

struct Mark {
  Location where;
  std::variant<mark::Shape, mark::Sprite, mark::Picture, mark::Text, mark::Raw> content;
};

using Marks = std::vector<Mark>;

namespace part {

struct Field {
  item::Field keys;
  SceneFont* font = nullptr;
  std::u32string characters;
  Rgb color{};
  Point pen;     ///< At the left of the room.
  int room = 0;  ///< For the advances.
};

struct Bar {
  item::Bar keys;
  Rgb color{};
  Rgb track{};
};

struct Variants {
  bool animated = false;
  std::vector<std::string> labels;
  std::vector<Duration> delays;
  std::vector<Marks> marks;
  int example = 0;
  Commands scroll;  ///< Where the device moves the one frame itself, what makes it go round once.
};

}  // namespace part

/// Something that firmware changes. It is drawn over all the marks.
struct Part {
  std::string name;
  Location where;
  Rect area;
  std::variant<part::Field, part::Bar, part::Variants> content;
};

/// The part of a bar that a value fills, to the nearest pixel.
Rect filled_part(const item::Bar& bar, const Rect& area, int value);

struct TouchArea {
  std::string name;
  Location where;
  Rect area;
};

struct Scene {
  Size size;
  Rgb background{};
  Marks marks;
  std::vector<Part> parts;
  std::vector<TouchArea> touch_areas;
  Commands effects;  ///< Sent after the picture, to set it moving.
};

}  // namespace panelc
