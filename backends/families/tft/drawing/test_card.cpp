// The test card of a colour TFT, and what each thing that a user may see on it means for the device file.
//
// The card is black, with an F, patches lettered R, G and B, and a white line along each edge. The questions
// come in such an order that no fault hides the one being asked about: a negative changes the patches, and a
// mirror image changes which edge is which. All but the lines is near the middle, which shows even when the
// offset is far out.
//
// An offset is measured with a ruler, whose marks stand at known addresses. Those before the offset fall
// beside the glass. The four rotations each start from another edge, so one ruler serves all four.
#include "backends/families/tft/drawing/test_card.h"

#include "backends/families/tft/drawing/emitter.h"

namespace panelc::tft {
namespace {

constexpr Size kLetter{3, 5};

/// An octal digit for each row of dots, from the top. No installed font is needed, nor its licence.
int dots_of(char letter) {
  constexpr int kDigits[] = {075557, 026227, 071747, 071717, 055711, 074717, 074757, 071111, 075757, 075717};
  switch (letter) {
    case 'B': return 065656;
    case 'F': return 074644;
    case 'G': return 074557;
    case 'R': return 065655;
    default: return kDigits[letter - '0'];
  }
}

void write(Image& image, Point corner, std::string_view text, int scale) {
  for (const char letter : text) {
    for_each_point(Rect::of(kLetter), [&](int x, int y) {
      const int bit = static_cast<int>(kLetter.area()) - 1 - (y * kLetter.width + x);
      if (dots_of(letter) >> bit & 1) {
        image.fill({corner.x + x * scale, corner.y + y * scale, scale, scale}, kWhite);
      }
    });
    corner.x += (kLetter.width + 1) * scale;
  }
}

/// The F, with the patches in a row below it.
void draw_figures(Image& image, const Rect& glass) {
  const int unit = std::max(1, std::min(glass.width, glass.height) / 26);
  const Point middle{glass.x + glass.width / 2, glass.y + glass.height / 2};
  write(image, {middle.x - 3 * unit, middle.y - 9 * unit}, "F", 2 * unit);
  constexpr Named<Rgb> kPatches[] = {{"R", {255, 0, 0}}, {"G", {0, 160, 0}}, {"B", {0, 0, 255}}};
  Rect patch{middle.x - 8 * unit, middle.y + 2 * unit, 5 * unit, 7 * unit};
  for (const Named<Rgb>& color : kPatches) {
    image.fill(patch, color.value);
    write(image, patch.inset(unit).origin(), color.name, unit);
    patch.x += patch.width + unit / 2;
  }
}

/// Paints by address, at any rotation, and so reaches the memory beside the glass too.
class MemoryPainter {
 public:
  explicit MemoryPainter(const Backend& backend)
      : backend_(backend), emitter_(backend.device(), backend.settings()) {}

  void paint(int quarter_turns, Point address, const Image& image) {
    commands_.push_back({"address-mode", {orientation(backend_.device(), quarter_turns).address_mode}});
    emitter_.add_pixels_at(commands_, address, image);
  }

  Stream finish() {
    commands_.push_back({"on"});
    return backend_.assembler().assemble(commands_);
  }

