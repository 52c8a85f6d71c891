#include "compiler/lower/judges/visibility.h"

#include <map>
#include <set>

#include "compiler/lower/painters/cell_codes.h"
#include "compiler/optimize/lossy/fidelity.h"
#include "compiler/scene/surface.h"
#include "core/base/parallel.h"
#include "core/text/unicode.h"

namespace panelc {
namespace {

/// A place in a description, however it was reached.
using SourcePlace = std::tuple<const Source*, int, int>;

SourcePlace place_of(const Location& where) {
  return {where.source.get(), where.line, where.column};
}

struct Loss {
  Location where;
  WarningName name;
  std::string message;
  const Item* covered_item = nullptr;  ///< It is excused if another use of it shows.
};

struct Findings {
  std::vector<Loss> losses;
  std::vector<std::pair<SourcePlace, const Item*>> shown;
};

/// What became of some ink, in pixels or cells.
struct Tally {
  int all = 0;
  int distinct = 0;  ///< From what was beneath.
  int hidden = 0;
  int cover = -1;  ///< The last mark that hides any.
  bool has_several_covers = false;
  Rgb ink{};
  Rgb ground{};

  void add(const Tally& other) {
    if (all == 0) std::tie(ink, ground) = std::pair(other.ink, other.ground);
    all += other.all;
    distinct += other.distinct;
    hidden += other.hidden;
    has_several_covers |=
        other.has_several_covers || (cover >= 0 && other.cover >= 0 && cover != other.cover);
    cover = std::max(cover, other.cover);
  }
};

template <typename Content>
const Content* content_of(const Mark& mark) {
  return mark.item ? std::get_if<Content>(&mark.item->content) : nullptr;
}

/// Letters and digits. A row of dots or dashes is often meant to run on under a label.
bool carries_meaning(char32_t c) {
  return needs_ink(c) && (c < 0x2500 || c > 0x259F) && c != U'·';
}

/// Judges one list of marks: a scene's own, or those of a variant.
class InkJudge {
 public:
  /// `below` is what the marks are painted on, within `window`.
  InkJudge(const Marks& marks, const Device& device, Size panel, const Rect& window, Image below)
      : marks_(marks),
        device_(device),
        panel_(panel),
        window_(window),
        colors_(std::move(below)),
        ground_(colors_),
        covers_(window.size(), -1),
        tallies_(marks.size()),
        bears_(marks.size()) {
    for (int index = 0; index < count_of(marks); ++index) paint(index);
    for (int index = 0; index < count_of(marks); ++index) count_hidden(index);
  }

  const Image& colors() const { return colors_; }

  void judge(bool excuses_figures, Findings& findings) const {
    for (int first = 0, end = 0; first < count_of(marks_); first = end) {
      const Mark& mark = marks_[first];
      const bool is_text = text_of(mark) != nullptr;
      for (end = first + 1; !is_text && end < count_of(marks_) && marks_[end].item == mark.item;) ++end;
      if (!mark.item) continue;
      std::optional<Loss> loss;
      if (is_text) {
        loss = judge_text(first);
      } else if (content_of<item::QrCode>(mark)) {
        loss = judge_qr_code(first);
      } else if (!excuses_figures && !content_of<item::Widget>(mark)) {
        loss = judge_figure(first, end);
      }
      if (loss) {
        findings.losses.push_back(std::move(*loss));
      } else {
        findings.shown.emplace_back(place_of(mark.where), mark.item);
      }
    }
  }

 private:
  /// Calls visit(point in the window, colour, piece). A text's pieces are its glyphs.
  template <typename Visit>
  void for_each_ink(const Mark& mark, Visit visit) const {
    int piece = 0;
    const auto within = [&](int x, int y, Rgb color) {
      if (window_.contains(Point{x, y})) visit(Point{x, y} - window_.origin(), color, piece);
    };
    if (const mark::Text* const text = text_of(mark)) {
      Mark one{{}, mark::Text{text->font, text->pen, {}, text->color, text->clip}};
      auto& letter = std::get<mark::Text>(one.content);
      for (; piece < count_of(text->run.glyphs); ++piece) {
        letter.run.glyphs.assign(1, text->run.glyphs[piece]);
        for_each_pixel(one, panel_, within);
      }
    } else if (const auto* const sprite = std::get_if<mark::Sprite>(&mark.content)) {
      for (const PictureCell& cell : cut_into_cells(*sprite, panel_)) {
        within(cell.place.x, cell.place.y, ink_bounds(cell.dots).empty() ? device_.paper() : device_.ink());
      }
    } else {
      for_each_pixel(mark, panel_, within);
    }
  }

