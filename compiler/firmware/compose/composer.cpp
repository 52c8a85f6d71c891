#include "compiler/firmware/compose/composer.h"

#include <set>
#include <utility>

#include "compiler/firmware/bytecode.h"
#include "compiler/firmware/compose/look_table.h"
#include "compiler/firmware/compose/popup_steps.h"
#include "compiler/firmware/compose/sheets.h"
#include "compiler/firmware/text/shared_bitmaps.h"
#include "compiler/firmware/widget_code.h"
#include "compiler/scene/compose/choice.h"
#include "compiler/scene/compose/overlays.h"
#include "compiler/scene/surface.h"

namespace panelc {
namespace {

struct Members {
  std::vector<int> widgets;  ///< Indexes, in order.
  bool is_under_popups = false;
};

/// Those of different groups share no pixel or band.
std::vector<Members> find_groups(const Scene& scene, const Backend& backend) {
  const bool is_whole = backend.emitter().is_bare() || scene.is_popup;
  std::vector<Members> groups;
  if (is_whole || !scene.overlays.empty()) groups.push_back({{}, !scene.overlays.empty()});
  for (int index = 0; index < count_of(scene.widgets); ++index) {
    if (!scene.widgets[index].is_composed) continue;
    const Rect bands = whole_bands(scene.widgets[index].reach, backend);
    const auto meets = [&](int other) { return bands.overlaps(scene.widgets[other].reach); };
    Members joined{{index}};
    std::erase_if(groups, [&](const Members& group) {
      const bool shares_popup = group.is_under_popups && is_under_popup(scene, bands);
      if (!is_whole && !shares_popup && std::ranges::none_of(group.widgets, meets)) return false;
      joined.widgets.insert(joined.widgets.end(), group.widgets.begin(), group.widgets.end());
      joined.is_under_popups |= group.is_under_popups;
      return true;
    });
    std::ranges::sort(joined.widgets);
    groups.push_back(std::move(joined));
  }
  return groups;
}

/// All that a repaint of the group may send.
Rect area_of(const Members& members, const Scene& scene, const Backend& backend) {
  if (backend.emitter().is_bare() || scene.is_popup) return Rect::of(scene.size);
  Rect area;
  for (const int index : members.widgets) area = area.unite(scene.widgets[index].reach);
  for (const Overlay& overlay : scene.overlays) {
    if (members.is_under_popups) area = area.unite(overlay.is_played ? overlay.widget_area : overlay.area);
  }
  return whole_bands(area, backend);
}

/// The cache holds each array after a word for its size.
std::vector<Bytes> remembered_packing(const Unpacked& layer, const LoweringContext& live) {
  const ContentKey question =
      ContentKey()
          .add(fmt::format("packed {} {} {} {} {} {}", static_cast<int>(layer.packing), layer.depth,
                           layer.origin.x, layer.origin.y, layer.variant_count, layer.seek_tokens))
          .add(layer.pixels);
  std::vector<Bytes> arrays;
  if (const auto known = live.cache().find(question)) {
    for (ByteView rest = *known; !rest.empty(); rest = rest.subspan(2 + arrays.back().size())) {
      arrays.push_back(to_bytes(rest.subspan(2, read_big_endian(rest, 0, 2))));
    }
    return arrays;
  }
  arrays = pack_for_flash(layer);
  Bytes answer;
  for (const Bytes& array : arrays) {
    append_big_endian(answer, count_of(array), 2);
    append(answer, array);
  }
  live.cache().remember(question, std::move(answer));
  return arrays;
}

Rgba ink_of(const LiveText& text) {
  const uint8_t alpha = is_smooth(text) ? 128 : UINT8_MAX;
  return {text.color.r, text.color.g, text.color.b, alpha};
}

class GroupBuilder {
 public:
  GroupBuilder(const Scene& scene, const Members& members, const LayerSource& source, const CellCodes* cells,
               const LoweringContext& live)
      : scene_(scene),
        members_(members.widgets),
        shares_tiles_(members.is_under_popups || scene.is_popup),
        live_(live),
        backend_(live.backend()),
        canvas_(backend_, cells),
        area_(area_of(members, scene, backend_)) {
    sheets_ = cut_into_sheets(scene, source, backend_, area_, members_);
    if (!backend_.emitter().is_bare() && !shares_tiles_) try_two_colors();
  }

