#include "uploader/production/checks/verdict_desk.h"

#include "core/text/strings.h"

namespace panelc {

std::optional<Verdict> parse_verdict(std::string_view line) {
  const std::string word = to_lower(line);
  if (word == "y" || word == "yes" || word == "pass") return Verdict::kGood;
  if (word == "n" || word == "no" || word == "fail") return Verdict::kBad;
  return std::nullopt;
}

Verdict VerdictDesk::ask(const std::string& port) {
  std::unique_lock lock(mutex_);
  std::future<Verdict> verdict = questions_.emplace_back(Question{port, {}}).answer.get_future();
  lock.unlock();
  return verdict.get();
}

std::vector<std::string> VerdictDesk::waiting() const {
  const std::lock_guard lock(mutex_);
  std::vector<std::string> ports;
  for (const Question& question : questions_) ports.push_back(question.port);
  return ports;
}

void VerdictDesk::answer(Verdict verdict) {
  const std::lock_guard lock(mutex_);
  questions_.front().answer.set_value(verdict);
  questions_.pop_front();
}

}  // namespace panelc
