// A button in the description: its keys, and how each of its faces looks unless they say otherwise.
#include "compiler/widgets/button/button.h"

#include <utility>

#include "compiler/description/items/item_reader.h"
#include "compiler/scene/builder/widget_item.h"

namespace panelc {
namespace {

constexpr Edges kUsualButtonPadding{4, 8, 4, 8};

// Of 255: how far a pressed background, and the ink of a disabled button, move towards what stands out.
constexpr int kPressedShade = 90;
constexpr int kDisabledShade = 110;

/// One of a button's looks, besides its content.
struct ButtonFace {
  std::string label;
  std::optional<Filling> background;
  std::optional<Border> border;
  bool is_inverted = false;  ///< Its background is black or white, against what is behind the button.
};

/// The item has a child for the content of each face.
class ButtonItem : public WidgetItem {
 public:
  ButtonItem(Reference name, std::vector<ButtonFace> faces)
      : name_(std::move(name)), faces_(std::move(faces)) {}

  Size measure(SceneBuilder&, Size, Size) const override { return {}; }

  void place(SceneBuilder& builder, const Spot& spot) const override {
    Widget widget{name_.name, name_.where, spot.box, button_code()};
    widget.paints_only_variants = true;
    for (size_t i = 0; i < faces_.size(); ++i) {
      widget.variants.all.push_back(builder.collect([&] {
        const Rgb backdrop = paint_face(builder, spot, faces_[i]);
        builder.place(spot.item->children[i], spot.area, backdrop);
      }));
      widget.variants.all.back().label = faces_[i].label;
    }
    builder.add_widget(spot, std::move(widget));
  }

 private:
  /// Returns the colour behind the content.
  static Rgb paint_face(SceneBuilder& builder, const Spot& spot, const ButtonFace& face) {
    Item box{spot.item->where, spot.item->kind};
    box.box.background = face.is_inverted ? Filling{contrast_to(spot.backdrop)} : face.background;
    box.box.border = face.border;
    // On a panel of one colour, a dark background on a dark screen would leave just the label.
    if (!face.border && face.background && !builder.backend().device().can_blend() &&
        builder.background(spot, face.background->color) == builder.background(spot, {})) {
      box.box.border = Border{};
    }
    box.box.radius = spot.item->box.radius;
    box.box.smooth = spot.item->box.smooth;
    builder.place(box, spot.box, spot.backdrop);
    const std::optional<Filling>& own = box.box.background;
    return own ? blend(spot.backdrop, own->color, own->alpha, PixelFormat::kRgb888) : spot.backdrop;
  }

  Reference name_;
  std::vector<ButtonFace> faces_;
};

/// Of its texts and icons. Without a colour, they go back to black or white.
void recolor_content(Item& item, std::optional<Rgb> color, bool keeps_own) {
  const auto recolor = [&](std::optional<Rgb>& own) { own = keeps_own && own ? own : color; };
  if (auto* const text = std::get_if<item::Text>(&item.content)) recolor(text->lettering.color);
  if (auto* const icon = std::get_if<item::Picture>(&item.content); icon && icon->is_icon)
    recolor(icon->color);
  for (Item& child : item.children) recolor_content(child, color, keeps_own);
}

const KeyTable& button_face_keys() {
  static const KeyTable kTable{
      "face",
      "How a button looks while it is pressed or disabled. What this leaves out stays as the button has it.",
      {{"color", holds::color(), kOptional, "The colour of its texts and icons."},
       {"background", filling_type(), kOptional, "Takes the place of the button's."},
       {"border", border_type(), kOptional, "Takes the place of the button's."},
       {"items", holds::one_or_more(holds::item()), kOptional, "Take the place of its label and items."}}};
  return kTable;
}

class ButtonReader {
 public:
  ButtonReader(ItemReader& reader, KeyReader& keys, Item& item)
      : reader_(reader), keys_(keys), item_(item), device_(reader.backend().device()) {}

  void read() {
    const Reference name = read_widget_name(keys_["name"]);
    reader_.mark_idle({"touch", Severity::kWarning, "on a button, which goes by its 'name'; remove it"});
    item_.box.touch = name.name;
    take_box();
    color_ = reader_.color(keys_["color"]);
    content_ = read_content(keys_["items"]);
    read_label();
    recolor_content(content_, color_, true);

    add_face(normal_, content_, "[]");
    read_pressed(keys_["pressed"]);
    if (const Value disabled = keys_["disabled"]) read_disabled(disabled);
    item_.content = std::make_shared<ButtonItem>(name, std::move(faces_));
  }

 private:
  /// Each face paints the box itself, so that no edge of one shows around another.
  void take_box() {
    Box& box = item_.box;
    normal_ = {"normal", std::exchange(box.background, {}), std::exchange(box.border, {})};
    box.has_looks = true;
    if (device_.cells) return;
    if (!normal_.background && !normal_.border) normal_.border = Border{};
    if (keys_["padding"]) return;
    // A side that is given is all the room that the content can have.
    const int across = box.width ? 0 : kUsualButtonPadding.left;
    const int down = box.height ? 0 : kUsualButtonPadding.top;
    const Edges& own = box.padding;
    box.padding = {own.top + down, own.right + across, own.bottom + down, own.left + across};
  }

  Item read_content(const Value& items) {
    Item content{item_.where, item_.kind};
    for (const Value& entry : items.one_or_more()) {
      std::optional<Item> child = reader_.read(entry.node());
      if (!child) continue;
      const std::vector<Node::Entry>& written = entry.node().entries;
      const bool is_anchored = child->box.anchor.horizontal != Align::kStart ||
                               child->box.anchor.vertical != Align::kStart ||
                               (!written.empty() && written[0].value.find("anchor"));
      if (!is_anchored) child->box.anchor = {Align::kCenter, Align::kCenter};
      content.children.push_back(std::move(*child));
    }
    return content;
  }

