// The only file that sees Boost.Program_options, whose headers are slow to compile.

#include "cli/options/parser.h"

// Otherwise Boost 1.74 uses std::unary_function, which C++17 removed and libc++ does not keep.
#define BOOST_NO_CXX98_FUNCTION_BASE

#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <boost/program_options/value_semantic.hpp>
#include <map>
#include <variant>

#include "core/base/diagnostics.h"

namespace panelc {
namespace {

namespace po = boost::program_options;

using Words = std::vector<std::string>;

enum class Mistake { kUnknownFlag, kUnwantedValue, kMissingValue };

/// Boost asks this first about each word. Left to itself it would refuse the empty value in `--flag=`, take
/// `--=x` for an operand, and take `---o` for `-o`.
std::vector<po::option> parse_odd_long_flag(Words& words) {
  const std::string word = words.front();
  po::option flag;
  if (word.starts_with("---") || word.starts_with("--=")) {
    // No flag has such a name, so it is refused.
    flag.string_key = word;
  } else if (word.starts_with("--") && word.find('=') == word.size() - 1) {
    flag.string_key = word.substr(2, word.size() - 3);
    flag.value = {""};
  } else {
    return {};
  }
  flag.original_tokens = {word};
  words.erase(words.begin());
  return {flag};
}

class Parser {
 public:
  explicit Parser(const Verb& verb) : verb_(verb) {
    for (const OptionSpec& option : all_options(verb)) {
      std::string names = long_flag(option.key);
      options_.emplace("--" + names, option);
      if (const std::optional<char> letter = short_flag(option.key)) names += {',', *letter};
      if (takes_value(option)) {
        description_.add_options()(names.c_str(), po::value<std::string>());
      } else {
        description_.add_options()(names.c_str(), "");
      }
    }
  }

  std::variant<CommandLine, Mistake> parse(const Words& words) const {
    constexpr int kStyle = po::command_line_style::unix_style & ~po::command_line_style::allow_guessing;
    try {
      po::command_line_parser parser(words);
      parser.options(description_).style(kStyle).extra_style_parser(parse_odd_long_flag);
      return gather(parser.run().options);
    } catch (const po::unknown_option&) {
      return Mistake::kUnknownFlag;
    } catch (const po::invalid_command_line_syntax& error) {
      return error.kind() == po::invalid_syntax::extra_parameter ? Mistake::kUnwantedValue
                                                                 : Mistake::kMissingValue;
    }
  }

  /// Boost's errors do not say which word they are about, and messages quote it as it was typed. So this goes
  /// through words that parse() has refused, a flag at a time.
  [[noreturn]] void refuse_first_mistake(const Words& words) const {
    for (size_t i = 0; i < words.size(); ++i) {
      const std::optional<Mistake> mistake = mistake_in({words[i]});
      if (!mistake) continue;
      const bool value_follows =
          mistake == Mistake::kMissingValue && i + 1 < words.size() && !mistake_in({words[i], words[i + 1]});
      if (!value_follows) refuse(*mistake, words[i]);
      ++i;
    }
    throw InternalError("the arguments are refused, though each is good; please report it with the command");
  }

 private:
  std::variant<CommandLine, Mistake> gather(const std::vector<po::option>& found) const {
    CommandLine line;
    for (const po::option& item : found) {
      const std::string value = item.value.empty() ? "" : item.value.front();
      if (item.string_key.empty()) {
        line.operands.push_back(value);
        continue;
      }
      // Boost notices a short flag in the place of a value, but not a long one.
      const bool value_is_own_word = item.original_tokens.size() > 1;
      if (value_is_own_word && options_.contains(value)) return Mistake::kMissingValue;
      line.flags.push_back({options_.at("--" + item.string_key), value});
    }
    return line;
  }

  std::optional<Mistake> mistake_in(const Words& words) const {
    const std::variant<CommandLine, Mistake> result = parse(words);
    if (const Mistake* const mistake = std::get_if<Mistake>(&result)) return *mistake;
    return std::nullopt;
  }

  [[noreturn]] void refuse(Mistake mistake, const std::string& word) const {
    const std::string typed = word.substr(0, word.find('='));
    if (mistake == Mistake::kUnwantedValue) throw UsageError("{} takes no value; write it alone", typed);
    if (mistake == Mistake::kMissingValue) {
      // Of bundled letters, it is the last that wants one.
      const OptionSpec option = std::get<CommandLine>(parse({word, "value"})).flags.back().option;
      throw UsageError("{0} needs a value; write {0} {1}", typed, option.value);
    }

    Words known;
    for (const OptionSpec& option : all_options(verb_)) known.push_back("--" + long_flag(option.key));
    if (const auto near = closest_match(typed, known)) {
      throw UsageError("unknown flag '{}'; did you mean '{}'?", typed, *near);
    }
    throw UsageError("unknown flag '{}'; see 'panelc {} --help'", typed, verb_.name);
  }

  const Verb& verb_;
  std::map<std::string, OptionSpec> options_;  ///< By "--long-flag".
  po::options_description description_;
};

}  // namespace

CommandLine parse_command_line(const Verb& verb, const std::vector<std::string>& words) {
  const Parser parser(verb);
  std::variant<CommandLine, Mistake> result = parser.parse(words);
  if (std::holds_alternative<Mistake>(result)) parser.refuse_first_mistake(words);
  return std::get<CommandLine>(std::move(result));
}

}  // namespace panelc
