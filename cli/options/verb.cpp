#include "cli/options/verb.h"

namespace panelc {
namespace {

const OptionSpec kCommonOptions[] = {{"quiet", "", "print only warnings and errors"},
                                     {"help", "", "show this help"}};
constexpr Named<char> kShortFlags[] = {{"output", 'o'}, {"port", 'p'},  {"baud", 'b'}, {"device", 'd'},
                                       {"define", 'D'}, {"quiet", 'q'}, {"help", 'h'}, {"range", 'r'}};

}  // namespace

Options operator+(Options options, std::span<const OptionSpec> more) {
  options.insert(options.end(), more.begin(), more.end());
  return options;
}

Options all_options(const Verb& verb) {
  return verb.options + kCommonOptions;
}

std::string long_flag(std::string_view key) {
  return replace_all(std::string(key), "_", "-");
}

std::optional<char> short_flag(std::string_view key) {
  const auto* const letter = find_named(kShortFlags, key);
  if (!letter) return std::nullopt;
  return letter->value;
}

bool takes_value(const OptionSpec& option) {
  return !option.value.empty();
}

std::string flag_of(const OptionSpec& option) {
  std::string text;
  if (const std::optional<char> letter = short_flag(option.key)) text = fmt::format("-{}, ", *letter);
  text += "--" + long_flag(option.key);
  if (takes_value(option)) text += fmt::format(" {}", option.value);
  return text;
}

std::string help_of(const Verb& verb) {
  std::string text = fmt::format("usage: panelc {} {}\n\n{}{}.\n\n", verb.name, verb.usage,
                                 to_upper(verb.summary.substr(0, 1)), verb.summary.substr(1));
  for (const OptionSpec& option : all_options(verb)) {
    text += fmt::format("  {:24}  {}{}\n", flag_of(option), option.help,
                        option.repeatable ? " (repeatable)" : "");
  }
  return text + fmt::format("\nExample:\n  panelc {} {}\n", verb.name, verb.example);
}

}  // namespace panelc
