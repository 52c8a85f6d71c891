// A QR code in the description: its keys, and the layout of one that firmware sets.
#include "compiler/widgets/qr/qr.h"

#include "compiler/description/items/item_reader.h"
#include "compiler/lower/judges/visibility.h"
#include "compiler/scene/builder/widget_item.h"
#include "core/text/unicode.h"
#include "fonts/shaping/characters.h"

namespace panelc {
namespace {

constexpr Named<int> kQrLevels[] = {{"L", 0}, {"M", 1}, {"Q", 2}, {"H", 3}};

class QrItem : public WidgetItem {
 public:
  QrItem(Reference name, item::QrCode keys, int max, std::string example)
      : name_(std::move(name)),
        keys_(std::move(keys)),
        max_(max),
        example_(std::move(example)),
        symbol_(max, keys_.level) {}

  Size measure(SceneBuilder&, Size, Size given) const override {
    const int side = std::max({given.width, given.height, across()});
    return {side, side};
  }

  void place(SceneBuilder& builder, const Spot& spot) const override {
    if (!builder.require_free_shapes(*spot.item)) return;
    const int scale = std::max(1, std::min(spot.area.width, spot.area.height) / across());
    const int side = across() * scale;
    const Rect whole{spot.area.x + (spot.area.width - side) / 2, spot.area.y + (spot.area.height - side) / 2,
                     side, side};
    const Rect squares = whole.inset(keys_.quiet * scale);
    if (!spot.area.contains(whole) || !builder.panel().contains(squares)) {
      builder.diagnostics().error(
          name_.where, fmt::format("the QR code '{}' needs {} by {} pixels, in its box and on the panel; "
                                   "make room, or lower 'max' or 'level'",
                                   name_.name, side, side));
      return;
    }
    const Rgb dark = builder.foreground(spot, keys_.dark);
    const Rgb light = builder.background(spot, keys_.light);
    if (!stands_out(dark, light)) {
      builder.diagnostics().warn(
          name_.where, "invisible",
          fmt::format("on {} the QR code is {} on {}, so it cannot be scanned; change a colour",
                      builder.backend().device().name, to_string(dark), to_string(light)));
    }
    builder.add_shape(spot, {whole}, light);
    Widget widget{name_.name, name_.where, squares, qr_widget_code({symbol_, max_, scale, dark, example_})};
    widget.must_be_composed = true;
    widget.inks = {Rgba::opaque(dark)};
    builder.add_widget(spot, std::move(widget));
  }

 private:
  int across() const { return symbol_.side() + 2 * keys_.quiet; }

  Reference name_;
  item::QrCode keys_;
  int max_;
  std::string example_;
  QrSymbol symbol_;
};

item::Widget read_named_qr(KeyReader& keys, item::QrCode code) {
  const std::optional<int> max = keys.required("max").integer();
  const std::string example = keys["example"].text().value_or("");
  if (max && count_of(example) > *max) {
    keys["example"].error(fmt::format("the example has {} bytes; raise 'max'", example.size()));
  }
  for (const std::string_view key : {"value", "key"}) {
    if (!keys[key]) continue;
    keys[key].error(
        fmt::format("firmware gives the text of a QR code that has a 'name'; remove '{}', or "
                    "make it the 'example'",
                    key));
  }
  return std::make_shared<QrItem>(read_widget_name(keys["name"]), std::move(code), max.value_or(1), example);
}

void read_qr(ItemReader& reader, KeyReader& keys, Item& item) {
  const Filling light = item.box.background.value_or(Filling{kWhite});
  if (!light.is_plain()) {
    keys["background"].error("a QR code needs a plain 'background' to be scanned; give one colour");
  }
  item::QrCode code{.level = keys.choice("level", kQrLevels),
                    .quiet = keys.integer("quiet"),
                    .dark = reader.color(keys["color"]).value_or(kBlack),
                    .light = light.color};
  if (keys["name"]) {
    item.content = read_named_qr(keys, std::move(code));
  } else {
    for (const std::string_view key : {"max", "example"}) {
      if (keys[key]) keys[key].error(fmt::format("'{}' is for a code that firmware sets; add a 'name'", key));
    }
    code.wording = read_wording(keys);
    code.wording.text.name = compose_accents(without_invisibles(code.wording.text.name));
    item.content = std::move(code);
  }
  item.box.background.reset();
  if (item.box.border) return;
  reader.mark_idle(
      {"radius", Severity::kWarning, "on a QR code; put it in a 'stack' with a rounded background"});
}

}  // namespace

const ItemKind& qr_kind() {
  static const ItemKind kKind{
      {"qr",
       "A QR code, as large as whole pixels allow in its box. Its light squares take `background`, or white.",
       {{"level", holds::one_of(kQrLevels), by_default("M"),
         "How much damage the code survives, from the least to the most. More makes it larger."},
        {"quiet", holds::integer(0, 8), by_default("2"), "The light margin that scanners need, in squares."},
        {"color", holds::color(), worked_out("black"), "The colour of the dark squares."},
        {"name", holds::name(), kOptional,
         "In place of a `value`: firmware [gives the text](widgets.md#qr-codes) to `PROJECT_set_NAME`."},
        {"max", holds::integer(1, kLongestQrText), kOptional,
         "With a `name`, the most bytes of that text. It fixes the number of squares."},
        {"example", holds::text(), kOptional, "With a `name`, the text in the preview."}},
       {&box_keys(), &wording_keys()}},
      read_qr,
      "value",
      "qr.h"};
  return kKind;
}

}  // namespace panelc
