#include "core/base/diagnostics.h"

#include "tests/support/helpers.h"

namespace panelc {
namespace {

TEST(Diagnostics, CaretCountsCharactersAndNotBytes) {
  const Node node = yaml("ü: [ü, b]");
  EXPECT_EQ(to_string(Diagnostic{Severity::kError, node.entries[0].value.items[1].location, "bad"}),
            "test.yaml:1:8: error: bad\n    1 | ü: [ü, b]\n      |        ^\n");
}

}  // namespace
}  // namespace panelc
