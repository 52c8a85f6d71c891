#include "core/base/files.h"

#include "core/platform/process.h"
#include "tests/support/helpers.h"

namespace panelc {
namespace {

/// Gives each test an empty folder.
class Files : public testing::Test {
 protected:
  void SetUp() override { ASSERT_FALSE(make_folders(folder_)); }
  void TearDown() override { remove_tree(folder_); }

  static void remove_tree(const Path& path) {
    if (read_link(path).empty()) {
      for (const Path& entry : list_folder(path)) remove_tree(entry);
    }
    remove_file(path);
  }

  void put(const Path& name, std::string_view text) const { write_files({{folder_ / name, to_bytes(text)}}); }
  std::string content_of(const Path& name) const { return std::string(as_text(read_file(folder_ / name))); }
  std::string error_reading(const Path& name) const {
    return error_of([&] { content_of(name); });
  }

  std::vector<std::string> names() const {
    std::vector<std::string> found;
    for (const Path& entry : list_folder(folder_)) found.push_back(entry.filename().utf8());
    return found;
  }

  const Path folder_ = Path(testing::TempDir()) / fmt::format("panelc-files-{}", process_id());
};

TEST_F(Files, AnyNameIsWrittenListedAndRead) {
  put("画面/größe.txt", "one");
  put("gr\xF6\xDF", "two");
  EXPECT_THAT(names(), ElementsAre("gr\xF6\xDF", "画面"));
  EXPECT_EQ(content_of("画面/größe.txt"), "one");
  EXPECT_EQ(content_of("gr\xF6\xDF"), "two");
}

TEST_F(Files, AComposedNameFindsADecomposedOne) {
  put("u\u0308/a\u0308", "found");
  EXPECT_EQ(content_of("\u00FC/\u00E4"), "found");
}

TEST_F(Files, EachFailureToReadHasItsRemedy) {
  put("pictures/logo.png", "12345");
  EXPECT_EQ(error_reading("pictures/lgoo.png"), "no such file; did you mean 'logo.png'?");
  EXPECT_EQ(error_reading("pictures/other.gif"), "no such file; check the path");
  EXPECT_EQ(error_reading("pictures"), "this is a folder; name a file in it");
  EXPECT_EQ(read_file(folder_ / "pictures/logo.png", 5).size(), 5);
  EXPECT_THAT(error_of([&] { read_file(folder_ / "pictures/logo.png", 4); }),
              HasSubstr("larger than the limit"));
}

TEST_F(Files, ALinkThatLeadsNowhereIsNamed) {
  ASSERT_FALSE(make_link("gone", folder_ / "art"));
  for (const char* name : {"art", "art/logo.png"}) {
    EXPECT_THAT(error_reading(name), HasSubstr("'art' is a link to 'gone', which is missing"));
  }
}

TEST_F(Files, AFailureLeavesEarlierFilesAsTheyWere) {
  put("a", "old");
  put("b/inside", "");
  const auto write_both = [&] { write_files({{folder_ / "a", to_bytes("new")}, {folder_ / "b", {}}}); };
  EXPECT_THAT(error_of(write_both), HasSubstr("this is a folder"));
  EXPECT_EQ(content_of("a"), "old");
  EXPECT_THAT(names(), ElementsAre("a", "b"));
}

TEST_F(Files, WritingGoesThroughALink) {
  put("real", "old");
  ASSERT_FALSE(make_link("real", folder_ / "link"));
  put("link", "new");
  EXPECT_EQ(content_of("real"), "new");
  EXPECT_EQ(read_link(folder_ / "link").utf8(), "real");
}

TEST_F(Files, OnlyTheLeftoversOfEndedProcessesAreRemoved) {
  const std::string ours = fmt::format(".panelc-{}-x.tmp", process_id());
  put(ours, "");
  put(".panelc-2000000000-0.tmp", "");  // Above the highest process number that systems give out.
  put("notes.tmp", "");
  remove_abandoned_files(folder_);
  EXPECT_THAT(names(), ElementsAre(ours, "notes.tmp"));
}

TEST_F(Files, TheFirstLineOfAMissingFileIsEmpty) {
  put("note", "one\ntwo\n");
  EXPECT_EQ(first_line_of(folder_ / "note"), "one");
  EXPECT_EQ(first_line_of(folder_ / "absent"), "");
}

}  // namespace
}  // namespace panelc
