#include "cli/terminal/picture.h"

#include <fmt/format.h>

#include "cli/terminal/terminal.h"

namespace panelc {
namespace {

/// "2;R;G;B", which is how a terminal is told a 24-bit colour.
std::string average_color_code(const Image& image, Rect area) {
  area = area.intersect(image.bounds());
  int red = 0;
  int green = 0;
  int blue = 0;
  for_each_point(area, [&](int x, int y) {
    red += image.at(x, y).r;
    green += image.at(x, y).g;
    blue += image.at(x, y).b;
  });
  const int count = std::max(1, area.area());
  return fmt::format("2;{};{};{}", red / count, green / count, blue / count);
}

}  // namespace

std::string terminal_picture(const Image& image) {
  const int shrink = output_is_terminal() ? divide_up(image.width(), terminal_width()) : 1;
  std::string text;
  for (int y = 0; y < image.height(); y += 2 * shrink) {
    std::string last_colors;
    for (int x = 0; x < image.width(); x += shrink) {
      const Rect upper{x, y, shrink, shrink};
      const Rect lower{x, y + shrink, shrink, shrink};
      // 38 sets the ink, 48 the background, and 49 leaves the terminal's own.
      const std::string background =
          lower.y < image.height() ? "48;" + average_color_code(image, lower) : "49";
      const std::string colors = fmt::format("\033[38;{};{}m", average_color_code(image, upper), background);
      if (colors != last_colors) text += colors;
      text += "▀";
      last_colors = colors;
    }
    text += "\033[0m\n";
  }
  return text;
}

}  // namespace panelc
