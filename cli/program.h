#pragma once

#include "cli/arguments.h"

namespace panelc {

/// In the order of the help.
std::vector<Verb> verbs();

/// Returns the exit status.
int run_program(const std::vector<std::string>& words);

Verb build_verb();
Verb check_verb();
Verb preview_verb();
Verb init_verb();
Verb image_verb();
Verb font_verb();
Verb splash_verb();
Verb upload_verb();
Verb provision_verb();
Verb ledger_verb();
Verb ports_verb();
Verb send_verb();
Verb testcard_verb();
Verb devices_verb();
Verb info_verb();
Verb disasm_verb();
Verb render_verb();
Verb simulate_verb();
Verb manual_verb();

}  // namespace panelc
