#include "cli/terminal/line_display.h"

#include <nlohmann/json.hpp>
#include <utility>

#include "cli/terminal/console.h"
#include "cli/terminal/progress_bar.h"
#include "cli/terminal/table.h"
#include "core/platform/console.h"
#include "core/text/unicode.h"

namespace panelc {
namespace {

using Json = nlohmann::ordered_json;

constexpr Named<UnitResult::Status> kStatuses[] = {{"PASS", UnitResult::kPass},
                                                   {"FAIL", UnitResult::kFail},
                                                   {"SKIP", UnitResult::kAlreadyDone},
                                                   {"STOP", UnitResult::kNoneLeft}};

constexpr Named<Awaited> kPrompts[] = {{"waiting for the next unit", Awaited::kNextUnit},
                                       {"take the unit out", Awaited::kRemoval},
                                       {"put in a unit and press Enter", Awaited::kKey},
                                       {"put in a unit and scan it", Awaited::kBarcode}};

std::string prompt_for(Awaited awaited) {
  return std::string(name_of(awaited, kPrompts));
}

TextColor color_of(UnitResult::Status status) {
  switch (status) {
    case UnitResult::kPass: return TextColor::kGreen;
    case UnitResult::kFail: return TextColor::kRed;
    default: return TextColor::kYellow;
  }
}

void print_json(const Json& event) {
  print(event.dump(-1, ' ', false, Json::error_handler_t::replace) + '\n');
}

std::string port_and_serial(const std::string& port, const std::string& serial) {
  return serial.empty() ? port : port + "  " + serial;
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

Json result_event(const UnitResult& result) {
  const Attempt& attempt = result.attempt;
  return {{"event", "result"},
          {"port", attempt.port},
          {"serial", attempt.serial},
          {"status", std::string(name_of(result.status, kStatuses))},
          {"verified", attempt.outcome == Outcome::kVerified},
          {"values", attempt.values},
          {"retries", attempt.retries},
          {"milliseconds", attempt.duration.count() / 1000},
          {"message", explain(result)}};
}

}  // namespace

LineDisplay::LineDisplay(bool json) {
  if (json) {
    style_ = Style::kJson;
  } else if (output_is_terminal()) {
    style_ = Style::kTable;
  }
}

void LineDisplay::waiting(const std::string& port, Awaited awaited) {
  const std::lock_guard lock(mutex_);
  if (std::exchange(rows_[port].doing, awaited) == Doing(awaited)) return;
  if (style_ == Style::kJson) {
    print_json({{"event", "waiting"}, {"port", port}, {"for", prompt_for(awaited)}});
  }
  if (style_ == Style::kLines) say(fmt::format("{}  {}", port, prompt_for(awaited)));
}

void LineDisplay::progress(const std::string& port, const std::string& serial, const Progress& progress) {
  const std::lock_guard lock(mutex_);
  const bool is_new = rows_[port].doing != Doing(progress.activity);
  rows_[port] = {serial, progress.activity, style_ == Style::kTable ? progress_text(progress, 12) : ""};
  if (!is_new) return;
  const std::string activity = to_string(progress.activity);
  if (style_ == Style::kJson) {
    print_json({{"event", "step"}, {"port", port}, {"serial", serial}, {"step", activity}});
  }
  if (style_ == Style::kLines) say(fmt::format("{}  {}", port_and_serial(port, serial), activity));
}

void LineDisplay::finished(const UnitResult& result) {
  const std::lock_guard lock(mutex_);
  const Attempt& attempt = result.attempt;
  const std::string status(name_of(result.status, kStatuses));
  rows_[attempt.port] = {attempt.serial, {}, status, color_of(result.status)};
  const std::string line = printable(
      fmt::format("{}  {}  {}\n", status, port_and_serial(attempt.port, attempt.serial), explain(result)));
  switch (style_) {
    case Style::kTable: log_ += line; break;
    case Style::kLines: print(line); break;
    case Style::kJson: print_json(result_event(result)); break;
  }
}

std::string LineDisplay::table_text() const {
  TableRows cells{{"port", "serial", "progress", "step"}};
  for (const auto& [port, row] : rows_) {
    std::string doing;
    if (const auto* const awaited = std::get_if<Awaited>(&row.doing)) doing = prompt_for(*awaited);
    if (const auto* const activity = std::get_if<Activity>(&row.doing)) doing = to_string(*activity);
    cells.push_back({port, row.serial, row.state, doing});
  }

  const std::string plain = table(cells);
  const auto lines = split(plain, '\n');
  std::string text = std::string(lines[0]) + '\n';
  size_t index = 1;
  for (const auto& [port, row] : rows_) {
    const std::string line = cut_to_terminal(lines[index++]);
    text += row.color ? in_color(line, *row.color) : line;
    text += '\n';
  }
  return text;
}

void LineDisplay::refresh() {
  const std::lock_guard lock(mutex_);
  const int lines_typed = std::exchange(lines_typed_, 0);
  if (style_ != Style::kTable) return;
  const std::string text = table_text();
  if (text == drawn_ && log_.empty() && lines_typed == 0) return;

  const int lines_up = drawn_lines_ + (is_terminal(StandardStream::kInput) ? lines_typed : 0);
  const std::string erase = lines_up > 0 ? fmt::format("\r\033[{}A\033[J", lines_up) : "";
  print(erase + std::exchange(log_, "") + text);
  drawn_ = text;
  drawn_lines_ = 1 + count_of(rows_);
}

bool LineDisplay::is_ready() {
  return input_is_ready();
}

std::optional<std::string> LineDisplay::read_line() {
  std::optional<std::string> line = panelc::read_line();
  const std::lock_guard lock(mutex_);
  if (line) ++lines_typed_;
  return line;
}

}  // namespace panelc
