#include "cli/verbs/line/unit_checks.h"

#include "cli/verbs/shared/connecting.h"
#include "core/platform/child_process.h"
#include "uploader/production/checks/hook.h"

namespace panelc {
namespace {

UnitCheck display_test(const Bundle& bundle, const NamedStream& screen, VerdictDesk& desk) {
  return [&bundle, &screen, &desk](const Attempt& attempt, Session& session) {
    show_screen(session, bundle, screen);
    switch (desk.ask(attempt.port)) {
      case Verdict::kGood: return;
      case Verdict::kBad: throw VerificationError("the operator failed the display test");
      case Verdict::kNone: throw VerificationError("the display test got no verdict; run the unit again");
    }
  };
}

Hook read_hook(Arguments& arguments, const Path& folder) {
  const std::string given = arguments.text("hook");
  const bool has_folder = Path(given).filename() != Path(given);
  Hook hook{{has_folder ? absolute(folder / given).utf8() : given},
            folder,
            std::chrono::seconds(arguments.integer("hook_seconds", 1, 3600).value_or(30))};
  if (!can_run(hook.words[0])) {
    throw InputError(
        "the hook '{}' is not a program that can be run; make it executable, write ./NAME for one that "
        "is not in PATH, and give each argument by itself, since no shell reads it",
        given);
  }
  for (const std::string& word : arguments.all("hook_argument")) hook.words.push_back(word);
  return hook;
}

}  // namespace

Options unit_check_options() {
  return {{"display_test", "SCREEN",
           "show this screen on each unit, and ask the operator whether it looks right"},
          {"hook", "PROGRAM", "gets each unit as JSON, which passes only if this exits with 0"},
          {"hook_argument", "WORD", "an argument for the hook", true},
          {"hook_seconds", "N", "how long the hook may take (default 30)"}};
}

std::vector<UnitCheck> read_unit_checks(Arguments& arguments, const Bundle& bundle, const Path& folder,
                                        VerdictDesk& desk) {
  std::vector<UnitCheck> checks;
  if (arguments.flag("display_test")) {
    checks.push_back(display_test(bundle, find_screen(bundle, arguments.text("display_test")), desk));
  }
  if (arguments.flag("hook")) {
    checks.emplace_back([hook = read_hook(arguments, folder)](const Attempt& attempt, Session& /*session*/) {
      run_hook(hook, attempt);
    });
  } else if (arguments.flag("hook_argument") || arguments.flag("hook_seconds")) {
    throw UsageError("there are options for a hook, and no hook; name its program");
  }
  return checks;
}

}  // namespace panelc
