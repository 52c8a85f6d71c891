// What Digole's commands do to a graphic panel.
//
// Fills, pictures and text are as the manual and the vendor's demos have them, and the compiler relies on
// those. Which pixels a module picks for a sloped line or a circle is not known, so those are the simulator's
// own.
#pragma once

#include "backends/families/digole/simulator/canvas.h"
#include "backends/families/digole/simulator/module.h"
#include "fonts/formats/u8g.h"

namespace panelc::digole {

class GraphicModule : public Module {
 public:
  using Module::Module;

  Image screen() const override;

 private:
  /// A font as SF or SFF chose it.
  struct FontChoice {
    bool by_address = false;
    int number = 0;
    auto operator<=>(const FontChoice&) const = default;
  };

  void reset_panel() override;
  void show_page_bitmap(ByteView bytes) override;
  void draw(Id id, const Command& command) override;
  Point turned(Point mounted) const override {
    return rotated(Rect::at(mounted, {1, 1}), device_.size, -canvas_.turns()).origin();
  }
  Point cursor() const override { return firmware(device_) < kOneCursor ? old_pen_ : cursor_; }

  /// The cursor of graphics.
  Point& pen() { return firmware(device_) < kOneCursor ? old_pen_ : cursor_; }

  /// Returns whether the command is one that only sets state.
  bool set_state(Id id, const std::vector<int>& n);
  Rgb short_color(int value) const;
  void clear();
  void turn(int quarter_turns);
  void set_refresh(int mode);

  void check_on_screen(const Rect& area, const Command& command);
  void draw_line(Point from, Point to);
  void draw_rectangle(Id id, const Command& command);
  void draw_circle(Point centre, int radius, bool filled);
  void clear_window();
  void move_area(const Rect& area, Point by);
  void draw_picture(const Command& command, PixelFormat format);
  void play_video(const Command& command);

  /// Overwrites, whatever the mode.
  void paint(Point origin, const Image& image);

  // In graphic_text.cpp.
  U8gFont load_font();
  const U8gFont& font();
  void move_to_cell(Point cell);
  void offset_cursor(Point by);
  void next_line();
  void write_text(ByteView codes);

  /// Null if it draws nothing.
  const Glyph* write_character(uint8_t code);

  Canvas canvas_{device_.size};
  std::optional<Image> held_;  ///< What stays on the glass while refreshing is off.
  Rgb color_{};
  Rgb background_{};
  bool transparent_ = false;
  bool inverted_ = false;
  bool turn_unused_ = false;  ///< An SD that a CL would undo before anything is drawn.
  bool last_was_clear_ = false;
  Point cursor_;
  Point old_pen_;
  Point last_character_;
  FontChoice font_;
  int alignment_ = 0;                    ///< Halves of a text that go before the cursor.
  std::map<FontChoice, U8gFont> fonts_;  ///< Those that have been read since flash last changed.
  int fonts_generation_ = 0;
};

}  // namespace panelc::digole
