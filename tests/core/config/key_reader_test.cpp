#include "core/config/key_reader.h"

#include <gmock/gmock.h>

#include "core/config/flags.h"

namespace panelc {
namespace {

using namespace std::chrono_literals;

const KeyTable& lamp_keys() {
  static const KeyTable kShared{"shared", "", {{"dim", holds::boolean(), by_default("false"), "Dim it."}}};
  static const KeyTable kTable{
      "lamp",
      "",
      {{"watts", holds::integer(5, 60), kRequired, "The power. Not the brightness.", "N"},
       {"count", holds::integer(1, 9), by_default("3"), "How many.", "N"},
       {"cap", holds::one_of({"E14", "E27"}), by_default("E27"), "The `cap`.", "CAP"},
       {"fade", holds::duration(), by_default("1.5s"), "How long.", "TIME"},
       {"pins", holds::one_or_more(holds::integer(0, 7)), kOptional, "Where.", "N"}},
      {&kShared}};
  return kTable;
}

class KeyReaderTest : public testing::Test {
 protected:
  KeyReader reader_of(const std::string& yaml) {
    node_ = parse_yaml(std::make_shared<Source>(Source{"lamp.yaml", yaml}));
    return {{&node_, "lamp", diagnostics_}, lamp_keys()};
  }

  std::vector<std::string> messages() const {
    std::vector<std::string> all;
    for (const Diagnostic& diagnostic : diagnostics_.all()) all.push_back(diagnostic.message);
    return all;
  }

 private:
  Node node_;
  Diagnostics diagnostics_;
};

TEST_F(KeyReaderTest, TakesDefaultsFromTheTable) {
  KeyReader keys = reader_of("watts: 40");
  EXPECT_EQ(keys.integer("watts"), 40);
  EXPECT_EQ(keys.integer("count"), 3);
  EXPECT_EQ(keys.word("cap"), "E27");
  EXPECT_EQ(keys.duration("fade"), 1500ms);
  EXPECT_FALSE(keys.boolean("dim"));
  EXPECT_TRUE(keys.finish());
}

TEST_F(KeyReaderTest, TakesRangesFromTheTableAndGoesOnAfterAMistake) {
  KeyReader keys = reader_of("{count: 10, pins: [1, 8], cap: e14}");
  EXPECT_EQ(keys.integer("watts"), 5);
  EXPECT_EQ(keys.integer("count"), 3);
  EXPECT_EQ(keys.word("cap"), "E14");
  const std::vector<Value> pins = keys["pins"].one_or_more();
  EXPECT_EQ(pins.at(0).integer(), 1);
  EXPECT_EQ(pins.at(1).integer(), std::nullopt);
  EXPECT_FALSE(keys.finish());
  EXPECT_THAT(messages(), testing::ElementsAre("'count' is 10, which is out of range; use 1 to 9",
                                               "'pins' is 8, which is out of range; use 0 to 7",
                                               "'lamp' needs 'watts'; add it"));
}

TEST_F(KeyReaderTest, RefusesADeclaredKeyThatNothingRead) {
  KeyReader keys = reader_of("{watts: 40, count: 2}");
  keys.integer("watts");
  EXPECT_FALSE(keys.finish());
  EXPECT_THAT(messages(), testing::ElementsAre("unknown key 'count'; 'lamp' takes watts"));
}

TEST_F(KeyReaderTest, CodeThatDisagreesWithTheTableIsAnInternalError) {
  KeyReader keys = reader_of("watts: 40");
  EXPECT_THROW(keys["volts"], InternalError);
  EXPECT_THROW(keys["cap"].integer(), InternalError);
  EXPECT_THROW(keys.integer("pins"), InternalError);
}

TEST(Flags, HelpComesFromTheTable) {
  const std::vector<OptionSpec> flags = flags_for(lamp_keys());
  ASSERT_EQ(flags.size(), 5U);
  EXPECT_EQ(flags[0].help, "the power: 5 to 60");
  EXPECT_EQ(flags[1].help, "how many: 1 to 9 (default 3)");
  EXPECT_EQ(flags[2].help, "the cap: E14 or E27 (default)");
  EXPECT_FALSE(flags[3].repeatable);
  EXPECT_TRUE(flags[4].repeatable);
}

}  // namespace
}  // namespace panelc