  void paint(int index) {
    const Mark& mark = marks_[index];
    const mark::Text* const text = text_of(mark);
    const auto* const picture = content_of<item::Picture>(mark);
    // Shapes and pictures may be faint on purpose.
    const bool is_for_reading = text || (picture && picture->is_icon);
    // The user's commands may have drawn anything, and a cell shows its last content whatever it held.
    after_commands_ = after_commands_ || std::holds_alternative<mark::Raw>(mark.content);
    const bool surely_shows = after_commands_ || (device_.cells && is_for_reading);
    tallies_[index].resize(text ? text->run.glyphs.size() : 1);
    for_each_ink(mark, [&](Point at, Rgb color, int piece) {
      Tally& tally = tallies_[index][piece];
      if (tally.all++ == 0) std::tie(tally.ink, tally.ground) = std::pair(color, colors_.at(at));
      const bool differs = is_for_reading ? stands_out(color, colors_.at(at)) : color != colors_.at(at);
      tally.distinct += differs || surely_shows || (text && stands_out(color, ground_.at(at)));
      if (const int beneath = covers_.at(at); beneath >= 0) {
        bears_[beneath] = bears_[beneath] || !is_same_item(marks_[beneath], mark);
      }
      colors_.at(at) = color;
      if (text && !device_.cells) return;
      ground_.at(at) = color;
      if (!shows_through(mark, at + window_.origin())) covers_.at(at) = index;
    });
  }

  /// Whether what lies beneath is meant to be seen there. Less than an eighth of it could not be.
  static bool shows_through(const Mark& mark, Point point) {
    const auto* const picture = std::get_if<mark::Picture>(&mark.content);
    return picture && picture->is_drawn && 8 * picture->source->at(point - picture->origin).a < 7 * kOpaque;
  }

  static bool is_same_item(const Mark& a, const Mark& b) { return a.item && a.item == b.item; }

  void count_hidden(int index) {
    const Mark& mark = marks_[index];
    if (!mark.item) return;
    const bool is_shape = std::holds_alternative<mark::Shape>(mark.content);
    for_each_ink(mark, [&](Point at, Rgb color, int piece) {
      const int cover = covers_.at(at);
      if (cover <= index || (is_shape && colors_.at(at) == color)) return;
      if (!is_same_item(marks_[cover], mark)) tallies_[index][piece].add({.hidden = 1, .cover = cover});
    });
  }

  Loss covered(const Mark& mark, std::string_view what, int cover) const {
    const Mark& over = marks_[cover];
    return {mark.where, "covered",
            fmt::format(
                "{} is hidden by the {} at line {}, which is painted later; move one, or change their order",
                what, over.item ? over.item->kind : "background", over.where.line),
            mark.item};
  }

  Loss invisible(const Mark& mark, std::string_view what, const Tally& tally) const {
    return {mark.where, "invisible",
            fmt::format("on {} {} is {} on {}, so it cannot be seen; change a colour", device_.name, what,
                        to_string(tally.ink), to_string(tally.ground))};
  }

