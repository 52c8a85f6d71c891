// The preview that can be played. The page keeps the calls that the user has made, and asks for their result.
// So nothing is kept here, and the same calls work on the project that the next save builds.
#pragma once

#include "compiler/result/project.h"

namespace panelc {

/// A form for the screen's widgets, which stays hidden until play.js has somewhere to ask.
std::string controls_html(const Project& project, const BuiltScreen& screen);

/// Takes {"screen", "language", "calls": [{"name", "number", "text"}]}, and makes the calls after the
/// examples. Gives {"pixels", "cost"}: how the panel then differs from the preview, and what the last call
/// took. A call that the screen no longer has is passed over. Throws InputError for any other request.
std::string answer_play(const Project& project, std::string_view request);

}  // namespace panelc
