#include "cli/terminal/terminal.h"

#include "core/base/diagnostics.h"
#include "core/platform/console.h"
#include "core/platform/process.h"
#include "core/text/strings.h"
#include "core/text/unicode.h"

namespace panelc {

bool output_is_terminal() {
  return is_terminal(StandardStream::kOutput);
}

int terminal_width() {
  return terminal_columns().value_or(80);
}

std::string cut_to_terminal(std::string_view line) {
  return encode_utf8(decode_utf8(line).substr(0, terminal_width() - 1));
}

void clear_terminal() {
  if (output_is_terminal()) write_standard_output("\033[H\033[J");
}

std::string in_color(const std::string& text, TextColor color) {
  if (environment_variable("NO_COLOR")) return text;
  return fmt::format("\033[1;{}m{}\033[0m", static_cast<int>(color), text);
}

std::optional<std::string> read_line() {
  const std::optional<std::string> line = read_input_line();
  if (!line) return std::nullopt;
  return std::string(trim(*line));
}

const std::atomic<bool>& catch_interrupts() {
  return catch_stop_requests(static_cast<int>(Failure::kInterrupted));
}

}  // namespace panelc
