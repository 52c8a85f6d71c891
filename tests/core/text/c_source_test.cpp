#include "core/text/c_source.h"

#include "tests/support/helpers.h"

namespace panelc {
namespace {

TEST(CSource, NamesAndCommentsAreSafe) {
  EXPECT_EQ(c_identifier("1"), "data_1");
  EXPECT_EQ(c_identifier("rpm-needle"), "rpm_needle");
  EXPECT_EQ(c_identifier("class"), "class_data");
  EXPECT_EQ(c_identifier("__é"), "data");
  EXPECT_EQ(comment_safe("a */ b /* ?"
                         "?/ \n\\"),
            "a * / b / * ? ?/  /");
}

}  // namespace
}  // namespace panelc
