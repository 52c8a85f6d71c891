#include "compiler/firmware/compose/sheets.h"

#include <utility>

#include "compiler/scene/compose/choice.h"

namespace panelc {
namespace {

/// Transparent pictures of one area, as few as will hold what is laid on them.
class Pile {
 public:
  Pile(const Rect& area, PixelFormat format) : area_(area), format_(format) {}

  void lay(Point point, Rgba tint) {
    if (!area_.contains(point)) return;
    point = point - area_.origin();
    size_t free = 0;
    while (free < pictures.size() && pictures[free].at(point).a > 0) ++free;
    if (tint.a == UINT8_MAX) {
      for (; free > 0; --free) pictures[free - 1].at(point) = {};
    } else if (free == 1 && pictures[0].at(point).a == UINT8_MAX) {
      tint = Rgba::opaque(blend(pictures[--free].at(point).rgb(), tint.rgb(), tint.a, format_));
    }
    if (free == pictures.size()) pictures.emplace_back(area_.size());
    pictures[free].at(point) = tint;
  }

  std::vector<RgbaImage> pictures;

 private:
  Rect area_;
  PixelFormat format_;
};

class SheetCutter {
 public:
  SheetCutter(const Scene& scene, const LayerSource& source, const Backend& backend, const Rect& area)
      : scene_(scene),
        source_(source),
        backend_(backend),
        format_(backend.settings().format),
        area_(area),
        bottom_(area.size(), Rgba::opaque(source.background())),
        is_over_widget_(scene.size, scene.is_popup),
        fixed_(area, format_) {
    // Any pixel beneath a popup may change, as if one widget filled the panel.
    if (scene.is_popup) bands_.push_back(area);
  }

  std::vector<Sheet> run(const std::vector<int>& members) {
    sheets_.emplace_back();
    in_paint_order(
        scene_, [&](const Mark& mark) { add_mark(mark); },
        [&](int index) {
          if (std::ranges::binary_search(members, index)) add_widget(index);
        });
    close_fixed();
    for (Sheet& sheet : sheets_) flatten_if_plain(sheet);
    sheets_.front() = {{}, {std::move(bottom_)}, area_, true};
    return std::move(sheets_);
  }

 private:
  void add_mark(const Mark& mark) {
    const Rect bounds = laid_out_extent(mark, scene_.size, {1, 1});
    if (!bounds.overlaps(area_)) return;
    source_.for_each_pixel_of(mark, [&](Point point, Rgba pixel) {
      if (area_.contains(point) && !is_over_widget_.at(point)) bottom_.at(point - area_.origin()) = pixel;
    });
    if (std::ranges::none_of(bands_, [&](const Rect& bands) { return bands.overlaps(bounds); })) return;
    source_.for_each_tint_of(mark, [&](Point point, Rgba tint) {
      if (is_over_widget_.at(point)) fixed_.lay(point, tint);
    });
  }

  void close_fixed() {
    for (RgbaImage& picture : std::exchange(fixed_.pictures, {}))
      add_sheet({{}, {std::move(picture)}, area_});
  }

  void add_widget(int index) {
    const Widget& widget = scene_.widgets[index];
    const Rect bands = whole_bands(widget.reach, backend_);
    close_fixed();
    if (std::ranges::none_of(bands_, [&](const Rect& other) { return other.overlaps(bands); })) {
      lowest_.push_back(index);
    }
    bands_.push_back(bands);
    is_over_widget_.fill(widget.reach, 1);
    if (!widget.paints_only_variants) {
      sheets_.push_back({index});
      return;
    }
    std::vector<Sheet> own;
    for (int variant = 0; variant < widget.variants.count(); ++variant) {
      Pile pile(bands, format_);
      for (const Mark& mark : widget.variants.all[variant].marks) {
        source_.for_each_tint_of(mark, [&](Point point, Rgba tint) { pile.lay(point, tint); });
      }
      for (size_t i = 0; i < pile.pictures.size(); ++i) {
        if (i == own.size())
          own.push_back({index, std::vector(widget.variants.count(), RgbaImage(bands.size())), bands});
        own[i].variants[variant] = std::move(pile.pictures[i]);
      }
    }
    for (Sheet& sheet : own) add_sheet(std::move(sheet));
  }

