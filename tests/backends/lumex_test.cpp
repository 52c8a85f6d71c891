// Expected bytes are the examples of Lumex's datasheet, or what the one known driver sends.
#include "tests/support/helpers.h"

namespace panelc {
namespace {

TEST(Lumex, TheManualsExamples) {
  const Device model = device("lumex-96x8");
  const auto at = [&](std::string_view command) { return std::string(as_text(wire_bytes(model, command))); };
  EXPECT_EQ(at("fill-rectangle 1 1 94 6 32"), "AT92=(1,1,94,6,32)");
  EXPECT_EQ(at("triangle-left 48 4 2 4"), "AT9a=(48,4,2,4)");
  EXPECT_EQ(at(R"(color-text 0 0 3 "ABCD1234")"), "ATe1=(0,0,3,ABCD1234)");
  EXPECT_EQ(at("scroll-area-up 10 16 120 50 1"), "ATd6=(10,16,120,50,1)");
  EXPECT_EQ(assemble(model, "show"), (Stream{Send{to_bytes("ATd1=()")}, Await{'E'}, Wait{3ms}}));
  EXPECT_EQ(wire_bytes(model, "mode 0; line 1 4 94 4 4; mode 1"), raw("ATf6=(0)\x90\1\4\x5E\4\4\xF6\1"));
  EXPECT_EQ(extent(*after(model, "mode 0; color-pixel 48 6 96; show"), {255, 0, 0}), (Rect{48, 6, 1, 1}));
  for (const auto& [code, color] : {std::pair{11, Rgb{0, 170, 255}}, {100, {255, 85, 0}}, {111, kWhite}}) {
    EXPECT_EQ(pack_color(color, PixelFormat::kRgb222)[0], code);
  }
}

TEST(Lumex, HexModeOutlastsAWait) {
  const Device model = device("lumex-96x8");
  EXPECT_EQ(wire_bytes(model, "mode 0; clear; wait 1; show"), raw("ATf6=(0)\xD0\xD1"));
  EXPECT_EQ(extent(*after(model, "mode 0; pixel 1 2; wait 1; show")), (Rect{1, 2, 1, 1}));
}

TEST(Lumex, TextIsNeverACommandNorAFrameText) {
  const Backend backend(device("lumex-96x8"));
  std::vector<std::string> sent;
  for (const Event& event : backend.assembler().assemble(backend.emitter().translate(
           {op::Text{0, {0, 7}, to_bytes(")ATd0=("), {kWhite}}}, Dialect::kLive))) {
    if (const auto* send = std::get_if<Send>(&event)) sent.emplace_back(as_text(send->bytes));
  }
  EXPECT_THAT(sent, ElementsAre("ATef=(111)", "AT81=(0,0,))", "AT81=(0,1,ATd0)", "AT81=(0,5,=)",
                                "AT81=(0,6,()", "ATd1=()"));

  const auto refusal = [&](const std::string& text) {
    return error_of([&] { assemble(backend.device(), text); });
  };
  EXPECT_THAT(refusal(R"x(plain "ATd0=()")x"), HasSubstr("taken for a command"));
  EXPECT_THAT(refusal("plain \"" + std::string(96, 'x') + '"'), HasSubstr("or a frame"));
  EXPECT_THAT(refusal("frame <" + to_hex(Bytes(767)) + '>'), HasSubstr("exactly 768"));
  EXPECT_THAT(refusal("mono-frame \"AT" + std::string(94, 'x') + '"'), HasSubstr("starts as a command"));
}

TEST(Lumex, ShowsNothingWithoutD1AndNeedsTheWaitForE) {
  const Device model = device("lumex-96x8");
  EXPECT_THAT(violations(*after(model, "pixel 1 1")), ElementsAre("not-shown"));
  EXPECT_THAT(violations(*after(model, Stream{Send{to_bytes("AT9e=(1,1)")}, Send{to_bytes("ATd1=()")}})),
              Contains("bad-command"));
}

}  // namespace
}  // namespace panelc
