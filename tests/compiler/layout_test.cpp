// Layout alone, with no fonts or pictures. Every expected box is worked out by hand, as x, y, width, height.
#include "compiler/scene/layout/layout.h"

#include "tests/support/helpers.h"

namespace panelc {
namespace {

class LayoutTest : public testing::Test {
 protected:
  using Boxes = std::vector<Rect>;
  using Group = item::Group;

  static constexpr Size kLetter{5, 8};

  static Length pixels(int value) { return {value}; }
  static Length percent(int value) { return {value, true}; }

  /// A text of so many letters, each of kLetter. One that wraps may break anywhere.
  static Item text(int letters, Box box = {}, bool wrap = false) {
    item::Text content;
    content.wording.text.name = std::string(letters, 'x');
    content.wrap = wrap;
    Item result;
    result.box = std::move(box);
    result.content = std::move(content);
    return result;
  }

  static Item wrapping(int letters, Box box = {}) { return text(letters, std::move(box), true); }

  static Item group(Group keys, std::vector<Item> children, Box box = {}) {
    Item result;
    result.box = std::move(box);
    result.content = keys;
    result.children = std::move(children);
    return result;
  }

  Size content_size(const Item& leaf, Size room) {
    ++measurements_;
    const auto* const content = std::get_if<item::Text>(&leaf.content);
    if (!content) return {};
    const int letters = count_of(content->wording.text.name);
    const int in_a_line = content->wrap ? std::clamp(room.width / kLetter.width, 1, letters) : letters;
    return {in_a_line * kLetter.width, divide_up(letters, in_a_line) * kLetter.height};
  }

  Boxes arrange(Group keys, std::vector<Item> children, const Rect& inner = {0, 0, 100, 40}) {
    Layout layout([this](const Item& leaf, Size room, Size) { return content_size(leaf, room); },
                  [](const Item&, Size) { return std::nullopt; });
    return layout.arrange(group(keys, std::move(children)), inner);
  }

  /// The box that an item gets on a screen of 100x40.
  Rect alone(Item child) { return arrange({}, {std::move(child)}).at(0); }

  std::vector<int> lefts(Justify justify, int count, int width) {
    std::vector<int> result;
    const Group row{.flow = Group::kRow, .gap = 4, .justify = justify};
    for (const Rect& box : arrange(row, std::vector(count, text(2)), {0, 0, width, 8})) {
      result.push_back(box.x);
    }
    return result;
  }

