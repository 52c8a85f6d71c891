#include "cli/terminal/terminal_art.h"

#include "cli/terminal/console.h"
#include "core/gfx/pixel_format.h"
#include "core/text/unicode.h"

namespace panelc {

std::string table(const std::vector<std::vector<std::string>>& rows) {
  const auto shown = [&](size_t row, size_t column) {
    return printable(rows[row][column].substr(row == 0 && rows[0][column].starts_with('>')));
  };
  std::vector<int> widths(rows.front().size());
  for (size_t row = 0; row < rows.size(); ++row) {
    for (size_t i = 0; i < rows[row].size(); ++i)
      widths[i] = std::max(widths[i], display_width(decode_utf8(shown(row, i))));
  }
  std::string text;
  for (size_t row = 0; row < rows.size(); ++row) {
    std::string line;
    for (size_t i = 0; i < rows[row].size(); ++i) {
      const std::string cell = shown(row, i);
      const std::string padding(widths[i] - display_width(decode_utf8(cell)), ' ');
      line += (rows[0][i].starts_with('>') ? padding + cell : cell + padding) + "  ";
    }
    text += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
  }
  return text;
}

std::string terminal_picture(const Image& image) {
  const int step = output_is_terminal() ? divide_up(image.width(), terminal_width()) : 1;
  const auto average = [&](int x, int y) {
    const Rect area = Rect{x, y, step, step}.intersect(image.bounds());
    Channels sums{};
    for_each_point(area, [&](int px, int py) {
      sums = {sums[0] + image.at(px, py).r, sums[1] + image.at(px, py).g, sums[2] + image.at(px, py).b};
    });
    const int count = std::max(1, area.area());
    return fmt::format("2;{};{};{}", sums[0] / count, sums[1] / count, sums[2] / count);
  };
  std::string text;
  for (int y = 0; y < image.height(); y += 2 * step) {
    std::string last;
    for (int x = 0; x < image.width(); x += step) {
      std::string colors = fmt::format("\033[38;{};{}m", average(x, y),
                                       y + step < image.height() ? "48;" + average(x, y + step) : "49");
      text += (colors == last ? "" : colors) + "▀";
      last = std::move(colors);
    }
    text += "\033[0m\n";
  }
  return text;
}

}  // namespace panelc
