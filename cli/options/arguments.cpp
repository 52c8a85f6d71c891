#include "cli/options/arguments.h"

#include "backends/device/catalogue.h"
#include "backends/families/registry.h"
#include "cli/options/parser.h"
#include "cli/terminal/console.h"
#include "core/platform/process.h"

namespace panelc {
namespace {

std::string quoted_for_shell(const std::string& value) {
  const bool plain = value.find_first_of(" \"#>$*?;&|()<") == std::string::npos;
  return plain ? value : "'" + value + "'";
}

}  // namespace

OptionSpec device_option(std::string help) {
  return {.key = "device", .value = "NAME", .help = std::move(help), .may_name_a_file = true};
}

OptionSpec firmware_option() {
  return {"firmware", "VERSION", firmware_help()};
}

Options device_options() {
  return {device_option("one of 'panelc devices', or a device file"), firmware_option()};
}

Arguments::Arguments(const Verb& verb, const std::vector<std::string>& words) : verb_(verb) {
  CommandLine line = parse_command_line(verb, words);
  operands_ = std::move(line.operands);
  for (const GivenFlag& given : line.flags) {
    add_flag(given.option, takes_value(given.option) ? given.value : "true");
  }
  if (!wants_help()) check_operand_count();
}

void Arguments::add_flag(const OptionSpec& option, const std::string& given) {
  const std::string key(option.key);
  Node value = Node::scalar(given, Location::named("--" + long_flag(key)));
  if (option.repeatable) {
    Node list = flags_.take(key).value_or(Node{Node::Kind::kList, value.location});
    list.items.push_back(std::move(value));
    value = std::move(list);
  } else if (flag(key) && text(key) != given) {
    throw UsageError("--{} is given twice; give it once", long_flag(key));
  }
  flags_.set(key, std::move(value));
}

void Arguments::check_operand_count() const {
  if (count_of(operands_) < verb_.fewest_operands) {
    throw UsageError("an argument is missing; usage: panelc {} {}", verb_.name, verb_.usage);
  }
  if (count_of(operands_) > verb_.most_operands) {
    // It may be a secret that has come apart from its --set.
    const bool takes_secrets = std::ranges::count(verb_.options, "secret", &OptionSpec::key) > 0;
    if (takes_secrets && (flag("set") || operands_[verb_.most_operands].find('=') != std::string::npos)) {
      throw UsageError(
          "there is one argument too many; write each value as --set NAME=VALUE, without spaces");
    }
    throw UsageError("'{}' is one argument too many; usage: panelc {} {}", operands_[verb_.most_operands],
                     verb_.name, verb_.usage);
  }
}

std::string Arguments::text(std::string_view key, const std::string& if_absent) const {
  return flag(key) ? all(key).back() : if_absent;
}

std::string Arguments::required(std::string_view key) const {
  if (text(key).empty()) {
    throw UsageError("--{} is missing; as in: panelc {} {}", long_flag(key), verb_.name, verb_.example);
  }
  return text(key);
}

std::vector<std::string> Arguments::all(std::string_view key) const {
  const Node* const node = flags_.find(key);
  if (!node) return {};
  if (node->kind == Node::Kind::kScalar) return {node->text};
  std::vector<std::string> texts;
  for (const Node& item : node->items) texts.push_back(item.text);
  return texts;
}

std::optional<int> Arguments::integer(std::string_view key, int min, int max) {
  return get(key, [&](const Value& value) { return value.integer(min, max); });
}

std::map<std::string, std::string> Arguments::pairs(std::string_view key) const {
  std::map<std::string, std::string> found;
  for (const std::string& pair : all(key)) {
    const size_t equals = pair.find('=');
    if (equals == std::string::npos || equals == 0) {
      // Not quoted, since a value may be a secret.
      throw UsageError("a --{} lacks its name or its '='; write NAME=VALUE", long_flag(key));
    }
    found[pair.substr(0, equals)] = pair.substr(equals + 1);
  }
  return found;
}

void Arguments::default_from_environment(const std::string& key, const char* variable) {
  const std::string value = environment_variable(variable).value_or("");
  if (!value.empty() && !flag(key)) flags_.set(key, Node::scalar(value, Location::named(variable)));
}

void Arguments::default_to(std::string_view key, const std::vector<std::string>& values) {
  const auto option = std::ranges::find(verb_.options, key, &OptionSpec::key);
  if (option == verb_.options.end()) throw InternalError("{} has no flag '{}'", verb_.name, key);
  if (flag(key)) return;
  for (const std::string& value : values) add_flag(*option, value);
}

std::vector<std::string> Arguments::given() const {
  std::vector<std::string> keys;
  for (const Node::Entry& entry : flags_.entries) keys.push_back(entry.key.text);
  return keys;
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
    // Where a file goes does not change what is in it.
    if (option.key == "output") continue;
    for (const std::string& value : all(option.key)) {
      text += " --" + long_flag(option.key);
      if (!takes_value(option)) continue;
      text += ' ' + quoted_for_shell(option.may_name_a_file ? Path(value).filename().utf8() : value);
    }
  }
  return text;
}

}  // namespace panelc
