// What goes wrong during a shift: a cable that damages a command or is pulled, a ledger that goes away, and a
// station that dies. They stand between the real station and a simulated module, or a real database.
#pragma once

#include <random>

#include "uploader/production/ledger/storage/database.h"
#include "uploader/simulated/simulated_link.h"

namespace panelc::shifts {

/// Not an Error, so the station cannot tidy up after it.
struct Death {};

/// The same numbers from every standard library.
class Dice {
 public:
  explicit Dice(unsigned seed) : random_(seed) {}

  int below(int limit) { return static_cast<int>(random_() % static_cast<unsigned>(limit)); }
  bool one_in(int count) { return below(count) == 0; }

 private:
  std::mt19937 random_;
};

/// Counts events down, and is true at one of them. A negative count never is.
struct Fuse {
  int left = -1;

  bool burns() { return left >= 0 && left-- == 0; }
};

/// For one module's stay in a socket.
struct CableMishaps {
  Fuse damaged_write;  ///< Of the commands that write or erase.
  int more_damaged_writes = 0;
  Fuse damaged_read;
  Fuse damaged_reply;  ///< Of bytes.
  Fuse cut;            ///< Of sends.
  Fuse interlude;      ///< When the other station gets a turn.
  bool cut_follows_damage = false;
  bool cut_follows_erase = false;
  bool cut_is_death = false;
  Fuse damaged_setting;           ///< Only ever the first copy, as nothing can guard the value of the last.
  bool is_dead = false;           ///< The module never answers.
  bool has_stuck_eeprom = false;  ///< Writes to it change nothing.
};

class TroubledLink : public SimulatedLink {
 public:
  TroubledLink(Simulator& module, CableMishaps mishaps, Dice& dice, std::string& story,
               std::function<void()> interlude)
      : SimulatedLink(module, LinkKind::kUart),
        mishaps_(mishaps),
        dice_(dice),
        story_(story),
        interlude_(std::move(interlude)) {}

  void send(const Send& send) override {
    if (mishaps_.is_dead) return;
    if (mishaps_.interlude.burns()) interlude_();
    Send sent = send;
    if (!is_cut_ && mishaps_.cut.burns()) {
      is_cut_ = true;
      sent.bytes.resize(dice_.below(count_of(sent.bytes) + 1));
      SimulatedLink::send(sent);
    }
    if (is_cut_ && mishaps_.cut_is_death) throw Death();
    if (is_cut_) throw LinkError("the cable is pulled");
    const std::string_view text = as_text(send.bytes);
    const bool writes = text.starts_with("FLMWR") || text.starts_with("FLMER") || text.starts_with("WREP");
    const bool reads = text.starts_with("FLMRD") || text.starts_with("RDEP");
    if (mishaps_.has_stuck_eeprom && text.starts_with("WREP")) return;
    if (text.starts_with("DSS") && mishaps_.damaged_setting.burns()) damage(sent.bytes, 0);
    if (mishaps_.cut_follows_erase && text.starts_with("FLMER") && dice_.one_in(2))
      mishaps_.cut.left = dice_.below(6);
    if (reads && mishaps_.damaged_read.burns()) damage(sent.bytes);
    if (writes && mishaps_.damaged_write.burns()) {
      damage(sent.bytes);
      if (mishaps_.more_damaged_writes-- > 0) mishaps_.damaged_write.left = dice_.below(6);
    }
    SimulatedLink::send(sent);
  }

  std::optional<uint8_t> read(Duration timeout) override {
    const std::optional<uint8_t> byte = SimulatedLink::read(timeout);
    return byte && mishaps_.damaged_reply.burns() ? flipped(*byte) : byte;
  }

 private:
  uint8_t flipped(uint8_t byte) { return low_byte(byte ^ 1 << dice_.below(8)); }

  /// Mostly behind the command's name, where its address and its length are.
  void damage(Bytes& bytes, int name = 4) {
    story_ += "  " + to_hex(bytes);
    const int reach = std::min(count_of(bytes), 16);
    const auto place =
        bytes.begin() + (dice_.one_in(8) ? dice_.below(reach) : name + dice_.below(reach - name));
    switch (dice_.below(5)) {
      case 0: bytes.insert(place, low_byte(dice_.below(256))); break;
      case 1:
      case 2: bytes.erase(place); break;
      default: *place = flipped(*place);
    }
    story_ += " arrives as " + to_hex(bytes) + '\n';
    if (mishaps_.cut_follows_damage) mishaps_.cut.left = dice_.below(12);
  }

  CableMishaps mishaps_;
  Dice& dice_;
  std::string& story_;
  std::function<void()> interlude_;
  bool is_cut_ = false;
};

/// Faults that are put into the product on purpose, to see that the shifts find them.
enum class Planted {
  kNothing,
  kNoSearchForDuplicates,
  kNoKeptCopies,
  kNoRowForDeadUnits,
  kNoRowForFailedChecks,
  kReplacementIsRework,
  kPassIsBlind
};

struct LedgerMishaps {
  Fuse outage;  ///< Of statements.
  Fuse death;
  bool is_away = false;
  Planted planted = Planted::kNothing;
};

/// One station's connection to the shared database.
class TroubledDatabase : public Database {
 public:
  TroubledDatabase(Database& shared, LedgerMishaps& mishaps, Dice& dice)
      : shared_(shared), mishaps_(mishaps), dice_(dice) {}

  std::vector<Row> run(const std::string& sql, const Row& parameters = {}) override {
    if (mishaps_.death.burns()) throw Death();
    if (mishaps_.outage.burns()) {
      mishaps_.is_away = true;
      // It was done, and only the answer is lost.
      if (dice_.one_in(2)) shared_.run(sql, parameters);
    }
    require_presence();
    return mishaps_.planted == Planted::kNothing ? shared_.run(sql, parameters)
                                                 : run_wrongly(sql, parameters);
  }

  void begin_exclusive() override {
    require_presence();
    shared_.begin_exclusive();
  }
  void roll_back() override { shared_.roll_back(); }
  bool has_table(const std::string& name) override { return shared_.has_table(name); }

 private:
  void require_presence() const {
    if (mishaps_.is_away) throw InputError("the ledger is away");
  }

  std::vector<Row> run_wrongly(const std::string& sql, Row parameters) {
    constexpr size_t kSerialColumn = 5;
    const Planted planted = mishaps_.planted;
    const bool adds_attempt = sql.starts_with("INSERT INTO attempts");
    if (planted == Planted::kNoSearchForDuplicates && sql.starts_with("SELECT serial, value FROM")) return {};
    if (planted == Planted::kNoKeptCopies && sql.starts_with("INSERT INTO kept_copies")) return {};
    if (planted == Planted::kNoRowForDeadUnits && adds_attempt && parameters[kSerialColumn].empty())
      return {};
    const bool is_failed_check =
        std::ranges::count(parameters, "check") > 0 && std::ranges::count(parameters, "failed") > 0;
    if (planted == Planted::kNoRowForFailedChecks && adds_attempt && is_failed_check) return {};
    if (planted == Planted::kReplacementIsRework) std::ranges::replace(parameters, "replace", "rework");
    if (planted == Planted::kPassIsBlind && sql.starts_with("UPDATE attempts SET result"))
      parameters[0] = "verified";
    return shared_.run(sql, parameters);
  }

  Database& shared_;
  LedgerMishaps& mishaps_;
  Dice& dice_;
};

}  // namespace panelc::shifts
