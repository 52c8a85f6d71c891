// panelc testcard: where a manual is silent or contradicts itself, a device file holds a guess. This shows a
// pattern that looks different for each possibility, asks what is seen, and writes a device file with the
// answers. Drawing times need no eyes: a module that can answer is timed. A family may also ask about the
// ways in which a module differs from its model, such as a mirrored picture: see complaints.h.

#include "backends/device/catalogue.h"
#include "cli/options/arguments.h"
#include "cli/terminal/console.h"
#include "cli/terminal/table.h"
#include "cli/verbs/module/complaints.h"
#include "cli/verbs/shared/connecting.h"
#include "cli/verbs/shared/converting.h"

namespace panelc {
namespace {

/// By the guess's name.
using Answers = std::map<std::string, std::string>;

/// Nanoseconds a pixel, by the device key that takes them.
using Speeds = std::map<std::string, int64_t>;

struct Findings {
  Answers answers;
  Speeds speeds;
  DeviceKeys corrections;
};

// Added to what is measured, since one pattern stands for all drawing of its kind.
constexpr int kMarginPercent = 25;

/// Patterns are made with every guess at its default, so that what is seen tells the module's own way.
Device with_default_guesses(Device device) {
  for (Guess& guess : device.guesses) guess.value = guess.choices.front();
  return device;
}

void show(Arguments& arguments, const Device& device, const TestPattern& pattern) {
  show_pattern(arguments, device, pattern.stream, pattern.stored);
  if (pattern.needs_power_cycle) print("\nSwitch the module off and on again.");
}

/// From the start of `drawing` until the module has answered a question that follows it.
Duration time_until_answer(Session& session, const Stream& drawing) {
  Query question = session.backend().programmer().probe().value();
  // A pause would hide as much of the drawing.
  std::erase_if(question.request, [](const Event& event) { return std::holds_alternative<Wait>(event); });
  question.patience = std::chrono::minutes(1);
  const Duration start = session.link().now();
  session.play_all(session.backend().assembler().for_link(drawing));
  if (!session.ask(question)) throw LinkError("the module stopped answering; check its power and the cable");
  return session.link().now() - start;
}

int64_t nanoseconds_per_pixel(Session& session, const TimedDrawing& timed) {
  time_until_answer(session, timed.setup);
  const Duration question_alone = time_until_answer(session, {});
  const std::chrono::nanoseconds drawing = time_until_answer(session, timed.drawing) - question_alone;
  return std::max<int64_t>(1, drawing.count() * (100 + kMarginPercent) / 100 / timed.pixels);
}

/// Through an uploader, which finds the module and changes to its highest rate.
Speeds measure(Arguments& arguments, const Device& device, const TestPattern& pattern) {
  const PortOptions options = read_port_options(arguments);
  const PortName port(arguments.required("port"));
  Speeds speeds;
  with_session(port, device, default_settings(device), options, [&](Session& session) {
    if (!session.backend().programmer().probe()) {
      warn(
          "not-tested",
          fmt::format("'{}' is measured by the module's answers, and it gives none on this link; connect one "
                      "that it can answer on, or keep the estimate",
                      pattern.guess));
      return;
    }
    with_uploader(port, session, {}, [&](Uploader& uploader) {
      uploader.connect();
      for (const TimedDrawing& timed : pattern.timed) {
        if (!timed.stored.empty() && !arguments.flag("overwrite")) continue;
        if (!timed.stored.empty()) uploader.write(timed.stored, default_settings(device));
        speeds[timed.key] = nanoseconds_per_pixel(session, timed);
      }
    });
  });
  for (const auto& [key, speed] : speeds) print(fmt::format("{}: {}\n", key, speed));
  return speeds;
}

std::string device_file(const Arguments& arguments, const Path& output, const Device& device,
                        const Findings& findings) {
  const std::string given = arguments.text("device");
  const bool built_in = std::ranges::count(catalogue_names(), given) > 0;
  const Path folder = absolute(output).parent_path();
  std::string text =
      fmt::format("# Settled on a module with panelc testcard.\npanelc: 1\nextends: {}\n",
                  built_in ? given : to_yaml(Node::scalar(relative(given, folder).utf8(), {})));
  if (!device.firmware.empty()) text += fmt::format("firmware: {}\n", device.firmware);
  for (const auto& [key, speed] : findings.speeds) text += fmt::format("{}: {}\n", key, speed);
  for (const auto& [key, value] : findings.corrections) text += fmt::format("{}: {}\n", key, value);
  if (!findings.answers.empty()) text += "quirks:\n";
  for (const auto& [name, value] : findings.answers) text += fmt::format("  {}: {}\n", name, value);
  return text;
}

void list_questions(const Backend& backend, const std::vector<TestPattern>& patterns) {
  const Device& device = backend.device();
  TableRows rows = complaint_rows(backend);
  rows.insert(rows.begin(), {rows.empty() ? "guess" : "name", "question", "answer", "seen"});
  for (const TestPattern& pattern : patterns) {
    if (!pattern.timed.empty()) rows.push_back({pattern.guess, pattern.question, "", ""});
    for (size_t i = 0; i < pattern.answers.size(); ++i) {
      rows.push_back({i == 0 ? pattern.guess : "", i == 0 ? pattern.question : "",
                      device.guess(pattern.guess).choices[i], pattern.answers[i]});
    }
  }
  print(table(rows));
}

/// Throws UsageError unless it is the name of a guess or of a complaint.
void check_name(const Backend& backend, const std::vector<TestPattern>& patterns, const std::string& name) {
  std::vector<std::string> names = names_in(complaints_of(backend));
  const std::string_view kind = names.empty() ? "guess" : "question";
  for (const TestPattern& pattern : patterns) names.push_back(pattern.guess);
  if (std::ranges::count(names, name) > 0) return;
  throw UsageError("{} has no {} '{}'; {}", backend.device().name, kind, name, suggest(name, names));
}

/// Null for a complaint's name.
const TestPattern* find_pattern(const std::vector<TestPattern>& patterns, const std::string& guess) {
  const auto found = std::ranges::find(patterns, guess, &TestPattern::guess);
  return found == patterns.end() ? nullptr : &*found;
}

/// Those for guesses. An Interview checks the others.
Answers given_answers(const Arguments& arguments, const Backend& backend,
                      const std::vector<TestPattern>& patterns) {
  Answers answers;
  for (const auto& [name, value] : arguments.pairs("answer")) {
    check_name(backend, patterns, name);
    const TestPattern* const pattern = find_pattern(patterns, name);
    if (!pattern) continue;
    answers[name] = value;
    const std::vector<std::string>& choices = backend.device().guess(name).choices;
    if (!pattern->timed.empty() && value != choices.front()) {
      throw UsageError("'{}' is measured; give --port and no answer for it, or keep it '{}'", name,
                       choices.front());
    }
    if (std::ranges::count(choices, value) == 0) {
      throw UsageError("'{}' cannot be '{}'; {}", name, value, suggest(value, choices));
    }
  }
  return answers;
}

void ask_the_rest(Arguments& arguments, const Device& device, const std::vector<TestPattern>& patterns,
                  Findings& findings) {
  for (const TestPattern& pattern : patterns) {
    if (findings.answers.contains(pattern.guess)) continue;
    if (!pattern.timed.empty()) {
      findings.speeds = measure(arguments, device, pattern);
      continue;
    }
    if (!pattern.stored.empty() && !arguments.flag("overwrite")) {
      warn("not-tested", fmt::format("the pattern for '{}' would overwrite part of the module's flash; allow "
                                     "that with --overwrite, and upload your bundle again afterwards",
                                     pattern.guess));
      continue;
    }
    show(arguments, device, pattern);
    const std::vector<std::string>& choices = device.guess(pattern.guess).choices;
    const std::optional<size_t> chosen = ask_which(pattern.question, pattern.answers, pattern.guess, choices);
    if (chosen) findings.answers[pattern.guess] = choices[*chosen];
  }
}

void show_only(Arguments& arguments, const Backend& backend, const std::vector<TestPattern>& patterns) {
  const std::string name = arguments.text("show");
  check_name(backend, patterns, name);
  const TestPattern* const pattern = find_pattern(patterns, name);
  if (!pattern) {
    for (const auto& answer : arguments.pairs("answer")) check_name(backend, patterns, answer.first);
    Interview(arguments, arguments.pairs("answer")).show_only(name);
  } else if (pattern->timed.empty()) {
    show(arguments, backend.device(), *pattern);
  } else {
    measure(arguments, backend.device(), *pattern);
  }
}

std::string summary_of(const Findings& findings, size_t guesses) {
  std::vector<std::string> phrases;
  const size_t settled = findings.answers.size() + (findings.speeds.empty() ? 0 : 1);
  if (guesses > 0) phrases.push_back(fmt::format("settled {} of {} guesses", settled, guesses));
  if (guesses == 0 || !findings.corrections.empty()) {
    phrases.push_back("corrected " + counted(count_of(findings.corrections), "key"));
  }
  return join(phrases, " and ");
}

int testcard(Arguments& arguments) {
  const Device device = with_default_guesses(arguments.device());
  const Backend backend(device);
  const std::vector<TestPattern> patterns = family_of(device).test_card(backend);
  if (arguments.flag("list")) {
    list_questions(backend, patterns);
    return 0;
  }
  if (arguments.flag("show")) {
    show_only(arguments, backend, patterns);
    return 0;
  }

  const Path output = arguments.required("output");
  refuse_overwriting(arguments.text("device"), output);
  Findings findings{given_answers(arguments, backend, patterns)};
  // This also takes the port from the environment.
  read_port_options(arguments);
  const bool asks = !arguments.flag("answer") || arguments.flag("port");
  findings.corrections = Interview(arguments, arguments.pairs("answer")).run(asks);
  if (asks) ask_the_rest(arguments, device, patterns, findings);
  deliver({{output, to_bytes(device_file(arguments, output, device, findings))}});
  say(fmt::format("{}; use --device {}", summary_of(findings, patterns.size()), output.utf8()));
  return 0;
}

Options testcard_flags() {
  return Options{{"output", "FILE", "the device file to write"},
                 {"answer", "GUESS=VALUE", "settle this one without asking", true},
                 {"overwrite", "", "also show the patterns that write to the module's flash"},
                 {"list", "", "list the questions and their answers"},
                 {"show", "GUESS", "only show this one's pattern"}} +
         device_options() + port_options();
}

}  // namespace

Verb testcard_verb() {
  return {.name = "testcard",
          .summary = "settle a device's guesses by looking at patterns on a real module",
          .usage = "--device NAME --port PORT -o FILE.yaml [OPTIONS]",
          .example = "--device sgd-a --port /dev/ttyUSB0 -o my-sgd.yaml",
          .options = testcard_flags(),
          .run = testcard};
}

}  // namespace panelc
