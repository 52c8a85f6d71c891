// The rule that tells Make or Ninja which files a build read.
//
// One file has to do for Make, for Ninja and for CMake, which rewrites it for either. They agree on how to
// escape only a space, '#', '$' and ':'. Make takes '=', ';', '|', '%' and '[' as syntax, and Ninja 1.11 ends
// a name at a quote, '&', ';', '|' and others, whatever stands before them. But all follow symbolic links. So
// a file with such a name is listed by a link to it, which has a plain one.
#include "compiler/output/outputs.h"

namespace panelc {
namespace {

bool can_be_listed(const Path& path) {
  constexpr std::string_view kAwkward = "\"%&'*;<=>?[\\]^`|\x7F";
  const std::string& name = path.utf8();
  const auto is_awkward = [&](char c) {
    return static_cast<uint8_t>(c) < ' ' || kAwkward.find(c) != std::string_view::npos;
  };
  // To Make, "a(b)" is a member of an archive. An escape at the very end is lost.
  return std::ranges::none_of(name, is_awkward) && !name.ends_with(')') && !name.ends_with(':') &&
         !name.ends_with(' ');
}

std::string escape_for_make(const Path& path) {
  std::string text;
  for (const char character : path.utf8()) {
    if (character == '$') text += '$';
    if (character == ' ' || character == '#' || character == ':') text += '\\';
    text += character;
  }
  return text;
}

/// For want of a link. Make matches the wildcard, and Ninja, which finds no such file, builds every time.
Path with_wildcards(const Path& path) {
  std::string name = path.utf8();
  const auto ends_a_rule = [](char c) { return c == ';' || c == '|' || static_cast<uint8_t>(c) < ' '; };
  std::ranges::replace_if(name, ends_a_rule, '?');
  return name;
}

/// Leaves in `folder` just the links that are needed now.
void replace_by_links(InputFiles& inputs, const Path& folder) {
  for (const Path& old : list_folder(folder)) {
    if (!read_link(old).empty()) remove_file(old);
  }
  int count = 0;
  for (Path& input : inputs) {
    if (can_be_listed(input)) continue;
    const Path link = folder / std::to_string(++count);
    const bool is_linked = can_be_listed(link) && !make_folders(folder) && !make_link(input, link);
    input = is_linked ? link : with_wildcards(input);
  }
}

}  // namespace

std::string depfile(const Path& target, InputFiles inputs, const Path& link_folder) {
  for (Path& input : inputs) input = absolute(input);
  std::ranges::sort(inputs);
  inputs.erase(std::ranges::unique(inputs).begin(), inputs.end());
  replace_by_links(inputs, link_folder);
  std::string rule = escape_for_make(target) + ':';
  std::string phonies;
  for (const Path& input : inputs) {
    rule += " \\\n  " + escape_for_make(input);
    phonies += '\n' + escape_for_make(input) + ":\n";
  }
  return rule + '\n' + phonies;
}

}  // namespace panelc
