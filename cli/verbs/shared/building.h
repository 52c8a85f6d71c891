// What the verbs that compile a description share.
#pragma once

#include "cli/options/arguments.h"
#include "compiler/compile.h"

namespace panelc {

Options compile_options();

/// Compiles the description that is the first operand. Throws with the errors, and prints the warnings.
Project compile_from(Arguments& arguments, SearchCache& cache, InputFiles& inputs, bool record_steps);

/// The cache that an earlier build left in its output folder, or an empty one.
SearchCache load_cache(const Path& folder);

/// Writes a build's files and its cache, and removes those of screens that are gone.
void write_build(const Project& project, const SearchCache& cache, const Path& folder,
                 const std::vector<OutputFile>& files);

/// Says what each screen costs, and where a picture lost quality.
void summarize(const Project& project);

/// Says which guesses the bundle rests on, if any.
void name_guesses(const Bundle& bundle);

}  // namespace panelc
