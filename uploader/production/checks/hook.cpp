#include "uploader/production/checks/hook.h"

#include <nlohmann/json.hpp>

#include "core/base/files.h"
#include "core/platform/child_process.h"
#include "core/text/unicode.h"

namespace panelc {
namespace {

// It goes into the ledger, and onto one line of the operator's screen.
constexpr size_t kLongestReason = 200;

std::string unit_as_json(const Attempt& attempt) {
  const nlohmann::ordered_json unit{{"serial", attempt.serial},
                                    {"values", attempt.values},
                                    {"action", std::string(name_of(attempt.action, kActions))},
                                    {"verified", attempt.outcome == Outcome::kVerified},
                                    {"product", attempt.product},
                                    {"bundle", attempt.bundle},
                                    {"lot", attempt.lot},
                                    {"station", attempt.station},
                                    {"port", attempt.port},
                                    {"attempt", attempt.id},
                                    {"time", attempt.time}};
  return unit.dump(-1, ' ', false, nlohmann::ordered_json::error_handler_t::replace) + '\n';
}

/// With a colon in front, unless there is none.
std::string last_words(std::string_view output) {
  const std::string_view text = trim(output);
  const std::u32string line = decode_utf8(text.substr(text.find_last_of("\r\n") + 1));
  return line.empty() ? "" : ": " + printable(encode_utf8(line.substr(0, kLongestReason)));
}

}  // namespace

void run_hook(const Hook& hook, const Attempt& attempt) {
  const ChildResult result = run_child({hook.words, hook.folder, unit_as_json(attempt), hook.time_limit});
  const std::string said = last_words(result.output);
  switch (result.ending) {
    case ChildResult::kExited:
      if (result.code == 0) return;
      throw VerificationError("the hook refused the unit with status {}{}", result.code, said);
    case ChildResult::kKilled:
      throw VerificationError("the hook was ended by signal {}{}", result.code, said);
    case ChildResult::kTimedOut:
      throw VerificationError("the hook was stopped after {}{}", format_duration(hook.time_limit), said);
    case ChildResult::kNotStarted: break;
  }
  throw VerificationError("the hook '{}' could not be run: {}", hook.words[0], reason_of(result.error));
}

}  // namespace panelc
