#include "cli/verbs/registry.h"

namespace panelc {

// A row both declares a verb's function and lists it, so that neither can be forgotten.
// clang-format off
#define PANELC_VERBS(ROW) \
  ROW(init_verb) \
  ROW(build_verb) \
  ROW(check_verb) \
  ROW(preview_verb) \
  ROW(image_verb) \
  ROW(font_verb) \
  ROW(splash_verb) \
  ROW(upload_verb) \
  ROW(provision_verb) \
  ROW(ledger_verb) \
  ROW(report_verb) \
  ROW(ports_verb) \
  ROW(send_verb) \
  ROW(testcard_verb) \
  ROW(devices_verb) \
  ROW(info_verb) \
  ROW(disasm_verb) \
  ROW(render_verb) \
  ROW(simulate_verb) \
  ROW(manual_verb)
// clang-format on

#define PANELC_DECLARE_VERB(function) Verb function();
PANELC_VERBS(PANELC_DECLARE_VERB)

std::vector<Verb> verbs() {
#define PANELC_CALL_VERB(function) function(),
  return {PANELC_VERBS(PANELC_CALL_VERB)};
}

}  // namespace panelc
