// Drawing on a one-bit controller that takes nothing but pages: bands of eight rows, a byte for each column.
//
// It cannot clear, fill or be read, so every pixel is sent and a tile is always whole pages. It cannot turn a
// picture by a quarter either, so all rotation is left to the compiler.
#pragma once

#include "backends/families/common/page_memory.h"
#include "backends/protocol/emitter.h"

namespace panelc {

class PageEmitter : public Emitter {
 public:
  using Emitter::Emitter;

  Costs costs(Dialect, PixelFormat, bool, PauseCost) const override;

  /// A list that starts with op::Clear sends each page once, and then lights the panel.
  Commands translate(const DisplayList& list, Dialect) const override;

  bool is_bare() const override { return true; }
  bool has_dc_pin() const override { return true; }
  PackOrder pack_order() const override { return {.dark_ink = device_.dark_ink}; }

 protected:
  /// After these, the command `data` goes to that column and page of the glass.
  virtual Commands move_to(int x, int page) const = 0;

  /// The bytes on the bus for move_to() and for starting the data.
  virtual Cost opening_cost() const = 0;

  /// Undoes whatever of a user's commands would send later pages astray.
  virtual Commands restore_after(const Commands& raw) const = 0;

 private:
  void add_pages(Commands& out, Point origin, const Image& image) const;
};

/// Throws InputError unless the glass is whole pages.
void require_whole_pages(const Device& device);

/// For test cards: a frame along the edges, and an F whose stem is on the left.
Image framed_letter(const Device& device);

/// For test cards: the commands that show a picture of the panel's size.
Commands show_picture(const Emitter& emitter, const Image& picture);

}  // namespace panelc
