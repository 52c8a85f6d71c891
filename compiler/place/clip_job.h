// A clip on its way through placement: how to paint it, and the form in which the module would keep it.
#pragma once

#include <functional>

#include "compiler/lower/memory_plan.h"
#include "compiler/result/project.h"

namespace panelc {

/// The commands of a clip. There is more than one set around a shared picture.
using CommandSets = std::vector<Commands>;

struct StoredForm {
  CommandSets commands;
  std::vector<Bytes> sets;  ///< Empty if it cannot or may not be stored.
  int bytes = 0;

  /// What the host sends to show it, once the sets are at these addresses.
  Stream run_from(const std::vector<int>& addresses, const Backend& backend) const;
};

struct ClipJob {
  Clip* clip;
  BuiltScreen* whole_screen;  ///< Null for a variant or a popup.
  std::string label;
  const Screen* source;
  std::function<CommandSets(const LoweringContext&)> paint;
  StoredForm stored;
  Diagnostics found;

  bool must_be_stored() const { return source->store == true; }
  bool is_worth_storing(const StoredForm& form) const;

  // These throw InputError.
  Stream live(const LoweringContext& context) const;
  StoredForm stored_form(const LoweringContext& context) const;
};

}  // namespace panelc
