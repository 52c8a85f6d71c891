// Placement alone. The painter is a stand-in whose screens take a chosen number of bytes, and the module's
// flash is filled until a known amount is left.
#include "compiler/place/placement.h"

#include <deque>

#include "tests/support/helpers.h"

namespace panelc {
namespace {

/// Paints a tile of one byte a pixel, which with its commands takes up to 40 bytes more.
class TilePainter : public Painter {
 public:
  explicit TilePainter(int pixels) : pixels_(pixels) {}

  DisplayList screen(const LoweringContext&) const override { return tile(pixels_); }
  DisplayList variant(const Widget&, int index, const LoweringContext&) const override {
    return tile(100 * index);
  }
  DisplayList cover(const Widget&, const LoweringContext&) const override { return {}; }
  Image picture_over(Image beneath, const ShownVariants&, const std::vector<Marks>&) const override {
    return beneath;
  }
  Image picture(const ShownVariants&, const std::vector<Marks>&) const override { return {}; }
  std::optional<TextCoding> start_screen_coding(const UnitText& unit_text) const override {
    return TextCoding{200, unit_text.pen, {{U'7', 0x21}}};
  }

 private:
  static DisplayList tile(int pixels) {
    if (pixels == 0) return {};
    return {op::Pixels{{}, Image({100, pixels / 100}, Rgb{255, 0, 0}), PixelFormat::kRgb332}};
  }

  int pixels_;
};

class PlacementTest : public testing::Test {
 protected:
  PlacementTest() { use("digole-color-160x128"); }

  void use(const std::string& name) {
    backend_.emplace(device(name));
    memory_.emplace(backend_->programmer());
  }

  /// Returns the first free address. `bytes` is a multiple of the flash's rows of 64.
  int leave(int bytes) {
    const Area area = *memory_->storage().screens;
    memory_->add({area.memory, area.address, Bytes(area.size - bytes), Role::kFont, "filler"});
    return area.end() - bytes;
  }

  BuiltScreen& add(const std::string& name, int pixels, std::optional<bool> store = {}, Scene scene = {}) {
    sources_.push_back({.name = name, .store = store});
    painters_.emplace_back(pixels);
    screens_.push_back({.name = name, .scene = std::make_shared<Scene>(std::move(scene))});
    for (const Widget& widget : screens_.back().scene->widgets) screens_.back().widgets.push_back({&widget});
    return screens_.back();
  }

  void place(const BuiltScreen* start_screen = nullptr) {
    Placer placer(*memory_, LoweringContext(*backend_, Dialect::kLive, Goal::kSize, cache_));
    for (size_t i = 0; i < screens_.size(); ++i) {
      placer.add(screens_[i], sources_[i], painters_[i], &screens_[i] == start_screen);
    }
    placer.run(diagnostics_);
    unit_slots_ = placer.unit_slots();
  }

  std::vector<std::string> labels(Role role) const {
    std::vector<std::string> found;
    for (const Region& region : memory_->regions()) {
      if (region.role == role) found.push_back(region.label);
    }
    return found;
  }

  std::vector<std::string> messages() const {
    std::vector<std::string> all;
    for (const Diagnostic& diagnostic : diagnostics_.all()) all.push_back(diagnostic.message);
    return all;
  }

  static int sent(const Clip& clip) { return count_of(sent_bytes(clip.stream)); }

