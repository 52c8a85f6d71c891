#include "core/text/sheet/number_format.h"

#include <gtest/gtest.h>

namespace panelc {
namespace {

CsvCell formatted(double number, std::string_view code, bool days_from_1904 = false) {
  CsvCell cell;
  format_number(number, code, days_from_1904, cell);
  return cell;
}

TEST(NumberFormat, AppliesPaddingAndLiteralText) {
  EXPECT_EQ(formatted(123, "000000").text, "000123");
  EXPECT_EQ(formatted(1234567, "000").text, "1234567");
  EXPECT_EQ(formatted(42, "\"SN-\"0000").text, "SN-0042");
  EXPECT_EQ(formatted(42, "SN-0000").text, "SN-0042");
  EXPECT_EQ(formatted(2600042, "00\\-00000").text, "26-00042");
  EXPECT_EQ(formatted(7, "\"A\"General").text, "A7");
  EXPECT_EQ(formatted(1.5, "0.00").text, "1.50");
  EXPECT_EQ(formatted(0.07, "0%").text, "7%");
  EXPECT_EQ(formatted(0, "000").text, "000");
  EXPECT_EQ(formatted(-2, "[Red]0_);(0)").text, "-2");
}

TEST(NumberFormat, LeavesOutWhatOnlyHelpsTheEye) {
  EXPECT_EQ(formatted(100001, "#,##0").text, "100001");
  EXPECT_EQ(formatted(123456789012, "0.00E+00").text, "123456789012");
  EXPECT_EQ(formatted(999999999999999, "General").text, "999999999999999");
  EXPECT_EQ(formatted(0.1 + 0.2, "General").text, "0.3");
}

TEST(NumberFormat, SaysWhenTheSheetShowsSomethingElse) {
  EXPECT_EQ(formatted(1.5, "0").kind, CellKind::kShownOtherwise);
  EXPECT_EQ(formatted(12000, "0,").kind, CellKind::kShownOtherwise);
  EXPECT_EQ(formatted(0.5, "# ?/?").kind, CellKind::kShownOtherwise);
  EXPECT_EQ(formatted(5, ";;;").kind, CellKind::kShownOtherwise);
  EXPECT_EQ(formatted(1234567890123456, "0").kind, CellKind::kTooManyDigits);
}

TEST(NumberFormat, WritesDatesInIso8601) {
  EXPECT_EQ(formatted(46054, built_in_format(14)).text, "2026-02-01");
  EXPECT_EQ(formatted(46054 - 1462, "[$-407]dd.mm.yyyy", true).text, "2026-02-01");
  EXPECT_EQ(formatted(1, "d/m/yy").text, "1900-01-01");
  EXPECT_EQ(formatted(46054.75, built_in_format(22)).text, "2026-02-01 18:00:00");
  EXPECT_EQ(formatted(1.5, "[h]:mm").text, "36:00:00");
  EXPECT_EQ(formatted(46054, built_in_format(16)).kind, CellKind::kPartialDate);
  EXPECT_EQ(formatted(1e9, built_in_format(14)).kind, CellKind::kError);
}

}  // namespace
}  // namespace panelc
