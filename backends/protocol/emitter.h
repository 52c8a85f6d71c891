// How a family draws.
//
// The compiler decides what to draw without knowing any protocol. It asks the emitter what each way of
// drawing costs, picks the cheapest display list, and has the emitter turn that into commands. For what
// firmware draws at run time, the emitter gives templates.
#pragma once

#include "backends/lettering/builtin_font.h"
#include "backends/protocol/assembler.h"
#include "backends/protocol/costs.h"
#include "backends/protocol/display_list.h"
#include "backends/protocol/template.h"

namespace panelc {

struct Scroll {
  Commands commands;
  bool endless = false;  ///< Otherwise it goes round once.
};

/// A family's way of drawing: what it can do, what that costs, and the commands for it.
class Emitter {
 public:
  Emitter(const Device& device, const Settings& settings) : device_(device), settings_(settings) {}
  virtual ~Emitter() = default;

  /// `compact` as in Assembler::assemble().
  virtual Costs costs(Dialect dialect, PixelFormat format, bool compact, PauseCost pause) const = 0;

  /// Uses only what costs() offers. A list that does not start with op::Clear updates the screen that is
  /// showing.
  virtual Commands translate(const DisplayList& list, Dialect dialect) const = 0;

  /// What a host sends once after power-up.
  virtual Stream start(const Assembler& assembler) const = 0;

  /// Whether the device turns the picture itself. Otherwise the compiler does.
  virtual bool rotates() const { return false; }

  /// Whether pictures of different formats can share a screen.
  virtual bool mixes_formats() const { return false; }

  virtual std::vector<std::string> builtin_font_names() const { return {}; }

  /// Null if there is none of that name.
  virtual const BuiltinFont* builtin_font(std::string_view) const { return nullptr; }

  /// How much room beyond a character's advance must be left before the right edge, lest the line wraps.
  virtual int wrap_margin(const Rect& /*font_box*/, int /*advance*/) const { return 0; }

  /// The highest code that a loaded font can use.
  virtual int last_font_code() const { return 254; }

  /// The code that shows a custom character.
  virtual uint8_t character_code(int slot) const { return low_byte(slot); }

  /// Moves an area's content round to the left; nothing if the device has no command for it.
  virtual std::optional<Scroll> marquee(const Rect& /*area*/, Duration /*step*/) const {
    return std::nullopt;
  }

  /// The names of the effects with which the device can bring in a screen.
  virtual std::vector<std::string> transitions() const { return {}; }

  /// Changes a screen's commands so that it appears with one of transitions().
  virtual void add_transition(Commands& /*screen*/, const std::string& /*name*/, Duration /*step*/) const {}

  /// Fills the rectangle of the four placeholders, corners included. Nothing if the device has no such
  /// command.
  virtual std::optional<Template> fill_template(const Assembler&, Ink) const { return std::nullopt; }
  virtual std::optional<TextTemplate> text_template(const Assembler&, int /*font*/, Ink) const {
    return std::nullopt;
  }

  /// `pixels` are as for pause_after_text().
  virtual std::optional<TextSteps> text_steps(const Assembler&, int /*font*/, Ink, int64_t /*pixels*/) const {
    return std::nullopt;
  }

  /// As a fill of so many pixels, with its time. But in a rectangle that has only these two colours, each
  /// becomes the other. Nothing if the device cannot do that exactly.
  virtual std::optional<Template> swap_template(const Assembler&, Ink, Ink, int64_t /*pixels*/) const {
    return std::nullopt;
  }

  /// How the runtime sends a rectangle that it has worked out. Nothing if the device takes only shapes.
  virtual std::optional<Window> window(const Assembler&) const { return std::nullopt; }

  /// A window of Window::Layout::kBits, where that is shorter and the device can paint both colours so.
  virtual std::optional<Window> two_color_window(const Assembler&, Ink /*set*/, Ink /*clear*/) const {
    return std::nullopt;
  }

  /// Whether it has no shapes, fonts or memory of its own, so that the runtime works out every screen and
  /// sends it through window(). A screen is then begin_screen(), the whole panel, and end_screen().
  virtual bool is_bare() const { return false; }
  virtual Commands begin_screen() const { return {}; }

  /// start() leaves a bare panel dark, since its memory holds noise. This lights it.
  virtual Commands end_screen() const { return {}; }

  // A module without flow control must be given the time to draw, or calls in a loop fill its buffer. Only
  // the widget knows how much a template may draw, so it adds one of these after it.

  /// After fills that cover up to so many pixels together.
  virtual Stream pause_after_fills(int64_t /*pixels*/) const { return {}; }

  /// After a text whose glyphs' boxes hold up to so many pixels, or that takes so many cells.
  virtual Stream pause_after_text(int64_t /*pixels*/) const { return {}; }

  /// After a window of up to so many pixels.
  virtual Stream pause_after_window(Window::Layout, int64_t /*pixels*/) const { return {}; }

  virtual bool has_dc_pin() const { return false; }

  /// The byte that templates wait for, in a family that acknowledges its commands.
  virtual uint8_t acknowledgement() const { return 0; }

  /// How the bytes of op::Pixels and of a window are laid out.
  virtual PackOrder pack_order() const { return {}; }

  /// The size that the description sees, after rotation.
  Size size() const { return settings_.quarter_turns % 2 == 1 ? device_.size.transposed() : device_.size; }

 protected:
  const Device& device_;
  const Settings& settings_;
};

/// For an op that the emitter's own costs ruled out.
[[noreturn]] inline void fail_unsupported(const Device& device) {
  throw InternalError("{} was asked to draw something that it cannot", device.name);
}

}  // namespace panelc