  std::optional<Loss> judge_text(int index) const {
    const Mark& mark = marks_[index];
    std::u32string text;
    for (const PlacedGlyph& placed : text_of(mark)->run.glyphs) text += placed.character;
    Tally whole;
    Tally faint;
    std::u32string faint_letters;
    std::u32string hidden_letters;
    for (size_t i = 0; i < text.size(); ++i) {
      const Tally& letter = tallies_[index][i];
      if (letter.all == 0 || text[i] == ' ') continue;
      whole.add(letter);
      if (!carries_meaning(text[i])) continue;
      // A line that strikes a word through hides less than half of any letter, and a stray pixel shows none.
      if (2 * letter.hidden > letter.all) hidden_letters += text[i];
      if (4 * letter.distinct < letter.all) {
        faint_letters += text[i];
        faint.add(letter);
      }
    }
    if (whole.all == 0) return std::nullopt;
    const std::string own = "this " + (content_of<item::Text>(mark) ? mark.item->kind : "text");
    const auto some = [&](const std::u32string& letters) {
      return fmt::format("'{}' in {}", encode_utf8(letters), own);
    };
    if (whole.distinct == 0) return invisible(mark, own, whole);
    if (whole.hidden == whole.all) return covered(mark, own, whole.cover);
    if (!faint_letters.empty()) return invisible(mark, some(faint_letters), faint);
    if (!hidden_letters.empty() && !bears_[whole.cover]) {
      return covered(mark, some(hidden_letters), whole.cover);
    }
    return std::nullopt;
  }

  /// A shape or a picture, whose marks run from `first` up to `end`.
  std::optional<Loss> judge_figure(int first, int end) const {
    const Mark& mark = marks_[first];
    Tally whole;
    Rect bounds;
    bool is_ground = false;
    for (int index = first; index < end; ++index) {
      whole.add(tallies_[index][0]);
      bounds = bounds.unite(bounds_of(marks_[index], panel_));
      is_ground = is_ground || bears_[index];
    }
    if (whole.all == 0) return std::nullopt;
    const std::string own = "this " + mark.item->kind;
    const auto* const picture = content_of<item::Picture>(mark);
    if (whole.distinct == 0) {
      const bool is_meant =
          mark.erases || !mark.item->box.touch.empty() || (is_ground && !(picture && picture->is_icon));
      if (is_meant) return std::nullopt;
      return invisible(mark, own, whole);
    }
    if (whole.hidden < whole.all) return std::nullopt;
    // A track under its full bar, or a ground under its tiles.
    if (!picture && (whole.has_several_covers || bounds_of(marks_[whole.cover], panel_) == bounds)) {
      return std::nullopt;
    }
    return covered(mark, own, whole.cover);
  }

  std::optional<Loss> judge_qr_code(int index) const {
    const Mark& mark = marks_[index];
    const auto& code = *content_of<item::QrCode>(mark);
    const auto* const picture = std::get_if<mark::Picture>(&mark.content);
    if (!picture) return std::nullopt;
    const Rgb dark = nearest_color(code.dark, picture->format);
    const Rgb light = nearest_color(code.light, picture->format);
    const auto loss = [&](std::string message) {
      return Loss{mark.where, "hard-to-scan", std::move(message)};
    };
    // A quarter of the range, a little above the lowest contrast that ISO 15415 passes.
    constexpr int kLeastContrast = 64;
    if (std::abs(luma(dark) - luma(light)) < kLeastContrast) {
      return loss(
          fmt::format("on {} this QR code is {} on {}, which cannot be scanned; give it a dark 'color' "
                      "on a light 'background'",
                      device_.name, to_string(dark), to_string(light)));
    }
    const Mask squares = picture->pixels.map([&](Rgb color) -> uint8_t { return color == dark; });
    const Rect symbol = ink_bounds(squares);
    const Point origin = picture->origin - window_.origin();
    // The percentages that the levels L, M, Q and H can restore. Half the squares under a logo happen to be
    // right.
    constexpr int kRestorable[] = {7, 15, 25, 30};
    if (200 * changed_within(*picture, symbol) > kRestorable[code.level] * symbol.area() ||
        is_corner_lost(*picture, squares, symbol)) {
      return loss("later items hide too much of this QR code to scan it; move them, or raise its 'level'");
    }
    if (code.quiet == 0 && merges_with_surroundings(symbol.moved(origin), dark, light)) {
      return loss(
          "this QR code runs into what is around it, so it may not scan; give it a 'quiet' of 1 or more");
    }
    return std::nullopt;
  }

  int changed_within(const mark::Picture& picture, const Rect& area) const {
    int changed = 0;
    for_each_point(area.intersect(picture.pixels.bounds()), [&](int x, int y) {
      changed += colors_.at(picture.origin - window_.origin() + Point{x, y}) != picture.pixels.at(x, y);
    });
    return changed;
  }

