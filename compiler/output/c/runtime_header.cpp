// Joins the files of runtime/ into the one panelc.h that a build writes, which is easier to copy into a
// project.
//
// Each of those files may open with lines that serve only within panelc's source: // comments, #pragma once,
// and #includes of its neighbours. They are left out.
#include <set>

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

/// Adds a file of runtime/widgets once, after those of that folder that its opening lines include.
void add_widget_file(std::string_view file, std::set<std::string_view>& added, std::string& out) {
  if (!added.insert(file).second) return;
  const std::string_view whole = resource(file);
  const std::string text = runtime_text(file);
  const std::string_view opening = whole.substr(0, whole.size() - text.size());
  for (size_t at = 0; (at = opening.find("\"runtime/widgets/", at)) != std::string::npos; ++at) {
    const size_t end = opening.find('"', at + 1);
    const size_t name = opening.rfind('/', end) + 1;
    add_widget_file(opening.substr(name, end - name), added, out);
  }
  out += text + '\n';
}

}  // namespace

std::string runtime_header() {
  std::string text = runtime_text("panelc.h");
  std::string widgets;
  std::set<std::string_view> added;
  // panelc.h does not include these, since most of panelc depends on it.
  for (const char* const file : {"events.h", "polling.h", "control.h"}) widgets += runtime_text(file) + '\n';
  for (const ItemKind* const kind : widget_kinds()) {
    if (!kind->runtime_file.empty()) add_widget_file(kind->runtime_file, added, widgets);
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
