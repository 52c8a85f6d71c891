#include "compiler/lower/painters/cell_painter.h"

#include <utility>

#include "core/text/unicode.h"

namespace panelc {
namespace {

constexpr char32_t kFullBlock = U'█';
// Moving the cursor costs about as much as this many cells.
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

CellPainter::CellPainter(const Scene& scene, const Backend& backend) : scene_(scene), backend_(backend) {
  gather(scene.marks);
  for (const Part& part : scene.parts) {
    if (const auto* const variants = std::get_if<part::Variants>(&part.content)) {
      for (const Marks& marks : variants->marks) gather(marks);
    } else if (const auto* const field = std::get_if<part::Field>(&part.content)) {
      for (const char32_t character : field->characters) gather(character, part.where);
    } else {
      gather(kFullBlock, part.where);
    }
  }
  if (count_of(customs_) > kCustomCharacters) {
    std::string list;
    for (const Custom& custom : customs_)
      list += fmt::format("\n  {} at {}", custom.purpose, to_string(custom.where));
    throw InputError(customs_[kCustomCharacters].where,
                     "this screen needs {} custom characters, and the display has {}; use fewer icons, or "
                     "letters of its ROM. They are:{}",
                     customs_.size(), kCustomCharacters, list);
  }
  for (const Part& part : scene.parts) {
    if (const auto* const bar = std::get_if<part::Bar>(&part.content))
      gather_bar(bar->keys.upward, part.where);
  }
  refuse_overlaps();
}

/// A part's cells are those of its box, and any that its variants reach beyond it.
void CellPainter::refuse_overlaps() const {
  Grid<const Part*> owners(scene_.size, nullptr);
  for (const Part& part : scene_.parts) {
    // What is drawn comes out the same over any two fillings.
    Cells over_zeros(scene_.size, 0);
    Cells over_ones(scene_.size, 1);
    if (const auto* const variants = std::get_if<part::Variants>(&part.content)) {
      for (const Marks& marks : variants->marks) {
        draw(over_zeros, marks);
        draw(over_ones, marks);
      }
    }
    for_each_point(owners.bounds(), [&](int x, int y) {
      if (!part.area.contains(Point{x, y}) && over_zeros.at(x, y) != over_ones.at(x, y)) return;
      if (const Part* const other = std::exchange(owners.at(x, y), &part)) {
        throw InputError(other->where,
                         "'{}' and '{}' overlap, so each would erase the other; move them apart", other->name,
                         part.name);
      }
    });
  }
}

uint8_t CellPainter::code_of(const Mask& dots) const {
  if (ink_bounds(dots).empty()) return ' ';
  return backend_.emitter().character_code(
      static_cast<int>(std::ranges::find(customs_, dots, &Custom::dots) - customs_.begin()));
}

uint8_t CellPainter::allot(const Mask& dots, std::string purpose, const Location& where) {
  if (!ink_bounds(dots).empty() && std::ranges::count(customs_, dots, &Custom::dots) == 0)
    customs_.push_back({dots, std::move(purpose), where});
  return code_of(dots);
}

void CellPainter::gather(char32_t character, const Location& where) {
  if (codes_.contains(character)) return;
  const CodeMap& rom = character_rom(backend_.device());
  if (const auto found = rom.find(character); found != rom.end()) {
    codes_[character] = found->second;
    return;
  }
  const std::optional<Mask> dots =
      character == kFullBlock ? Mask(kDotMatrix, 1) : dot_matrix_shape(character);
  if (!dots) {
    throw InputError(where,
                     "the display's ROM lacks {}, and no 5x8 shape was found for it; install xfonts-base, or "
                     "draw it as an 'icon'",
                     describe(character));
  }
  // Many Cyrillic and Greek letters look like Latin ones.
  for (char32_t latin = '0'; latin <= 'z'; ++latin) {
    if (latin != '\\' && dot_matrix_shape(latin) == dots) return void(codes_[character] = low_byte(latin));
  }
  codes_[character] = allot(*dots, describe(character), where);
}

template <typename Visit>
void CellPainter::for_each_cell(const mark::Sprite& sprite, Visit visit) const {
  const Image flat =
      flatten(*sprite.pixels, Image(sprite.pixels->size(), kWhite), PixelFormat::kMono, sprite.options);
  const Mask ink = flat.map([](Rgb color) -> uint8_t { return color == kBlack; });
  const Size size{divide_up(ink.width(), kDotMatrix.width), divide_up(ink.height(), kDotMatrix.height)};
  for_each_point(Rect::at(sprite.origin, size).intersect(Rect::of(scene_.size)), [&](int x, int y) {
    visit(x, y,
          ink.crop(
              Rect::at({(x - sprite.origin.x) * kDotMatrix.width, (y - sprite.origin.y) * kDotMatrix.height},
                       kDotMatrix)));
  });
}

void CellPainter::gather(const Marks& marks) {
  for (const Mark& mark : marks) {
    const Overloaded needs{[&](const mark::Text& text) {
                             for (int i = 0; i < count_of(text.text); ++i) {
                               if (text.clip.contains(text.pen + Point{i, -1}))
                                 gather(text.text[i], mark.where);
                             }
                           },
                           [&](const mark::Sprite& sprite) {
                             for_each_cell(sprite, [&](int, int, const Mask& dots) {
                               allot(dots, "a cell of the picture", mark.where);
                             });
                           },
                           [&](const mark::Shape& shape) {
                             if (shape.color == backend_.device().ink()) gather(kFullBlock, mark.where);
                           },
                           [](const auto&) {}};
    std::visit(needs, mark.content);
  }
}

void CellPainter::gather_bar(bool upward, const Location& where) {
  Bytes& codes = bar_codes_[upward];
  if (!codes.empty()) return;
  const int steps = upward ? kDotMatrix.height : kDotMatrix.width;
  const bool spare = count_of(customs_) + steps - 1 <= kCustomCharacters;
  codes = {' '};
  for (int filled = 1; spare && filled < steps; ++filled) {
    Mask dots(kDotMatrix);
    dots.fill(
        upward ? Rect{0, steps - filled, kDotMatrix.width, filled} : Rect{0, 0, filled, kDotMatrix.height},
        1);
    codes.push_back(allot(dots, "a bar", where));
  }
  codes.push_back(codes_.at(kFullBlock));
}

void CellPainter::draw(Cells& cells, const Marks& marks) const {
  const Overloaded put{
      [&](const mark::Text& text) {
        for (int i = 0; i < count_of(text.text); ++i) {
          const Point cell = text.pen + Point{i, -1};
          if (text.clip.contains(cell)) cells.at(cell) = codes_.at(text.text[i]);
        }
      },
      [&](const mark::Sprite& sprite) {
        for_each_cell(sprite, [&](int x, int y, const Mask& dots) { cells.at(x, y) = code_of(dots); });
      },
      [&](const mark::Shape& shape) {
        for (const Rect& part : shape.parts)
          cells.fill(part, shape.color == backend_.device().ink() ? codes_.at(kFullBlock) : ' ');
      },
      [](const auto&) {}};
  for (const Mark& mark : marks) std::visit(put, mark.content);
}

CellPainter::Cells CellPainter::cells_with(const std::vector<int>& shown) const {
  Cells cells(scene_.size, ' ');
  draw(cells, scene_.marks);
  for (size_t i = 0; i < scene_.parts.size(); ++i) {
    if (const auto* const variants = std::get_if<part::Variants>(&scene_.parts[i].content))
      draw(cells, variants->marks[shown[i]]);
  }
  return cells;
}

/// The user's commands come after all the text, since cells do not overlap.
DisplayList CellPainter::screen(const LoweringContext&) const {
  DisplayList list{op::Clear{}};
  for (int slot = 0; slot < count_of(customs_); ++slot)
    list.emplace_back(op::Character{slot, customs_[slot].dots});
  const Cells cells = cells_with(std::vector<int>(scene_.parts.size()));
  add_runs(list, cells, cells.map([](uint8_t code) -> uint8_t { return code != ' '; }), Mask(scene_.size, 1));
  for (const Mark& mark : scene_.marks) {
    if (const auto* const raw = std::get_if<mark::Raw>(&mark.content))
      list.emplace_back(op::Raw{raw->commands});
  }
  return list;
}

DisplayList CellPainter::variant(const Part& part, int index, const LoweringContext&) const {
  const auto& variants = std::get<part::Variants>(part.content);
  const int count = count_of(variants.marks);
  const auto showing = [&](int variant) {
    std::vector<int> shown(scene_.parts.size());
    shown[&part - scene_.parts.data()] = variant;
    return cells_with(shown);
  };
  const Cells cells = showing(index);
  Mask changed(scene_.size);
  for (int other = 0; other < count; ++other) {
    if (variants.animated && (other + 1) % count != index) continue;
    const Cells before = showing(other);
    for_each_point(cells.bounds(),
                   [&](int x, int y) { changed.at(x, y) |= before.at(x, y) != cells.at(x, y); });
  }
  Mask own(scene_.size);
  own.fill(part.area, 1);
  DisplayList list;
  add_runs(list, cells, changed, own);
  return list;
}

Image CellPainter::picture(const std::vector<int>& shown, const Marks& extra) const {
  CharacterLcd lcd(backend_.device());
  lcd.codes = cells_with(shown);
  draw(lcd.codes, extra);
  for (int slot = 0; slot < count_of(customs_); ++slot) lcd.custom[slot] = customs_[slot].dots;
  return lcd.draw();
}

}  // namespace panelc
