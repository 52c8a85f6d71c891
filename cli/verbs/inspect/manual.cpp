#include "backends/device/catalogue.h"
#include "cli/options/arguments.h"
#include "cli/terminal/console.h"
#include "cli/verbs/line/job_file.h"
#include "cli/verbs/registry.h"
#include "compiler/output/manual/generated_pages.h"

namespace panelc {
namespace {

std::string for_roff(std::string_view text) {
  return "\\&" +
         replace_all(replace_all(replace_all(std::string(text), "\\", "\\e"), "-", "\\-"), "'", "\\(aq");
}

std::string man_page() {
  std::string text = ".TH PANELC 1 \"\" \"panelc " PANELC_VERSION
                     "\"\n.SH NAME\npanelc \\- compiler and uploader for small serial displays\n"
                     ".SH SYNOPSIS\n.B panelc\n.I VERB\n[arguments]\n.SH VERBS\nEvery verb takes \\-\\-help "
                     "and \\-\\-quiet.\n";
  for (const Verb& verb : verbs()) {
    text += fmt::format(".SS panelc {} {}\n{}{}.\n", verb.name, for_roff(verb.usage),
                        to_upper(verb.summary.substr(0, 1)), for_roff(verb.summary.substr(1)));
    for (const OptionSpec& option : verb.options)
      text += fmt::format(".TP\n.B {}\n{}\n", for_roff(flag_of(option)), for_roff(option.help));
    text += fmt::format(".PP\nExample: panelc {} {}\n", verb.name, for_roff(verb.example));
  }
  return text +
         ".SH EXIT STATUS\n0 done, 1 bad input, 2 bad usage, 3 no link or no answer, 4 verification failed, "
         "70 internal error, 130 interrupted.\n"
         ".SH ENVIRONMENT\nPANELC_PORT and PANELC_BAUD are defaults for \\-\\-port and \\-\\-baud. "
         "PANELC_THREADS limits the threads.\n"
         "NO_COLOR turns colour off.\n.SH SEE ALSO\nThe manual in /usr/share/doc/panelc.\n";
}

std::string bash_completion() {
  std::string cases;
  for (const Verb& verb : verbs()) {
    std::string flags = "--help --quiet";
    for (const OptionSpec& option : verb.options)
      flags += " --" + replace_all(std::string(option.key), "_", "-");
    cases += fmt::format("      {}) words='{}' ;;\n", verb.name, flags);
  }
  return fmt::format(
      "_panelc() {{\n  local word=${{COMP_WORDS[COMP_CWORD]}} words=\n  if ((COMP_CWORD == 1)); then\n    "
      "words='{}'\n"
      "  elif [[ $word == -* ]]; then\n    case ${{COMP_WORDS[1]}} in\n{}    esac\n  else\n    case "
      "${{COMP_WORDS[COMP_CWORD - 1]}} in\n"
      "      --device | -d | devices) words='{}' ;;\n      --format | --from) words='{}' ;;\n    esac\n  fi\n"
      "  mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$word\")\n}}\ncomplete -o default -F _panelc "
      "panelc\n",
      join(names_in(verbs()), " "), cases, join(catalogue_names(), " "), join(names_in(kPixelFormats), " "));
}

std::string reference_with_job_files() {
  return reference_page({&job_keys()});
}

using PageWriter = std::string (*)();
constexpr Named<PageWriter> kPages[] = {{"man", man_page},
                                        {"bash", bash_completion},
                                        {"schema", description_schema},
                                        {"reference", reference_with_job_files}};

int manual(Arguments& arguments) {
  const std::string& what = arguments.operands()[0];
  const Named<PageWriter>* const page = find_named(kPages, what);
  if (!page) throw UsageError("there is no '{}'; use {}", what, join_alternatives(names_in(kPages)));
  const std::string text = page->value();
  deliver({{arguments.flag("output") ? arguments.text("output") : "-", to_bytes(text)}});
  return 0;
}

Options manual_flags() {
  return {{"output", "FILE", "write it here"}};
}

}  // namespace

Verb manual_verb() {
  return {.name = "manual",
          .summary = "print the man page, bash completion, JSON Schema or reference of keys",
          .usage = "man|bash|schema|reference [-o FILE]",
          .example = "schema -o panelc.schema.json",
          .fewest_operands = 1,
          .most_operands = 1,
          .options = manual_flags(),
          .run = manual};
}

}  // namespace panelc