  int measurements_ = 0;
};

TEST_F(LayoutTest, AGroupWithoutChildrenHasNoBoxes) {
  for (const Group::Flow flow : {Group::kStack, Group::kRow, Group::kColumn, Group::kGrid}) {
    EXPECT_THAT(arrange({.flow = flow}, {}), IsEmpty());
  }
}

TEST_F(LayoutTest, AStackPutsEachChildAtItsOffsetFromTheInnerCorner) {
  EXPECT_EQ(arrange({}, {text(2), text(3, {.x = pixels(7), .y = pixels(-2)})}, {10, 20, 100, 40}),
            (Boxes{{10, 20, 10, 8}, {17, 18, 15, 8}}));
}

TEST_F(LayoutTest, OffsetsMoveRightAndDownFromAnyAnchor) {
  EXPECT_EQ(alone(text(2, {.anchor = {Align::kCenter, Align::kCenter}})), (Rect{45, 16, 10, 8}));
  EXPECT_EQ(alone(text(2, {.anchor = {Align::kStart, Align::kEnd}})), (Rect{0, 32, 10, 8}));
  EXPECT_EQ(alone(text(2, {.x = pixels(-3), .y = pixels(1), .anchor = {Align::kEnd, Align::kEnd}})),
            (Rect{87, 33, 10, 8}));
}

TEST_F(LayoutTest, AnOddPixelOfCentringGoesAfterTheItem) {
  EXPECT_EQ(alone(text(3, {.anchor = {Align::kCenter, Align::kStart}})).x, 42);
}

TEST_F(LayoutTest, PercentagesAreOfTheParentAndRoundToTheNearestPixel) {
  const Box box{.x = percent(10), .y = percent(50), .width = percent(50), .height = percent(33)};
  // 3.3, 5, 16.5 and 3.3
  EXPECT_EQ(arrange({}, {text(1, box)}, {0, 0, 33, 10}), (Boxes{{3, 5, 17, 3}}));
}

TEST_F(LayoutTest, PaddingAddsToTheContentButNotToAGivenSize) {
  const Edges padding{.top = 1, .right = 2, .bottom = 3, .left = 4};
  EXPECT_EQ(alone(text(2, {.padding = padding})), (Rect{0, 0, 16, 12}));
  EXPECT_EQ(alone(text(2, {.width = pixels(30), .padding = padding})), (Rect{0, 0, 30, 12}));
}

TEST_F(LayoutTest, TextWrapsInWhatItsOffsetOrPaddingLeaves) {
  // 30 pixels hold 6 letters, and 20 hold 4.
  EXPECT_EQ(alone(wrapping(10, {.x = pixels(70)})), (Rect{70, 0, 30, 16}));
  EXPECT_EQ(alone(wrapping(10, {.width = pixels(30), .padding = {.right = 5, .left = 5}})),
            (Rect{0, 0, 30, 24}));
}

TEST_F(LayoutTest, ARowAndAColumnStretchTheirChildrenAcross) {
  const std::vector children{text(2), text(3), text(1, {.width = pixels(7), .height = pixels(6)})};
  EXPECT_EQ(arrange({.flow = Group::kRow, .gap = 2}, children, {1, 3, 100, 40}),
            (Boxes{{1, 3, 10, 40}, {13, 3, 15, 40}, {30, 3, 7, 6}}));
  EXPECT_EQ(arrange({.flow = Group::kColumn, .gap = 2}, children, {1, 3, 100, 40}),
            (Boxes{{1, 3, 100, 8}, {1, 13, 100, 8}, {1, 23, 7, 6}}));
}

TEST_F(LayoutTest, AChildMayAlignItselfOtherwise) {
  EXPECT_EQ(arrange({.flow = Group::kRow, .align = Align::kCenter},
                    {text(1), text(1, {.align_self = Align::kStart}), text(1, {.align_self = Align::kEnd}),
                     text(1, {.align_self = Align::kStretch})}),
            (Boxes{{0, 16, 5, 8}, {5, 0, 5, 8}, {10, 32, 5, 8}, {15, 0, 5, 40}}));
}

TEST_F(LayoutTest, AnOffsetInARowMovesNoNeighbour) {
  EXPECT_EQ(arrange({.flow = Group::kRow}, {text(2, {.x = pixels(3), .y = pixels(1)}), text(2)}),
            (Boxes{{3, 1, 10, 40}, {10, 0, 10, 40}}));
}

TEST_F(LayoutTest, JustifySharesOutTheSpareRoom) {
  // Three of 10 and two gaps of 4 leave 60 of 98.
  EXPECT_THAT(lefts(Justify::kStart, 3, 98), ElementsAre(0, 14, 28));
  EXPECT_THAT(lefts(Justify::kCenter, 3, 98), ElementsAre(30, 44, 58));
  EXPECT_THAT(lefts(Justify::kEnd, 3, 98), ElementsAre(60, 74, 88));
  EXPECT_THAT(lefts(Justify::kSpaceBetween, 3, 98), ElementsAre(0, 44, 88));
  EXPECT_THAT(lefts(Justify::kSpaceAround, 3, 98), ElementsAre(10, 44, 78));
  EXPECT_THAT(lefts(Justify::kSpaceEvenly, 3, 98), ElementsAre(15, 44, 73));
}

TEST_F(LayoutTest, JustifyCopesWithOneChildAndWithTooLittleRoom) {
  EXPECT_THAT(lefts(Justify::kSpaceBetween, 1, 50), ElementsAre(0));
  EXPECT_THAT(lefts(Justify::kSpaceAround, 1, 50), ElementsAre(20));
  // 24 in 20: spacing never makes children overlap.
  EXPECT_THAT(lefts(Justify::kSpaceEvenly, 2, 20), ElementsAre(0, 14));
  EXPECT_THAT(lefts(Justify::kCenter, 2, 20), ElementsAre(-2, 12));
  EXPECT_THAT(lefts(Justify::kEnd, 2, 20), ElementsAre(-4, 10));
}

TEST_F(LayoutTest, GrowthGoesByWeightAndLosesNoPixel) {
  // 80 are spare: a third is 26, and the other 54 go to the last.
  EXPECT_EQ(arrange({.flow = Group::kRow}, {text(1, {.grow = 1}), text(2), text(1, {.grow = 2})}),
            (Boxes{{0, 0, 31, 40}, {31, 0, 10, 40}, {41, 0, 59, 40}}));
  EXPECT_EQ(arrange({.flow = Group::kColumn, .justify = Justify::kEnd}, {text(1), text(1, {.grow = 1})}),
            (Boxes{{0, 0, 100, 8}, {0, 8, 100, 32}}));
}

TEST_F(LayoutTest, OnlyTextThatCanWrapGivesWayInAFullRow) {
  const Group row{.flow = Group::kRow, .align = Align::kStart};
  // 40 and 80 in 100: the second is left 60, or 12 of its 16 letters a line.
  EXPECT_EQ(arrange(row, {text(8), wrapping(16)}), (Boxes{{0, 0, 40, 8}, {40, 0, 60, 16}}));
  EXPECT_EQ(arrange(row, {text(8), group({}, {wrapping(16)})}), (Boxes{{0, 0, 40, 8}, {40, 0, 60, 16}}));
  EXPECT_EQ(arrange(row, {text(8), text(16)}), (Boxes{{0, 0, 40, 8}, {40, 0, 80, 8}}));
  EXPECT_EQ(arrange(row, {text(8), wrapping(16, {.width = pixels(80)})}),
            (Boxes{{0, 0, 40, 8}, {40, 0, 80, 8}}));
}

TEST_F(LayoutTest, WrappingTextsGiveWayByTheirWidths) {
  // 50 and 75 in 100: each loses a fifth.
  EXPECT_EQ(arrange({.flow = Group::kRow, .align = Align::kStart}, {wrapping(10), wrapping(15)}),
            (Boxes{{0, 0, 40, 16}, {40, 0, 60, 16}}));
}

TEST_F(LayoutTest, AGroupWithoutASizeIsAsLargeAsItsChildren) {
  const std::vector children{text(2), text(4, {.height = pixels(10)}), text(1)};
  EXPECT_EQ(alone(group({.flow = Group::kRow, .gap = 3}, children)), (Rect{0, 0, 41, 10}));
  EXPECT_EQ(alone(group({.flow = Group::kColumn, .gap = 3}, children)), (Rect{0, 0, 20, 32}));
  EXPECT_EQ(alone(group({.flow = Group::kGrid, .gap = 3, .columns = 2}, children)), (Rect{0, 0, 43, 21}));
  EXPECT_EQ(alone(group({}, {text(4), text(1, {.x = pixels(18), .y = pixels(2)})})), (Rect{0, 0, 23, 10}));
}

TEST_F(LayoutTest, NeitherGrowthNorAPercentageEnlargesAGroupWithoutASize) {
  EXPECT_EQ(alone(group({.flow = Group::kRow}, {text(2, {.grow = 1})})), (Rect{0, 0, 10, 8}));
  EXPECT_EQ(alone(group({}, {text(3, {.width = percent(50), .height = percent(100)})})), (Rect{0, 0, 15, 8}));
}

TEST_F(LayoutTest, AGridSharesItsWidthEvenlyAndItsSpareHeightAmongTheRows) {
  // 100 less two gaps is 94: 31, 31 and 32. Rows of 13 and 8 with a gap leave 16 of 40.
  EXPECT_EQ(arrange({.flow = Group::kGrid, .gap = 3, .columns = 3},
                    {text(1), text(1, {.height = pixels(13)}), text(1), text(1, {.width = pixels(9)})}),
            (Boxes{{0, 0, 31, 21}, {34, 0, 31, 13}, {68, 0, 32, 21}, {0, 24, 9, 16}}));
}

TEST_F(LayoutTest, AGridAlignsBothWaysWithinEachCell) {
  EXPECT_EQ(arrange({.flow = Group::kGrid, .align = Align::kCenter, .columns = 2},
                    {text(2), text(2, {.align_self = Align::kEnd}), text(2, {.width = percent(40)})}),
            (Boxes{{20, 6, 10, 8}, {90, 12, 10, 8}, {15, 26, 20, 8}}));
}

TEST_F(LayoutTest, DeepNestingDoesNotDoubleTheWorkAtEachLevel) {
  constexpr int kDepth = 16;
  Item nested = wrapping(100);
  for (int level = 0; level < kDepth; ++level) nested = group({.flow = Group::kRow}, {text(1), nested});
  // Each level takes 5 of the 100, which leaves 4 letters a line.
  EXPECT_EQ(alone(nested), (Rect{0, 0, 100, 200}));
  EXPECT_LT(measurements_, 2 * kDepth * kDepth);
}

TEST_F(LayoutTest, SumsOfManyChildrenStopFarOutsideAnyPanel) {
  const std::vector children(100, text(1, {.width = pixels(4096)}));
  EXPECT_EQ(arrange({.flow = Group::kRow}, children).back().x, 20'000);
  EXPECT_EQ(alone(group({.flow = Group::kRow}, children)).width, 20'000);
}

}  // namespace
}  // namespace panelc
