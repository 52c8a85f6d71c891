#include "cli/arguments.h"

#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <cstdlib>

#include "backends/catalogue.h"
#include "cli/console.h"

namespace panelc {
namespace {

namespace po = boost::program_options;

constexpr OptionSpec kCommonOptions[] = {{"quiet", "", "print only warnings and errors"},
                                         {"help", "", "show this help"}};
constexpr Named<char> kShortFlags[] = {{"output", 'o'}, {"port", 'p'},  {"baud", 'b'}, {"device", 'd'},
                                       {"define", 'D'}, {"quiet", 'q'}, {"help", 'h'}, {"range", 'r'}};

std::string long_flag(std::string_view key) {
  return replace_all(std::string(key), "_", "-");
}

std::vector<po::option> parse(const Verb& verb, const Options& options,
                              const std::vector<std::string>& words) {
  po::options_description known;
  std::vector<std::string> flags;
  for (const OptionSpec& option : options) {
    const auto* const letter = find_named(kShortFlags, option.key);
    const std::string names = long_flag(option.key) + (letter ? std::string{',', letter->value} : "");
    known.add_options()(names.c_str(), new po::untyped_value(option.value.empty()));
    flags.push_back("--" + long_flag(option.key));
  }
  try {
    // An abbreviation that works today would stop working when a flag is added.
    return po::command_line_parser(words)
        .options(known)
        .style(po::command_line_style::unix_style & ~po::command_line_style::allow_guessing)
        .run()
        .options;
  } catch (const po::unknown_option& error) {
    const std::string flag = error.get_option_name().substr(0, error.get_option_name().find('='));
    const auto near = closest_match(flag, flags);
    throw UsageError(
        "unknown flag '{}'; {}", flag,
        near ? format_text("did you mean '{}'?", *near) : format_text("see 'panelc {} --help'", verb.name));
  } catch (const po::error& error) {
    throw UsageError("{}; see 'panelc {} --help'", error.what(), verb.name);
  }
}

}  // namespace

Options operator+(Options options, std::span<const OptionSpec> more) {
  options.insert(options.end(), more.begin(), more.end());
  return options;
}

Options device_options() {
  return {{"device", "NAME", "one of 'panelc devices', or a device file"},
          {"firmware", "VERSION", "of a Digole module, 2.8 to 4.0"}};
}

std::string flag_of(const OptionSpec& option) {
  const auto* const letter = find_named(kShortFlags, option.key);
  return format_text("{}--{}{}{}", letter ? format_text("-{}, ", letter->value) : "", long_flag(option.key),
                     option.value.empty() ? "" : " ", option.value);
}

std::string help_of(const Verb& verb) {
  std::string text = format_text("usage: panelc {} {}\n\n{}{}.\n\n", verb.name, verb.usage,
                                 to_upper(verb.summary.substr(0, 1)), verb.summary.substr(1));
  for (const OptionSpec& option : verb.options + kCommonOptions) {
    text += format_text("  {:24}  {}{}\n", flag_of(option), option.help,
                        option.repeatable ? " (repeatable)" : "");
  }
  return text + format_text("\nExample:\n  panelc {} {}\n", verb.name, verb.example);
}

Arguments::Arguments(const Verb& verb, const std::vector<std::string>& words) : verb_(verb) {
  const Options options = verb.options + kCommonOptions;
  for (const po::option& given : parse(verb, options, words)) {
    if (given.string_key.empty()) {
      operands_.push_back(given.value.at(0));
      continue;
    }
    const std::string key = replace_all(given.string_key, "-", "_");
    Node value =
        Node::scalar(given.value.empty() ? "true" : given.value[0], Location::named("--" + given.string_key));
    if (std::ranges::find(options, key, &OptionSpec::key)->repeatable) {
      Node list = flags_.take(key).value_or(Node{Node::Kind::kList, value.location});
      list.items.push_back(std::move(value));
      value = std::move(list);
    } else if (flag(key) && text(key) != value.text) {
      throw UsageError("--{} is given twice; give it once", given.string_key);
    }
    flags_.set(key, std::move(value));
  }
  wants_help_ = flag("help");
  if (!wants_help_ &&
      (count_of(operands_) < verb.fewest_operands || count_of(operands_) > verb.most_operands)) {
    throw UsageError("{}; usage: panelc {} {}",
                     count_of(operands_) < verb.fewest_operands
                         ? "an argument is missing"
                         : format_text("'{}' is one argument too many", operands_[verb.most_operands]),
                     verb.name, verb.usage);
  }
}

std::string Arguments::text(std::string_view key) const {
  return flag(key) ? all(key).back() : "";
}

std::string Arguments::required(std::string_view key) const {
  if (text(key).empty())
    throw UsageError("--{} is missing; as in: panelc {} {}", long_flag(key), verb_.name, verb_.example);
  return text(key);
}

std::vector<std::string> Arguments::all(std::string_view key) const {
  const Node* const node = flags_.find(key);
  if (node && node->kind == Node::Kind::kScalar) return {node->text};
  std::vector<std::string> texts;
  for (const Node& item : node ? std::span(node->items) : std::span<const Node>()) texts.push_back(item.text);
  return texts;
}

std::optional<int> Arguments::integer(std::string_view key, int min, int max) {
  return get(key, [&](const Value& value) { return value.integer(min, max); });
}

std::map<std::string, std::string> Arguments::pairs(std::string_view key) const {
  std::map<std::string, std::string> found;
  for (const std::string& pair : all(key)) {
    const size_t equals = pair.find('=');
    if (equals == std::string::npos || equals == 0)
      throw UsageError("--{} is '{}'; write NAME=VALUE", long_flag(key), pair);
    found[pair.substr(0, equals)] = pair.substr(equals + 1);
  }
  return found;
}

void Arguments::default_from_environment(const std::string& key, const char* variable) {
  const char* const value = std::getenv(variable);
  if (value && *value && !flag(key)) flags_.set(key, Node::scalar(value, Location::named(variable)));
}

Device Arguments::device(const std::string& name) const {
  Node overrides = Node::map();
  if (flag("firmware")) overrides.set("firmware", *flags_.find("firmware"));
  FoundDevice found = find_device(name, {}, overrides);
  report(found.warnings);
  return std::move(found.device);
}

std::string Arguments::recipe() const {
  std::string text;
  for (const OptionSpec& option : verb_.options) {
    for (std::string value : option.key == "output" ? std::vector<std::string>() : all(option.key)) {
      if (option.value == "FILE" || option.value == "FONT" || option.key == "device")
        value = Path(value).filename().string();
      const bool plain = value.find_first_of(" \"#>$*?;&|()<") == std::string::npos;
      text += " --" + long_flag(option.key) +
              (option.value.empty() ? ""
               : plain              ? ' ' + value
                                    : " '" + value + "'");
    }
  }
  return text;
}

}  // namespace panelc
