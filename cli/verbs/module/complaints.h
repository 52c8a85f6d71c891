// The part of `panelc testcard` that corrects a model's own keys: it asks about each Complaint of the family
// in turn, and draws every pattern with the keys that the answers so far have given.
#pragma once

#include "backends/protocol/backend.h"
#include "cli/options/arguments.h"
#include "cli/terminal/table.h"

namespace panelc {

/// Starts the module at --port, and sends it a pattern. `stored` is written to it first.
void show_pattern(Arguments& arguments, const Device& device, const Stream& pattern,
                  const std::vector<Region>& stored = {});

/// Gives the index of the chosen answer, or nothing if the user cannot tell. If input has ended it throws
/// UsageError, which names the flag as `--answer name=choices`.
std::optional<size_t> ask_which(const std::string& question, const std::vector<std::string>& answers,
                                const std::string& name, const std::vector<std::string>& choices);

/// The family's, if it has any.
std::vector<Complaint> complaints_of(const Backend& backend);

/// For --list: each complaint's name and question, with each answer and what is seen.
TableRows complaint_rows(const Backend& backend);

class Interview {
 public:
  /// `given` has the answers of --answer, by name.
  Interview(Arguments& arguments, std::map<std::string, std::string> given)
      : arguments_(arguments), given_(std::move(given)) {}

  /// Takes the given answers, and with `asks` asks for the others. Returns the keys that must change.
  DeviceKeys run(bool asks);

  /// Shows one complaint's pattern, corrected by the answers that are given for those before it.
  void show_only(const std::string& name);

 private:
  Device corrected_device() const;

  /// One answer to the complaint at that place in the family's list. Nothing if there is none there.
  std::optional<Sight> settle(size_t index, bool asks);
  Sight given_sight(const Complaint& complaint, const std::string& word) const;
  Sight asked_sight(const Complaint& complaint, const Device& device);
  std::optional<int> read_ruler(const Complaint& complaint, const Device& device);

  Arguments& arguments_;
  std::map<std::string, std::string> given_;
  DeviceKeys keys_;
};

}  // namespace panelc
