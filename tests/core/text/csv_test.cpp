#include "core/text/csv.h"

#include "tests/support/helpers.h"

namespace panelc {
namespace {

TEST(Csv, NoValueBecomesAFormula) {
  EXPECT_EQ(csv_line({"=1+1", " @x", "-2", "a,\"b\"", "007"}), "'=1+1,' @x,'-2,\"a,\"\"b\"\"\",007\r\n");
}

CsvTable serials_in(const std::string& text) {
  const auto is_header = [](const CsvRow& row) { return row[0].text == "serial"; };
  return read_csv(std::make_shared<Source>(Source{"units.csv", text}), is_header, "'serial'");
}

TEST(Csv, FindsTheHeaderAndTheSeparatorBelowATitle) {
  const CsvTable table = serials_in("Units, May\nserial;name\n\u00A0 7 ;\"a;\"\"b\"\"\nc\"\nü;d\n");
  ASSERT_EQ(table.rows.size(), 2);
  EXPECT_EQ(table.rows[0][0].text, "7");
  EXPECT_EQ(table.rows[0][1].text, "a;\"b\"\nc");
  EXPECT_EQ(to_string(table.rows[1][1].where), "units.csv:5:3");
}

TEST(Csv, RefusesAnOpenQuote) {
  EXPECT_THAT(error_of([] { serials_in("serial\n\"7\"\"\n"); }), HasSubstr("never closed"));
}

}  // namespace
}  // namespace panelc