  /// `widgets` have their data.
  Group group(const std::vector<BuiltWidget>& widgets) const {
    const auto has_widgets = [](const Overlay& overlay) { return !overlay.widget_area.empty(); };
    const bool plots =
        std::ranges::any_of(members_, [&](int index) { return widgets[index].data.plots(); }) ||
        std::ranges::any_of(scene_.overlays, has_widgets);
    Group group{canvas_.repaint_function(plots)};
    for (const Sheet& sheet : std::span(sheets_).subspan(scene_.is_popup ? 1 : 0)) {
      if (sheet.variants.empty()) {
        group.stages.push_back({sheet.widget});
      } else if (!sheet.area.empty()) {
        add_layer(group, sheet);
      }
    }
    group.window = canvas_.window_data(area_.area(),
                                       !shares_tiles_ && std::ranges::none_of(group.stages, &Stage::reader));
    // With any other layer, the code for all layers is there anyway.
    const auto is_layer = [](const Stage& stage) { return !stage.layer.empty(); };
    if (has_upright_pages(backend_) && !shares_tiles_ && std::ranges::count_if(group.stages, is_layer) == 1) {
      group.stages.front().draw_layer = {"panelc_copy_backdrop", panelc_copy_backdrop};
    }
    return group;
  }

  /// Throws InputError.
  WidgetData data_of(int index) const {
    const Widget& widget = scene_.widgets[index];
    refuse_other_formats(widget);
    if (widget.is_rest_of_option) return {};
    if (widget.is_looks()) return looks_data(widget, canvas_);
    if (!widget.paints_only_variants) return widget.code->composed_data(widget, canvas_);
    WidgetDataWriter out(widget, backend_);
    out.set_area(widget.reach);
    out.set(PANELC_ALIGN, widget.variants.is_sequence);
    out.set(PANELC_COUNT, widget.variants.count());
    Bytes table;
    for (const Rect& box : with_nested(variant_boxes(widget, index, sheets_), index)) {
      for (const int word : {box.x, box.y, box.width, box.height}) append_big_endian(table, word, 2);
    }
    out.add(PANELC_TABLE, table);
    // Its state may have more after the variant.
    const int state_size = widget.code->composed_data(widget, canvas_).state_size;
    return {.bytes = out.finish(), .state_size = std::max(kWordState, state_size)};
  }

 private:
  std::vector<Rect> with_nested(std::vector<Rect> boxes, int owner) const {
    for (const int index : members_) {
      const Widget& nested = scene_.widgets[index];
      if (!nested.within || nested.within->widget != owner) continue;
      boxes[nested.within->variant] = boxes[nested.within->variant].unite(nested.reach);
    }
    return boxes;
  }

  /// Nobody knows how a module widens one format to another, so a picture cannot be sent again in the
  /// window's.
  void refuse_other_formats(const Widget& widget) const {
    if (!backend_.emitter().mixes_formats()) return;
    for_each_mark<mark::Picture>(scene_, [&](const mark::Picture& picture) {
      if (picture.format == backend_.settings().format) return;
      if (!Rect::at(picture.origin, picture.pixels.size()).overlaps(widget.reach)) return;
      throw InputError("'{}' is drawn as pixels, and meets a picture in {}; give that 'format: {}'",
                       widget.name, name_of(picture.format, kPixelFormats),
                       name_of(backend_.settings().format, kPixelFormats));
    });
  }

  void try_two_colors() {
    std::set<uint32_t> colors;
    bool is_crisp = true;
    const auto add = [&](Rgba pixel) {
      if (pixel.a > 0 && colors.size() <= 2) colors.insert(pixel.rgb().packed());
      if (pixel.a > 0 && pixel.a < UINT8_MAX) is_crisp = false;
    };
    for (const Sheet& sheet : sheets_) {
      for (const RgbaImage& variant : sheet.variants) std::ranges::for_each(variant, add);
    }
    for (const int index : members_) {
      std::ranges::for_each(scene_.widgets[index].inks, add);
      for (const LiveText& text : scene_.widgets[index].texts) add(ink_of(text));
    }
    if (is_crisp && colors.size() == 2) {
      canvas_.try_two_colors(Rgb::unpack(*colors.rbegin()), Rgb::unpack(*colors.begin()));
    }
  }

  uint8_t reader_of(const Sheet& sheet) const {
    return canvas_.has_two_readers() && &sheet != sheets_.data();
  }

  bool shares_reader(const Sheet& sheet) const {
    if (shares_tiles_ && (reader_of(sheet) > 0 || !canvas_.has_two_readers())) return true;
    return std::ranges::any_of(sheets_, [&](const Sheet& other) {
      const bool shares_rows = other.area.y < sheet.area.bottom() && sheet.area.y < other.area.bottom();
      const bool meets = shares_rows || !canvas_.has_two_readers();
      return &other != &sheet && !other.variants.empty() && meets && reader_of(other) == reader_of(sheet);
    });
  }

