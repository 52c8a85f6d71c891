// How a colour TFT is started and drawn on.
//
// All that it can do is take the pixels of a window, so every way of drawing becomes that. It turns the
// picture itself, by its address mode, after which windows count as the description does.
#pragma once

#include "backends/families/tft/traits.h"
#include "backends/protocol/emitter.h"

namespace panelc::tft {

class TftEmitter : public Emitter {
 public:
  TftEmitter(const Device& device, const Settings& settings)
      : Emitter(device, settings), orientation_(orientation(device, settings.quarter_turns)) {}

  Costs costs(Dialect, PixelFormat, bool, PauseCost) const override;
  Commands translate(const DisplayList& list, Dialect) const override;
  Stream start(const Assembler& assembler) const override;
  std::optional<Window> window(const Assembler&) const override;

  bool is_bare() const override { return true; }
  Commands end_screen() const override { return {{"on"}}; }
  bool rotates() const override { return true; }
  bool has_dc_pin() const override { return true; }
  PackOrder pack_order() const override { return {.top_aligned = true}; }

  /// Adds the commands that write a picture at an address, in which any offset is included.
  void add_pixels_at(Commands& commands, Point address, const Image& image) const;

 private:
  /// What everything that is drawn relies on.
  Commands modes() const;

  /// Adds the user's commands, and then undoes what would spoil later drawing.
  void add_raw(Commands& commands, const Commands& raw) const;

  Orientation orientation_;
};

}  // namespace panelc::tft
