// The tiles of one group: what their bytes mean, and how they reach the device.
#pragma once

#include "compiler/firmware/compose/composition.h"
#include "compiler/lower/painters/cell_codes.h"
#include "compiler/optimize/packing/packer.h"

namespace panelc {

/// Whether runtime/compose/upright.h can drive the device. Nothing that it sends then waits for an answer.
bool has_upright_pages(const Backend& backend);

class Canvas {
 public:
  /// `cells` is null on a graphic device. On a character display, a colour's red stands for a cell's code.
  Canvas(const Backend& backend, const CellCodes* cells);

  /// Sends a bit for each pixel, if the device can. They must be all the colours that are ever drawn.
  void try_two_colors(Rgb set, Rgb clear);

  const Backend& backend() const { return backend_; }
  const CellCodes* cells() const { return cells_; }

  /// Whether its pixels can be partly inked.
  bool blends() const;

  /// A colour as a tile holds it.
  uint32_t value_of(Rgb color) const;

  /// `variants` all lie in `area`, which is of whole bands. Unless `is_opaque`, each pixel ends with its
  /// alpha.
  Unpacked to_layer(const std::vector<RgbaImage>& variants, const Rect& area, bool is_opaque) const;
  LayerFunction layer_function(bool is_opaque) const;

  /// Whether the bottom layer has a reader to itself.
  bool has_two_readers() const { return window_.layout == Window::Layout::kColors; }

  /// `plots` says whether any widget draws through the canvas's `plot`.
  RepaintFunction repaint_function(bool plots) const;

  /// `most_pixels` are those of the largest rectangle that will be sent.
  Bytes window_data(int64_t most_pixels, bool uses_one_reader) const;

 private:
  int depth() const;
  int flags() const;
  Grid<uint32_t> to_pages(const RgbaImage& mounted, bool is_opaque) const;
  Bytes openings() const;
  Bytes pixel_section() const;

  const Backend& backend_;
  const CellCodes* cells_;
  Window window_;
  PixelFormat format_;
  PackOrder order_;
  int turns_;
  Rgb set_ = kWhite;  ///< Where a pixel is a bit, the colour of a 1.
};

}  // namespace panelc
