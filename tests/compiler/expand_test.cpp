// Includes, variables and per-device overrides, on bare YAML trees whose keys mean nothing.
#include "compiler/description/reuse/expand.h"

#include "compiler/description/reuse/includes.h"
#include "tests/support/helpers.h"

namespace panelc {
namespace {

class ExpandTest : public testing::Test {
 protected:
  /// On one line and in its order, so that whole trees can be compared.
  static std::string flat(const Node& node) {
    std::vector<std::string> words;
    for (const Node& item : node.items) words.push_back(flat(item));
    for (const Node::Entry& entry : node.entries) words.push_back(entry.key.text + ": " + flat(entry.value));
    if (node.kind == Node::Kind::kList) return "[" + join(words, ", ") + "]";
    if (node.kind == Node::Kind::kMap) return "{" + join(words, ", ") + "}";
    return node.text;
  }

  /// Each as "line:column: message".
  static std::vector<std::string> lines_of(const std::vector<Diagnostic>& found) {
    std::vector<std::string> lines;
    for (const Diagnostic& one : found) {
      lines.push_back(fmt::format("{}:{}: {}", one.location.line, one.location.column, one.message));
    }
    return lines;
  }

  template <typename Work>
  static std::vector<std::string> thrown_by(Work work) {
    try {
      work();
    } catch (const Error& error) {
      EXPECT_EQ(error.failure(), Failure::kInput);
      return lines_of(error.diagnostics());
    }
    return {};
  }

  std::vector<std::string> said() const { return lines_of(diagnostics_.all()); }

  /// Each test has a folder of its own, as they run side by side.
  static Path path(const std::string& name) {
    const std::string test = testing::UnitTest::GetInstance()->current_test_info()->name();
    return Path(testing::TempDir()) / ("panelc_expand_" + test) / name;
  }

  static void write(const std::string& name, const std::string& text) {
    write_files({{path(name), to_bytes(text)}});
  }

  Node read(const std::string& name) { return read_with_includes(path(name), inputs_, diagnostics_); }

  Node substituted(const std::string& text, const std::string& values) {
    Variables variables;
    const Node given = yaml(values);
    for (const Node::Entry& entry : given.entries) variables[entry.key.text] = entry.value;
    Node node = yaml(text);
    substitute(node, variables, budget_, diagnostics_);
    return node;
  }

  std::string on_device(const std::string& name, const std::string& text) {
    Node node = yaml(text);
    apply_device_overrides(node, device(name), diagnostics_);
    return flat(node);
  }

  bool applies(const std::string& pattern, const std::string& name) {
    return on_device(name, "{on_device: {'" + pattern + "': {hit: 1}}}") == "{hit: 1}";
  }

  /// Counts as `values`: a text is one, and one more for each 16 bytes.
  static Node weighing(int values) { return Node::scalar(std::string(size_t{16} * (values - 1), 'x'), {}); }

  void leave_in_budget(int values) {
    const Node thousand = weighing(1000);
    for (int i = 0; i < 1999; ++i) budget_.spend(thousand, {});
    budget_.spend(weighing(1000 - values), {});
  }

  static constexpr const char* kSpent =
      "the description expands to more than 2 million values; reuse less, or split it";
  static constexpr const char* kTooManyIncludes =
      "includes go more than 16 deep or number more than 256; merge some files";