  std::optional<Backend> backend_;
  std::optional<MemoryPlan> memory_;
  SearchCache cache_;
  Diagnostics diagnostics_;
  std::deque<Screen> sources_;
  std::deque<TilePainter> painters_;
  std::deque<BuiltScreen> screens_;
  std::vector<UnitSlot> unit_slots_;
};

TEST_F(PlacementTest, TheLargestGoesFirstAndSmallerOnesFillWhatIsLeft) {
  const int first = leave(1024);
  const BuiltScreen& small = add("small", 300);
  const BuiltScreen& middle = add("middle", 500);
  const BuiltScreen& large = add("large", 600);
  place();
  EXPECT_EQ(large.show.address, first);
  EXPECT_EQ(middle.show.address, std::nullopt);
  EXPECT_EQ(small.show.address, first + 640);
  EXPECT_GT(sent(middle.show), 500);
  EXPECT_THAT(messages(), IsEmpty());
}

TEST_F(PlacementTest, AStoredScreenIsShownByItsAddress) {
  ASSERT_EQ(leave(1024), 0x3C00);
  const BuiltScreen& screen = add("home", 300);
  place();
  EXPECT_EQ(sent_bytes(screen.show.stream), raw("FLMCS\x00\x3C\x00"));
  EXPECT_GT(sent_bytes(screen.plain).size(), 300U);
}

TEST_F(PlacementTest, StoreTrueComesBeforeSizeAndStoreFalseIsNeverKept) {
  leave(1024);
  add("never", 900, false);
  add("large", 800);
  add("insists", 300, true);
  place();
  EXPECT_THAT(labels(Role::kScreen), ElementsAre("insists"));
}

TEST_F(PlacementTest, ATinyScreenIsStoredOnlyOnRequest) {
  add("left to us", 0);
  const BuiltScreen& asked = add("asked", 0, true);
  place();
  EXPECT_THAT(labels(Role::kScreen), ElementsAre("asked"));
  EXPECT_EQ(screens_.front().show.address, std::nullopt);
  EXPECT_NE(asked.show.address, std::nullopt);
}

TEST_F(PlacementTest, EqualScreensAreStoredOnce) {
  const int first = leave(384);
  const BuiltScreen& one = add("one", 300);
  const BuiltScreen& two = add("two", 300);
  place();
  EXPECT_EQ(one.show.address, first);
  EXPECT_EQ(two.show.address, first);
}

TEST_F(PlacementTest, StoreTrueWithoutRoomIsAnErrorThatListsTheMemory) {
  leave(256);
  add("home", 300, true);
  place();
  EXPECT_EQ(diagnostics_.error_count(), 1);
  EXPECT_THAT(messages(), ElementsAre(AllOf(HasSubstr("'home' takes"), HasSubstr("bytes  font filler"))));
}

TEST_F(PlacementTest, StoreTrueOnADeviceWithoutMemoryIsAWarning) {
  use("ssd1331");
  const BuiltScreen& screen = add("home", 0, true);
  place();
  EXPECT_EQ(diagnostics_.error_count(), 0);
  EXPECT_THAT(messages(), ElementsAre("ssd1331 cannot store screens, so the firmware sends this one"));
  EXPECT_EQ(screen.show.address, std::nullopt);
}

TEST_F(PlacementTest, EachVariantIsPlacedByItself) {
  Widget mode{"mode"};
  mode.variants.all = {{.label = "off"}, {.label = "low"}, {.label = "high"}};
  mode.variants.when_unchanged = parse_commands("CL");
  const BuiltScreen& screen = add("home", 0, {}, {.widgets = {mode}});
  place();
  EXPECT_THAT(labels(Role::kScreen), ElementsAre("home: mode high", "home: mode low"));
  EXPECT_EQ(sent_bytes(screen.widgets[0].variants[0].stream), raw("CL"));
}

TEST_F(PlacementTest, TheStartScreenHasItsOwnAreaAndIsRunFromThere) {
  use("digole-color-160x128-flash");
  const BuiltScreen& boot = add("boot", 300);
  place(&boot);
  EXPECT_THAT(labels(Role::kStartScreen), ElementsAre("boot"));
  EXPECT_THAT(labels(Role::kScreen), IsEmpty());
  EXPECT_EQ(sent_bytes(boot.show.stream), raw("FLMCS\x00\x00\x00"));
}

TEST_F(PlacementTest, AStartScreenThatIsTooLargeIsAnError) {
  place(&add("boot", 3000));
  EXPECT_THAT(messages(), ElementsAre(HasSubstr("the start screen takes 30")));
  EXPECT_THAT(labels(Role::kStartScreen), IsEmpty());
}

TEST_F(PlacementTest, APerUnitTextGetsASlotJustAfterItsTextCommand) {
  SceneFont font;
  font.load('7');
  Widget serial{"serial"};
  serial.unit_text = UnitText{{&font, U"7", kWhite}, "{serial}", 5, {10, 20}, 50};
  place(&add("boot", 0, false, {.widgets = {serial}}));
  ASSERT_EQ(unit_slots_.size(), 1U);
  const UnitSlot& slot = unit_slots_[0];
  EXPECT_EQ(slot.size, 5);
  EXPECT_EQ(slot.characters.at('7').code, 0x21);
  const Bytes stored = memory_->regions().at(0).bytes;
  EXPECT_EQ(to_bytes(ByteView(stored).subspan(slot.address - 2, 7)), raw("TT\0\0\0\0\0"));
}

TEST_F(PlacementTest, AScreenOfSeveralSetsTakesNoRoomUnlessAllFit) {
  const int first = leave(256);
  EXPECT_THAT(memory_->place_screen("too large", {Bytes(100, 1), Bytes(200, 2)}), IsEmpty());
  EXPECT_THAT(memory_->place_screen("fits", {Bytes(100, 3), Bytes(100, 1)}), ElementsAre(first, first + 128));
}

}  // namespace
}  // namespace panelc
