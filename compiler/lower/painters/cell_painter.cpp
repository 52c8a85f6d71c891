#include "compiler/lower/painters/cell_painter.h"

#include <utility>

namespace panelc {
namespace {

// Moving the cursor takes about as many bytes as this many cells, so a shorter gap is written over.
constexpr int kShortestSkip = 5;

/// Text for each run of cells that are marked, bridging short gaps where `known` allows.
void add_runs(DisplayList& list, const Grid<uint8_t>& cells, const Mask& marked, const Mask& known) {
  for (int y = 0; y < cells.height(); ++y) {
    for (int x = 0; x < cells.width(); ++x) {
      if (!marked.at(x, y)) continue;
      int last = x;
      for (int next = x + 1; next < cells.width() && next - last <= kShortestSkip && known.at(next, y);
           ++next) {
        if (marked.at(next, y)) last = next;
      }
      list.emplace_back(op::Text{0, {x, y}, Bytes(cells.row(y) + x, cells.row(y) + last + 1)});
      x = last;
    }
  }
}

}  // namespace

CellPainter::CellPainter(const Scene& scene, const Backend& backend)
    : scene_(scene), backend_(backend), codes_(scene, backend) {
  refuse_overlaps();
}

/// A widget's cells are those of its box, and any that its variants reach beyond it.
void CellPainter::refuse_overlaps() const {
  Grid<const Widget*> owners(scene_.size, nullptr);
  for (const Widget& widget : scene_.widgets) {
    if (widget.is_composed) continue;
    // What is drawn comes out the same over any two fillings.
    Cells over_zeros(scene_.size, 0);
    Cells over_ones(scene_.size, 1);
    for (const Variant& variant : widget.variants.all) {
      draw(over_zeros, variant.marks);
      draw(over_ones, variant.marks);
    }
    for_each_point(owners.bounds(), [&](int x, int y) {
      if (!widget.area.contains(Point{x, y}) && over_zeros.at(x, y) != over_ones.at(x, y)) return;
      if (const Widget* const other = std::exchange(owners.at(x, y), &widget)) {
        throw InputError(other->where,
                         "'{}' and '{}' overlap where the module draws by itself, so each would erase the "
                         "other; move them apart",
                         other->name, widget.name);
      }
    });
  }
}

Rgb CellPainter::background() const {
  return {' ', 0, 0};
}

void CellPainter::for_each_pixel_of(const Mark& mark, const TintVisitor& visit) const {
  const auto put = [&](Point cell, uint8_t code) { visit(cell, {code, 0, 0, UINT8_MAX}); };
  if (const auto* const text = std::get_if<mark::Text>(&mark.content)) {
    for (const PlacedGlyph& placed : text->run.glyphs) {
      const Point cell = cell_at_pen(text->pen) + placed.offset;
      if (text->clip.contains(cell)) put(cell, codes_.of(placed.id));
    }
  } else if (const auto* const sprite = std::get_if<mark::Sprite>(&mark.content)) {
    for (const PictureCell& cell : cut_into_cells(*sprite, scene_.size))
      put(cell.place, codes_.of(cell.dots));
  } else if (const auto* const shape = std::get_if<mark::Shape>(&mark.content)) {
    const uint8_t code = shape->color == backend_.device().ink() ? codes_.of(kFullBlock) : ' ';
    for (const Rect& rectangle : shape->rectangles) {
      for_each_point(rectangle.intersect(Rect::of(scene_.size)), [&](int x, int y) { put({x, y}, code); });
    }
  }
}

/// A line often leaves a gap of spaces for a widget before it, so those hide nothing.
void CellPainter::for_each_tint_of(const Mark& mark, const TintVisitor& visit) const {
  const bool has_gaps = mark.widgets_beneath > 0 && std::holds_alternative<mark::Text>(mark.content);
  for_each_pixel_of(mark, [&](Point cell, Rgba code) {
    if (!has_gaps || code.r != ' ') visit(cell, code);
  });
}

void CellPainter::draw(Cells& cells, const Marks& marks) const {
  for (const Mark& mark : marks)
    for_each_pixel_of(mark, [&](Point cell, Rgba code) { cells.at(cell) = code.r; });
}

CellPainter::Cells CellPainter::cells_with(const ShownVariants& shown, const std::vector<Marks>& drawn,
                                           uint8_t blank) const {
  Cells cells(scene_.size, blank);
  Mask is_over_widget(scene_.size, scene_.is_popup);
  const auto draw_mark = [&](const Mark& mark) {
    for_each_pixel_of(mark, [&](Point cell, Rgba code) {
      if (!is_over_widget.at(cell)) cells.at(cell) = code.r;
    });
    for_each_tint_of(mark, [&](Point cell, Rgba code) { cells.at(cell) = code.r; });
  };
  in_paint_order(scene_, draw_mark, [&](int index) {
    is_over_widget.fill(scene_.widgets[index].reach, 1);
    draw(cells, marks_of(scene_, index, shown, drawn));
  });
  for_each_played_variant(scene_, shown, [&](const Marks& marks) { draw(cells, marks); });
  return cells;
}

DisplayList CellPainter::loads() const {
  DisplayList list;
  for (int index = 0; index < count_of(codes_.customs()); ++index) {
    list.emplace_back(op::Character{codes_.slot_of(index), codes_.customs()[index].dots});
  }
  return list;
}

/// The user's commands come after all the text, since cells do not overlap.
DisplayList CellPainter::screen(const LoweringContext&) const {
  DisplayList list = loads();
  list.insert(list.begin(), op::Clear{});
  const Cells cells = cells_with(first_variants(scene_));
  add_runs(list, cells, cells.map([](uint8_t code) -> uint8_t { return code != ' '; }), Mask(scene_.size, 1));
  for (const Mark& mark : scene_.marks) {
    if (const auto* const raw = std::get_if<mark::Raw>(&mark.content)) {
      list.emplace_back(op::Raw{raw->commands});
    }
  }
  return list;
}

DisplayList CellPainter::variant(const Widget& widget, int index, const LoweringContext&) const {
  const auto showing = [&](int variant) {
    ShownVariants shown = first_variants(scene_);
    shown[&widget - scene_.widgets.data()] = variant;
    return cells_with(shown);
  };
  const Cells cells = showing(index);
  Mask changed(scene_.size);
  for (int earlier = 0; earlier < widget.variants.count(); ++earlier) {
    if (!widget.variants.can_follow(earlier, index)) continue;
    const Cells before = showing(earlier);
    for_each_point(cells.bounds(),
                   [&](int x, int y) { changed.at(x, y) |= before.at(x, y) != cells.at(x, y); });
  }
  Mask own(scene_.size);
  own.fill(widget.area, 1);
  DisplayList list;
  add_runs(list, cells, changed, own);
  return list;
}

DisplayList CellPainter::cover(const Widget& widget, const LoweringContext&) const {
  Mask covered(scene_.size);
  for_each_covered(widget, [&](int x, int y) { covered.at(x, y) = 1; });
  DisplayList list;
  add_runs(list, cells_with(first_variants(scene_)), covered, covered);
  return list;
}

Image CellPainter::picture(const ShownVariants& shown, const std::vector<Marks>& drawn) const {
  CharacterLcd lcd(backend_.device());
  const Cells fixed = cells_with(shown, drawn);
  lcd.codes = fixed;
  for (size_t i = 0; i < drawn.size(); ++i) {
    if (!scene_.widgets[i].is_composed) draw(lcd.codes, drawn[i]);
  }
  for (const Widget& widget : scene_.widgets) {
    for_each_covered(widget, [&](int x, int y) { lcd.codes.at(x, y) = fixed.at(x, y); });
  }
  for (int index = 0; index < count_of(codes_.customs()); ++index) {
    lcd.custom[codes_.slot_of(index)] = codes_.customs()[index].dots;
  }
  return lcd.draw();
}

/// The popup's cells are those that come out the same over any two fillings.
Image CellPainter::picture_over(Image beneath, const ShownVariants& shown,
                                const std::vector<Marks>& drawn) const {
  const Image own = picture(shown, drawn);
  const Cells over_zeros = cells_with(shown, drawn, 0);
  const Cells over_ones = cells_with(shown, drawn, 1);
  for_each_point(Rect::of(scene_.size), [&](int column, int row) {
    if (over_zeros.at(column, row) != over_ones.at(column, row)) return;
    for_each_point(Rect::at({column * kCellPitch.width, row * kCellPitch.height}, kCellPitch),
                   [&](int x, int y) { beneath.at(x, y) = own.at(x, y); });
  });
  return beneath;
}

std::optional<TextCoding> CellPainter::start_screen_coding(const UnitText& unit_text) const {
  TextCoding coding{.pen = cell_at_pen(unit_text.pen), .padding = ' '};
  for (const char32_t character : unit_text.text.characters) coding.codes[character] = codes_.of(character);
  return coding;
}

}  // namespace panelc
