#include "compiler/scene/medium.h"

#include "backends/lettering/character_lcd.h"

namespace panelc {
namespace {

// The paces of scrolling are a matter of taste. A cell is a long jump, so it is taken less often.

class PixelMedium : public Medium {
 public:
  std::string_view unit_name() const override { return "pixel"; }
  Size dots_per_unit() const override { return {1, 1}; }
  Size default_size(Size in_pixels) const override { return in_pixels; }
  ScrollPace scroll_pace() const override { return {std::chrono::milliseconds(70), 2}; }
  Rgb foreground(Rgb wanted) const override { return wanted; }
  Rgb background(Rgb wanted) const override { return wanted; }
  bool has_backgrounds() const override { return true; }
  bool has_free_shapes() const override { return true; }
  bool has_fonts() const override { return true; }
  bool is_costly(char32_t) const override { return false; }
};

class CellMedium : public Medium {
 public:
  explicit CellMedium(const Device& device) : ink_(device.ink()), paper_(device.paper()) {}

  std::string_view unit_name() const override { return "cell"; }
  Size dots_per_unit() const override { return kDotMatrix; }
  Size default_size(Size) const override { return {1, 1}; }
  ScrollPace scroll_pace() const override { return {std::chrono::milliseconds(300), 1}; }
  Rgb foreground(Rgb) const override { return ink_; }
  Rgb background(Rgb) const override { return paper_; }
  bool has_backgrounds() const override { return false; }
  bool has_free_shapes() const override { return false; }
  bool has_fonts() const override { return false; }

  /// The usual ROM lacks these two, so each would take one of the eight custom characters.
  bool is_costly(char32_t character) const override { return character == '\\' || character == '~'; }

 private:
  Rgb ink_;
  Rgb paper_;
};

}  // namespace

std::unique_ptr<Medium> pixel_medium() {
  return std::make_unique<PixelMedium>();
}

std::unique_ptr<Medium> cell_medium(const Device& device) {
  return std::make_unique<CellMedium>(device);
}

}  // namespace panelc
