// A list's characters, its colours, and the places of its rows and columns.
#include "compiler/firmware/text/character_advice.h"
#include "compiler/lower/judges/visibility.h"
#include "compiler/scene/builder/widget_item.h"
#include "compiler/widgets/list/list.h"
#include "core/text/unicode.h"

namespace panelc {
namespace {

constexpr int kUsualListRows = 4;
constexpr int kUsualListGap = 4;
constexpr int kUsualThumbWidth = 3;

/// What a list can show, and how far that reaches from a pen at (0, 0).
struct ListLetters {
  ListLetters(const ListKeys& keys, SceneBuilder& builder, SceneFont& in_font) : font(&in_font) {
    const auto prepared = [&](std::string_view text) {
      std::u32string loaded = builder.library().prepare(*font, text, keys.name.where);
      std::erase(loaded, U'\n');
      return loaded;
    };
    marker = prepared(keys.selected.marker.value_or(builder.medium().has_backgrounds() ? "" : ">"));
    ellipsis = prepared(keys.ellipsis.value_or(font->load(U'…') ? "…" : font->load('.') ? "..." : ""));
    for (const std::vector<std::string>& row : keys.example) of_example += prepared(join(row, ""));
    characters = marker + ellipsis + prepared(keys.chars) + of_example;
    for (const char32_t character : unasked(keys, builder.medium())) {
      if (font->load(character)) characters += character;
    }
    std::ranges::sort(characters);
    characters.erase(std::ranges::unique(characters).begin(), characters.end());
    for (const char32_t character : characters) take_in(font->glyphs().at(character));
  }

  /// Those that it has where the font has them.
  std::u32string unasked(const ListKeys& keys, const Medium& medium) const {
    std::u32string usual = U" ?";
    if (!keys.chars.empty()) return usual;
    for (const auto& entry : font->requested) usual += entry.first;
    if (!font->requested.empty()) return usual;
    for (char32_t character = '!'; character <= '~'; ++character) {
      if (!medium.is_costly(character)) usual += character;
    }
    return usual + U'°';
  }

  void take_in(const Glyph& glyph) {
    ink = ink.unite(glyph.bounds());
    underhang = std::max(underhang, -glyph.bounds().x);
    overhang = std::max(overhang, glyph.bounds().right() - glyph.advance);
    if (glyph.advance > 0) narrowest = std::min(narrowest, glyph.advance);
    advances += glyph.advance;
  }

  Rect line() const { return ink.unite({0, -font->line.ascent, 1, font->line.height()}); }
  int width_of(const std::u32string& text) const { return text_advance(font->glyphs(), text); }

  /// Room for a row of the narrowest letter would waste RAM. This is for letters a third under the average.
  int usual_count(int room) const {
    const int by_average = 3 * room * count_of(characters) / std::max(1, 2 * advances);
    return std::clamp(std::min(room / narrowest, by_average + 1), 1, kLongestListColumn);
  }

  SceneFont* font;
  std::u32string characters;
  std::u32string of_example;
  std::u32string marker;
  std::u32string ellipsis;
  Rect ink;
  int underhang = 0;
  int overhang = 0;
  int narrowest = kFarthest;
  int advances = 0;
};

/// The widths of all that a row has besides its columns.
struct ListMargins {
  ListMargins(const ListKeys& keys, const ListLetters& letters, const Medium& medium)
      : gap(keys.gap.value_or(medium.default_size({kUsualListGap, 1}).width)) {
    if (!letters.marker.empty()) {
      marker = letters.underhang + letters.width_of(letters.marker) + letters.overhang;
    }
    if (!keys.scroll_bar) return;
    bar = keys.scroll_bar->width.value_or(medium.default_size({kUsualThumbWidth, 1}).width);
    beside_bar = medium.has_free_shapes() ? 1 : 0;
  }

  int total(int columns) const { return gap / 2 * 2 + gap * (columns - 1) + marker + bar + beside_bar; }

  int gap;
  int marker = 0;
  int bar = 0;
  int beside_bar = 0;
};

class ListPlacer {
 public:
  ListPlacer(const ListKeys& keys, SceneBuilder& builder, const Spot& spot, SceneFont& font)
      : keys_(keys),
        builder_(builder),
        spot_(spot),
        letters_(keys, builder, font),
        margins_(keys, letters_, builder.medium()),
        area_(spot.area.intersect(builder.panel())) {}

