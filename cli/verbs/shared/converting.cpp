#include "cli/verbs/shared/converting.h"

#include "cli/terminal/console.h"
#include "compiler/output/names/name_clashes.h"
#include "core/text/c_source.h"

namespace panelc {
namespace {

constexpr Named<FileKind> kFileKinds[] = {
    {"bin", FileKind::kBinary}, {"h", FileKind::kHeader}, {"png", FileKind::kPng}};

}  // namespace

Options output_options() {
  return {{"type", "TYPE", "bin, h or png; by default the output's extension decides"},
          {"name", "NAME", "of the C array"}};
}

FileKind kind_of(Arguments& arguments, const Path& output) {
  if (const auto kind = arguments.get("type", [](const Value& value) { return value.choice(kFileKinds); })) {
    return *kind;
  }
  const std::string extension = to_lower(output.extension());
  for (const std::string_view other :
       {".jpg", ".jpeg", ".bmp", ".gif", ".webp", ".svg", ".ttf", ".bdf", ".c", ".cpp", ".panel"}) {
    if (extension == other) {
      throw UsageError("this verb does not write {} files; end the output's name in .bin, .h or .png", other);
    }
  }
  if (extension == ".h" || extension == ".hpp") return FileKind::kHeader;
  return extension == ".png" ? FileKind::kPng : FileKind::kBinary;
}

bool is_c_file(const Path& output) {
  return to_lower(output.extension()) == ".c";
}

Linkage linkage_of(const Path& output) {
  return is_c_file(output) ? Linkage::kExternal : Linkage::kStatic;
}

std::string extension_of(FileKind kind) {
  return fmt::format(".{}", name_of(kind, kFileKinds));
}

std::string name_after(const Path& input, const Path& output) {
  return (output == "-" ? input : output).stem().utf8();
}

std::string symbol_for(const Arguments& arguments, const Path& input, const Path& output) {
  return c_identifier(arguments.text("name", name_after(input, output)));
}

void deliver_converted(std::vector<OutputFile> files, FileKind kind) {
  if (kind == FileKind::kHeader) report(find_name_clashes(files, "choose another with --name"));
  deliver(std::move(files));
}

void refuse_overwriting(const Path& input, const Path& output) {
  if (same_file(input, output)) {
    throw UsageError("the output {} is also an input, which would be lost; choose another name",
                     output.utf8());
  }
}

}  // namespace panelc
