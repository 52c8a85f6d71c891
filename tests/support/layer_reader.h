// Reads packed pictures back through the runtime's decoders.
#pragma once

#include "compiler/optimize/packing/packer.h"
#include "runtime/panelc.h"

namespace panelc {

class LayerReader {
 public:
  LayerReader(std::vector<Bytes> arrays, Packing packing, int depth)
      : arrays_(std::move(arrays)), packing_(packing), depth_(depth) {}

  /// A stretch of one row, tile by tile as the compositor takes it.
  std::vector<uint32_t> read(Point from, int variant, int count) {
    constexpr int kTile = 23;
    Bytes bytes(static_cast<size_t>(count) * depth_);
    for (int done = 0; done < count; done += kTile) {
      panelc_canvas tile{.column = static_cast<int16_t>(from.x + done),
                         .row = static_cast<int16_t>(from.y),
                         .count = static_cast<int16_t>(std::min(kTile, count - done)),
                         .pixels = &bytes[static_cast<size_t>(done) * depth_],
                         .readers = &colors_};
      for (const Bytes& array : arrays_) draw(tile, array.data(), static_cast<uint16_t>(variant));
    }
    std::vector<uint32_t> pixels;
    for (size_t at = 0; at < bytes.size(); at += depth_) pixels.push_back(read_big_endian(bytes, at, depth_));
    return pixels;
  }

 private:
  void draw(panelc_canvas& tile, panelc_far layer, uint16_t variant) {
    if (packing_ == Packing::kColors) return panelc_draw_layer(&tile, 0, layer, variant);
    panelc_meeting meeting{};
    const int count = panelc_meet_layer(&tile, layer, variant, &meeting);
    if (count == 0) return;
    const int position = meeting.row * panelc_far_word(layer + PANELC_PACKED_WIDTH) + meeting.column;
    uint8_t skipped = panelc_seek_byte(&bytes_, layer, static_cast<uint16_t>(position * depth_));
    for (int i = 0; i < count * depth_; ++i, skipped = 0) {
      tile.pixels[meeting.first * depth_ + i] = panelc_byte_after(&bytes_, skipped);
    }
  }

  std::vector<Bytes> arrays_;
  Packing packing_;
  int depth_;
  panelc_color_reader colors_{};
  panelc_reader bytes_{};
};

}  // namespace panelc
