#include "cli/program.h"

#include "cli/options/arguments.h"
#include "cli/terminal/console.h"
#include "cli/verbs/registry.h"

namespace panelc {
namespace {

std::string overview(const std::vector<Verb>& all) {
  std::string text =
      "panelc compiles screens, pictures and fonts for small serial displays, and uploads them.\n\n"
      "usage: panelc VERB [ARGUMENTS]\n\n";
  for (const Verb& verb : all) text += fmt::format("  {:10} {}\n", verb.name, verb.summary);
  return text +
         "\n'panelc VERB --help' tells more. To begin: panelc init hello --device digole-color-160x128\n";
}

int dispatch(std::vector<std::string> words) {
  const std::vector<Verb> all = verbs();
  if (words.empty()) {
    print_aside(overview(all));
    return static_cast<int>(Failure::kUsage);
  }
  if (words[0] == "help" && words.size() > 1) words = {words[1], "--help"};
  if (words[0] == "--help" || words[0] == "-h" || words[0] == "help") {
    print(overview(all));
    return 0;
  }
  if (words[0] == "--version") {
    print("panelc " PANELC_VERSION "\n");
    return 0;
  }
  const Verb* const verb = find_named(all, words[0]);
  if (!verb) throw UsageError("unknown verb '{}'; {}", words[0], suggest(words[0], names_in(all)));
  Arguments arguments(*verb, {words.begin() + 1, words.end()});
  if (arguments.wants_help()) {
    print(help_of(*verb));
    return 0;
  }
  set_quiet(arguments.flag("quiet"));
  return verb->run(arguments);
}

}  // namespace

int run_program(const std::vector<std::string>& words) {
  try {
    const int status = dispatch(words);
    finish_output();
    return status;
  } catch (const Error& error) {
    report(error.diagnostics());
    return static_cast<int>(error.failure());
  } catch (const std::bad_alloc&) {
    report({{Severity::kError,
             {},
             "out of memory; use smaller pictures, or fewer threads with PANELC_THREADS=1"}});
    return static_cast<int>(Failure::kInput);
  } catch (const std::exception& exception) {
    report({{Severity::kError,
             {},
             fmt::format("internal error ({}); please report it with the input", exception.what())}});
    return static_cast<int>(Failure::kInternal);
  }
}

}  // namespace panelc
