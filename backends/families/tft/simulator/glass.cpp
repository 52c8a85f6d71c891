#include "backends/families/tft/simulator/glass.h"

namespace panelc::tft {
namespace {

int reversed_if(bool reverses, int place, int count) {
  return reverses ? count - 1 - place : place;
}

/// Partial rows whose first lies below their last go round the end of the memory.
bool is_within(int row, RowRange range) {
  if (range.first <= range.last) return row >= range.first && row <= range.last;
  return row >= range.first || row <= range.last;
}

/// The row that is shown at a line. Both count in the direction of the scan.
int scrolled(int line, const Registers& registers) {
  const RowRange moving = registers.moving;
  if (!registers.scrolled_to || line < moving.first || line > moving.last) return line;
  const int count = moving.last - moving.first + 1;
  const int shift = (*registers.scrolled_to - moving.first) % count + count;
  return moving.first + (line - moving.first + shift) % count;
}

/// Nothing for a row of the glass that partial mode leaves dark.
std::optional<int> memory_row(int y, const Traits& traits, const Registers& registers) {
  const int height = traits.memory.height;
  const bool upward = (registers.address_mode & kScansUpward) != 0;
  const int unscrolled =
      reversed_if(traits.mirror_y != registers.reversals.rows, traits.offset.y + y, height);
  const int line = reversed_if(upward, unscrolled, height);
  if (registers.partial && !is_within(line, registers.partial_rows)) return std::nullopt;
  return reversed_if(upward, scrolled(line, registers), height);
}

/// Calls visit(place on the glass, cell of the memory) for each pixel that is driven.
template <typename Visit>
void for_each_driven(const Device& device, const Registers& registers, Visit visit) {
  if (!registers.is_lit()) return;
  const Traits& traits = traits_of(device);
  const bool from_right = traits.mirror_x != registers.reversals.columns;
  for (int y = 0; y < device.size.height; ++y) {
    const std::optional<int> row = memory_row(y, traits, registers);
    if (!row) continue;
    for (int x = 0; x < device.size.width; ++x) {
      visit(Point{x, y}, Point{reversed_if(from_right, traits.offset.x + x, traits.memory.width), *row});
    }
  }
}

Rgb top_bits_of(Rgb color) {
  return {widen_level(color.r >> 7, 1), widen_level(color.g >> 7, 1), widen_level(color.b >> 7, 1)};
}

}  // namespace

Image picture_on_glass(const Device& device, const Registers& registers, const FrameMemory& memory) {
  const Traits& traits = traits_of(device);
  const bool swapped = ((registers.effective_address_mode() & kBlueFirst) != 0) != traits.blue_first;
  const bool negative = (registers.inverted != registers.reversals.colors) != traits.invert;
  Image image(device.size, kBlack);
  for_each_driven(device, registers, [&](Point place, Point cell) {
    Rgb color = memory.color_at(cell);
    if (registers.idle) color = top_bits_of(color);
    if (swapped) std::swap(color.r, color.b);
    image.at(place) = negative ? Rgb::unpack(~color.packed()) : color;
  });
  return image;
}

bool shows_noise(const Device& device, const Registers& registers, const FrameMemory& memory) {
  bool found = false;
  for_each_driven(device, registers, [&](Point place, Point cell) {
    found = found || (!memory.is_written(cell) && device.has_glass_at(place));
  });
  return found;
}

}  // namespace panelc::tft
