#pragma once

#include <mutex>

#include "uploader/production/station.h"

namespace panelc {

/// Shows a line at work: a live table on a terminal, and otherwise a line of text or JSON for each event.
/// Safe to share between threads.
class LineDisplay {
 public:
  explicit LineDisplay(bool json);

  void waiting(const std::string& port, const std::string& what_for);
  void progress(const std::string& port, const std::string& serial, const Progress& progress);
  void finished(const UnitResult& result);

  /// Draws the table, if there is one. A typed line has moved the cursor down by `lines_typed`.
  void refresh(int lines_typed = 0);

 private:
  struct Row {
    std::string serial;
    std::string step;
    std::string state;
    int color = 0;
  };

  bool json_;
  bool live_;
  std::mutex mutex_;
  std::map<std::string, Row> rows_;
  std::string log_;  ///< Results that have yet to be printed above the table.
  std::string drawn_;
  int drawn_lines_ = 0;
};

}  // namespace panelc
