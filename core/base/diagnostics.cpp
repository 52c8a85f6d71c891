#include "core/base/diagnostics.h"

#include <algorithm>
#include <utility>

#include "core/text/strings.h"
#include "core/text/unicode.h"

namespace panelc {
namespace {

// Past this many, more messages help nobody and only cost time.
constexpr size_t kMostDiagnostics = 200;

std::string_view line_of(std::string_view text, int line) {
  for (; line > 1; --line) {
    const size_t end = text.find('\n');
    if (end == std::string_view::npos) return {};
    text.remove_prefix(end + 1);
  }
  return text.substr(0, text.find('\n'));
}

std::string excerpt(const Location& location) {
  // A file that may hold secrets is named without its text.
  if (location.source->text.empty()) return {};
  constexpr size_t kContext = 80;
  const std::u32string line = decode_utf8(line_of(location.source->text, location.line));
  const size_t column = std::min<size_t>(location.column - 1, line.size());
  const size_t first = column > kContext ? column - kContext : 0;
  std::u32string shown = line.substr(first, 2 * kContext);
  std::ranges::replace(shown, U'\t', U' ');
  const std::string gutter = fmt::format("{:5}", location.line);
  return fmt::format("{} | {}\n{:{}} | {:{}}^\n", gutter, printable(encode_utf8(shown)), "", gutter.size(),
                     "", display_width(shown.substr(0, column - first)));
}

bool same_spot(const Location& a, const Location& b) {
  return a.source == b.source && a.line == b.line && a.column == b.column;
}

bool same_place(const Location& a, const Location& b) {
  return same_spot(a, b) && (a.via && b.via ? same_place(*a.via, *b.via) : a.via == b.via);
}

/// From the inside out. Each is named once, however often a component uses itself, and a long chain loses its
/// middle, since the outermost use is the one on the user's screen.
std::vector<Location> uses_to_show(const Location& location) {
  constexpr int kMostUses = 4;
  std::vector<Location> uses;
  for (auto use = location.via; use; use = use->via) {
    const auto is_this = [&](const Location& other) { return same_spot(other, *use); };
    if (!is_this(location) && std::ranges::none_of(uses, is_this)) uses.push_back(*use);
  }
  if (count_of(uses) > kMostUses) uses.erase(uses.begin() + kMostUses - 1, uses.end() - 1);
  return uses;
}

}  // namespace

Location Location::named(std::string name) {
  return {std::make_shared<Source>(Source{std::move(name), ""})};
}

std::string to_string(const Location& location) {
  if (!location.source) return "panelc";
  if (location.line == 0) return location.source->name;
  return fmt::format("{}:{}:{}", location.source->name, location.line, location.column);
}

std::string_view word_for(Severity severity) {
  if (severity == Severity::kNote) return "note";
  return severity == Severity::kError ? "error" : "warning";
}

std::string to_string(const Diagnostic& diagnostic) {
  std::string text = fmt::format("{}: {}: {}", to_string(diagnostic.location), word_for(diagnostic.severity),
                                 diagnostic.message);
  if (!diagnostic.name.empty()) text += fmt::format(" [{}]", diagnostic.name);
  text = printable(text) + '\n';
  if (diagnostic.location.source && diagnostic.location.line > 0) text += excerpt(diagnostic.location);
  for (const Location& use : uses_to_show(diagnostic.location)) {
    text += printable(to_string(use)) + ": note: in the component used here\n" + excerpt(use);
  }
  return text;
}

Error::Error(Failure failure, const std::string& message, Location location)
    : Error(failure, {Diagnostic{Severity::kError, std::move(location), message}}) {}

Error::Error(Failure failure, std::vector<Diagnostic> diagnostics)
    : std::runtime_error(diagnostics.at(0).message),
      failure_(failure),
      diagnostics_(std::move(diagnostics)) {}

void Diagnostics::add(Diagnostic diagnostic) {
  const bool is_error = diagnostic.severity == Severity::kError;
  error_count_ += is_error;
  // Each severity has room beyond that of the one below, so notes cannot crowd out a warning.
  if (all_.size() >= (static_cast<size_t>(diagnostic.severity) + 1) * kMostDiagnostics) return;
  const bool repeated = std::ranges::any_of(all_, [&](const Diagnostic& other) {
    return same_place(other.location, diagnostic.location) && other.message == diagnostic.message;
  });
  if (!repeated) all_.push_back(std::move(diagnostic));
}

void Diagnostics::add_all(const Diagnostics& others) {
  for (const Diagnostic& diagnostic : others.all_) add(diagnostic);
}

void Diagnostics::error(const Location& location, std::string message) {
  add({Severity::kError, location, std::move(message)});
}

void Diagnostics::warn(const Location& location, WarningName name, std::string message) {
  add({Severity::kWarning, location, std::move(message), std::string(name.text())});
}

void Diagnostics::note(const Location& location, WarningName name, std::string message) {
  add({Severity::kNote, location, std::move(message), std::string(name.text())});
}

void Diagnostics::absorb(const Error& error, const Location& location) {
  for (Diagnostic diagnostic : error.diagnostics()) {
    const Location& own = diagnostic.location;
    if (own.line == 0 && (!own.source || location.line > 0)) {
      if (own.source) diagnostic.message = own.source->name + ": " + diagnostic.message;
      diagnostic.location = location;
    }
    add(std::move(diagnostic));
  }
}

void Diagnostics::throw_if_failed(Failure failure) {
  if (error_count_ == 0) return;
  error_count_ = 0;
  std::erase_if(all_, [](const Diagnostic& diagnostic) { return diagnostic.severity == Severity::kNote; });
  std::ranges::stable_sort(all_, {}, [](const Diagnostic& diagnostic) {
    const Location& at = diagnostic.location;
    return std::tuple(at.source ? std::string_view(at.source->name) : "", at.line, at.column);
  });
  throw Error(failure, std::exchange(all_, {}));
}

}  // namespace panelc
