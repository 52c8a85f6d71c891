#include "core/config/yaml.h"

#include "tests/support/helpers.h"

namespace panelc {
namespace {

TEST(Yaml, RefusesWhatWouldLoseSomethingInSilence) {
  EXPECT_THAT(error_of([] { yaml("a: 1\na: 2"); }), HasSubstr("given twice, first at line 1"));
  EXPECT_THAT(error_of([] { yaml("a: 1\n---\nb: 2"); }), HasSubstr("second document"));
  EXPECT_THAT(error_of([] { yaml("a: \"x\nb: 2\n"); }), HasSubstr("never closed"));
  EXPECT_THAT(error_of([] { yaml("a:\n\tb: 2"); }), HasSubstr("tab"));
  EXPECT_THAT(error_of([] { yaml("a: {c: #ff0000, d: 1}\nb: 2"); }), HasSubstr("starts a comment"));
  EXPECT_THAT(error_of([] { yaml("a: &x [*x]"); }), HasSubstr("no finished"));
  EXPECT_THAT(error_of([] { yaml(std::string(1000, '[')); }), HasSubstr("nested more than 64"));
}

TEST(Yaml, StopsAnAliasBomb) {
  std::string text = "a0: &a0 [x, x, x, x, x, x, x, x, x]\n";
  for (int i = 1; i < 10; ++i) {
    text += fmt::format("a{0}: &a{0} [*a{1}, *a{1}, *a{1}, *a{1}, *a{1}, *a{1}, *a{1}, *a{1}]\n", i, i - 1);
  }
  EXPECT_THAT(error_of([&] { yaml(text); }), HasSubstr("expands to more than"));
}

TEST(Yaml, MergesKeysAndWritesWhatItReads) {
  const Node node = yaml("a: &a {x: 1, y: no}\nb: {<<: *a, x: \"ü\\n\\\"\"}");
  EXPECT_EQ(node.find("b")->find("y")->text, "no");
  EXPECT_EQ(yaml(to_yaml(node)).find("b")->find("x")->text, "ü\n\"");
}

}  // namespace
}  // namespace panelc
