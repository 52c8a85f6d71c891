#include "uploader/production/ledger/ledger.h"

#include <future>

#include "tests/support/helpers.h"
#include "tests/uploader/scratch_folder.h"

namespace panelc {
namespace {

class LedgerTest : public testing::Test {
 protected:
  static Attempt unit(const std::string& serial) {
    return {.station = "bench",
            .port = "sim:a",
            .bundle = "ab12",
            .serial = serial,
            .values = {{"serial", serial}}};
  }

  void record(Attempt attempt, Outcome outcome) {
    ASSERT_TRUE(ledger.claim(attempt));
    attempt.outcome = outcome;
    ledger.finish(attempt);
  }

  ScratchFolder folder;
  std::string file = folder / "line.sqlite";
  Ledger ledger{file, IfAbsent::kCreate};
};

TEST_F(LedgerTest, AClaimIsOnDiskBeforeItsResult) {
  Attempt attempt = unit("A1");
  ASSERT_TRUE(ledger.claim(attempt));
  EXPECT_EQ(attempt.id, 1);
  EXPECT_THAT(attempt.time, testing::MatchesRegex("20..-..-..T..:..:..Z"));

  Ledger other(file, IfAbsent::kFail);
  EXPECT_THAT(other.claimed(), ElementsAre("A1"));
  EXPECT_EQ(other.attempts().at(0).outcome, Outcome::kStarted);
  EXPECT_FALSE(other.find("A1").value().is_good());
}

TEST_F(LedgerTest, GivesBackEverythingAfterReopening) {
  record(unit("A0"), Outcome::kVerified);
  Attempt attempt = unit("A1");
  attempt.lot = "L7";
  attempt.product = "meter";
  attempt.values["owner"] = "Zoë'); DROP TABLE claims; --";
  ASSERT_TRUE(ledger.claim(attempt));
  attempt.outcome = Outcome::kFailed;
  attempt.retries = 2;
  attempt.duration = 1500ms;
  attempt.detail = "no answer";
  ledger.finish(attempt);

  const auto members = [](const Attempt& each) {
    return std::tie(each.id, each.time, each.station, each.port, each.bundle, each.serial, each.values,
                    each.unit, each.action, each.lot, each.product, each.outcome, each.retries, each.duration,
                    each.detail);
  };
  const std::vector<Attempt> read = Ledger(file, IfAbsent::kCreate).attempts();
  ASSERT_EQ(read.size(), 2);
  EXPECT_EQ(read[0].outcome, Outcome::kVerified);
  EXPECT_TRUE(members(read[1]) == members(attempt));
}

TEST_F(LedgerTest, NeverIssuesANumberTwiceEvenIfItsUnitFailed) {
  record(unit("A1"), Outcome::kFailed);
  Attempt again = unit("A1");
  EXPECT_FALSE(ledger.claim(again));
  EXPECT_FALSE(Ledger(file, IfAbsent::kCreate).claim(again));
  EXPECT_EQ(again.id, 0);
  EXPECT_EQ(ledger.attempts().size(), 1);
}

TEST_F(LedgerTest, GivesEachNumberToOneOfSeveralStations) {
  const auto station = [&] {
    Ledger own(file, IfAbsent::kCreate);
    int won = 0;
    for (int number = 0; number < 10; ++number) {
      Attempt attempt = unit(std::to_string(number));
      won += own.claim(attempt);
    }
    return won;
  };
  auto first = std::async(std::launch::async, station);
  auto second = std::async(std::launch::async, station);
  EXPECT_EQ(first.get() + second.get(), 10);
  EXPECT_EQ(ledger.attempts().size(), 10);
}

TEST_F(LedgerTest, RecordsUnitsWithoutNumbersAndClaimsNothing) {
  record({}, Outcome::kVerified);
  record({}, Outcome::kVerified);
  EXPECT_EQ(ledger.attempts().size(), 2);
  EXPECT_THAT(ledger.claimed(), IsEmpty());
  EXPECT_FALSE(ledger.find(""));
}

TEST_F(LedgerTest, PassesUnitsThatWereVerifiedOrCannotBeReadBack) {
  record(unit("verified"), Outcome::kVerified);
  record(unit("written"), Outcome::kWritten);
  record(unit("failed"), Outcome::kFailed);
  EXPECT_TRUE(ledger.find("verified").value().is_good());
  EXPECT_TRUE(ledger.find("written").value().is_good());
  EXPECT_FALSE(ledger.find("failed").value().is_good());
}

TEST_F(LedgerTest, OnlyOneStationFollowsAnAttemptAndOnlyTheNewestPasses) {
  Attempt slow = unit("A1");
  ASSERT_TRUE(ledger.claim(slow));
  const UnitHistory seen = ledger.find("a1").value();
  Attempt first{.action = Action::kRework};
  Attempt second{.action = Action::kRework};
  ledger.resume(first, seen);
  EXPECT_EQ(first.unit, slow.unit);
  EXPECT_THAT(error_of([&] { ledger.resume(second, seen); }), HasSubstr("another station"));
  slow.outcome = Outcome::kVerified;
  EXPECT_THAT(error_of([&] { ledger.finish(slow); }), HasSubstr("taken over"));
  EXPECT_EQ(ledger.attempts().at(0).outcome, Outcome::kFailed);
}

TEST_F(LedgerTest, HoldsTheQuotaAgainstAStationThatWasTakenForDead) {
  Ledger other(open_sqlite(file, IfAbsent::kRefuse), IfAbsent::kRefuse,
               {.process = 1, .is_running = [](int64_t) { return false; }});
  Attempt slow = unit("A1");
  Attempt quick = unit("A2");
  slow.lot = quick.lot = "L";
  ledger.set_quota({"L", 1});
  other.set_quota({"L", 1});
  ASSERT_TRUE(ledger.claim(slow));
  ASSERT_TRUE(other.claim(quick));
  slow.outcome = quick.outcome = Outcome::kVerified;
  other.finish(quick);
  EXPECT_THAT(error_of([&] { ledger.finish(slow); }), HasSubstr("another station completed lot 'L'"));
  EXPECT_EQ(ledger.count_lot("L").good, 1);
}

TEST_F(LedgerTest, TakesAClaimBackIfItsAttemptCannotBeRecorded) {
  open_sqlite(file, IfAbsent::kFail)->run("DROP TABLE unit_values");
  Attempt attempt = unit("A1");
  EXPECT_THAT(error_of([&] { ledger.claim(attempt); }), HasSubstr("cannot use the ledger"));
  EXPECT_THAT(ledger.claimed(), IsEmpty());
}

TEST_F(LedgerTest, RefusesANewerSchema) {
  open_sqlite(file, IfAbsent::kFail)->run("UPDATE panelc_ledger SET version = version + 1");
  for (const IfAbsent if_absent : {IfAbsent::kFail, IfAbsent::kCreate}) {
    EXPECT_THAT(error_of([&] { Ledger(file, if_absent); }), HasSubstr("from a newer panelc"));
  }
}

TEST_F(LedgerTest, ReadingMakesNoFileAndRefusesOtherFiles) {
  EXPECT_THAT(error_of([&] { Ledger(folder / "absent", IfAbsent::kFail); }),
              HasSubstr("cannot use the ledger"));
  EXPECT_FALSE(exists(folder / "absent"));
  write_files({{folder / "text", Bytes(2000, 'x')}});
  EXPECT_THAT(error_of([&] { Ledger(folder / "text", IfAbsent::kCreate); }), HasSubstr("not a database"));
}

}  // namespace
}  // namespace panelc
