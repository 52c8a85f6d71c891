// The command line. Flags become a YAML map, so that they are read and checked by the same code as the keys
// of a description.
#pragma once

#include <map>

#include "backends/device/device.h"
#include "cli/options/verb.h"
#include "core/base/files.h"
#include "core/config/flags.h"
#include "core/config/key_reader.h"

namespace panelc {

OptionSpec device_option(std::string help);
OptionSpec firmware_option();

/// --device and --firmware.
Options device_options();

/// Every member throws UsageError.
class Arguments {
 public:
  Arguments(const Verb& verb, const std::vector<std::string>& words);
  Arguments(const Arguments&) = delete;
  Arguments& operator=(const Arguments&) = delete;

  bool wants_help() const { return flag("help"); }
  const std::vector<std::string>& operands() const { return operands_; }

  /// Runs read(KeyReader&) on the flags.
  template <typename Read>
  auto with_keys(Read read) {
    KeyReader keys({&flags_, "", diagnostics_});
    auto result = read(keys);
    diagnostics_.throw_if_failed(Failure::kUsage);
    return result;
  }

  /// Runs read(Value) on one flag, which may be absent.
  template <typename Read>
  auto get(std::string_view key, Read read) {
    return with_keys([&](KeyReader& keys) { return read(keys[key]); });
  }

  bool flag(std::string_view key) const { return flags_.find(key) != nullptr; }

  std::string text(std::string_view key, const std::string& if_absent = "") const;
  std::string required(std::string_view key) const;
  std::vector<std::string> all(std::string_view key) const;
  std::optional<int> integer(std::string_view key, int min, int max);

  /// Of a flag that is given as NAME=VALUE, any number of times.
  std::map<std::string, std::string> pairs(std::string_view key) const;

  /// Takes the variable's value if the flag is absent.
  void default_from_environment(const std::string& key, const char* variable);

  /// Takes these values, if there are any and the flag is absent. `key` must be one of the verb's.
  void default_to(std::string_view key, const std::vector<std::string>& values);

  /// The keys of the flags that are present.
  std::vector<std::string> given() const;

  /// By --device and --firmware. Throws InputError too.
  Device device() const { return device(required("device")); }
  Device device(const std::string& name) const;

  /// The flags as they could be typed again, without folders, for a generated file to say how it was made.
  std::string recipe() const;

 private:
  void add_flag(const OptionSpec& option, const std::string& given);
  void check_operand_count() const;

  const Verb& verb_;
  Node flags_ = Node::map();
  std::vector<std::string> operands_;
  Diagnostics diagnostics_;
};

}  // namespace panelc
