#include "core/stream/trace.h"

#include "tests/support/helpers.h"

namespace panelc {
namespace {

TEST(Traces, HoldEveryEventAndKeepNotesFromBecomingEvents) {
  const Stream stream{Send{{0, 0xFF}},
                      Send{{1}, Wire::kSpiData},
                      Send{{2}, Wire::kI2c, 0x4C},
                      Wait{40ms},
                      Await{17},
                      I2cRead{0x4C, 12},
                      SetReset{false},
                      SetBaud{115200}};
  const std::string text = "T 00 FF\nD 01\nI 4C 02\nW 40000\nA 11\nQ 4C 12\nR 0\nB 115200\n";
  EXPECT_EQ(to_trace(stream), text);
  EXPECT_EQ(parse_trace(std::make_shared<Source>(Source{"t", text})), stream);
  EXPECT_EQ(to_trace({Note{"a\nT 00"}}), "# a T 00\n");
}

}  // namespace
}  // namespace panelc
