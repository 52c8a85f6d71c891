// The driver, which takes a description through every room of the compiler in turn.
#pragma once

#include "compiler/result/project.h"

namespace panelc {

struct CompileOptions {
  Goal goal = Goal::kSize;
  bool strict = false;       ///< Warnings are errors.
  bool record_steps = true;  ///< For the preview page.
};

/// Compiles a description and checks every stream on the simulator. `diagnostics` holds what reading it
/// found. Throws InputError with every mistake, or InternalError if the check fails.
Project compile(Description description, const CompileOptions& options, SearchCache& cache,
                InputFiles& inputs, Diagnostics& diagnostics);

}  // namespace panelc
