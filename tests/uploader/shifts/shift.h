// One shift at two stations that share a ledger, on the virtual clock.
//
// The stations are the real ones. The shift plays the operator and the mishaps, and knows what the ledger
// cannot: which module was in the socket for each attempt, and what its calibration was. One station gets its
// turn in the middle of the other's upload, so their work overlaps without threads, and a seed always gives
// the same shift.
#pragma once

#include "tests/uploader/shifts/mishaps.h"
#include "tests/uploader/shifts/product.h"
#include "uploader/production/ledger/ledger_report.h"
#include "uploader/production/station.h"

namespace panelc::shifts {

/// How often each thing happened.
using Tally = std::map<std::string, int>;

class Shift {
 public:
  /// `spare` lends simulators from one shift to the next, as making one costs more than using it.
  Shift(unsigned seed, const Product& product, Planted planted, Database& database,
        std::vector<std::unique_ptr<Simulator>>& spare, Tally& tally);

  /// Returns what is wrong at its end.
  std::vector<std::string> run();

  /// What happened, line by line.
  const std::string& story() const { return story_; }

 private:
  struct Module {
    Simulator* simulator = nullptr;
    std::vector<Region> calibration;
    bool is_dead = false;
    bool has_dead_panel = false;
    bool has_stuck_eeprom = false;
    bool is_in_socket = false;
    bool has_row = false;
    bool was_wiped = false;
    bool is_copy = false;  ///< It has another module's EEPROM.
  };

  struct Bench {
    std::string name;
    LedgerMishaps mishaps;
    int64_t process = 0;
    std::unique_ptr<Ledger> ledger;
    std::set<std::string> claimed_at_start;
    std::map<int, UnitSource> units;  ///< For each version that it has been asked for.
    int silent_units = 0;             ///< That this process has reported.
  };

  struct Task {
    int module = 0;
    int version = 0;
    std::string serial;
    StationOptions options;
    bool is_calm = false;  ///< Nothing goes wrong with the cable, the ledger or the station.
  };

  int new_module();
  void calibrate(Module& module);
  int any_module();
  int module_of(const UnitHistory& unit) const { return module_of_attempt_.at(unit.last_write().id); }
  std::optional<UnitHistory> any_unit(bool good);
  Task next_task();
  CableMishaps roll_mishaps(Bench& bench);
  void start_process(int station);
  UnitSource& units_of(int station, int version);
  void take_turn(int station);
  std::optional<UnitResult> visit(int station, Task task);
  void note_rows(int64_t after, const std::string& port, const Task& task);
  void note_result(Bench& bench, const UnitResult& result, const Task& task);
  void scrap_a_unit();
  void bring_a_copy(int station);
  void bring_a_broken_unit(int station);
  void recalibrate(int module);
  void answer_about_kept_areas(int station, Task task, const UnitResult& result);
  int64_t last_id();
  std::string time() const;

  void check_restoring(const UnitResult& result, int module, bool was_calibrated);
  void check_good_unit(const UnitHistory& unit, std::set<std::string>& seen);
  void check_yield(const std::vector<Attempt>& attempts);

  Dice dice_;
  const Product& product_;
  Database& database_;
  std::vector<std::unique_ptr<Simulator>>& spare_;
  Tally& tally_;
  bool shares_host_;
  LedgerMishaps no_mishaps_;
  Ledger truth_;  ///< Is never away.
  std::deque<Module> modules_;
  Bench benches_[2];
  std::map<int64_t, int> module_of_attempt_;
  std::map<int64_t, std::set<int>> modules_of_unit_;
  std::optional<int> put_aside_;  ///< The module whose number was last asked for rework.
  std::optional<int> cut_off_;    ///< The module whose write has last failed.
  std::set<int64_t> dead_processes_;
  int64_t processes_ = 0;
  int seconds_ = 0;
  int version_ = 0;
  bool is_interlude_ = false;
  std::string story_;
  std::vector<std::string> wrong_;
};

}  // namespace panelc::shifts