  Item text_item(item::Text text, Align across) const {
    Item label{item_.where, "text"};
    label.box.anchor = {across, Align::kCenter};
    label.box.smooth = item_.box.smooth;
    label.content = std::move(text);
    return label;
  }

  void read_label() {
    const Value font = keys_["font"];
    if (!keys_["value"] && !keys_["key"]) {
      reader_.mark_idle(
          {"font", Severity::kWarning, "on a button without 'value' or 'key'; give it to the text"});
      return;
    }
    const Lettering lettering{.font = {font.text().value_or(""), font ? font.location() : item_.where},
                              .align = Align::kCenter};
    content_.children.push_back(text_item({read_wording(keys_), lettering}, Align::kCenter));
  }

  /// Cells have no colours, so two `signs` around the content tell the faces apart.
  void add_face(ButtonFace face, Item content, std::string_view signs) {
    faces_.push_back(std::move(face));
    if (!device_.cells) {
      item_.children.push_back(std::move(content));
      return;
    }
    content.box.padding = {0, 1, 0, 1};
    content.box.anchor = {Align::kCenter, Align::kCenter};
    Item framed{item_.where, item_.kind};
    framed.children.push_back(std::move(content));
    for (size_t side = 0; side < signs.size(); ++side) {
      const Wording sign{{std::string(1, signs[side]), item_.where}};
      framed.children.push_back(text_item({sign}, side == 0 ? Align::kStart : Align::kEnd));
    }
    item_.children.push_back(std::move(framed));
  }

  /// Returns false, and adds nothing, if the map is empty or absent.
  bool add_given_face(const Value& value, std::string_view signs) {
    if (value.entries().empty()) return false;
    KeyReader keys(value, button_face_keys());
    ButtonFace face = normal_;
    face.label = value.name();
    if (keys["background"]) face.background = reader_.filling(keys["background"]);
    if (keys["border"]) face.border = read_border(keys["border"], reader_.definitions());
    Item content = keys["items"] ? read_content(keys["items"]) : content_;
    const std::optional<Rgb> own_color = reader_.color(keys["color"]);
    recolor_content(content, own_color ? own_color : color_, !own_color);
    keys.finish();
    add_face(std::move(face), std::move(content), signs);
    return true;
  }

  /// The button's own background, if there are shades of it.
  std::optional<Rgb> shadable() const {
    if (!normal_.background || !device_.can_blend()) return std::nullopt;
    return normal_.background->color;
  }

  static Rgb shade(Rgb color, int amount) {
    return blend(color, contrast_to(color), amount, PixelFormat::kRgb888);
  }

  void read_pressed(const Value& value) {
    if (add_given_face(value, "><")) return;
    ButtonFace face{"pressed", normal_.background, normal_.border};
    Item content = content_;
    if (const std::optional<Rgb> background = shadable()) {
      face.background = Filling{shade(*background, kPressedShade)};
      // The ink stays that of the normal face, though the other might now stand out more.
      recolor_content(content, contrast_to(*background), true);
    } else {
      face.is_inverted = !normal_.background;
      if (normal_.background) face.background = Filling{contrast_to(normal_.background->color)};
      if (!face.border) face.border = Border{1, normal_.background->color};
      recolor_content(content, std::nullopt, false);
    }
    add_face(std::move(face), std::move(content), "><");
  }

  void read_disabled(const Value& value) {
    if (add_given_face(value, "")) return;
    Item content = content_;
    if (!device_.can_blend()) {
      recolor_content(content, std::nullopt, false);
      add_face({"disabled"}, std::move(content), "");
      return;
    }
    constexpr Rgb kGrey{128, 128, 128};
    const Rgb faint = shadable() ? shade(*shadable(), kDisabledShade) : kGrey;
    ButtonFace face{"disabled", normal_.background, normal_.border};
    if (face.border) face.border->color = faint;
    recolor_content(content, faint, false);
    add_face(std::move(face), std::move(content), "");
  }

  ItemReader& reader_;
  KeyReader& keys_;
  Item& item_;
  const Device& device_;
  ButtonFace normal_;
  std::optional<Rgb> color_;
  Item content_;
  std::vector<ButtonFace> faces_;
};

void read_button(ItemReader& reader, KeyReader& keys, Item& item) {
  ButtonReader(reader, keys, item).read();
}

}  // namespace

const ItemKind& button_kind() {
  static const ItemKind kKind{
      {"button",
       "A [touch area that looks pressed](input.md#buttons) while a finger is on it. Without a `background` "
       "it "
       "has a thin border.",
       {{"name", holds::name(), kRequired, "Events name it as `PROJECT_TOUCH_NAME`."},
        {"value", holds::text(), kOptional, "Its label."},
        {"key", holds::text(), kOptional, "The row of `translations` that has its label."},
        {"font", holds::text(), worked_out("the first of `fonts`, or else the module's own small font"),
         "An entry of `fonts`, for the label."},
        {"color", holds::color(), worked_out("black or white, to suit what is behind"),
         "The colour of the label, and of texts and icons that have none."},
        {"items", holds::one_or_more(holds::item()), kOptional,
         "Fixed items within it. Each is in the middle unless it has an `anchor`."},
        {"pressed", holds::keys(button_face_keys()), worked_out("a shade of its `background`, or inverted"),
         "How it looks while it is pressed."},
        {"disabled", holds::keys(button_face_keys()), kOptional,
         "With this, firmware can call `PROJECT_enable_NAME`. `{}` makes a disabled button faint."}},
       {&box_keys()}},
      read_button,
      {},
      "button.h"};
  return kKind;
}

}  // namespace panelc
