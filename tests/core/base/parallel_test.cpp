#include "core/base/parallel.h"

#include "tests/support/helpers.h"

namespace panelc {
namespace {

TEST(Parallel, RethrowsTheLowestFailure) {
  const auto fail_from_seven = [](int index) {
    if (index >= 7) throw InputError("{}", index);
  };
  EXPECT_EQ(error_of([&] { parallel_for(50, fail_from_seven); }), "7");
}

}  // namespace
}  // namespace panelc
