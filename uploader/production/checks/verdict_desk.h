// Where units wait for the operator to look at their panels.
//
// Several sockets may show their test screens at once, and there is one keyboard. So the operator is asked
// about one socket at a time, the one that has waited longest, and an answer can only ever mean that one.
#pragma once

#include <deque>
#include <future>
#include <mutex>
#include <optional>
#include <string>

namespace panelc {

enum class Verdict { kGood, kBad, kNone };

/// "y" and "n", or "yes", "pass", "no" and "fail", which a scanner can read from a card.
std::optional<Verdict> parse_verdict(std::string_view line);

/// Safe to share between threads.
class VerdictDesk {
 public:
  /// For a unit's thread. Waits for the answer.
  Verdict ask(const std::string& port);

  /// The ports that wait. The operator is to be asked about the first.
  std::vector<std::string> waiting() const;

  /// For the first that waits, of which there must be one.
  void answer(Verdict verdict);

 private:
  struct Question {
    std::string port;
    std::promise<Verdict> answer;
  };

  mutable std::mutex mutex_;
  std::deque<Question> questions_;
};

}  // namespace panelc
