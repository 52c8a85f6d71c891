#include "cli/terminal/console.h"

#include "cli/terminal/terminal.h"
#include "core/platform/console.h"
#include "core/text/unicode.h"

namespace panelc {
namespace {

bool quiet_wanted = false;
bool output_has_data = false;

std::string with_severity_in_color(const Diagnostic& diagnostic) {
  std::string text = to_string(diagnostic);
  if (!is_terminal(StandardStream::kError)) return text;
  const bool is_error = diagnostic.severity == Severity::kError;
  const std::string word = fmt::format(" {}:", word_for(diagnostic.severity));
  return text.replace(text.find(word), word.size(),
                      in_color(word, is_error ? TextColor::kRed : TextColor::kYellow));
}

}  // namespace

void set_quiet(bool quiet) {
  quiet_wanted = quiet;
}

bool is_quiet() {
  return quiet_wanted;
}

void print(std::string_view text) {
  write_standard_output(text);
}

void print_aside(std::string_view text) {
  write_standard_error(text);
}

void say(const std::string& line) {
  if (quiet_wanted) return;
  const std::string text = printable(line) + (line.ends_with('\n') ? "" : "\n");
  if (output_has_data) {
    print_aside(text);
  } else {
    print(text);
  }
}

void report(const std::vector<Diagnostic>& diagnostics) {
  for (const Diagnostic& diagnostic : diagnostics) {
    if (!quiet_wanted || diagnostic.severity != Severity::kNote)
      print_aside(with_severity_in_color(diagnostic));
  }
  const auto errors = std::ranges::count(diagnostics, Severity::kError, &Diagnostic::severity);
  if (errors > 1) print_aside(fmt::format("{} errors\n", errors));
}

void warn(WarningName name, std::string message) {
  report({{Severity::kWarning, {}, std::move(message), std::string(name.text())}});
}

void finish_output() {
  if (standard_output_failed()) throw InputError("cannot write to standard output; check where it goes");
}

void deliver(std::vector<OutputFile> files) {
  const auto piped =
      std::ranges::stable_partition(files, [](const OutputFile& file) { return file.path != "-"; });
  const std::vector<OutputFile> for_output(piped.begin(), piped.end());
  files.erase(piped.begin(), piped.end());
  write_files(files);
  for (const OutputFile& file : for_output) print(as_text(file.content));
  output_has_data = output_has_data || !for_output.empty();
}

}  // namespace panelc
