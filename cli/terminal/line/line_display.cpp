#include "cli/terminal/line/line_display.h"

#include <nlohmann/json.hpp>
#include <utility>

#include "cli/terminal/console.h"
#include "cli/terminal/progress_bar.h"
#include "core/platform/console.h"
#include "core/text/unicode.h"

namespace panelc {
namespace {

using Json = nlohmann::ordered_json;

constexpr Named<UnitResult::Status> kStatuses[] = {
    {"PASS", UnitResult::kPass},     {"UNVERIFIED", UnitResult::kUnverified},
    {"FAIL", UnitResult::kFail},     {"SKIP", UnitResult::kAlreadyDone},
    {"STOP", UnitResult::kNoneLeft}, {"STOP", UnitResult::kLotIsFull}};

constexpr Named<Awaited> kPrompts[] = {
    {"waiting for the next unit", Awaited::kNextUnit},
    {"take the unit out", Awaited::kRemoval},
    {"put in a unit and press Enter", Awaited::kKey},
    {"put in a unit and scan it", Awaited::kBarcode},
    {"free; another socket is next", Awaited::kTurnToScan},
    {"does the panel look right? y or n, then Enter", Awaited::kVerdict},
    {"showing its test screen; another socket is first", Awaited::kTurnForVerdict}};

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

std::string json_line(const Json& event) {
  return event.dump(-1, ' ', false, Json::error_handler_t::replace) + '\n';
}

/// Nothing under --quiet.
std::string remark_line(const std::string& subject, const std::string& remark) {
  return is_quiet() ? "" : printable(fmt::format("{}  {}\n", subject, remark));
}

std::string percent_done(const Progress& progress) {
  const bool total_is_known = progress.total > progress.done;
  return total_is_known ? fmt::format("{:3}%", progress.done * 100 / progress.total) : "....";
}

std::string port_and_serial(const std::string& port, const std::string& serial) {
  return serial.empty() ? port : port + "  " + serial;
}

std::string remark_on_values(const UnitResult& result) {
  if (result.unchanged.empty()) return {};
  return fmt::format(". It keeps its earlier {}; --update writes what is given now",
                     join(result.unchanged, ", "));
}

std::string explain_status(const UnitResult& result) {
  const Attempt& attempt = result.attempt;
  switch (result.status) {
    case UnitResult::kFail: return attempt.detail;
    case UnitResult::kAlreadyDone: return "this unit has passed before; put in the next";
    case UnitResult::kLotIsFull:
      return "the lot has its quota, good or being written; this unit was not touched";
    case UnitResult::kNoneLeft: return "every serial number is used; extend the list or the counter";
    default:
      return fmt::format(
          "{}{} in {}{}{}",
          attempt.action == Action::kProvision ? "" : fmt::format("{}: ", name_of(attempt.action, kActions)),
          name_of(attempt.outcome, kOutcomes), format_duration(attempt.duration),
          attempt.retries > 0 ? fmt::format(", {} retries", attempt.retries) : "",
          attempt.detail.empty() ? "" : "; " + attempt.detail);
  }
}

std::string explain(const UnitResult& result) {
  return explain_status(result) + remark_on_values(result);
}

Json result_event(const UnitResult& result) {
  const Attempt& attempt = result.attempt;
  return {{"event", "result"},
          {"port", attempt.port},
          {"serial", attempt.serial},
          {"status", std::string(name_of(result.status, kStatuses))},
          {"identity", result.identity ? std::string(name_of(*result.identity, kIdentities)) : ""},
          {"verified", attempt.outcome == Outcome::kVerified},
          {"values", attempt.values},
          {"retries", attempt.retries},
          {"milliseconds", attempt.duration.count() / 1000},
          {"message", explain(result)}};
}

}  // namespace

LineDisplay::LineDisplay(bool json) {
  survive_lost_reader();
  if (json) {
    style_ = Style::kJson;
  } else if (output_is_terminal()) {
    style_ = Style::kTable;
  }
}

void LineDisplay::waiting(const std::string& port, Awaited awaited) {
  const std::lock_guard lock(mutex_);
  Row& row = rows_[port];
  if (std::exchange(row.doing, awaited) == Doing(awaited)) return;
  const std::string prompt = prompt_for(awaited);
  const bool shows_test = awaited == Awaited::kVerdict || awaited == Awaited::kTurnForVerdict;
  row.shown.port = port;
  row.shown.doing = prompt;
  row.shown.is_called = awaited == Awaited::kBarcode || awaited == Awaited::kVerdict;
  if (shows_test) row.shown.state = row.shown.short_state = "LOOK";
  if (style_ == Style::kJson)
    unprinted_ += json_line({{"event", "waiting"}, {"port", port}, {"for", prompt}});
  // A question is no remark, so --quiet does not hide it.
  if (style_ == Style::kLines && awaited == Awaited::kVerdict) {
    unprinted_ += printable(fmt::format("{}  {}\n", port_and_serial(port, row.shown.serial), prompt));
  } else if (style_ == Style::kLines) {
    unprinted_ += remark_line(port, prompt);
  }
}

void LineDisplay::progress(const std::string& port, const std::string& serial, const Progress& progress) {
  const std::lock_guard lock(mutex_);
  const bool is_new = rows_[port].doing != Doing(progress.activity);
  if (!is_new && style_ != Style::kTable) return;
  const std::string activity = to_string(progress.activity);
  rows_[port] = {progress.activity,
                 {port, serial, progress_text(progress, 12), percent_done(progress), activity}};
  if (style_ == Style::kJson) {
    unprinted_ += json_line({{"event", "step"}, {"port", port}, {"serial", serial}, {"step", activity}});
  }
  if (style_ == Style::kLines) unprinted_ += remark_line(port_and_serial(port, serial), activity);
}

void LineDisplay::finished(const UnitResult& result) {
  const std::lock_guard lock(mutex_);
  const Attempt& attempt = result.attempt;
  const std::string status(name_of(result.status, kStatuses));
  // A scan that is refused says nothing of a unit that is still in that socket.
  Row& row = rows_[attempt.port];
  if (!result.is_refused_scan || row.doing == Doing(Awaited::kBarcode)) {
    row = {{}, {attempt.port, attempt.serial, status, status.substr(0, 4), "", color_of(result.status)}};
  }
  const std::string line = printable(
      fmt::format("{}  {}  {}\n", status, port_and_serial(attempt.port, attempt.serial), explain(result)));
  unprinted_ += style_ == Style::kJson ? json_line(result_event(result)) : line;
  unprinted_results_ += line;
}

void LineDisplay::notice(const std::string& text) {
  const std::lock_guard lock(mutex_);
  unprinted_ += style_ == Style::kJson ? json_line({{"event", "notice"}, {"message", text}}) : text + '\n';
}

std::string LineDisplay::board_text() const {
  std::vector<BoardRow> shown;
  std::vector<std::string> prompts;
  for (const auto& [port, row] : rows_) {
    shown.push_back(row.shown);
    if (row.doing == Doing(Awaited::kBarcode))
      prompts.push_back(fmt::format("NEXT  {}  {}", port, row.shown.doing));
    if (row.doing == Doing(Awaited::kVerdict)) {
      prompts.push_back(
          fmt::format("LOOK  {}  {}", port_and_serial(port, row.shown.serial), row.shown.doing));
    }
  }
  const auto awaits_key = [](const auto& entry) { return entry.second.doing == Doing(Awaited::kKey); };
  if (prompts.empty() && std::ranges::any_of(rows_, awaits_key)) prompts.push_back(prompt_for(Awaited::kKey));
  return socket_board(shown, prompts, {terminal_width(), terminal_lines().value_or(24)});
}

/// With what has yet to be printed above it.
std::string LineDisplay::redrawn_board() {
  const int lines_typed = std::exchange(lines_typed_, 0);
  const std::string text = board_text();
  if (text == drawn_ && unprinted_.empty() && lines_typed == 0) return {};

  const int lines_up = drawn_lines_ + (is_terminal(StandardStream::kInput) ? lines_typed : 0);
  const std::string erase = lines_up > 0 ? fmt::format("\r\033[{}A\033[J", lines_up) : "";
  drawn_ = text;
  drawn_lines_ = static_cast<int>(std::ranges::count(text, '\n'));
  return erase + std::exchange(unprinted_, "") + text;
}

/// The terminal has echoed them, whether or not the scheduler is ready for them, so they have to be counted
/// now.
void LineDisplay::read_typed_lines() {
  while ((typed_ahead_.empty() || typed_ahead_.back()) && input_is_ready()) {
    if (typed_ahead_.emplace_back(panelc::read_line())) ++lines_typed_;
  }
}

void LineDisplay::refresh() {
  if (style_ == Style::kTable && uses_input_ && is_live()) read_typed_lines();
  std::unique_lock lock(mutex_);
  const std::string text = style_ == Style::kTable ? redrawn_board() : std::exchange(unprinted_, "");
  const std::string results = std::exchange(unprinted_results_, "");
  lock.unlock();
  print(text);
  if (!standard_output_lost_its_reader()) return;
  if (!std::exchange(has_told_of_lost_reader_, true)) {
    print_aside("the reader of standard output has gone; the line goes on, and results follow here\n");
  }
  print_aside(results);
}

bool LineDisplay::is_live() {
  return is_terminal(StandardStream::kInput);
}

bool LineDisplay::is_ready() {
  uses_input_ = true;
  return !typed_ahead_.empty() || input_is_ready();
}

std::optional<std::string> LineDisplay::read_line() {
  if (typed_ahead_.empty() && typed_ahead_.emplace_back(panelc::read_line())) ++lines_typed_;
  std::optional<std::string> line = std::move(typed_ahead_.front());
  typed_ahead_.pop_front();
  return line;
}

}  // namespace panelc
