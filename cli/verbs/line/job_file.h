// The job file: all that an engineer decides about a production run, so that the operator has nothing to
// type.
//
// Each key stands for a flag of `provision` and is handed on as that flag, so there is one reader for both.
#pragma once

#include "cli/options/arguments.h"

namespace panelc {

const KeyTable& job_keys();

bool is_job_file(const Path& path);

struct JobBundle {
  Path path;
  Bytes content;
};

/// Adds the job's flags to `arguments`, and returns its bundle. Throws InputError for a mistake in the job
/// or a bundle that is not the one it names, and UsageError for a flag that would overrule it.
JobBundle apply_job_file(const Path& path, Arguments& arguments);

}  // namespace panelc
