#pragma once

#include "backends/lettering/character_lcd.h"
#include "compiler/lower/painters/painter.h"

namespace panelc {

/// For character displays. Each screen has its own eight custom characters, which go to its icons and to the
/// letters that the ROM lacks. Throws InputError, with the list, if a screen needs more.
class CellPainter : public Painter {
 public:
  CellPainter(const Scene& scene, const Backend& backend);

  DisplayList screen(const LoweringContext& target) const override;
  DisplayList variant(const Part& part, int index, const LoweringContext& target) const override;
  Image picture(const std::vector<int>& shown, const Marks& extra) const override;

  /// For a character of one of the scene's fields.
  uint8_t code_of(char32_t character) const { return codes_.at(character); }

  /// The codes of a bar's cell from empty to full: a step for each dot if there were custom characters to
  /// spare.
  const Bytes& bar_codes(bool upward) const { return bar_codes_[upward]; }

 private:
  using Cells = Grid<uint8_t>;

  void refuse_overlaps() const;
  void gather(const Marks& marks);
  void gather(char32_t character, const Location& where);
  void gather_bar(bool upward, const Location& where);
  uint8_t allot(const Mask& dots, std::string purpose, const Location& where);
  uint8_t code_of(const Mask& dots) const;
  template <typename Visit>
  void for_each_cell(const mark::Sprite& sprite, Visit visit) const;
  void draw(Cells& cells, const Marks& marks) const;
  Cells cells_with(const std::vector<int>& shown) const;

  struct Custom {
    Mask dots;
    std::string purpose;
    Location where;
  };

  const Scene& scene_;
  const Backend& backend_;
  std::vector<Custom> customs_;
  CodeMap codes_;
  std::array<Bytes, 2> bar_codes_;
};

}  // namespace panelc
