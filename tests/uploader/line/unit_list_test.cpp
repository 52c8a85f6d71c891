#include "uploader/production/list/unit_list.h"

#include <gmock/gmock.h>

#include "core/base/files.h"
#include "tests/uploader/scratch_folder.h"
#include "uploader/production/list/serial_pattern.h"

namespace panelc {
namespace {

class UnitListTest : public testing::Test {
 protected:
  /// The values of one column, joined by '|', or else the first message.
  std::string read(const std::string& text, const std::string& column = "serial") {
    write_files({{folder / "units.csv", to_bytes(text)}});
    columns.needed = {"serial", column};
    Diagnostics diagnostics;
    std::vector<std::string> values;
    for (const ListedUnit& unit : read_unit_list(folder / "units.csv", columns, diagnostics)) {
      values.push_back(unit.values.at(column));
    }
    if (diagnostics.all().empty()) return join(values, "|");
    const Diagnostic& first = diagnostics.all()[0];
    return (first.severity == Severity::kWarning ? "warning: " : "error: ") + first.message;
  }

  std::string serial(const std::string& cell) { return read("serial\tnote\n" + cell + "\tx\n"); }
  std::string other(const std::string& cell) { return read("serial\tvalue\nA1\t" + cell + '\n', "value"); }

  ScratchFolder folder;
  ListColumns columns{.key = "serial"};
};

TEST_F(UnitListTest, RefusesWhatASpreadsheetMadeOfAnyValue) {
  for (const char* const cell : {"#N/A",      "#NV",         "#REF!",       "#DIV/0!",
                                 "#NAME?",    "#¡VALOR!",    "#Н/Д",        "#ЗНАЧ!",
                                 "Err:502",   "###",         "01-Feb",      "Feb-01",
                                 "1. Mrz",    "01-févr",     "2月1日",      "100001.0",
                                 "100001,00", "1.23457e+11", "1,23457E+11", "1E+05",
                                 "1.2E-05",   "100,001",     "100'001",     "100\u00A0001",
                                 "=A1+1",     "=\"A\"&B1",   "A\u200B1",    "8944500102198300000"}) {
    EXPECT_THAT(serial(cell), testing::StartsWith("error: ")) << cell;
    EXPECT_THAT(other(cell), testing::StartsWith("error: ")) << cell;
  }
}

TEST_F(UnitListTest, IsStricterWithTheKey) {
  for (const char* const cell :
       {"2026-02-01", "1/2/2026", "01.02.26", "01-Feb-26", "2026-02-01 00:00:00", "12:30", "2.0", "1.234",
        "100 001", "TRUE", "nan", "SN\u20131", "SN\u00A01", "Total", "Grand Total"}) {
    EXPECT_THAT(serial(cell), testing::StartsWith("error: ")) << cell;
  }
  for (const char* const cell :
       {"2026-02-01", "2.0", "1.234", "100 001", "TRUE", "nan", "SN\u20131", "Total"}) {
    EXPECT_EQ(other(cell), cell);
  }
}

TEST_F(UnitListTest, WarnsOfDatesInASpreadsheetsSpelling) {
  for (const char* const cell : {"1/2/2026", "01.02.26", "01-Feb-26", "2026-02-01 00:00:00", "12:30:00 AM"}) {
    EXPECT_THAT(other(cell), testing::StartsWith("warning: the column value holds dates")) << cell;
    EXPECT_EQ(other(fmt::format("=\"{}\"", cell)), cell);
  }
  columns.as_typed = {"value"};
  EXPECT_EQ(other("1/2/2026"), "1/2/2026");
}

TEST_F(UnitListTest, TakesWhatOnlyLooksSimilar) {
  for (const char* const cell :
       {"MAR-01", "Mar-001", "12E345", "1E5", "26-01-05", "2026-01-0001", "#12", "#FF00FF", "1.2.3",
        "192.168.100.200", "00:11:22:33:44:55", "8944500102198304826", "TOTAL1"}) {
    EXPECT_EQ(serial(cell), cell);
  }
  EXPECT_EQ(other("'s-Hertogenbosch"), "'s-Hertogenbosch");
}

TEST_F(UnitListTest, UnderstandsTextThatIsMarkedAsSuch) {
  EXPECT_EQ(serial("=\"000123\""), "000123");
  EXPECT_EQ(serial("\"=\"\"000123\"\"\""), "000123");
  EXPECT_EQ(serial("'000123"), "000123");
  EXPECT_EQ(serial("'01-Feb"), "01-Feb");
  EXPECT_EQ(serial("\"\u00A0A1 \""), "A1");
  columns.as_typed = {"serial"};
  EXPECT_EQ(serial("1.5E+3"), "1.5E+3");
}

TEST_F(UnitListTest, AnIntegerLosesItsZeroDecimalsAndNotItsThousands) {
  columns.integers = {"value"};
  EXPECT_EQ(other("100001.0"), "100001");
  EXPECT_EQ(other("-7,00"), "-7");
  EXPECT_THAT(other("1.000"), testing::HasSubstr("thousands"));
}

TEST_F(UnitListTest, JudgesACellByItsColumn) {
  EXPECT_THAT(read("serial\n0098\n99\n0100\n"),
              testing::HasSubstr("'99' seems to have lost its leading zeros"));
  EXPECT_EQ(read("serial\n98\n99\n100\n"), "98|99|100");
  EXPECT_THAT(read("serial,lot\nA,1-2-X\nB,1/2/2003\n", "lot"),
              testing::HasSubstr("'1/2/2003' looks like a date"));
  EXPECT_EQ(read("serial\n1234567890123459\n1234567890123460\n"), "1234567890123459|1234567890123460");
}

TEST_F(UnitListTest, RowsThatAreNotUnits) {
  EXPECT_EQ(read("Serial,note\nA,x\n\uFEFFserial,Note\nB,y\n"), "A|B");
  EXPECT_THAT(read("serial,note\nA,x\nnote,serial\ny,B\n"), testing::HasSubstr("another order"));
  EXPECT_THAT(read("note,serial\nx,11\ny,12\nSumme:,23\n"), testing::HasSubstr("looks like a total"));
  EXPECT_EQ(read("customer,serial\nTotal,11\nTotal,12\n"), "11|12");
}

TEST_F(UnitListTest, ASecretStaysOutOfMessages) {
  columns.secret = {"value"};
  EXPECT_THAT(other("1.23457E+11"), testing::StartsWith("error: the value looks like"));
}

TEST(SerialPattern, HasDigitsLettersAndAShellsWildcards) {
  EXPECT_TRUE(fits_serial_pattern("SN-@##", "SN-A07"));
  EXPECT_FALSE(fits_serial_pattern("SN-@##", "SN-a07"));
  EXPECT_FALSE(fits_serial_pattern("SN-@##", "SN-A071"));
  EXPECT_TRUE(fits_serial_pattern("\\#[#A-F]?*", "##x-anything"));
  EXPECT_FALSE(fits_serial_pattern("\\##", "11"));
}

}  // namespace
}  // namespace panelc
