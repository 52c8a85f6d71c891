#pragma once

#include "compiler/firmware/c/c_draft.h"
#include "compiler/result/project.h"

namespace panelc {

/// Adds the paint function of one group of a built screen, and returns its name.
std::string write_c_paint(const Project& project, int index, int group, CDraft& out);

/// Statements that tell each widget that the panel shows what its state says.
std::string make_sure(const BuiltScreen& screen, const CDraft& out);

}  // namespace panelc
