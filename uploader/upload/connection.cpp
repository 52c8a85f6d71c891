#include "uploader/upload/connection.h"

#include <set>
#include <utility>

namespace panelc {

Connection::Connection(Session& session, std::optional<int> baud, std::optional<int> cut_off_at, int retries,
                       std::function<void(std::string)> on_step)
    : session_(session),
      programmer_(session.backend().programmer()),
      device_(session.backend().device()),
      rate_(session.link().kind() == LinkKind::kUart ? baud.value_or(programmer_.upload_rate())
                                                     : device_.baud),
      cut_off_at_(cut_off_at),
      retries_(retries),
      on_step_(std::move(on_step)) {
  if (std::ranges::count(device_.rates, rate_) == 0) {
    std::vector<std::string> rates;
    for (const int rate : device_.rates) rates.push_back(std::to_string(rate));
    throw UsageError("{} cannot run at {} baud; use {}", device_.name, rate_, join_alternatives(rates));
  }
}

/// Twice, since the end of a broken write also looks like an answer.
bool Connection::responds() {
  const Query probe = programmer_.probe().value();
  session_.play(programmer_.greet());
  return session_.ask(probe) && session_.ask(probe);
}

bool Connection::find_module() {
  std::vector<int> rates{session_.baud()};
  if (session_.link().kind() == LinkKind::kUart) rates.insert(rates.end(), {rate_, device_.baud});
  const auto try_rates = [&](bool finish_write) {
    std::set<int> tried;
    return std::ranges::any_of(rates, [&](int rate) {
      if (!tried.insert(rate).second) return false;
      on_step_("connect");
      if (rate != session_.baud()) session_.set_baud(rate);
      if (finish_write) session_.play(programmer_.finish_broken_write());
      return responds();
    });
  };
  if (try_rates(false) || (!programmer_.finish_broken_write().empty() && try_rates(true))) return true;
  if (session_.link().kind() != LinkKind::kUart) return false;
  // A last resort, without the slow rates that would take long and that nobody uploads at.
  std::vector<int> others;
  std::ranges::copy_if(device_.rates, std::back_inserter(others),
                       [&](int rate) { return rate >= 2400 && std::ranges::count(rates, rate) == 0; });
  rates = others;
  return try_rates(false);
}

void Connection::open() {
  on_step_("connect");
  const bool can_change =
      session_.link().kind() == LinkKind::kUart && !programmer_.change_rate(rate_).empty();
  if (!can_change && rate_ != session_.baud()) session_.set_baud(rate_);
  if (!programmer_.probe()) {
    if (const std::optional<int> earlier = std::exchange(cut_off_at_, std::nullopt)) {
      on_step_("end the write that was cut off");
      session_.set_baud(*earlier);
      session_.play(programmer_.finish_broken_write());
      if (*earlier != device_.baud) session_.play(programmer_.change_rate(device_.baud));
    }
    session_.play(programmer_.greet());
    if (can_change && rate_ != session_.baud()) session_.play(programmer_.change_rate(rate_));
    is_open_ = true;
    return;
  }
  for (int attempt = 0; attempt <= retries_ && find_module(); ++attempt) {
    is_open_ = true;
    if (!can_change || session_.baud() == rate_) return;
    session_.play(programmer_.change_rate(rate_));
    if (session_.ask(*programmer_.probe())) return;
  }
  throw LinkError(
      "no answer from the module; check its power, that TX and RX are crossed, and that it is a {}{}",
      device_.name, is_open_ ? ", or try a lower --baud" : " (with --write-only, no answer is needed)");
}

void Connection::close() {
  if (std::exchange(is_open_, false) && session_.baud() != device_.baud &&
      session_.link().kind() == LinkKind::kUart) {
    session_.play(programmer_.change_rate(device_.baud));
  }
}

}  // namespace panelc