  std::vector<Path> inputs_;
  Diagnostics diagnostics_;
  ExpansionBudget budget_;
};

TEST_F(ExpandTest, IncludedSectionsAddUpAndTheIncludingFileWins) {
  write("kit.yaml", "{name: kit, colors: {a: red, b: red}, only: here}");
  write("top.yaml", "{include: kit.yaml, name: top, colors: {b: blue, c: blue}}");
  EXPECT_EQ(flat(read("top.yaml")), "{name: top, colors: {a: red, b: blue, c: blue}, only: here}");
  EXPECT_THAT(said(), IsEmpty());
}

TEST_F(ExpandTest, ANameThatIsGivenAgainIsReplacedWhole) {
  write("kit.yaml", "fonts: {body: {file: a.ttf, size: 9}}");
  write("top.yaml", "{include: kit.yaml, fonts: {body: {builtin: 6x10}}}");
  EXPECT_EQ(flat(read("top.yaml")), "{fonts: {body: {builtin: 6x10}}}");
}

TEST_F(ExpandTest, ALaterIncludeWinsOverAnEarlierOne) {
  write("a.yaml", "vars: {x: a, y: a}");
  write("b.yaml", "vars: {y: b}");
  write("top.yaml", "include: [a.yaml, b.yaml]");
  EXPECT_EQ(flat(read("top.yaml")), "{vars: {x: a, y: b}}");
}

TEST_F(ExpandTest, AnIncludeIsFoundFromTheFileThatNamesItAndValuesKeepTheirPlace) {
  write("inner.yaml", "which: wrong");
  write("lib/inner.yaml", "\nwhich: right");
  write("lib/kit.yaml", "include: inner.yaml");
  write("top.yaml", "include: lib/kit.yaml");
  const Node tree = read("top.yaml");
  ASSERT_EQ(flat(tree), "{which: right}");
  EXPECT_THAT(to_string(tree.find("which")->location), testing::EndsWith("lib/inner.yaml:2:8"));
  EXPECT_THAT(inputs_, ElementsAre(path("top.yaml"), path("lib/kit.yaml"), path("lib/inner.yaml")));
}

TEST_F(ExpandTest, TwoFilesMayIncludeTheSameThird) {
  write("common.yaml", "vars: {c: 1}");
  write("a.yaml", "{include: common.yaml, vars: {a: 1}}");
  write("top.yaml", "include: [a.yaml, common.yaml]");
  EXPECT_EQ(flat(read("top.yaml")), "{vars: {c: 1, a: 1}}");
}

TEST_F(ExpandTest, ALoopOfIncludesIsRefusedWhereItCloses) {
  write("top.yaml", "include: lib/a.yaml");
  write("lib/a.yaml", "\n\ninclude: ../top.yaml");
  EXPECT_THAT(thrown_by([&] { read("top.yaml"); }),
              ElementsAre("3:10: '../top.yaml' includes itself, directly or not; remove this line"));
}

TEST_F(ExpandTest, AMissingIncludeIsNamedAtItsLineAndStillWatched) {
  write("top.yaml", "\ninclude: absent.yaml");
  EXPECT_THAT(thrown_by([&] { read("top.yaml"); }),
              ElementsAre(testing::MatchesRegex("2:10: .*absent.yaml: no such file.*")));
  EXPECT_THAT(inputs_, Contains(path("absent.yaml")));
}

TEST_F(ExpandTest, IncludesGoSixteenFilesDeep) {
  for (int i = 1; i < 17; ++i) write(fmt::format("{}.yaml", i), fmt::format("include: {}.yaml", i + 1));
  write("17.yaml", "last: reached");
  EXPECT_EQ(flat(read("2.yaml")), "{last: reached}");
  EXPECT_THAT(thrown_by([&] { read("1.yaml"); }), ElementsAre(fmt::format("1:10: {}", kTooManyIncludes)));
}

TEST_F(ExpandTest, IncludesNumber256) {
  write("a.yaml", "a: 1");
  std::string text = "include:\n";
  for (int i = 0; i < 256; ++i) text += "- a.yaml\n";
  write("most.yaml", text);
  write("more.yaml", text + "- a.yaml\n");
  EXPECT_EQ(flat(read("most.yaml")), "{a: 1}");
  EXPECT_THAT(thrown_by([&] { read("more.yaml"); }), ElementsAre(fmt::format("258:3: {}", kTooManyIncludes)));
}

TEST_F(ExpandTest, VariablesAreReplacedInValuesAtAnyDepthButNotInKeys) {
  EXPECT_EQ(flat(substituted("{'${a}': [{k: '${a}-${b}${a}'}, 'x${b}']}", "{a: 1, b: two}")),
            "{${a}: [{k: 1-two1}, xtwo]}");
  EXPECT_THAT(said(), IsEmpty());
}

TEST_F(ExpandTest, AVariableAloneMayBeAListOrAMapAndKeepsItsOwnPlace) {
  const Node tree = substituted("{p: '${list}', q: '${map}'}", "\n\nlist: [1, 2]\nmap: {x: 3}");
  EXPECT_EQ(flat(tree), "{p: [1, 2], q: {x: 3}}");
  EXPECT_EQ(tree.find("p")->location.line, 3);
}

TEST_F(ExpandTest, AListCannotStandWithinText) {
  substituted("k: a ${list}", "list: [1]");
  EXPECT_THAT(said(), ElementsAre("1:4: 'list' is not a single value, so it cannot stand within text"));
}

TEST_F(ExpandTest, ADoubledDollarIsTextAndSoIsAVariablesValue) {
  EXPECT_EQ(
      flat(substituted("['$${a} ${a}', '$5 {a} $$', '<${self}>', '${self}']", "{a: 1, self: '${self}'}")),
      "[${a} 1, $5 {a} $$, <${self}>, ${self}]");
  EXPECT_THAT(said(), IsEmpty());
}

TEST_F(ExpandTest, EachUnknownVariableIsNamed) {
  substituted("a: ${widht}\nb: ${zzz}", "width: 1");
  EXPECT_THAT(said(), ElementsAre("1:4: unknown variable 'widht'; did you mean 'width'?",
                                  "2:4: unknown variable 'zzz'; define it under 'vars' or with -D, or write "
                                  "$${ for the text"));
}

TEST_F(ExpandTest, AVariableThatIsNeverClosedIsAnError) {
  EXPECT_EQ(flat(substituted("a: ${width", "width: 1")), "{a: ${width}");
  EXPECT_EQ(diagnostics_.error_count(), 1);
}

TEST_F(ExpandTest, TheBudgetIsTwoMillionValuesWithKeysCounted) {
  leave_in_budget(5);
  const Node five = yaml("{k: [1, 2]}");
  EXPECT_THAT(thrown_by([&] { budget_.spend(five, five.location); }), IsEmpty());
  EXPECT_THAT(thrown_by([&] { budget_.spend(weighing(1), five.location); }),
              ElementsAre(fmt::format("1:1: {}", kSpent)));
}

TEST_F(ExpandTest, EachUseOfAVariableSpendsTheBudget) {
  leave_in_budget(8);
  EXPECT_THAT(thrown_by([&] { substituted("- ${a}\n- ${a}\n- ${a}\n- ${a}", "a: [1, 2, 3]"); }),
              ElementsAre(fmt::format("3:3: {}", kSpent)));
}

TEST_F(ExpandTest, APatternIsANameAGlobAFamilyASizeOrAKindOfPanel) {
  for (const char* pattern :
       {"digole-mono-128x64", "digole-m*", "digole", "128x64", "mono", "sgd-a | mono"}) {
    EXPECT_TRUE(applies(pattern, "digole-mono-128x64")) << pattern;
    EXPECT_FALSE(applies(pattern, "ssd1331")) << pattern;
  }
  EXPECT_TRUE(applies("color", "ssd1331"));
  EXPECT_TRUE(applies("cells", "web4robot-16x2"));
  EXPECT_FALSE(applies("mono|color", "web4robot-16x2"));
  EXPECT_FALSE(applies("digole-color-160x128", "digole-color-160x128-flash"));
  EXPECT_THAT(said(), IsEmpty());
}

TEST_F(ExpandTest, OverridesApplyInTheirOrderMergingMapsAndReplacingLists) {
  const std::string text = R"(
    a: 0
    map: {x: 0, y: 0}
    list: [0, 0]
    on_device:
      ssd1331: {a: 1, map: {y: 1}, list: [1]}
      mono: {a: 2}
      color: {a: 3, added: 3})";
  EXPECT_EQ(on_device("ssd1331", text), "{a: 3, map: {x: 0, y: 1}, list: [1], added: 3}");
  EXPECT_EQ(on_device("web4robot-16x2", text), "{a: 0, map: {x: 0, y: 0}, list: [0, 0]}");
}

TEST_F(ExpandTest, OverridesAreFoundInListsAndWithinOtherOverrides) {
  EXPECT_EQ(on_device("ssd1331", "k: [{on_device: {color: {a: 1, on_device: {96x64: {a: 2}}}}}]"),
            "{k: [{a: 2}]}");
}

TEST_F(ExpandTest, OnlyAPatternThatIsNearlyANameIsWarnedOf) {
  on_device("sgd-a", "on_device:\n  ssd1313: {a: 1}\n  ssd13?: {a: 1}\n  my-own-board: {a: 1}");
  EXPECT_THAT(said(), ElementsAre("2:3: no built-in device is called 'ssd1313'; did you mean 'ssd1331'?"));
  EXPECT_EQ(diagnostics_.error_count(), 0);
}

TEST_F(ExpandTest, AnOverrideThatIsNoMapIsAnErrorEvenForAnotherDevice) {
  on_device("ssd1331", "on_device: {mono: hidden}");
  EXPECT_THAT(said(), ElementsAre(testing::StartsWith("1:19: 'mono' ")));
  EXPECT_EQ(diagnostics_.error_count(), 1);
}

TEST_F(ExpandTest, EveryPlaceInAComponentsCopyPointsToItsUse) {
  const auto use = std::make_shared<const Location>(Location::named("user"));
  Node copy = yaml("{k: [v]}");
  mark_use(copy, use);
  EXPECT_EQ(copy.location.via, use);
  EXPECT_EQ(copy.entries[0].key.location.via, use);
  EXPECT_EQ(copy.entries[0].value.items[0].location.via, use);
}

}  // namespace
}  // namespace panelc
