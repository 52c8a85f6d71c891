#include "core/config/yaml_slips.h"

#include "core/text/strings.h"
#include "core/text/unicode.h"

namespace panelc {

size_t find_bare_color(std::string_view line) {
  const size_t space = line.find(" #");
  return space != std::string::npos && parse_hex_bytes(line.substr(space + 2, 2)) ? space + 1
                                                                                  : std::string::npos;
}

void fail_with_slip(const YamlComplaint& complaint) {
  const auto& [problem, where, context, opened] = complaint;
  const std::vector<std::string_view> lines = split(where.source->text, '\n');
  const auto line = [&](int number) {
    return number >= 1 && number <= count_of(lines) ? lines[number - 1] : "";
  };
  const auto place = [&](int number, size_t offset) {
    return locate(complaint.where.source, line(number).data() - complaint.where.source->text.data() + offset);
  };
  const auto mentions = [&](std::string_view words) {
    return (complaint.problem + complaint.context).find(words) != std::string::npos;
  };

  const std::string_view last = line(where.line);
  if (last.substr(0, last.find_first_not_of(" \t")).find('\t') != std::string::npos)
    throw InputError(where, "YAML does not allow a tab as indentation; use spaces");
  if (last.starts_with("```")) throw InputError(where, "this is a Markdown fence; remove the line");
  if (trim(last).starts_with("– ") || trim(last).starts_with("• "))
    throw InputError(where, "a list's entries start with a plain '-'; type one here");
  // The line after one whose colon did not count is where the parser notices.
  for (const int number : {where.line - 1, where.line}) {
    if (const size_t colon = line(number).find(":\u00A0"); colon != std::string::npos)
      throw InputError(place(number, colon + 1), "this is a no-break space; type a plain one");
  }
  if (mentions("escape") || mentions("hexdecimal"))
    throw InputError(where, "a backslash starts an escape inside \"...\"; use '...' or write / in paths");
  if (mentions("quoted scalar")) throw InputError(opened, "this quote is never closed; close it");
  if (mentions("flow")) {
    for (int number = where.line; number > 0; --number) {
      // The comment has taken the closing bracket or a comma with it.
      const size_t hash = find_bare_color(line(number));
      if (hash != std::string::npos && line(number).substr(0, hash).ends_with(": ") &&
          line(number).find_first_of("}],", hash) != std::string::npos)
        throw InputError(place(number, hash),
                         "'#' starts a comment; put a colour in quotes, as in \"#ff8800\"");
    }
    throw InputError(where,
                     "{}; check the commas and the bracket opened at {}:{}, and quote text that holds "
                     "any of , : [ ] {{ }}",
                     problem, opened.line, opened.column);
  }
  if (mentions("expected ':'")) throw InputError(opened, "this line needs the form 'key: value'");
  throw InputError(where, "{}; check the indentation, and quote text that holds ': ' or starts with a symbol",
                   problem);
}

}  // namespace panelc