  /// Throws InputError.
  Widget widget() {
    if (area_.empty()) return {keys_.name.name, keys_.name.where};
    list_.text = {letters_.font, letters_.characters, builder_.foreground(spot_, keys_.color)};
    list_.spellings = other_spellings(letters_.characters);
    list_.marker = letters_.marker;
    list_.ellipsis = letters_.ellipsis;
    place_rows();
    const bool is_coded = module_can_draw();
    place_columns(text_span(is_coded));
    if (builder_.medium().has_backgrounds()) choose_colors();
    review_characters();

    Widget widget{keys_.name.name, keys_.name.where, area_, list_code(list_)};
    widget.texts = {list_.text};
    widget.must_be_composed = !is_coded;
    widget.can_be_redrawn = true;
    if (list_.marker.empty()) widget.highlight = list_.highlight;
    widget.inks = inks_;
    if (keys_.scroll_bar) widget.cell_needs.characters = {kFullBlock, kListTrackCharacter};
    return widget;
  }

 private:
  /// Only whole rows count, or the selected one could be out of sight.
  void place_rows() {
    const Rect line = letters_.line();
    const bool shares_height = keys_.rows && spot_.given_size().height > 0;
    const int wanted =
        keys_.row_height.value_or(shares_height ? spot_.area.height / *keys_.rows : line.height);
    const int height = std::clamp(wanted, 1, area_.height);
    list_.rows = std::min(keys_.rows.value_or(kMostListRows), area_.height / height);
    if (list_.rows < keys_.rows.value_or(0)) {
      warn("overflow", fmt::format("'{}' has room for only {}; lower 'rows', or make room", keys_.name.name,
                                   counted(list_.rows, "row")));
    }
    area_.height = list_.rows * height;
    const int width = area_.width - margins_.bar - margins_.beside_bar;
    list_.first_row = on_its_side({area_.x, area_.y, width, height}, area_);
    list_.bar = on_its_side({area_.right() - margins_.bar, area_.y, margins_.bar, area_.height}, area_);
    const Rect centred = height >= line.height ? line : letters_.ink;
    list_.baseline = area_.y + (height - centred.height) / 2 - centred.y;
    if (height < letters_.ink.height) {
      warn("overflow", fmt::format("the rows of '{}' are {} pixels high and its letters {}, so some are cut; "
                                   "use fewer rows or a smaller font",
                                   keys_.name.name, height, letters_.ink.height));
    }
  }

  /// Whether a module's own fonts and fills could draw it. They cannot cut a letter off.
  bool module_can_draw() const {
    const Backend& backend = builder_.backend();
    const BuiltinFont* const builtin = letters_.font->builtin;
    const Ink any{kWhite, backend.settings().format};
    const bool has_commands = backend.emitter().text_steps(backend.assembler(), 0, any, 0) &&
                              backend.emitter().fill_template(backend.assembler(), any);
    const bool is_whole = list_.first_row.height >= letters_.ink.height && list_.baseline >= 1;
    if (!builtin) return has_commands && is_whole && !backend.programmer().storage().font_slots.empty();
    if (!has_commands || builtin->opaque || !builtin->any_ink || builtin->grid != Size{1, 1}) {
      throw InputError("{} cannot set a list in its own font; use a font with a 'file' or 'family'",
                       backend.device().name);
    }
    if (!is_whole) {
      throw InputError("the module cannot cut its own font; give the rows {} pixels", letters_.line().height);
    }
    return true;
  }

  /// The part of a row in which its columns lie. A module that sets text itself wraps it near the right edge.
  Rect text_span(bool is_coded) const {
    const Rect& row = list_.first_row;
    Rect span{row.x + margins_.gap / 2, row.y, row.width - margins_.gap / 2 * 2, row.height};
    if (!is_coded) return span;
    const Rect box = letters_.font->builtin ? letters_.font->builtin->box : letters_.ink;
    const int margin = builder_.backend().emitter().wrap_margin(box, letters_.narrowest);
    span.width = std::min(span.width, builder_.panel().width - margin + letters_.overhang - span.x);
    return span;
  }

  void place_columns(const Rect& span) {
    int spare = span.width - margins_.marker - margins_.gap * (count_of(keys_.columns) - 1);
    int open = 0;
    for (const ListColumnKeys& column : keys_.columns) {
      spare -= column.width.value_or(0);
      open += column.width ? 0 : 1;
    }
    if (const int lacking = open * (letters_.underhang + letters_.overhang + 1) - spare; lacking > 0) {
      throw InputError("'{}' is too narrow for its columns by {}; widen it, or narrow them", keys_.name.name,
                       counted(lacking, builder_.medium().unit_name()));
    }
    Rect cell{span.x, span.y, margins_.marker, span.height};
    if (!letters_.marker.empty()) add_column(on_its_side(cell, span), {.max = count_of(letters_.marker)});
    cell.x += cell.width;
    for (const ListColumnKeys& column : keys_.columns) {
      cell.width = column.width ? *column.width : spare / open--;
      if (!column.width) spare -= cell.width;
      add_column(on_its_side(cell, span), column);
      cell.x += cell.width + margins_.gap;
    }
  }

  Rect on_its_side(Rect part, const Rect& whole) const {
    if (builder_.is_mirrored()) part.x = whole.x + whole.right() - part.right();
    return part;
  }