  void add_layer(Group& group, const Sheet& sheet) const {
    Unpacked layer = canvas_.to_layer(sheet.variants, sheet.area, sheet.is_opaque);
    if (!members_.empty() || shares_tiles_) layer.seek_tokens = shares_reader(sheet) ? kSeekOften : kSeekOnce;
    for (Bytes& array : remembered_packing(layer, live_)) {
      group.stages.push_back(
          {sheet.widget, std::move(array), canvas_.layer_function(sheet.is_opaque), reader_of(sheet)});
    }
  }

  const Scene& scene_;
  std::vector<int> members_;
  bool shares_tiles_;  ///< A screen and a popup both paint them.
  const LoweringContext& live_;
  const Backend& backend_;
  Canvas canvas_;
  Rect area_;
  std::vector<Sheet> sheets_;
};

void add_loads(Composition& composition, const LayerSource& source, const LoweringContext& live) {
  if (const DisplayList loads = source.loads(); !loads.empty()) {
    append(composition.before, live.assemble(live.translate(loads)));
  }
}

void add_frame_of_bare_screen(Composition& composition, const Scene& scene, const LayerSource& source,
                              const LoweringContext& live) {
  const Emitter& emitter = live.backend().emitter();
  composition.before = live.assemble(emitter.begin_screen());
  add_loads(composition, source, live);
  composition.after = live.assemble(emitter.end_screen());
  for_each_mark<mark::Raw>(scene, [&](const mark::Raw& raw) {
    append(composition.after, live.assemble(live.translate({op::Raw{raw.commands}})));
  });
}

/// Returns the bytes of all the states.
int link_widgets(std::vector<BuiltWidget>& widgets) {
  std::map<std::pair<std::string, bool>, std::vector<BuiltWidget*>> repeated;
  int bytes = 0;
  for (BuiltWidget& built : widgets) {
    const Widget& widget = *built.source;
    if (widget.looks_index) built.looks = &widgets[*widget.looks_index];
    if (widget.within) built.owner = &widgets[widget.within->widget];
    if (widget.copy) {
      repeated[{widget.name, widget.is_looks()}].push_back(&built);
    } else {
      built.state_offset = std::exchange(bytes, bytes + built.data.state_size);
    }
  }
  for (const auto& entry : repeated) {
    const std::vector<BuiltWidget*>& copies = entry.second;
    const auto all = std::make_shared<std::vector<const BuiltWidget*>>(copies.begin(), copies.end());
    int stride = 0;
    for (const BuiltWidget* const built : copies) stride = std::max(stride, built->data.state_size);
    for (BuiltWidget* const built : copies) {
      built->copies = all;
      built->state_stride = stride;
      built->state_offset = std::exchange(bytes, bytes + stride);
    }
  }
  return bytes;
}

}  // namespace

Composition compose(const Scene& scene, std::vector<BuiltWidget>& widgets, const LayerSource& source,
                    const CellCodes* cells, const LoweringContext& live, Diagnostics& found) {
  Composition composition;
  for (const Members& members : find_groups(scene, live.backend())) {
    if (members.widgets.empty() && area_of(members, scene, live.backend()).empty()) continue;
    if (members.is_under_popups) composition.popup_group = count_of(composition.groups);
    const GroupBuilder builder(scene, members, source, cells, live);
    for (const int index : members.widgets) {
      widgets[index].group = count_of(composition.groups);
      found.attempt(scene.widgets[index].where, [&] { widgets[index].data = builder.data_of(index); });
    }
    share_bitmaps(widgets, members.widgets);
    composition.groups.push_back(builder.group(widgets));
  }
  composition.state_bytes = link_widgets(widgets);
  for (const Overlay& overlay : scene.overlays)
    composition.popups.push_back(popup_steps(scene, overlay, live.backend()));
  if (scene.is_popup) {
    add_loads(composition, source, live);
  } else if (live.backend().emitter().is_bare()) {
    add_frame_of_bare_screen(composition, scene, source, live);
  }
  return composition;
}

int flash_bytes(const Composition& composition, std::span<const BuiltWidget> widgets,
                const Backend& backend) {
  int bytes = 0;
  for (const Group& group : composition.groups) {
    bytes += count_of(group.window);
    for (const Stage& stage : group.stages) bytes += round_up(count_of(stage.layer), 2);
  }
  for (const BuiltWidget& built : widgets) {
    const auto holds_it = [&](const BuiltWidget& other) {
      return is_tail_of(built.data.bytes, other.data.bytes);
    };
    if (std::ranges::none_of(widgets, holds_it)) bytes += count_of(built.data.bytes);
  }
  for (const Stream* const stream : {&composition.before, &composition.after}) {
    for (const Bytes& array : to_bytecode_arrays(*stream, backend)) bytes += count_of(array);
  }
  return bytes;
}

}  // namespace panelc
