// What the picture and font converters share: where their output goes, and in what form.
#pragma once

#include "cli/options/arguments.h"
#include "core/text/lvgl/lvgl_source.h"

namespace panelc {

enum class FileKind { kBinary, kHeader, kPng };

Options output_options();

/// By --type, or else by the path's extension. Throws UsageError for one that promises something else.
FileKind kind_of(Arguments& arguments, const Path& output);

/// LVGL's users keep fonts and images in .c files, whose objects other files can name.
bool is_c_file(const Path& output);
Linkage linkage_of(const Path& output);

/// With its dot.
std::string extension_of(FileKind kind);

/// The output's stem, or the input's where the output has no name.
std::string name_after(const Path& input, const Path& output);

/// By --name, or else by name_after().
std::string symbol_for(const Arguments& arguments, const Path& input, const Path& output);

/// Delivers the files, and warns of any name in a header that firmware may have from elsewhere.
void deliver_converted(std::vector<OutputFile> files, FileKind kind);

/// Throws UsageError if writing would destroy the input.
void refuse_overwriting(const Path& input, const Path& output);

}  // namespace panelc
