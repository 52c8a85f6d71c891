// Joins the files of runtime/ into the one panelc.h that a build writes, which is easier to copy into a
// project.
//
// Each of those files may open with lines that serve only within panelc's source: // comments, #pragma once,
// and #includes of its neighbours. They are left out.
#include "compiler/description/items/item_kinds.h"
#include "compiler/output/outputs.h"

namespace panelc {
namespace {

constexpr std::string_view kIncludeStart = "#include \"runtime/";
constexpr std::string_view kPlaceOfWidgets = "// The files of runtime/widgets go here.\n";

bool is_opening_line(std::string_view text) {
  return text.starts_with("//") || text.starts_with("#pragma once") || text.starts_with(kIncludeStart) ||
         text.starts_with('\n');
}

std::string runtime_text(std::string_view file) {
  std::string_view text = resource(file);
  while (is_opening_line(text)) text.remove_prefix(std::min(text.find('\n'), text.size() - 1) + 1);
  return std::string(text);
}

}  // namespace

std::string runtime_header() {
  std::string text = runtime_text("panelc.h");
  std::string widgets;
  for (const ItemKind* const kind : widget_kinds()) {
    if (!kind->runtime_file.empty()) widgets += runtime_text(kind->runtime_file) + '\n';
  }
  text = replace_all(text, kPlaceOfWidgets, widgets);
  for (size_t at = 0; (at = text.find(kIncludeStart, at)) != std::string::npos;) {
    const size_t name = at + kIncludeStart.size();
    const size_t end = text.find("\"\n", name);
    text.replace(at, end + 2 - at, runtime_text(Path(text.substr(name, end - name)).filename().utf8()));
  }
  return text;
}

}  // namespace panelc
