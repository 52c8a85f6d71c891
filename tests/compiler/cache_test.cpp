#include "compiler/optimize/cache.h"

#include "core/platform/process.h"
#include "tests/support/helpers.h"

namespace panelc {
namespace {

Bytes cache_with_one_answer() {
  SearchCache cache;
  cache.remember(ContentKey().add("question"), to_bytes("answer"));
  return cache.save();
}

std::optional<Bytes> answer_in(ByteView saved) {
  return SearchCache(saved).find(ContentKey().add("question"));
}

TEST(SearchCache, ASavedAnswerIsFoundByItsQuestionOnly) {
  EXPECT_EQ(answer_in(cache_with_one_answer()), to_bytes("answer"));
  EXPECT_EQ(SearchCache(cache_with_one_answer()).find(ContentKey().add("quest").add("ion")), std::nullopt);
}

TEST(SearchCache, AnyDamageEmptiesIt) {
  const Bytes saved = cache_with_one_answer();
  for (size_t at = 0; at < saved.size(); ++at) {
    Bytes damaged = saved;
    damaged[at] ^= 1;
    EXPECT_EQ(answer_in(damaged), std::nullopt) << at;
    EXPECT_EQ(answer_in(ByteView(saved).first(at)), std::nullopt) << at;
  }
}

TEST(SearchCache, AnotherProgramsFileIsPassedOver) {
  const Bytes saved = cache_with_one_answer();
  const ByteView entries = ByteView(saved).subspan(16);
  const auto sealed_by = [&](uint64_t size, FileTime time) {
    Bytes file = to_bytes(ContentKey().add(fmt::format("{} {}", size, time.count())).add(entries).digest());
    append(file, entries);
    return file;
  };
  const FileStamp own = stamp_of(program_file().value()).value();
  EXPECT_EQ(answer_in(sealed_by(own.size, own.saved)), to_bytes("answer"));
  EXPECT_EQ(answer_in(sealed_by(own.size + 1, own.saved)), std::nullopt);
  EXPECT_EQ(answer_in(sealed_by(own.size, own.saved + 1s)), std::nullopt);
}

TEST(SearchCache, OnlyWhatWasUsedIsSavedAgain) {
  SearchCache cache(cache_with_one_answer());
  EXPECT_EQ(answer_in(cache.save()), std::nullopt);
  cache.find(ContentKey().add("question"));
  EXPECT_EQ(answer_in(cache.save()), to_bytes("answer"));
}

TEST(SearchCache, StepsComeBackWhole) {
  Bytes bytes;
  append_steps(bytes, {{}, {PaintStep::kStencil, {300, 2, 3, 400}, {1, 2, 3}, {4, 5, 6}}});
  const PaintSteps steps = read_steps(bytes);
  ASSERT_EQ(steps.size(), 2);
  EXPECT_EQ(steps[1].kind, PaintStep::kStencil);
  EXPECT_EQ(steps[1].area, (Rect{300, 2, 3, 400}));
  EXPECT_EQ(steps[1].color, (Rgb{1, 2, 3}));
  EXPECT_EQ(steps[1].second, (Rgb{4, 5, 6}));
}

}  // namespace
}  // namespace panelc
