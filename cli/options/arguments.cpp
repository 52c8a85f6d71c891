#include "cli/options/arguments.h"

#include <getopt.h>

#include <cstdlib>

#include "backends/device/catalogue.h"
#include "backends/families/registry.h"
#include "cli/terminal/console.h"

namespace panelc {
namespace {

const OptionSpec kCommonOptions[] = {{"quiet", "", "print only warnings and errors"},
                                     {"help", "", "show this help"}};
constexpr Named<char> kShortFlags[] = {{"output", 'o'}, {"port", 'p'},  {"baud", 'b'}, {"device", 'd'},
                                       {"define", 'D'}, {"quiet", 'q'}, {"help", 'h'}, {"range", 'r'}};

std::string long_flag(std::string_view key) {
  return replace_all(std::string(key), "_", "-");
}

/// A flag with its value, or an operand.
struct Word {
  const OptionSpec* option;
  std::string value;
};

[[noreturn]] void refuse_flag(const Verb& verb, std::string_view flag, std::vector<std::string> known) {
  for (std::string& name : known) name.insert(0, "--");
  const auto near = closest_match(flag, known);
  throw UsageError(
      "unknown flag '{}'; {}", flag,
      near ? fmt::format("did you mean '{}'?", *near) : fmt::format("see 'panelc {} --help'", verb.name));
}

std::vector<Word> parse(const Verb& verb, const Options& options, std::vector<std::string> texts) {
  constexpr int kOperand = 1;
  constexpr int kFirstLong = 256;
  std::vector<std::string> names;
  for (const OptionSpec& spec : options) names.push_back(long_flag(spec.key));
  std::vector<option> long_flags;
  std::map<int, const OptionSpec*> specs;
  // These two ask for the operands in place, and for silence about mistakes.
  std::string letters = "-:";
  for (const OptionSpec& spec : options) {
    const auto* const letter = find_named(kShortFlags, spec.key);
    const int code = letter ? letter->value : kFirstLong + count_of(specs);
    if (letter) letters += letter->value + std::string(spec.value.empty() ? "" : ":");
    long_flags.push_back(
        {names[specs.size()].c_str(), spec.value.empty() ? no_argument : required_argument, nullptr, code});
    specs[code] = &spec;
  }
  long_flags.emplace_back();

  texts.insert(texts.begin(), std::string(verb.name));
  std::vector<char*> argv;
  for (std::string& text : texts) argv.push_back(text.data());
  argv.push_back(nullptr);

  std::vector<Word> words;
  optind = 0;
  for (int at = 1, code = 0;
       (code = getopt_long(count_of(texts), argv.data(), letters.c_str(), long_flags.data(), nullptr)) != -1;
       at = optind) {
    if (code == kOperand) {
      words.push_back({nullptr, optarg});
      continue;
    }
    const std::string typed = texts[at].substr(0, texts[at].find('='));
    const auto found = specs.find(code == '?' || code == ':' ? optopt : code);
    // An abbreviation that works today would stop working when a flag is added.
    if (found == specs.end() || (typed.starts_with("--") && typed.substr(2) != long_flag(found->second->key)))
      refuse_flag(verb, typed, names);
    const OptionSpec& spec = *found->second;
    if (code == '?') throw UsageError("{} takes no value; write it alone", typed);
    const std::string_view next = optind == at + 2 ? optarg : "";
    const bool took_flag = next.starts_with("--")
                               ? std::ranges::count(names, next.substr(2)) > 0
                               : next.size() == 2 && next[0] == '-' && specs.contains(next[1]);
    if (code == ':' || took_flag) throw UsageError("{} needs a value; write {} {}", typed, typed, spec.value);
    words.push_back({&spec, spec.value.empty() ? "true" : optarg});
  }
  for (int rest = optind; rest < count_of(texts); ++rest) words.push_back({nullptr, texts[rest]});
  return words;
}

}  // namespace

Options operator+(Options options, std::span<const OptionSpec> more) {
  options.insert(options.end(), more.begin(), more.end());
  return options;
}

Options device_options() {
  return {{"device", "NAME", "one of 'panelc devices', or a device file"},
          {"firmware", "VERSION", firmware_help()}};
}

std::string flag_of(const OptionSpec& option) {
  const auto* const letter = find_named(kShortFlags, option.key);
  return fmt::format("{}--{}{}{}", letter ? fmt::format("-{}, ", letter->value) : "", long_flag(option.key),
                     option.value.empty() ? "" : " ", option.value);
}

std::string help_of(const Verb& verb) {
  std::string text = fmt::format("usage: panelc {} {}\n\n{}{}.\n\n", verb.name, verb.usage,
                                 to_upper(verb.summary.substr(0, 1)), verb.summary.substr(1));
  for (const OptionSpec& option : verb.options() + kCommonOptions) {
    text += fmt::format("  {:24}  {}{}\n", flag_of(option), option.help,
                        option.repeatable ? " (repeatable)" : "");
  }
  return text + fmt::format("\nExample:\n  panelc {} {}\n", verb.name, verb.example);
}

Arguments::Arguments(const Verb& verb, const std::vector<std::string>& words) : verb_(verb) {
  const Options options = verb.options() + kCommonOptions;
  for (const Word& word : parse(verb, options, words)) {
    if (!word.option) {
      operands_.push_back(word.value);
      continue;
    }
    const std::string key(word.option->key);
    Node value = Node::scalar(word.value, Location::named("--" + long_flag(key)));
    if (word.option->repeatable) {
      Node list = flags_.take(key).value_or(Node{Node::Kind::kList, value.location});
      list.items.push_back(std::move(value));
      value = std::move(list);
    } else if (flag(key) && text(key) != value.text) {
      throw UsageError("--{} is given twice; give it once", long_flag(key));
    }
    flags_.set(key, std::move(value));
  }
  wants_help_ = flag("help");
  if (!wants_help_ &&
      (count_of(operands_) < verb.fewest_operands || count_of(operands_) > verb.most_operands)) {
    throw UsageError("{}; usage: panelc {} {}",
                     count_of(operands_) < verb.fewest_operands
                         ? "an argument is missing"
                         : fmt::format("'{}' is one argument too many", operands_[verb.most_operands]),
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
  for (const OptionSpec& option : verb_.options()) {
    for (std::string value : option.key == "output" ? std::vector<std::string>() : all(option.key)) {
      if (option.value == "FILE" || option.value == "FONT" || option.key == "device")
        value = Path(value).filename().utf8();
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
