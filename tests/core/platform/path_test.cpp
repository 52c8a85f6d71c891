#include "core/platform/path.h"

#include "tests/support/helpers.h"

namespace panelc {
namespace {

TEST(Path, TakesANonAsciiNameApart) {
  const Path path = Path("Bücher") / "画面" / "größe.é.yaml";
  EXPECT_EQ(path.utf8(), "Bücher/画面/größe.é.yaml");
  EXPECT_EQ(path.parent_path().utf8(), "Bücher/画面");
  EXPECT_EQ(path.filename().utf8(), "größe.é.yaml");
  EXPECT_EQ(path.stem().utf8(), "größe.é");
  EXPECT_EQ(path.extension(), ".yaml");
  EXPECT_EQ(path.elements().size(), 3);
}

TEST(Path, BytesThatAreNotUtf8PassThrough) {
  const Path path = Path("\xFF\xFE") / "gr\xF6\xDF.\xE9";
  EXPECT_EQ(path.lexically_normal().utf8(), "\xFF\xFE/gr\xF6\xDF.\xE9");
  EXPECT_EQ(path.parent_path().utf8(), "\xFF\xFE");
  EXPECT_EQ(path.stem().utf8(), "gr\xF6\xDF");
  EXPECT_EQ(path.extension(), ".\xE9");
  EXPECT_TRUE(Path("\xFE") != Path("\xFF"));
}

TEST(Path, JoinsAndComparesByElements) {
  EXPECT_EQ((Path() / "a").utf8(), "a");
  EXPECT_EQ((Path("a") / "/b").utf8(), "/b");
  EXPECT_EQ(Path("a/./b/../c").lexically_normal().utf8(), "a/c");
  EXPECT_TRUE(Path("a//b") == Path("a/b"));
  EXPECT_TRUE(Path("a/b") < Path("a-b"));
  EXPECT_FALSE(Path(".cache").has_extension());
  EXPECT_FALSE(Path("a/").has_filename());
}

}  // namespace
}  // namespace panelc
