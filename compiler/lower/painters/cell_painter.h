// Paints a scene on a character display. The marks are drawn into a grid of codes, and the cells that have to
// change are sent as runs of text.
#pragma once

#include "compiler/lower/painters/cell_codes.h"
#include "compiler/lower/painters/painter.h"

namespace panelc {

class CellPainter : public Painter, public LayerSource {
 public:
  /// Throws InputError if widgets overlap, or if there are too few custom characters.
  CellPainter(const Scene& scene, const Backend& backend);

  DisplayList screen(const LoweringContext& context) const override;
  DisplayList variant(const Widget& widget, int index, const LoweringContext& context) const override;
  DisplayList cover(const Widget& widget, const LoweringContext& context) const override;
  Image picture(const ShownVariants& shown, const std::vector<Marks>& drawn) const override;
  Image picture_over(Image beneath, const ShownVariants& shown,
                     const std::vector<Marks>& drawn) const override;
  Rgb background() const override;
  void for_each_pixel_of(const Mark& mark, const TintVisitor& visit) const override;
  void for_each_tint_of(const Mark& mark, const TintVisitor& visit) const override;
  DisplayList loads() const override;
  int custom_characters() const override { return count_of(codes_.customs()); }
  std::optional<TextCoding> start_screen_coding(const UnitText& unit_text) const override;

  const CellCodes& codes() const { return codes_; }

 private:
  using Cells = Grid<uint8_t>;

  void refuse_overlaps() const;
  void draw(Cells& cells, const Marks& marks) const;
  Cells cells_with(const ShownVariants& shown, const std::vector<Marks>& drawn = {},
                   uint8_t blank = ' ') const;

  const Scene& scene_;
  const Backend& backend_;
  CellCodes codes_;
};

}  // namespace panelc
