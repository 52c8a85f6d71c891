// The rule that tells Make or Ninja which files a build read.
#include "compiler/output/outputs.h"

namespace panelc {
namespace {

std::string escape_for_make(const Path& path) {
  std::string text;
  for (const char character : path.utf8()) {
    if (character == '$') text += '$';
    if (character == ' ' || character == '#' || character == ':') text += '\\';
    text += character;
  }
  return text;
}

}  // namespace

std::string depfile(const Path& target, InputFiles inputs) {
  for (Path& input : inputs) input = absolute(input);
  std::ranges::sort(inputs);
  inputs.erase(std::ranges::unique(inputs).begin(), inputs.end());
  std::string rule = escape_for_make(target) + ':';
  std::string phonies;
  for (const Path& input : inputs) {
    rule += " \\\n  " + escape_for_make(input);
    phonies += '\n' + escape_for_make(input) + ":\n";
  }
  return rule + '\n' + phonies;
}

}  // namespace panelc