  /// The runtime can give other ink only to a layer that has alphas.
  bool takes_tint(const Sheet& sheet) const {
    const std::optional<int> looks = sheet.widget ? scene_.widgets[*sheet.widget].looks_index : std::nullopt;
    return looks && scene_.widgets[*looks].looks.has_colors();
  }

  /// Cuts it down to its ink.
  void add_sheet(Sheet sheet) {
    Rect ink;
    for (const RgbaImage& variant : sheet.variants) {
      ink = ink.unite(ink_bounds(variant.map([](Rgba pixel) -> uint8_t { return pixel.a > 0; })));
    }
    if (ink.empty()) return;
    ink = whole_bands(ink.moved(sheet.area.origin()), backend_);
    sheet.is_opaque = !takes_tint(sheet);
    for (RgbaImage& variant : sheet.variants) {
      variant = variant.crop(ink.moved(Point{} - sheet.area.origin()));
      if (std::ranges::any_of(variant, [](Rgba pixel) { return pixel.a != UINT8_MAX; }))
        sheet.is_opaque = false;
    }
    sheet.area = ink;
    sheets_.push_back(std::move(sheet));
  }

  /// Variants over nothing but one flat colour can take that in. They then need no alpha, and draw faster.
  void flatten_if_plain(Sheet& sheet) {
    if (!sheet.widget || sheet.variants.empty() || std::erase(lowest_, *sheet.widget) == 0) return;
    const RgbaImage below = bottom_.crop(sheet.area.moved(Point{} - area_.origin()));
    const Rgba paper = below.at(0, 0);
    if (std::ranges::count(below, paper) != sheet.area.area()) return;
    for (RgbaImage& variant : sheet.variants) {
      for (Rgba& pixel : variant) {
        if (pixel.a == UINT8_MAX) continue;
        pixel = pixel.a == 0 ? paper : Rgba::opaque(blend(paper.rgb(), pixel.rgb(), pixel.a, format_));
      }
    }
    sheet.is_opaque = true;
  }

  const Scene& scene_;
  const LayerSource& source_;
  const Backend& backend_;
  PixelFormat format_;
  Rect area_;
  RgbaImage bottom_;
  Mask is_over_widget_;
  std::vector<Rect> bands_;  ///< Of the widgets so far.
  std::vector<int> lowest_;  ///< The widgets with no other beneath them.
  Pile fixed_;               ///< The marks since the last widget.
  std::vector<Sheet> sheets_;
};

/// Around the places at which `differs` holds.
template <typename Differs>
Rect bounds_where(const Sheet& sheet, Differs differs) {
  Mask marked(sheet.area.size());
  for_each_point(marked.bounds(), [&](int x, int y) { marked.at(x, y) = differs(Point{x, y}); });
  const Rect bounds = ink_bounds(marked);
  return bounds.empty() ? bounds : bounds.moved(sheet.area.origin());
}

}  // namespace

std::vector<Sheet> cut_into_sheets(const Scene& scene, const LayerSource& source, const Backend& backend,
                                   const Rect& area, const std::vector<int>& members) {
  return SheetCutter(scene, source, backend, area).run(members);
}

// Where two states differ, at least one of them differs from any third. The plainest makes the smallest
// boxes.
std::vector<Rect> variant_boxes(const Widget& widget, int index, const std::vector<Sheet>& sheets) {
  const int count = widget.variants.count();
  std::vector<Rect> boxes(count);
  for (const Sheet& sheet : sheets) {
    if (sheet.widget != index) continue;
    const auto plainest = std::ranges::max_element(sheet.variants, {}, [](const RgbaImage& variant) {
      return std::ranges::count(variant, variant.at(0, 0));
    });
    for (int variant = 0; variant < count; ++variant) {
      const RgbaImage& other =
          widget.variants.is_sequence ? sheet.variants[(variant + count - 1) % count] : *plainest;
      const auto differs = [&](Point point) { return sheet.variants[variant].at(point) != other.at(point); };
      boxes[variant] = boxes[variant].unite(bounds_where(sheet, differs));
    }
  }
  return boxes;
}

}  // namespace panelc
