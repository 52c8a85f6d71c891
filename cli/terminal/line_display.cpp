#include "cli/terminal/line_display.h"

#include <cstdlib>
#include <nlohmann/json.hpp>
#include <utility>

#include "cli/terminal/console.h"
#include "cli/terminal/progress.h"
#include "cli/terminal/terminal_art.h"
#include "core/text/unicode.h"

namespace panelc {
namespace {

using Json = nlohmann::ordered_json;

constexpr Named<UnitResult::Status> kStatuses[] = {{"PASS", UnitResult::kPass},
                                                   {"FAIL", UnitResult::kFail},
                                                   {"SKIP", UnitResult::kAlreadyDone},
                                                   {"STOP", UnitResult::kNoneLeft}};

void print_json(const Json& event) {
  print(event.dump(-1, ' ', false, Json::error_handler_t::replace) + '\n');
}

std::string explain(const UnitResult& result) {
  const Attempt& attempt = result.attempt;
  switch (result.status) {
    case UnitResult::kFail: return attempt.detail;
    case UnitResult::kAlreadyDone: return "this unit has passed before; put in the next";
    case UnitResult::kNoneLeft: return "every serial number is used; extend the list or the counter";
    default:
      return fmt::format("{} in {}{}", name_of(attempt.outcome, kOutcomes), format_duration(attempt.duration),
                         attempt.retries > 0 ? fmt::format(", {} retries", attempt.retries) : "");
  }
}

}  // namespace

LineDisplay::LineDisplay(bool json) : json_(json), live_(!json && output_is_terminal()) {}

void LineDisplay::waiting(const std::string& port, const std::string& what_for) {
  const std::lock_guard lock(mutex_);
  if (std::exchange(rows_[port].step, what_for) == what_for || live_) return;
  json_ ? print_json({{"event", "waiting"}, {"port", port}, {"for", what_for}})
        : say(fmt::format("{}  {}", port, what_for));
}

void LineDisplay::progress(const std::string& port, const std::string& serial, const Progress& progress) {
  const std::lock_guard lock(mutex_);
  const bool is_new = rows_[port].step != progress.step;
  rows_[port] = {serial, progress.step, live_ ? progress_text(progress, 12) : ""};
  if (!is_new || live_) return;
  json_ ? print_json({{"event", "step"}, {"port", port}, {"serial", serial}, {"step", progress.step}})
        : say(fmt::format("{}  {}{}", port, serial.empty() ? "" : serial + "  ", progress.step));
}

void LineDisplay::finished(const UnitResult& result) {
  const std::lock_guard lock(mutex_);
  const Attempt& attempt = result.attempt;
  const std::string status(name_of(result.status, kStatuses));
  rows_[attempt.port] = {attempt.serial, "", status,
                         result.status == UnitResult::kPass   ? 32
                         : result.status == UnitResult::kFail ? 31
                                                              : 33};
  if (json_) {
    return print_json({{"event", "result"},
                       {"port", attempt.port},
                       {"serial", attempt.serial},
                       {"status", status},
                       {"verified", attempt.outcome == Outcome::kVerified},
                       {"values", attempt.values},
                       {"retries", attempt.retries},
                       {"milliseconds", attempt.duration.count() / 1000},
                       {"message", explain(result)}});
  }
  log_ += printable(fmt::format("{}  {}  {}{}\n", status, attempt.port,
                                attempt.serial.empty() ? "" : attempt.serial + "  ", explain(result)));
  if (!live_) print(std::exchange(log_, ""));
}

void LineDisplay::refresh(int lines_typed) {
  const std::lock_guard lock(mutex_);
  if (!live_) return;
  std::vector<std::vector<std::string>> cells{{"port", "serial", "progress", "step"}};
  for (const auto& [port, row] : rows_) cells.push_back({port, row.serial, row.state, row.step});
  const std::string plain = table(cells);
  const auto lines = split(plain, '\n');
  std::string text = std::string(lines[0]) + '\n';
  size_t index = 1;
  for (const auto& [port, row] : rows_) {
    // A line that wrapped would throw the redrawing out.
    const std::string line = encode_utf8(decode_utf8(lines[index++]).substr(0, terminal_width() - 1));
    text += row.color == 0 || std::getenv("NO_COLOR") ? line + '\n'
                                                      : fmt::format("\033[1;{}m{}\033[0m\n", row.color, line);
  }
  if (text == drawn_ && log_.empty() && lines_typed == 0) return;
  const int up = drawn_lines_ + (input_is_terminal() ? lines_typed : 0);
  print((up > 0 ? fmt::format("\r\033[{}A\033[J", up) : "") + std::exchange(log_, "") + text);
  drawn_ = text;
  drawn_lines_ = count_of(cells);
}

}  // namespace panelc
