// state: one of several drawings, which firmware chooses by name. Each is a layer, or a plain stream that
// draws it over any of the others, so it needs no runtime of its own.
#include "compiler/description/items/item_reader.h"
#include "compiler/description/names.h"
#include "compiler/firmware/widget_code.h"
#include "compiler/scene/builder/widget_item.h"
#include "compiler/widgets/looks/looks.h"

namespace panelc {
namespace {

class StateCode : public WidgetCode {
 public:
  std::string_view reported_kind() const override { return "state"; }

  WidgetData pixel_data(const Widget&, const PixelPainter&, const LoweringContext&,
                        bool remembers) const override {
    return {.state_size = remembers ? kWordState : 0};
  }

  std::vector<Control> controls(const BuiltWidget& built) const override {
    return {variant_control(built, "set")};
  }

  void write_c(CWidget& out) const override {
    const Variants& states = out.first().variants;
    for (int index = 0; index < states.count(); ++index) out.define(states.all[index].label, index);
    out.add_function({.verb = "set",
                      .comment = "Showing the screen draws the first state.",
                      .parameters = "unsigned index",
                      .body = setter(out)});
  }

 private:
  static std::string setter(CWidget& out) {
    const auto remembers = [](const WidgetUse& use) { return use.built->remembers(); };
    if (std::ranges::none_of(out.uses(), remembers)) return out.play_variant();
    if (out.has_played_use()) out.add_private_function("unsigned index", out.play_variant());
    return out.by_screen([&](const BuiltWidget& built) {
      if (built.source->is_composed) return out.call_runtime("panelc_variant_composed", built, "index");
      if (!built.remembers())
        return fmt::format("      return {}(io, index);\n", out.private_function_name());
      return fmt::format("      return panelc_variant_played(io, {}, {}, {}, index);\n",
                         out.private_function_name(), built.variants.size(), out.state(built));
    });
  }
};

struct StateKeys {
  Reference name;
  std::vector<std::string> labels;  ///< One for each of the item's children.
  int example = 0;
};

class StateItem : public WidgetItem {
 public:
  explicit StateItem(StateKeys keys) : keys_(std::move(keys)) {}

  Size measure(SceneBuilder&, Size, Size) const override { return {}; }

  void place(SceneBuilder& builder, const Spot& spot) const override {
    const int index = count_of(builder.widgets());
    Widget widget{keys_.name.name, keys_.name.where, spot.area, std::make_shared<StateCode>()};
    widget.variants.example = keys_.example;
    widget.paints_only_variants = true;
    builder.add_widget(spot, std::move(widget));
    if (count_of(builder.widgets()) == index) return;
    for (int i = 0; i < count_of(keys_.labels); ++i) {
      const Item& drawing = spot.item->children[i];
      Variant option =
          builder.collect_option({index, i}, [&] { builder.place(drawing, spot.area, spot.backdrop); });
      option.label = keys_.labels[i];
      builder.widgets()[index].variants.all.push_back(std::move(option));
    }
  }

 private:
  StateKeys keys_;
};

void read_state(ItemReader& reader, KeyReader& keys, Item& item) {
  Diagnostics& diagnostics = keys.value().diagnostics();
  StateKeys state{read_widget_name(keys["name"])};
  SymbolTable symbols;
  const Value states = keys["states"];
  for (const Node::Entry& entry : states.entries()) {
    if (check_name(entry.key.text, "state", entry.key.location, diagnostics)) {
      symbols.add(entry.key.text, entry.key.location, diagnostics);
    }
    state.labels.push_back(entry.key.text);
    item.children.push_back(reader.read_variant({&entry.value, entry.key.text, diagnostics}));
    item.children.back().kind = item.kind;
  }
  if (states && (item.children.size() < 2 || item.children.size() > 255)) {
    states.error("a state needs 2 to 255 states; correct them");
  }
  state.example = keys["example"].one_of(state.labels).value_or(0);
  const LookWearer wearer{state.name};
  item.content = std::make_shared<StateItem>(std::move(state));
  add_looks(reader, keys, item, wearer);
}

}  // namespace

const ItemKind& state_kind() {
  static const ItemKind kKind{
      {"state",
       "One of several drawings, which firmware chooses: an icon that is on or off, or a line of status.",
       {{"name", holds::name(), kRequired, "Firmware calls `PROJECT_set_NAME`."},
        {"states", holds::named(holds::one_or_more(holds::item())), kRequired,
         "From 2 to 255 names, each with an item, a list of items or nothing. "
         "[Widgets](popups.md#widgets-in-states) may be "
         "among them. The screen appears with the first."},
        {"example", holds::text(), worked_out("the first"), "The state that the preview shows."}},
       {&box_keys(), &look_keys()}},
      read_state};
  return kKind;
}

}  // namespace panelc
