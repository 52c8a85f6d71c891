#include "uploader/upload/keeping/slot_values.h"

#include "tests/support/helpers.h"

namespace panelc {
namespace {

TEST(SlotValues, ReadBackWhatWasWritten) {
  const std::pair<UnitSlot, UnitValues> cases[] = {
      {{"eeprom", 0, 12, UnitSlot::kText, "SN {a}/{b}"}, {{"a", "007"}, {"b", "ü"}}},
      {{"eeprom", 0, 3, UnitSlot::kInteger, "{a}", true}, {{"a", "70000"}}},
      {{"eeprom", 0, 2, UnitSlot::kInteger, "0x{a}"}, {{"a", "BEEF"}}},
      {{"eeprom", 0, 4, UnitSlot::kBytes, "02:ab:{a}"}, {{"a", "00:FF"}}}};
  for (const auto& [slot, values] : cases) EXPECT_EQ(decode_slot(slot, encode_slot(slot, values)), values);
}

TEST(SlotValues, AreNotGuessed) {
  const UnitSlot slot{"eeprom", 0, 4, UnitSlot::kText, "{a}{b}"};
  EXPECT_FALSE(decode_slot(slot, to_bytes("1234")));
  EXPECT_EQ(decode_slot(slot, to_bytes("1234"), {{"a", "1"}}).value().at("b"), "234");
  EXPECT_FALSE(decode_slot({"eeprom", 0, 3, UnitSlot::kText, "{a}"}, Bytes{'S', 'N', 0xFF}));
}

TEST(SlotValues, AreTheSameByTheirSlot) {
  const std::vector<UnitSlot> slots{{"eeprom", 0, 1, UnitSlot::kInteger, "{number}"},
                                    {"eeprom", 1, 20, UnitSlot::kText, "{text}"}};
  const auto same = [&](const std::string& name, const std::string& a, const std::string& b) {
    return canonical_value(slots, name, a) == canonical_value(slots, name, b);
  };
  EXPECT_TRUE(same("number", "007", "0x7"));
  EXPECT_TRUE(same("number", "-1", "255"));
  EXPECT_FALSE(same("text", "007", "7"));
  EXPECT_FALSE(same("text", "1-23", "12-3"));
  EXPECT_TRUE(same("text", "A1", "a1"));
  EXPECT_TRUE(same("text", "02:AB:00:00:00:01", "02ab.0000.0001"));
}

}  // namespace
}  // namespace panelc