  /// The three large squares by which a scanner finds the code have no error correction.
  bool is_corner_lost(const mark::Picture& picture, const Mask& squares, const Rect& symbol) const {
    int side = 0;
    while (side < symbol.width && squares.at(symbol.x + side, symbol.y)) ++side;
    const Point corners[] = {
        symbol.origin(), {symbol.right() - side, symbol.y}, {symbol.x, symbol.bottom() - side}};
    return std::ranges::any_of(corners, [&](Point corner) {
      return 8 * changed_within(picture, Rect::at(corner, {side, side})) > side * side;
    });
  }

  bool merges_with_surroundings(const Rect& symbol, Rgb dark, Rgb light) const {
    int balance = 0;
    for_each_point(symbol.inset(-1).intersect(colors_.bounds()), [&](int x, int y) {
      const int own = luma(colors_.at(x, y));
      if (!symbol.contains(Point{x, y})) {
        balance += std::abs(own - luma(dark)) < std::abs(own - luma(light)) ? 1 : -1;
      }
    });
    return balance > 0;
  }

  const Marks& marks_;
  const Device& device_;
  Size panel_;
  Rect window_;
  Image colors_;
  Image ground_;      ///< The same without text.
  Grid<int> covers_;  ///< The last mark at each place. Text counts only where it replaces a cell.
  std::vector<std::vector<Tally>> tallies_;  ///< For each piece of each mark.
  std::vector<bool> bears_;                  ///< Whether another item is drawn straight onto each mark.
  bool after_commands_ = false;
};

Findings judge_scene(const Scene& scene, const Device& device) {
  Findings findings;
  const InkJudge fixed(scene.marks, device, scene.size, Rect::of(scene.size),
                       Image(scene.size, scene.background));
  // A popup's shapes hide or dim what is beneath them, whatever their colour.
  fixed.judge(scene.is_popup, findings);
  for (const Widget& widget : scene.widgets) {
    for (const Variant& variant : widget.variants.all) {
      Rect window;
      for (const Mark& mark : variant.marks) {
        const bool is_judged = content_of<item::Text>(mark) || content_of<item::QrCode>(mark);
        if (is_judged) window = window.unite(bounds_of(mark, scene.size).inset(-1));
      }
      window = window.intersect(Rect::of(scene.size));
      if (window.empty()) continue;
      Image below = fixed.colors().crop(window);
      for_each_mark_around(scene, widget, [&](const Mark& mark) {
        for_each_pixel(mark, scene.size, [&](int x, int y, Rgb color) {
          if (window.contains(Point{x, y})) below.at(Point{x, y} - window.origin()) = color;
        });
      });
      InkJudge(variant.marks, device, scene.size, window, std::move(below)).judge(true, findings);
    }
  }
  return findings;
}

}  // namespace

bool stands_out(Rgb ink, Rgb ground) {
  return squared_distance(ink, ground) > 24 * 24;
}

void warn_of_lost_ink(const std::vector<Scene>& scenes, const Device& device, Diagnostics& diagnostics) {
  std::vector<Findings> findings(scenes.size());
  parallel_for(count_of(scenes), [&](int index) { findings[index] = judge_scene(scenes[index], device); });
  // The same item in another language, or another line of it, is no excuse.
  std::map<SourcePlace, std::set<const Item*>> shown;
  for (const Findings& some : findings) {
    for (const auto& [place, item] : some.shown) shown[place].insert(item);
  }
  std::set<SourcePlace> warned;
  for (const Diagnostic& earlier : diagnostics.all()) {
    if (earlier.severity != Severity::kNote) warned.insert(place_of(earlier.location));
  }
  for (const Findings& some : findings) {
    for (const Loss& loss : some.losses) {
      const std::set<const Item*>& uses = shown[place_of(loss.where)];
      if (loss.covered_item && uses.size() > uses.count(loss.covered_item)) continue;
      if (warned.insert(place_of(loss.where)).second) diagnostics.warn(loss.where, loss.name, loss.message);
    }
  }
}

}  // namespace panelc
