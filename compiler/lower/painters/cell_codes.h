// Which byte shows what, on a character display.
//
// The display has a ROM of characters, and eight custom ones whose dots each screen may load. Pictures and
// the letters that the ROM lacks must share those eight. So equal shapes get one code, and a letter that
// looks like one of the ROM's takes that. Shapes that widgets can do without come last, and get what is left.
#pragma once

#include "backends/lettering/character_lcd.h"
#include "compiler/scene/scene.h"

namespace panelc {

inline constexpr char32_t kFullBlock = U'█';

/// The cell of a text's first character. The pen is on the baseline, which is the row below.
inline Point cell_at_pen(Point pen) {
  return pen - Point{0, 1};
}

/// The dots that a picture puts into one cell.
struct PictureCell {
  Point place;
  Mask dots;
};

/// Those that lie on the panel.
std::vector<PictureCell> cut_into_cells(const mark::Sprite& sprite, Size panel);

class CellCodes {
 public:
  struct Custom {
    Mask dots;
    std::string purpose;  ///< For the message when there are too many.
    Location where;
  };

  /// Throws InputError, with the list, if the scene needs more custom characters than there are.
  CellCodes(const Scene& scene, const Backend& backend);

  // For what the scene's marks and widgets asked for.
  uint8_t of(char32_t character) const { return codes_.at(character); }
  uint8_t of(const Mask& dots) const;

  /// A code for each of a widget's optional shapes, or none if there was no room for all.
  Bytes of_optional(const std::vector<Mask>& shapes) const;

  const std::vector<Custom>& customs() const { return customs_; }

  /// Of one of customs(). A popup takes the slots from the last down, and screens leave it those.
  int slot_of(int index) const { return is_popup_ ? kCustomCharacters - 1 - index : index; }

 private:
  void gather(const Marks& marks);
  void gather(const Widget& widget);
  void gather(char32_t character, const Location& where);
  void allot(const Mask& dots, std::string purpose, const Location& where);
  void refuse_excess() const;
  void grant_optional(const Widget& widget);

  const Backend& backend_;
  Size panel_;
  bool is_popup_;
  int left_to_popups_ = 0;
  std::vector<Custom> customs_;
  CodeMap codes_;
  std::vector<std::vector<Mask>> granted_;  ///< The sets of optional shapes that found room.
};

}  // namespace panelc
