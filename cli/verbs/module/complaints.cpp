#include "cli/verbs/module/complaints.h"

#include "backends/device/catalogue.h"
#include "cli/terminal/console.h"
#include "cli/terminal/terminal.h"
#include "cli/verbs/shared/connecting.h"

namespace panelc {
namespace {

/// Asks until `is_answer` takes the number that is typed. Nothing if the user cannot tell.
std::optional<int> ask_number(std::string_view prompt, const std::string& name, std::string_view values,
                              const std::function<bool(int64_t)>& is_answer) {
  while (true) {
    print(fmt::format("{}, or Enter if you cannot tell: ", prompt));
    const std::optional<std::string> line = read_line();
    if (!line)
      throw UsageError("there is no answer for '{0}'; type it, or give --answer {0}={1}", name, values);
    if (line->empty()) return std::nullopt;
    const std::optional<int64_t> number = parse_integer(*line);
    if (number && is_answer(*number)) return static_cast<int>(*number);
  }
}

std::vector<std::string> words_of(const Complaint& complaint) {
  std::vector<std::string> words;
  for (const Sight& sight : complaint.sights) words.push_back(sight.word);
  return words;
}

/// Evenly spaced and rising, with the last at `high`, since the number that is sought may be that.
std::vector<int> marks_between(int low, int high, const Ruler& ruler) {
  const int step = divide_up(high - low + 1, ruler.most_marks);
  std::vector<int> marks;
  for (int mark = high; mark >= low; mark -= step) marks.insert(marks.begin(), mark);
  return marks;
}

}  // namespace

void show_pattern(Arguments& arguments, const Device& device, const Stream& pattern,
                  const std::vector<Region>& stored) {
  const PortOptions options = read_port_options(arguments);
  const PortName port(arguments.required("port"));
  with_session(port, device, default_settings(device), options, [&](Session& session) {
    if (!stored.empty()) {
      with_uploader(port, session, {},
                    [&](Uploader& uploader) { uploader.write(stored, default_settings(device)); });
    }
    session.play_all(session.backend().start());
    session.play_all(session.backend().assembler().for_link(pattern));
  });
}

std::optional<size_t> ask_which(const std::string& question, const std::vector<std::string>& answers,
                                const std::string& name, const std::vector<std::string>& choices) {
  std::string prompt = '\n' + question + '\n';
  for (size_t i = 0; i < answers.size(); ++i) prompt += fmt::format("  {}  {}\n", i + 1, answers[i]);
  print(prompt);
  const std::optional<int> number =
      ask_number("Type its number", name, join(choices, "|"),
                 [&](int64_t typed) { return typed >= 1 && typed <= count_of(choices); });
  if (!number) return std::nullopt;
  return static_cast<size_t>(*number - 1);
}

std::vector<Complaint> complaints_of(const Backend& backend) {
  const auto complaints = family_of(backend.device()).complaints;
  return complaints ? complaints(backend) : std::vector<Complaint>();
}

TableRows complaint_rows(const Backend& backend) {
  TableRows rows;
  for (const Complaint& complaint : complaints_of(backend)) {
    const size_t first = rows.size();
    if (complaint.ruler)
      rows.push_back({"", "", fmt::format("0 to {}", complaint.ruler->longest), "that number"});
    for (const Sight& sight : complaint.sights) rows.push_back({"", "", sight.word, sight.seen});
    rows[first][0] = complaint.name;
    rows[first][1] = complaint.question;
  }
  return rows;
}

Device Interview::corrected_device() const {
  std::string text = "{";
  for (const auto& [key, value] : keys_) text += fmt::format("{}: {},", key, value);
  Node overrides = parse_yaml(std::make_shared<Source>(Source{"the answers", text + '}'}));
  if (arguments_.flag("firmware")) overrides.set("firmware", Node::scalar(arguments_.text("firmware"), {}));
  return find_device(arguments_.text("device"), {}, overrides).device;
}

DeviceKeys Interview::run(bool asks) {
  bool awaits_measure = false;
  for (size_t index = 0; const std::optional<Sight> sight = settle(index, asks);) {
    awaits_measure = sight->then == Sight::kMeasure || (awaits_measure && sight->keys.empty());
    if (sight->then == Sight::kFinish) asks = false;
    if (sight->then != Sight::kAskAgain || !asks) ++index;
  }
  if (awaits_measure && !asks) {
    throw UsageError("the shift must be measured; give --port, or answer for the edges that --list names");
  }
  return keys_;
}

void Interview::show_only(const std::string& name) {
  for (size_t index = 0;; ++index) {
    const Backend backend(corrected_device());
    const Complaint complaint = complaints_of(backend).at(index);
    if (complaint.name == name) {
      const std::optional<Ruler>& ruler = complaint.ruler;
      const Stream pattern = ruler ? ruler->draw(marks_between(0, ruler->longest, *ruler)) : complaint.draw();
      show_pattern(arguments_, backend.device(), pattern);
      return;
    }
    settle(index, false);
  }
}

std::optional<Sight> Interview::settle(size_t index, bool asks) {
  const Backend backend(corrected_device());
  const std::vector<Complaint> complaints = complaints_of(backend);
  if (index >= complaints.size()) return std::nullopt;
  const Complaint& complaint = complaints[index];
  Sight sight;
  // It is used up, so that a question which comes again is asked.
  if (const auto given = given_.extract(complaint.name)) {
    sight = given_sight(complaint, given.mapped());
  } else if (asks) {
    sight = asked_sight(complaint, backend.device());
  }
  if (sight.then == Sight::kGiveUp)
    throw LinkError("no key of a device file can cure this; {}", sight.advice);
  for (const auto& [key, value] : sight.keys) keys_[key] = value;
  return sight;
}

Sight Interview::given_sight(const Complaint& complaint, const std::string& word) const {
  if (complaint.ruler) {
    const int64_t number = parse_integer(word).value_or(-1);
    if (number < 0 || number > complaint.ruler->longest) {
      throw UsageError("'{}' cannot be '{}'; use 0 to {}", complaint.name, word, complaint.ruler->longest);
    }
    return {.keys = complaint.ruler->keys_for(static_cast<int>(number))};
  }
  const auto sight = std::ranges::find(complaint.sights, word, &Sight::word);
  if (sight != complaint.sights.end()) return *sight;
  throw UsageError("'{}' cannot be '{}'; {}", complaint.name, word, suggest(word, words_of(complaint)));
}

Sight Interview::asked_sight(const Complaint& complaint, const Device& device) {
  if (complaint.ruler) {
    const std::optional<int> number = read_ruler(complaint, device);
    return {.keys = number ? complaint.ruler->keys_for(*number) : DeviceKeys()};
  }
  show_pattern(arguments_, device, complaint.draw());
  std::vector<std::string> seen;
  for (const Sight& sight : complaint.sights) seen.push_back(sight.seen);
  const std::optional<size_t> chosen =
      ask_which(complaint.question, seen, complaint.name, words_of(complaint));
  return chosen ? complaint.sights[*chosen] : Sight();
}

/// Each round narrows the number down to the gap below the lowest mark that is seen.
std::optional<int> Interview::read_ruler(const Complaint& complaint, const Device& device) {
  int low = 0;
  int high = complaint.ruler->longest;
  while (low < high) {
    const std::vector<int> marks = marks_between(low, high, *complaint.ruler);
    show_pattern(arguments_, device, complaint.ruler->draw(marks));
    print('\n' + complaint.question + '\n');
    std::vector<std::string> numbers;
    for (const int mark : marks) numbers.push_back(std::to_string(mark));
    const std::optional<int> lowest =
        ask_number("Type " + join_alternatives(numbers), complaint.name, "NUMBER",
                   [&](int64_t typed) { return std::ranges::count(marks, typed) > 0; });
    if (!lowest) return std::nullopt;
    high = *lowest;
    for (const int mark : marks) {
      if (mark < high) low = mark + 1;
    }
  }
  return high;
}

}  // namespace panelc