  void add_column(const Rect& cell, const ListColumnKeys& keys) {
    const int room = cell.width - letters_.underhang - letters_.overhang;
    if (room < 1) {
      throw InputError("a column of '{}' is too narrow for any letter; widen it", keys_.name.name);
    }
    list_.columns.push_back({cell, cell.x + letters_.underhang, room,
                             keys.max.value_or(letters_.usual_count(room)), builder_.side_of(keys.lettering),
                             builder_.medium().has_backgrounds() ? ink(keys.lettering.color) : std::nullopt});
  }

  /// As the device shows it.
  std::optional<Rgb> ink(std::optional<Rgb> asked) {
    if (!asked) return std::nullopt;
    inks_.push_back(Rgba::opaque(builder_.foreground(spot_, asked)));
    return inks_.back().rgb();
  }

  void choose_colors() {
    const ListSelectedKeys& selected = keys_.selected;
    const Rgb paper = builder_.background(spot_, std::nullopt);
    if (!selected.color && !selected.background && !selected.marker) {
      list_.highlight = ink(list_.text.color);
      list_.selected_ink = ink(paper);
    } else {
      list_.highlight = ink(selected.background);
      list_.selected_ink = ink(selected.color);
      if (list_.highlight && !selected.color) list_.selected_ink = ink(contrast_to(*list_.highlight));
    }
    if (keys_.scroll_bar) {
      list_.thumb_color = ink(keys_.scroll_bar->color);
      list_.track_color = keys_.scroll_bar->track ? ink(keys_.scroll_bar->track) : list_.thumb_color;
    }
    warn_of_colors(paper);
  }

  void warn_of_colors(Rgb paper) {
    const auto require = [&](std::string_view what, Rgb color, Rgb behind) {
      if (stands_out(color, behind)) return;
      warn("invisible", fmt::format("on {} {} of '{}' is {} on {}, so it cannot be seen; change a colour",
                                    builder_.backend().device().name, what, keys_.name.name, to_string(color),
                                    to_string(behind)));
    };
    for (const PlacedListColumn& column : list_.columns) {
      if (column.color) require("a column", *column.color, paper);
    }
    if (!list_.selected_ink) return;
    require("the selected row", *list_.selected_ink, list_.highlight.value_or(paper));
    const bool is_plain = list_.highlight.value_or(paper) == paper && list_.selected_ink == list_.text.color;
    if (is_plain && list_.marker.empty()) {
      warn("invisible", fmt::format("on {} the selected row of '{}' looks like the others; change a colour",
                                    builder_.backend().device().name, keys_.name.name));
    }
  }

  void review_characters() {
    const TextSetter setter{keys_.name, "list", "use fields with 'phrases'"};
    const std::u32string asked = decode_utf8(keys_.chars);
    if (!warn_if_unshaped(setter, asked + letters_.of_example, builder_.diagnostics())) {
      warn_if_font_adds_unshaped(setter, letters_.unasked(keys_, builder_.medium()), *letters_.font,
                                 builder_);
    }
    note_if_sample_adds(keys_.name, "example", letters_.of_example,
                        asked + letters_.unasked(keys_, builder_.medium()), builder_.diagnostics());
  }

  void warn(WarningName name, std::string message) {
    builder_.diagnostics().warn(keys_.name.where, name, std::move(message));
  }

  const ListKeys& keys_;
  SceneBuilder& builder_;
  const Spot& spot_;
  ListLetters letters_;
  ListMargins margins_;
  Rect area_;
  PlacedList list_{keys_};
  std::vector<Rgba> inks_;
};

class ListItem : public WidgetItem {
 public:
  explicit ListItem(ListKeys keys) : keys_(std::move(keys)) {}

  Size measure(SceneBuilder& builder, Size room, Size) const override {
    SceneFont* const font = builder.library().font(keys_.font);
    if (!font) return {};
    const ListLetters letters(keys_, builder, *font);
    int width = ListMargins(keys_, letters, builder.medium()).total(count_of(keys_.columns));
    for (const ListColumnKeys& column : keys_.columns) width += column.width.value_or(letters.ink.width);
    const int row_height = keys_.row_height.value_or(letters.line().height);
    return {width, row_height * keys_.rows.value_or(std::clamp(room.height / row_height, 1, kUsualListRows))};
  }

  void place(SceneBuilder& builder, const Spot& spot) const override {
    SceneFont* const font = builder.library().font(keys_.font);
    if (!font) return;
    builder.diagnostics().attempt(keys_.name.where, [&] {
      builder.add_widget(spot, ListPlacer(keys_, builder, spot, *font).widget());
    });
  }

 private:
  ListKeys keys_;
};

}  // namespace

item::Widget list_item(ListKeys keys) {
  return std::make_shared<ListItem>(std::move(keys));
}

}  // namespace panelc
