// Expected bytes are the examples of the SGD-A's manual.
#include "tests/support/helpers.h"

namespace panelc {
namespace {

TEST(SgdA, TheManualsExamples) {
  const Device model = device("sgd-a");
  EXPECT_EQ(assemble(model, "P 10 1; L 19 10"),
            (Stream{Send{{'P', 10, 1}}, Send{{'L', 19, 10}}, Wait{40ms}}));
  EXPECT_EQ(wire_bytes(model, "B <FF 81 42 24 18>"), (Bytes{'B', 5, 255, 129, 66, 36, 24}));
  EXPECT_EQ(wire_bytes(model, R"(S "ST")"), (Bytes{'S', 2, 'S', 'T'}));
  EXPECT_EQ(assemble(model, "tone 1000 97"), (Stream{Send{{'T', 12, 249, 2}}, Wait{97200us}}));
  EXPECT_EQ(wire_bytes(device("sgd-a", "quirks: {tone_order: duration_last}"), "tone 1000 97"),
            (Bytes{'T', 249, 2, 12}));
  EXPECT_EQ(extent(*after(model, "P 26 8; B <FF 81 42 24 18>"), kBlack), (Rect{26, 8, 5, 8}));
  // Text leaves the pointer at (31, 10).
  EXPECT_EQ(extent(*after(model, R"(P 19 10; S "  "; L 31 10)"), kBlack), (Rect{31, 10, 1, 1}));
  EXPECT_EQ(Backend(model).emitter().builtin_font("5x7")->codes.at(U'ñ'), 164);
}

TEST(SgdA, AScreenWakesTheModuleBeforeItClears) {
  const Backend backend(device("sgd-a"));
  const auto screen = [&](std::string_view own) {
    return backend.emitter().translate({op::Clear{{kWhite}}, op::Raw{parse_commands(own)}}, Dialect::kLive);
  };
  EXPECT_THAT(names_in(screen("C 9; wake; Z")), ElementsAre("wake", "N", "C", "Z"));
  EXPECT_THAT(names_in(screen("Z; wake")), ElementsAre("N", "Z", "wake"));

  Stream twice = backend.assembler().assemble(screen("wake; Z"));
  append(twice, Stream(twice));
  EXPECT_THAT(violations(*after(backend.device(), twice)), IsEmpty());
}

TEST(SgdA, NeedsItsWaitsAndAPingAfterSleep) {
  const Device model = device("sgd-a");
  EXPECT_THAT(violations(*after(model, without_pauses(assemble(model, "N; P 0 0; L 9 9")))),
              Contains("overflow"));
  EXPECT_THAT(violations(*after(model, "Z; N")), ElementsAre("asleep"));
  EXPECT_THAT(violations(*after(model, "Z; wake; N")), IsEmpty());
}

}  // namespace
}  // namespace panelc
