#include "compiler/verify/self_check.h"

#include "compiler/compile.h"
#include "tests/support/helpers.h"

namespace panelc {
namespace {

class ExpectsOneColor : public Painter {
 public:
  explicit ExpectsOneColor(Rgb color) : color_(color) {}
  DisplayList screen(const LoweringContext&) const override { return {}; }
  DisplayList variant(const Widget&, int, const LoweringContext&) const override { return {}; }
  DisplayList cover(const Widget&, const LoweringContext&) const override { return {}; }
  Image picture(const ShownVariants&, const std::vector<Marks>&) const override {
    return Image({96, 64}, color_);
  }
  Image picture_over(Image beneath, const ShownVariants&, const std::vector<Marks>&) const override {
    return beneath;
  }
  std::optional<TextCoding> start_screen_coding(const UnitText&) const override { return {}; }

 private:
  Rgb color_;
};

TEST(SelfCheck, FailsWhenTheStreamsDrawSomethingElse) {
  const Path path = Path(testing::TempDir()) / "panelc_self_check.yaml";
  write_files(
      {{path, to_bytes("{panelc: 1, device: ssd1331, screens: {s: {background: white, items: []}}}")}});
  InputFiles inputs;
  Diagnostics diagnostics;
  SearchCache cache;
  Project project = compile(read_description(path, {}, inputs, diagnostics), {.record_steps = false}, cache,
                            inputs, diagnostics);
  const auto verdict = [&](Rgb expected) {
    std::vector<std::unique_ptr<Painter>> painters;
    painters.push_back(std::make_unique<ExpectsOneColor>(expected));
    return error_of([&] { check_on_simulator(project, painters, false, diagnostics); });
  };
  EXPECT_EQ(verdict(kWhite), "no error");
  EXPECT_THAT(verdict(kBlack), HasSubstr("the pixel at 0,0 differs"));
}

}  // namespace
}  // namespace panelc
