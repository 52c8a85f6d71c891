#include "core/text/text_file.h"

#include "tests/support/helpers.h"

namespace panelc {
namespace {

TEST(TextFile, EveryEncodingGivesTheSameText) {
  for (const char* file :
       {"61 C3 BC 0A", "EF BB BF 61 75 CC 88 0D 0A", "FF FE 61 00 FC 00 0D 00", "00 61 00 FC 00 0A"}) {
    Diagnostics diagnostics;
    EXPECT_EQ(decode_text_file("t", hex(file), diagnostics)->text, "aü\n") << file;
    EXPECT_THAT(diagnostics.all(), IsEmpty()) << file;
  }
}

TEST(TextFile, ACodePageIsReadWithAWarningUnlessItIsMixedWithUtf8) {
  Diagnostics diagnostics;
  EXPECT_EQ(decode_text_file("t", hex("80 FC"), diagnostics)->text, "€ü");
  EXPECT_EQ(diagnostics.all().size(), 1);
  EXPECT_THAT(error_of([&] { decode_text_file("t", hex("C3 BC FC"), diagnostics); }),
              HasSubstr("byte 0xFC is not UTF-8"));
}

}  // namespace
}  // namespace panelc
