// The operator's side of a production line: what the scheduler reports, and the lines that are typed or
// scanned.
#pragma once

#include <deque>
#include <map>
#include <mutex>
#include <variant>

#include "cli/terminal/line/socket_board.h"
#include "uploader/production/scheduler.h"

namespace panelc {

/// Shows a live table on a terminal, and otherwise a line of text or JSON for each event. It reads the input
/// too, since a typed line moves the cursor that the table is redrawn from. Safe to share between threads.
///
/// Only refresh() prints, so a reader that stalls holds up no unit in mid-write. If the reader goes away,
/// results go to standard error instead.
class LineDisplay : public LineObserver, public OperatorInput {
 public:
  explicit LineDisplay(bool json);

  void waiting(const std::string& port, Awaited awaited) override;
  void progress(const std::string& port, const std::string& serial, const Progress& progress) override;
  void finished(const UnitResult& result) override;
  void refresh() override;

  /// Of the line as a whole.
  void notice(const std::string& text);

  bool is_ready() override;
  bool is_live() override;
  std::optional<std::string> read_line() override;

 private:
  enum class Style { kTable, kLines, kJson };

  /// Nothing, just after a unit has finished.
  using Doing = std::variant<std::monostate, Awaited, Activity>;

  struct Row {
    Doing doing;
    BoardRow shown;
  };

  std::string board_text() const;
  std::string redrawn_board();
  void read_typed_lines();

  Style style_ = Style::kLines;
  std::mutex mutex_;
  std::map<std::string, Row, SocketOrder> rows_;
  std::string unprinted_;          ///< Events, or the results that go above the table.
  std::string unprinted_results_;  ///< The results among those, as plain lines.
  bool has_told_of_lost_reader_ = false;
  std::string drawn_;
  int drawn_lines_ = 0;
  int lines_typed_ = 0;  ///< Since the table was drawn.

  // Only for the scheduler's thread.
  bool uses_input_ = false;
  std::deque<std::optional<std::string>> typed_ahead_;
};

}  // namespace panelc
