#include "compiler/optimize/glyphs/font_packing.h"

#include <tuple>

namespace panelc::search {
namespace {

struct GlyphRun {
  Point pen;
  Rgb color{};
  std::vector<Glyph> glyphs;
  int bytes = 0;
  int font = 0;  ///< An index into the task's.
};

/// Where the zone starts that holds all up to `end`, along one side of the panel.
int zone_start(int end, int panel_side) {
  const int start = round_up(std::max(0, end - kZoneSide), kLongestPlateSide);
  return std::min(start, std::max(0, panel_side - kZoneSide));
}

/// At the zone's left edge, so that the line cannot wrap, whether the module goes by a glyph's advance or by
/// the font's whole box. On its last row, or as near as a coordinate of one byte gets.
Point pen_of(const Rect& zone, const GlyphTask& task) {
  constexpr int kLastShortCoordinate = 254;
  const Rect on_panel = zone.moved(task.area.origin());
  return {on_panel.x, std::max(on_panel.y, std::min(on_panel.last().y, kLastShortCoordinate))};
}

Glyph glyph_of(const Grid<int>& owners, int index, const Rect& area, Point pen) {
  const Mask ink = owners.crop(area).map([&](int owner) -> uint8_t { return owner == index; });
  return trimmed({ink, 0, area.x - pen.x, pen.y - area.bottom()});
}

std::vector<GlyphRun> glyph_runs(const Plates& plates, const GlyphTask& task) {
  const Grid<int> owners = plates.owners();
  std::vector<GlyphRun> runs;
  for (const std::vector<int>& members : runs_of(plates.all())) {
    const Plate& first = plates.all()[members.front()];
    GlyphRun run{pen_of(first.zone, task), first.color};
    for (const int index : members) {
      Glyph glyph = glyph_of(owners, index, plates.all()[index].area, run.pen - task.area.origin());
      if (glyph.ink.empty()) continue;
      run.bytes += font_bytes(glyph.ink.bounds());
      run.glyphs.push_back(std::move(glyph));
    }
    if (!run.glyphs.empty()) runs.push_back(std::move(run));
  }
  return runs;
}

struct FontRoom {
  int bytes = 0;
  int codes = kPlateCodes;

  bool holds(const GlyphRun& run) const { return run.bytes <= bytes && count_of(run.glyphs) <= codes; }
};

/// Each run goes to the font with most left of both bytes and codes, weighted by what the run needs of each.
/// Where no font holds a run, as with the one colour of a large drawing, its last glyph becomes another run.
std::optional<std::vector<GlyphRun>> shared_out(std::vector<GlyphRun> runs,
                                                std::span<const SpareFont> fonts) {
  std::vector<FontRoom> rooms;
  for (const SpareFont& font : fonts) rooms.push_back({font.bytes - kFontHeaderBytes});
  const int64_t bytes_per_code = rooms.front().bytes / kPlateCodes;
  const auto suitability = [&](const FontRoom& room, const GlyphRun& run) -> int64_t {
    if (!room.holds(run)) return -1;
    return int64_t{room.bytes} * run.bytes +
           bytes_per_code * bytes_per_code * room.codes * count_of(run.glyphs);
  };
  std::ranges::stable_sort(runs, std::greater(), &GlyphRun::bytes);
  for (size_t i = 0; i < runs.size(); ++i) {
    GlyphRun& run = runs[i];
    GlyphRun rest{run.pen, run.color};
    while (std::ranges::none_of(rooms, [&](const FontRoom& room) { return room.holds(run); })) {
      if (run.glyphs.size() == 1) return std::nullopt;
      const int bytes = font_bytes(run.glyphs.back().ink.bounds());
      rest.glyphs.push_back(std::move(run.glyphs.back()));
      rest.bytes += bytes;
      run.glyphs.pop_back();
      run.bytes -= bytes;
    }
    const auto room =
        std::ranges::max_element(rooms, {}, [&](const FontRoom& r) { return suitability(r, run); });
    run.font = static_cast<int>(room - rooms.begin());
    *room = {room->bytes - run.bytes, room->codes - count_of(run.glyphs)};
    if (!rest.glyphs.empty()) runs.insert(runs.begin() + static_cast<ptrdiff_t>(i) + 1, std::move(rest));
  }
  std::ranges::stable_sort(runs, {},
                           [](const GlyphRun& run) { return std::tuple(run.font, run.pen.y, run.pen.x); });
  return runs;
}

int command_bytes(const std::vector<GlyphRun>& runs, const TextCosts& costs) {
  int bytes = costs.fixed;
  for (size_t i = 0; i < runs.size(); ++i) {
    bytes += costs.run + count_of(runs[i].glyphs);
    const bool changes_font = i == 0 || runs[i].font != runs[i - 1].font;
    if (changes_font) bytes += costs.font;
    if (changes_font || runs[i].pen != runs[i - 1].pen) bytes += costs.pen;
  }
  return bytes;
}

/// `runs` are in the order of their fonts.
GlyphPicture set_in_fonts(const std::vector<GlyphRun>& runs, Image pixels, const GlyphTask& task) {
  GlyphPicture picture{std::move(pixels)};
  for (const GlyphRun& run : runs) {
    picture.fonts.resize(static_cast<size_t>(run.font) + 1);
    Glyphs& font = picture.fonts.back();
    op::Text text{task.fonts[run.font].id, run.pen, {}, {run.color, task.format}, 0, true};
    for (const Glyph& glyph : run.glyphs) {
      text.codes.push_back(low_byte(kFirstPlateCode + count_of(font)));
      font[text.codes.back()] = glyph;
      text.glyph_pixels += glyph.ink.size().area();
    }
    picture.ops.emplace_back(std::move(text));
  }
  return picture;
}

}  // namespace

Rect zone_of(const Rect& area, const GlyphTask& task) {
  const Rect on_panel = area.moved(task.area.origin());
  const Rect zone{zone_start(on_panel.right(), task.panel.width),
                  zone_start(on_panel.bottom(), task.panel.height), kZoneSide, kZoneSide};
  return zone.intersect(Rect::of(task.panel)).moved(Point{} - task.area.origin());
}

std::vector<std::vector<int>> runs_of(const std::vector<Plate>& plates) {
  std::vector<std::vector<int>> runs;
  for (int index = 0; index < count_of(plates); ++index) {
    const auto same = std::ranges::find_if(runs, [&](const std::vector<int>& run) {
      return plates[run[0]].color == plates[index].color && plates[run[0]].zone == plates[index].zone;
    });
    (same == runs.end() ? runs.emplace_back() : *same).push_back(index);
  }
  return runs;
}

std::optional<GlyphPicture> pack_into_fonts(const Plates& plates, const GlyphTask& task) {
  const std::vector<GlyphRun> runs = glyph_runs(plates, task);
  for (size_t count = 1; count <= task.fonts.size(); ++count) {
    const auto packed = shared_out(runs, std::span(task.fonts).first(count));
    if (packed && command_bytes(*packed, task.costs) <= task.max_bytes) {
      return set_in_fonts(*packed, plates.picture(), task);
    }
  }
  return std::nullopt;
}

}  // namespace panelc::search
