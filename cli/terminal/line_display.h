// The operator's side of a production line: what the scheduler reports, and the lines that are typed or
// scanned.
#pragma once

#include <map>
#include <mutex>
#include <variant>

#include "cli/terminal/terminal.h"
#include "uploader/production/scheduler.h"

namespace panelc {

/// Shows a live table on a terminal, and otherwise a line of text or JSON for each event. It reads the input
/// too, since a typed line moves the cursor that the table is redrawn from. Safe to share between threads.
class LineDisplay : public LineObserver, public OperatorInput {
 public:
  explicit LineDisplay(bool json);

  void waiting(const std::string& port, Awaited awaited) override;
  void progress(const std::string& port, const std::string& serial, const Progress& progress) override;
  void finished(const UnitResult& result) override;
  void refresh() override;

  bool is_ready() override;
  std::optional<std::string> read_line() override;

 private:
  enum class Style { kTable, kLines, kJson };

  /// Nothing, just after a unit has finished.
  using Doing = std::variant<std::monostate, Awaited, Activity>;

  struct Row {
    std::string serial;
    Doing doing;
    std::string state;  ///< A progress bar, or the last result.
    std::optional<TextColor> color;
  };

  std::string table_text() const;

  Style style_ = Style::kLines;
  std::mutex mutex_;
  std::map<std::string, Row> rows_;
  std::string log_;  ///< Results that have yet to be printed above the table.
  std::string drawn_;
  int drawn_lines_ = 0;
  int lines_typed_ = 0;  ///< Since the table was drawn.
};

}  // namespace panelc
