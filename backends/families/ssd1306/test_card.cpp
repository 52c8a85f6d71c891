// Patterns that tell an OLED's usual faults apart: another chip than the seller said, every other row dark,
// a shift, a mirror image and a negative.
#include "backends/families/common/page_emitter.h"
#include "backends/families/common/settled_device.h"
#include "backends/families/ssd1306/family.h"
#include "backends/families/ssd1306/traits.h"
#include "backends/protocol/backend.h"
#include "core/gfx/shapes.h"

namespace panelc::ssd1306 {
namespace {

/// Only an SSD1306 can show this.
Commands show_through_window(const Backend& backend, const Image& picture) {
  const int first = glass_of(backend.device()).first_column;
  return {{"addressing", {kByRows}},
          {"columns", {first, first + picture.width() - 1}},
          {"pages", {0, picture.height() / kPageRows - 1}},
          {"data", {}, pack(picture, PixelFormat::kMonoPages, backend.emitter().pack_order())},
          {"addressing", {kByPage}},
          {"on"}};
}

/// Each chip gets only its own commands. An SH1106 lacks the SSD1306's window, and an SSD1306 stays dark
/// after an SH1106's start.
TestPattern controller_pattern(const Backend& backend) {
  const Image picture = framed_letter(backend.device());
  TestPattern pattern{
      "controller", "What is on the glass?", {"an F in a frame, even if mirrored, striped or cut"}};
  if (chip_of(backend.device()) == Chip::kSh1106) {
    // Otherwise an SSD1306 without a reset pin may still have its pump running.
    pattern.question += " (Start with a module that has just been switched on.)";
    pattern.answers.emplace_back("nothing (skip the rest, and run this again with the file that it writes)");
    pattern.stream = backend.assembler().assemble(show_picture(backend.emitter(), picture));
  } else {
    pattern.answers.emplace_back("noise, or anything else without an F");
    pattern.stream = backend.assembler().assemble(show_through_window(backend, picture));
  }
  return pattern;
}

Image triangle(const Device& device) {
  Image picture(device.size, device.paper());
  const Point last = picture.bounds().last();
  for (const Rect& row : triangle_rects({last.x / 2, 0}, {0, last.y}, last)) picture.fill(row, device.ink());
  return picture;
}

/// `trusted` are the guesses that come earlier.
Stream show(const Device& device, const std::vector<std::string_view>& trusted, const Image& picture) {
  const Backend settled(as_settled(device, trusted));
  Stream stream = settled.start();
  append(stream, settled.assembler().assemble(show_picture(settled.emitter(), picture)));
  return stream;
}

TestPattern rows_pattern(const Device& device) {
  std::string question = "What does the triangle look like?";
  if (device.size.height <= 32) {
    question += " (If it is striped on a glass that is half as high as wide, use a device of 128x64.)";
  }
  return {"com_pins",
          question,
          {"one solid shape, as high as the glass", "striped, squashed, cut or doubled"},
          {},
          show(device, {"controller"}, triangle(device))};
}

}  // namespace

std::vector<TestPattern> test_card(const Backend& backend) {
  const Device& device = backend.device();
  const Stream letter = show(device, {"controller", "com_pins"}, framed_letter(device));
  std::vector<TestPattern> patterns{controller_pattern(backend), rows_pattern(device)};
  if (guesses_columns(as_settled(device, {"controller"}))) {
    patterns.push_back({"glass_columns",
                        "Is a side of the frame missing?",
                        {"no", "the side that the arms of the F point to", "the side behind the F"},
                        {},
                        letter});
  }
  patterns.push_back({"mirroring",
                      "How does the F stand?",
                      {"as it should", "its arms point left", "on its head, with its arms to the right",
                       "on its head, with its arms to the left"},
                      {},
                      letter});
  patterns.push_back({"inversion",
                      "Is the F lit?",
                      {"yes, on a dark ground", "no, it is dark on a lit ground"},
                      {},
                      letter});
  return patterns;
}

}  // namespace panelc::ssd1306
