// An animation in the description: its keys and its frames.
#include "compiler/widgets/animation/animation.h"

#include "compiler/description/items/item_reader.h"
#include "compiler/scene/builder/widget_item.h"
#include "compiler/widgets/looks/looks.h"

namespace panelc {
namespace {

constexpr int kMostFramesListed = 1000;
constexpr Duration kUsualFrameDelay = std::chrono::milliseconds(100);
// A GIF counts hundredths of a second, and may say 0.
constexpr Duration kShortestFrameDelay = std::chrono::milliseconds(10);

struct AnimationKeys {
  Reference name;
  std::optional<Duration> delay;
  std::vector<Duration> delays;       ///< One for each of the item's children.
  std::optional<item::Picture> file;  ///< An animated picture, in place of children.
};

class AnimationItem : public WidgetItem {
 public:
  explicit AnimationItem(AnimationKeys keys) : keys_(std::move(keys)) {}

  Size measure(SceneBuilder& builder, Size, Size given) const override {
    return keys_.file ? builder.picture_size(*keys_.file, given, true) : Size{};
  }

  void place(SceneBuilder& builder, const Spot& spot) const override {
    std::vector<Variant> frames = keys_.file ? frames_of_file(builder, spot) : listed_frames(builder, spot);
    if (!frames.empty()) builder.add_widget(spot, animation_widget(keys_.name, spot.area, std::move(frames)));
  }

 private:
  std::vector<Variant> listed_frames(SceneBuilder& builder, const Spot& spot) const {
    std::vector<Variant> frames;
    for (size_t i = 0; i < keys_.delays.size(); ++i) {
      const Item& drawing = spot.item->children[i];
      frames.push_back(builder.collect([&] { builder.place(drawing, spot.area, spot.backdrop); }));
      frames.back().delay = keys_.delays[i];
    }
    return frames;
  }

  std::vector<Variant> frames_of_file(SceneBuilder& builder, const Spot& spot) const {
    const SceneBuilder::Frames pictures = builder.frames_of(*keys_.file, spot.given_size(), true);
    if (!pictures) return {};
    std::vector<Variant> frames;
    for (int index = 0; index < count_of(*pictures); ++index) {
      const Duration own_delay = std::max<Duration>((*pictures)[index].delay, kShortestFrameDelay);
      frames.push_back(builder.collect([&] { builder.add_frame(spot, *keys_.file, pictures, index); }));
      frames.back().delay = keys_.delay.value_or(own_delay);
    }
    return frames;
  }

  AnimationKeys keys_;
};

bool is_whole_screen(const Item& frame) {
  if (frame.children.size() != 1) return false;
  const auto* const group = std::get_if<item::Group>(&frame.children.front().content);
  return group && group->is_screen;
}

void read_animation(ItemReader& reader, KeyReader& keys, Item& item) {
  Diagnostics& diagnostics = keys.value().diagnostics();
  AnimationKeys animation{.name = read_widget_name(keys["name"]), .delay = keys["delay"].duration()};
  const Value frames = keys["frames"];
  if (!frames) {
    if (auto source = read_source(keys, reader.definitions())) {
      animation.file = item::Picture{std::move(source)};
    }
  } else if (const int count = count_of(frames.node().items); count < 2 || count > kMostFramesListed) {
    frames.error(fmt::format(
        "'frames' is a list of 2 to {} items or screens, as in [{{screen: a}}, {{screen: b}}]; correct it",
        kMostFramesListed));
  } else {
    for (Node frame : frames.node().items) {
      const std::optional<Node> delay = frame.take("delay");
      const auto own_delay = Value(delay ? &*delay : nullptr, "delay", diagnostics).duration();
      animation.delays.push_back(own_delay.value_or(animation.delay.value_or(kUsualFrameDelay)));
      item.children.push_back(reader.read_variant({&frame, "frames", diagnostics}));
      item.children.back().kind = item.kind;
      if (is_whole_screen(item.children.back())) fill_parent_by_default(item.box);
    }
  }
  const LookWearer wearer{animation.name};
  item.content = std::make_shared<AnimationItem>(std::move(animation));
  add_looks(reader, keys, item, wearer);
}

}  // namespace

const ItemKind& animation_kind() {
  static const ItemKind kKind{
      {"animation",
       "Frames that firmware steps through. Give `frames`, or an animated picture as `source` or `file`.",
       {{"name", holds::name(), kRequired, "Names its function and constants in C."},
        {"delay", holds::duration(), worked_out("the picture's own, or 100 ms"),
         "How long each frame should stay."},
        {"frames", holds::list_of(holds::one_or_more(holds::item())), kOptional,
         "From 2 to 1000 frames, each an item or a list of items. An item may have its own `delay` beside "
         "it."}},
       {&box_keys(), &source_keys(), &look_keys()}},
      read_animation};
  return kKind;
}

}  // namespace panelc
