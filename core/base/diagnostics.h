// How problems travel. Code that can go no further throws an Error. Code that reads a user's file collects
// them in Diagnostics instead, so that one run shows every mistake.
#pragma once

#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

#include "core/base/warning_kinds.h"

#include <fmt/format.h>

namespace panelc {

/// A text that was read, kept so that messages can quote it.
struct Source {
  std::string name;
  std::string text;
};

struct Location {
  std::shared_ptr<const Source> source;
  int line = 0;                         ///< From 1; 0 means the source as a whole.
  int column = 0;                       ///< From 1, in characters.
  std::shared_ptr<const Location> via;  ///< Where the component that holds this place was used.

  /// A place without lines: a binary file, or a flag.
  static Location named(std::string name);
};

/// "file:line:column"
std::string to_string(const Location& location);

/// A warning says that the result is probably not what was meant, and --strict makes it an error. A note is
/// about a result that may well be right, so --strict passes it and --quiet hides it.
enum class Severity { kNote, kWarning, kError };

/// "note", "warning" or "error"
std::string_view word_for(Severity severity);

struct Diagnostic {
  Severity severity = Severity::kError;
  Location location;
  std::string message;  ///< What is wrong, then "; " and the remedy.
  std::string name;     ///< Warnings and notes have a name, such as "overflow".
};

/// The message in a compiler's usual form, with the source line and a caret. Ends in a line break.
std::string to_string(const Diagnostic& diagnostic);

/// The values are the program's exit statuses.
enum class Failure {
  kInput = 1,
  kUsage = 2,
  kLink = 3,
  kVerification = 4,
  kInternal = 70,
  kInterrupted = 130,
};

class Error : public std::runtime_error {
 public:
  Error(Failure failure, const std::string& message, Location location = {});
  Error(Failure failure, std::vector<Diagnostic> diagnostics);

  Failure failure() const { return failure_; }
  const std::vector<Diagnostic>& diagnostics() const { return diagnostics_; }

 private:
  Failure failure_;
  std::vector<Diagnostic> diagnostics_;
};

template <Failure kFailure>
class ErrorOf : public Error {
 public:
  template <typename... Args>
  explicit ErrorOf(fmt::format_string<const Args&...> pattern, const Args&... arguments)
      : Error(kFailure, fmt::format(pattern, arguments...)) {}

  template <typename... Args>
  ErrorOf(const Location& location, fmt::format_string<const Args&...> pattern, const Args&... arguments)
      : Error(kFailure, fmt::format(pattern, arguments...), location) {}
};

using InputError = ErrorOf<Failure::kInput>;
using UsageError = ErrorOf<Failure::kUsage>;
using LinkError = ErrorOf<Failure::kLink>;
using VerificationError = ErrorOf<Failure::kVerification>;
using InternalError = ErrorOf<Failure::kInternal>;

class Diagnostics {
 public:
  void add(Diagnostic diagnostic);
  void add_all(const Diagnostics& others);
  void error(const Location& location, std::string message);
  void warn(const Location& location, WarningName name, std::string message);
  void note(const Location& location, WarningName name, std::string message);

  /// Runs `work`, and records a bad-input error from it, at `location` unless it has a place of its own.
  /// Returns whether the work finished.
  template <typename Work>
  bool attempt(const Location& location, Work&& work) {
    try {
      work();
      return true;
    } catch (const Error& error) {
      if (error.failure() != Failure::kInput) throw;
      absorb(error, location);
      return false;
    }
  }

  int error_count() const { return error_count_; }
  const std::vector<Diagnostic>& all() const { return all_; }

  /// If there are errors, moves everything collected into one Error, in the order of the source.
  void throw_if_failed(Failure failure = Failure::kInput);

 private:
  void absorb(const Error& error, const Location& location);

  std::vector<Diagnostic> all_;
  int error_count_ = 0;
};

}  // namespace panelc
