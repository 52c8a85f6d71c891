#pragma once

#include "cli/options/arguments.h"

namespace panelc {

/// In the order of the help.
std::vector<Verb> verbs();

/// Returns the exit status.
int run_program(const std::vector<std::string>& words);

extern const Verb kBuildVerb;
extern const Verb kCheckVerb;
extern const Verb kPreviewVerb;
extern const Verb kInitVerb;
extern const Verb kImageVerb;
extern const Verb kFontVerb;
extern const Verb kSplashVerb;
extern const Verb kUploadVerb;
extern const Verb kProvisionVerb;
extern const Verb kLedgerVerb;
extern const Verb kPortsVerb;
extern const Verb kSendVerb;
extern const Verb kTestcardVerb;
extern const Verb kDevicesVerb;
extern const Verb kInfoVerb;
extern const Verb kDisasmVerb;
extern const Verb kRenderVerb;
extern const Verb kSimulateVerb;
extern const Verb kManualVerb;

}  // namespace panelc
