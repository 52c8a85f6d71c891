#include "compiler/output/names/name_clashes.h"

#include <map>
#include <set>

#include "compiler/output/outputs.h"
#include "core/platform/file.h"

namespace panelc {
namespace {

constexpr std::string_view kNameCharacters =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_";

// With its folder on the include path, a header of such a name is found in place of the real one.
constexpr std::string_view kUsualHeaders =
    "alloca arduino assert binary client complex ctype endian errno fcntl features fenv float inttypes "
    "limits "
    "locale math panelc pgmspace print printable server setjmp signal spi stdarg stdbool stddef stdint stdio "
    "stdlib stream string strings time unistd wchar wire";

// A larger header is not read back, as every run would pay for it. Few processors could hold its array.
constexpr size_t kLargestNeighbour = 4 << 20;

/// Who has each name, as a message would put it.
using NameOwners = std::map<std::string, std::string, std::less<>>;

std::string_view name_at_start(std::string_view text) {
  return text.substr(0, text.find_first_not_of(kNameCharacters));
}

/// The macro, array, struct or function that a line of generated C defines, if any.
std::string_view name_defined_by(std::string_view line) {
  constexpr std::string_view kDefine = "#define ";
  if (line.starts_with(kDefine)) return name_at_start(line.substr(kDefine.size()));
  if (!line.starts_with("static ")) return {};
  const size_t end = std::min({line.find_first_of("[("), line.find(" PANELC_ARRAY"), line.find(" = {")});
  const std::string_view head = line.substr(0, end);
  return head.substr(head.find_last_not_of(kNameCharacters) + 1);
}

/// The guard first. PANELC_ARRAY is in every converter's header, under a guard of its own.
std::vector<std::string_view> names_defined_in(std::string_view header) {
  std::vector<std::string_view> names;
  for (const std::string_view line : split(header, '\n')) {
    const std::string_view name = name_defined_by(line);
    if (!name.empty() && name != "PANELC_ARRAY") names.push_back(name);
  }
  return names;
}

/// taken_names.txt has a line "[owner]" before the names of each.
NameOwners names_of_libraries() {
  NameOwners owners;
  std::string_view owner;
  for (const std::string_view line : split(resource("taken_names.txt"), '\n')) {
    if (line.starts_with('[')) {
      owner = line.substr(1, line.size() - 2);
    } else if (!line.starts_with('#')) {
      for (const std::string_view name : split_words(line)) owners.emplace(name, owner);
    }
  }
  std::string runtime = runtime_header();
  std::ranges::replace_if(
      runtime, [](char c) { return kNameCharacters.find(c) == std::string_view::npos; }, ' ');
  for (const std::string_view word : split_words(runtime)) {
    if (to_lower(word).starts_with("panelc")) owners.emplace(word, "panelc.h");
  }
  return owners;
}

void add_names_of_neighbours(std::span<const OutputFile> headers, NameOwners& owners) {
  std::set<Path> folders;
  std::set<Path> replaced;
  for (const OutputFile& header : headers) {
    if (header.path == "-") continue;
    folders.insert(header.path.parent_path());
    replaced.insert(resolved(header.path));
  }
  for (const Path& folder : folders) {
    for (const Path& other : list_folder(folder)) {
      const bool is_header = other.extension() == ".h" || other.extension() == ".hpp";
      if (!is_header || entry_kind(other) != EntryKind::kFile || replaced.contains(resolved(other))) continue;
      Bytes content;
      if (read_bytes(other, kLargestNeighbour, content)) continue;
      const std::vector<std::string_view> names = names_defined_in(as_text(content));
      if (names.empty() || !names.front().starts_with("PANELC_")) continue;
      for (const std::string_view name : names) owners.emplace(name, other.filename().utf8());
    }
  }
}

}  // namespace

std::vector<Diagnostic> find_name_clashes(std::span<const OutputFile> headers, std::string_view remedy) {
  NameOwners owners = names_of_libraries();
  add_names_of_neighbours(headers, owners);
  Diagnostics found;
  for (const OutputFile& header : headers) {
    const Location where = Location::named(header.path == "-" ? "panelc" : header.path.utf8());
    const std::string file = header.path.filename().utf8();
    if (header.path.extension() == ".h" &&
        std::ranges::count(split_words(kUsualHeaders), to_lower(header.path.stem().utf8())) > 0) {
      found.warn(where, "name-clash",
                 fmt::format("the file's name clashes with the usual <{}>, which it may hide; choose another",
                             file));
    }
    const std::vector<std::string_view> names = names_defined_in(as_text(header.content));
    const auto taken =
        std::ranges::find_if(names, [&](std::string_view name) { return owners.contains(name); });
    if (taken != names.end()) {
      found.warn(where, "name-clash",
                 fmt::format("the {} {} clashes with one in {}, so a source file cannot use both; {}",
                             taken == names.begin() ? "include guard" : "C name", *taken,
                             owners.find(*taken)->second, remedy));
    }
    for (const std::string_view name : names) owners.emplace(name, file);
  }
  return found.all();
}

}  // namespace panelc
