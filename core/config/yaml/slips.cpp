#include "core/config/yaml/slips.h"

#include "core/text/strings.h"
#include "core/text/unicode.h"

namespace panelc {
namespace {

/// Each check throws if it recognises its slip.
class SlipFinder {
 public:
  explicit SlipFinder(const YamlComplaint& complaint)
      : complaint_(complaint), where_(complaint.where), lines_(split(where_.source->text, '\n')) {}

  bool mentions(std::string_view words) const {
    return (complaint_.problem + complaint_.context).find(words) != std::string::npos;
  }

  void check_indentation() const {
    const std::string_view text = line(where_.line);
    if (text.substr(0, text.find_first_not_of(" \t")).find('\t') != std::string::npos) {
      throw InputError(where_, "YAML does not allow a tab as indentation; use spaces");
    }
  }

  /// What comes along from a web page or a word processor.
  void check_pasted_text() const {
    const std::string_view text = line(where_.line);
    if (text.starts_with("```")) throw InputError(where_, "this is a Markdown fence; remove the line");
    if (trim(text).starts_with("– ") || trim(text).starts_with("• ")) {
      throw InputError(where_, "a list's entries start with a plain '-'; type one here");
    }
    // The line after one whose colon did not count is where the parser notices.
    for (const int number : {where_.line - 1, where_.line}) {
      if (const size_t colon = line(number).find(":\u00A0"); colon != std::string::npos) {
        throw InputError(place(number, colon + 1), "this is a no-break space; type a plain one");
      }
    }
  }

  void check_quotes() const {
    // The misspelling is libyaml's.
    if (mentions("escape") || mentions("hexdecimal")) {
      throw InputError(where_, "a backslash starts an escape inside \"...\"; use '...' or write / in paths");
    }
    if (mentions("quoted scalar")) {
      throw InputError(complaint_.opened, "this quote is never closed; close it");
    }
  }

  /// Within brackets, such a comment takes the closing bracket or a comma with it.
  void check_bare_colors() const {
    for (int number = where_.line; number > 0; --number) {
      const std::string_view text = line(number);
      const size_t hash = find_bare_color(text);
      if (hash == std::string::npos || !text.substr(0, hash).ends_with(": ")) continue;
      if (text.find_first_of("}],", hash) == std::string::npos) continue;
      throw InputError(place(number, hash),
                       "'#' starts a comment; put a colour in quotes, as in \"#ff8800\"");
    }
  }

 private:
  std::string_view line(int number) const {
    return number >= 1 && number <= count_of(lines_) ? lines_[number - 1] : "";
  }

  Location place(int number, size_t offset) const {
    return locate(where_.source, line(number).data() - where_.source->text.data() + offset);
  }

  const YamlComplaint& complaint_;
  const Location& where_;
  std::vector<std::string_view> lines_;
};

}  // namespace

size_t find_bare_color(std::string_view line) {
  const size_t space = line.find(" #");
  if (space == std::string::npos || !parse_hex_bytes(line.substr(space + 2, 2))) return std::string::npos;
  return space + 1;
}

void fail_with_slip(const YamlComplaint& complaint) {
  const SlipFinder finder(complaint);
  finder.check_indentation();
  finder.check_pasted_text();
  finder.check_quotes();
  // "Flow" is YAML's word for lists and maps in brackets.
  if (finder.mentions("flow")) {
    finder.check_bare_colors();
    throw InputError(complaint.where,
                     "{}; check the commas and the bracket opened at {}:{}, and quote text that holds "
                     "any of , : [ ] {{ }}",
                     complaint.problem, complaint.opened.line, complaint.opened.column);
  }
  if (finder.mentions("expected ':'")) {
    throw InputError(complaint.opened, "this line needs the form 'key: value'");
  }
  throw InputError(complaint.where,
                   "{}; check the indentation, and quote text that holds ': ' or starts with a symbol",
                   complaint.problem);
}

}  // namespace panelc
