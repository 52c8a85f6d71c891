#include "compiler/widgets/looks/look_item.h"

#include "compiler/firmware/widget_code.h"
#include "compiler/lower/judges/visibility.h"

namespace panelc {
namespace {

class LooksCode : public WidgetCode {
 public:
  std::string_view reported_kind() const override { return "looks"; }

  std::vector<Control> controls(const BuiltWidget& built) const override {
    return {variant_control(built, "look")};
  }

  void write_c(CWidget& out) const override {
    const Widget& widget = out.first();
    for (int index = 0; index < widget.variants.count(); ++index) {
      out.define(widget.variants.all[index].label, index);
    }
    out.add_function({.verb = "look",
                      .comment = widget.looks.has_limits()
                                     ? "Showing the screen chooses the first look, which lets the value pick."
                                     : "Showing the screen chooses the first look.",
                      .parameters = "uint8_t look",
                      .body = out.by_screen([&](const BuiltWidget& built) {
                        return out.call_runtime("panelc_choose_look", built, "look");
                      })});
  }
};

class LooksItem : public WidgetItem {
 public:
  LooksItem(item::Widget content, LookWearer wearer, std::vector<LookKeys> looks, int decimals)
      : content_(std::move(content)),
        wearer_(std::move(wearer)),
        looks_(std::move(looks)),
        decimals_(decimals) {}

  Size measure(SceneBuilder& builder, Size room, Size given) const override {
    return content_->measure(builder, room, given);
  }

  std::optional<int> baseline(SceneBuilder& builder, Size size) const override {
    return content_->baseline(builder, size);
  }

  void place(SceneBuilder& builder, const Spot& spot) const override {
    const int index = count_of(builder.widgets());
    builder.add_widget(spot, looks_widget(builder, spot));
    if (count_of(builder.widgets()) == index) return;
    content_->place(builder, spot);
    for (Widget& widget : builder.widgets().subspan(index + 1)) {
      if (widget.item != spot.item) continue;
      widget.looks_index = index;
      widget.must_be_composed = true;
      warn_of_unseen_ink(widget, builder.widgets()[index].looks, spot, builder);
    }
  }

 private:
  static Rgb backdrop_of(const LookKeys& keys, const Spot& spot) {
    const std::optional<Filling>& own = keys.drawing.box.background;
    return own ? blend(spot.backdrop, own->color, own->alpha, PixelFormat::kRgb888) : spot.backdrop;
  }

  std::optional<Rgb> color_of(const LookKeys& keys, const Spot& spot, const SceneBuilder& builder) const {
    if (!builder.medium().has_backgrounds()) return std::nullopt;
    if (!keys.look.color && !(wearer_.seeks_contrast && keys.drawing.box.background)) return std::nullopt;
    return builder.foreground(spot, keys.look.color.value_or(contrast_to(backdrop_of(keys, spot))));
  }

  Widget looks_widget(SceneBuilder& builder, const Spot& spot) const {
    Widget widget{wearer_.name.name, wearer_.name.where, spot.box, std::make_shared<LooksCode>()};
    widget.paints_only_variants = true;
    widget.must_be_composed = true;
    widget.looks.decimals = decimals_;
    widget.looks.has_hours_and_minutes = wearer_.has_hours_and_minutes;
    for (const LookKeys& keys : looks_) {
      Variant beneath = builder.collect([&] { builder.place(keys.drawing, spot.box, spot.backdrop); });
      beneath.label = keys.label;
      widget.variants.all.push_back(std::move(beneath));
      const WidgetLook& look = widget.looks.all.emplace_back(
          WidgetLook{color_of(keys, spot, builder), keys.look.above, keys.look.below});
      if (look.color) widget.inks.push_back(Rgba::opaque(*look.color));
    }
    return widget;
  }

  void warn_of_unseen_ink(const Widget& widget, const Looks& placed, const Spot& spot,
                          SceneBuilder& builder) const {
    if (!builder.medium().has_backgrounds()) return;
    for (size_t i = 0; i < looks_.size(); ++i) {
      // Where both are given alike, the look is meant to hide it, as for blinking.
      const Item& drawing = looks_[i].drawing;
      const Rgb asked = backdrop_of(looks_[i], spot);
      if (looks_[i].look.color == asked || !drawing.children.empty()) continue;
      const Rgb paper = builder.background(spot, asked);
      const auto require = [&](std::string_view what, std::optional<Rgb> ink) {
        if (!ink || stands_out(*ink, paper)) return;
        builder.diagnostics().warn(
            drawing.where, "invisible",
            fmt::format("on {} {}the look '{}' is {} on {}, so it cannot be seen; change a colour",
                        builder.backend().device().name, what, looks_[i].label, to_string(*ink),
                        to_string(paper)));
      };
      const std::optional<Rgb> tint = placed.all[i].color;
      require("", tint || widget.texts.empty() ? tint : widget.texts.front().color);
      if (drawing.box.background) require("the highlight in ", widget.highlight);
    }
  }

  item::Widget content_;
  LookWearer wearer_;
  std::vector<LookKeys> looks_;
  int decimals_;
};

}  // namespace

item::Widget with_looks(item::Widget content, LookWearer wearer, std::vector<LookKeys> looks, int decimals) {
  return std::make_shared<LooksItem>(std::move(content), std::move(wearer), std::move(looks), decimals);
}

}  // namespace panelc