 private:
  const Backend& backend_;
  TftEmitter emitter_;
  Commands commands_;
};

Stream card(const Backend& backend) {
  const Device& device = backend.device();
  Image memory(traits_of(device).memory, kBlack);
  draw_figures(memory, Rect::at(traits_of(device).offset, device.size));
  MemoryPainter painter(backend);
  painter.paint(0, {}, memory);
  // Two of the lines are drawn upside down, so that they go astray if the memory is of another size.
  for (const int turns : {0, 2}) {
    painter.paint(turns, orientation(device, turns).offset, Image({device.size.width, 1}, kWhite));
    painter.paint(turns, orientation(device, turns).offset, Image({1, device.size.height}, kWhite));
  }
  return painter.finish();
}

constexpr int kRulerScale = 2;
constexpr int kRulerPitch = (kLetter.height + 1) * kRulerScale;

Size turned(Size size, int quarter_turns) {
  return quarter_turns % 2 == 1 ? size.transposed() : size;
}

/// A row for each mark. They repeat down the whole memory, since the other offset may be wrong as well.
Stream ruler(const Backend& backend, int quarter_turns, const std::vector<int>& marks) {
  constexpr Rgb kYellow{255, 255, 0};
  Image memory(turned(traits_of(backend.device()).memory, quarter_turns), kBlack);
  for (int row = 0; row * kRulerPitch < memory.height(); ++row) {
    const int mark = marks[row % marks.size()];
    memory.fill({mark, row * kRulerPitch, 1, kLetter.height * kRulerScale}, kYellow);
    write(memory, {mark + 2 * kRulerScale, row * kRulerPitch}, std::to_string(mark), kRulerScale);
  }
  MemoryPainter painter(backend);
  painter.paint(quarter_turns, {}, memory);
  return painter.finish();
}

std::string offset_text(Point offset) {
  return fmt::format("[{}, {}]", offset.x, offset.y);
}

Size largest_memory(const Device& device) {
  const Size own = traits_of(device).memory;
  const Size known = traits_of(device).controller->largest_memory.value_or(own);
  return {std::max(own.width, known.width), std::max(own.height, known.height)};
}

/// For so many pixels of memory before the edge at which that rotation starts.
DeviceKeys keys_for_margin(const Device& device, int quarter_turns, int margin) {
  Point offset = traits_of(device).offset;
  Size memory = traits_of(device).memory;
  if (quarter_turns == 0) offset.x = margin;
  if (quarter_turns == 1) offset.y = margin;
  if (quarter_turns == 2) memory.width = offset.x + device.size.width + margin;
  if (quarter_turns == 3) memory.height = offset.y + device.size.height + margin;
  if (!Rect::of(memory).contains(Rect::at(offset, device.size))) memory = largest_memory(device);
  DeviceKeys keys;
  if (offset != traits_of(device).offset) keys["offset"] = offset_text(offset);
  if (memory != traits_of(device).memory) keys["memory"] = to_string(memory);
  return keys;
}

Complaint margin_complaint(const Backend& backend, int quarter_turns) {
  constexpr std::string_view kEdges[] = {"left", "top", "right", "bottom"};
  const Device& device = backend.device();
  const Size glass = turned(device.size, quarter_turns);
  return {.name = std::string(kEdges[quarter_turns]),
          .question = "Hold the numbers upright. Which is the lowest with a yellow mark at its left?",
          .ruler = Ruler{
              .longest = turned(largest_memory(device), quarter_turns).width - glass.width,
              // A row may be cut at either end of the glass.
              .most_marks = std::max(2, glass.height / kRulerPitch - 1),
              .draw = [&backend, quarter_turns](
                          const std::vector<int>& marks) { return ruler(backend, quarter_turns, marks); },
              .keys_for = [&device, quarter_turns](
                              int margin) { return keys_for_margin(device, quarter_turns, margin); }}};
}

std::string opposite(bool value) {
  return value ? "false" : "true";
}

/// The two causes of a blank panel that a device file can cure.
Sight blank_sight(const Device& device) {
  // Well below the 10 MHz of the slowest of these controllers, which leaves room for long wires.
  constexpr int kSafeHz = 4'000'000;
  Sight sight{"blank", "nothing: it is all white, all black or noise"};
  if (traits_of(device).spi_mode != 3) sight.keys["spi_mode"] = "3";
  if (device.bus_hz > kSafeHz) sight.keys["bus_hz"] = std::to_string(kSafeHz);
  sight.then = sight.keys.empty() ? Sight::kGiveUp : Sight::kAskAgain;
  sight.advice =
      "check that the backlight pin has power, that the reset pin is driven or tied high, that D/C is on the "
      "line which --port names, and that the controller is the one in the device's name";
  return sight;
}

/// The glass stays where it is in the memory, so a mirrored axis counts its offset from the other end.
DeviceKeys keys_for_mirror(const Device& device, bool across, bool down) {
  const Traits& traits = traits_of(device);
  const Point far = far_margin(device);
  const Point offset{across ? far.x : traits.offset.x, down ? far.y : traits.offset.y};
  DeviceKeys keys;
  if (across) keys["mirror_x"] = opposite(traits.mirror_x);
  if (down) keys["mirror_y"] = opposite(traits.mirror_y);
  if (offset != traits.offset) keys["offset"] = offset_text(offset);
  return keys;
}

std::vector<Complaint> card_complaints(const Device& device) {
  const Traits& traits = traits_of(device);
  return {
      {"picture",
       "What does the panel show?",
       {{"seen", "an F and three patches, in any state"}, blank_sight(device)}},
      {"negative",
       "What colour is the F?",
       {{"no", "white on black"}, {"yes", "black on white", {{"invert", opposite(traits.invert)}}}}},
      {"colors",
       "What colour is the patch with the R?",
       {{"right", "red"}, {"swapped", "blue", {{"color_order", traits.blue_first ? "rgb" : "bgr"}}}}},
      {"mirror",
       "Hold the module as rotation 0 should be. How does the F look?",
       {{"none", "as it should"},
        {"left-right", "its arms point left, and it is above the patches",
         keys_for_mirror(device, true, false)},
        {"top-bottom", "its arms point right, and it is below the patches",
         keys_for_mirror(device, false, true)},
        {"both", "its arms point left, and it is below the patches", keys_for_mirror(device, true, true)}}}};
}

}  // namespace

std::vector<Complaint> complaints(const Backend& backend) {
  const Device& device = backend.device();
  std::vector<Complaint> all = card_complaints(device);
  const bool can_shift = largest_memory(device) != device.size;
  if (can_shift) {
    all.push_back(
        {"shifted",
         "Is it shifted? A white line should run along each of the four edges.",
         {{.word = "no", .seen = "all four lines are at the very edge", .then = Sight::kFinish},
          {.word = "yes", .seen = "one is missing, or lies away from its edge", .then = Sight::kMeasure}}});
  }
  for (Complaint& complaint : all) complaint.draw = [&backend] { return card(backend); };
  if (!can_shift) return all;
  // Where the size of the memory is certain, two edges give the other two.
  const int edges = traits_of(device).controller->largest_memory ? 4 : 2;
  for (int turns = 0; turns < edges; ++turns) all.push_back(margin_complaint(backend, turns));
  return all;
}

}  // namespace panelc::tft
