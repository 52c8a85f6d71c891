#include "fonts/subset.h"

#include "tests/support/helpers.h"

namespace panelc {
namespace {

TEST(Codes, OtherCharactersTakeFreeLowCodesFirst) {
  const Selection selection{{'!', {}}, {U'ü', {}}, {U'П', {}}, {U'€', 0x80}};
  EXPECT_EQ(assign_codes(selection, Coding::kLowFirst),
            (CodeMap{{'!', 33}, {U'ü', 34}, {U'П', 35}, {U'€', 0x80}}));
  EXPECT_EQ(assign_codes(selection, Coding::kLatin1),
            (CodeMap{{'!', 33}, {U'ü', 0xFC}, {U'П', 0x81}, {U'€', 0x80}}));
  EXPECT_THAT(error_of([] {
                assign_codes({{'a', 200}, {'b', 200}}, Coding::kLatin1);
              }),
              HasSubstr("both mapped"));
}

}  // namespace
}  // namespace panelc
