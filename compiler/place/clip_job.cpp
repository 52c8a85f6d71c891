#include "compiler/place/clip_job.h"

namespace panelc {
namespace {

// Below this many bytes, the command that runs a stored set is hardly shorter than the set.
constexpr int kWorthStoring = 24;

}  // namespace

Stream StoredForm::run_from(const std::vector<int>& addresses, const Backend& backend) const {
  Stream stream;
  for (size_t i = 0; i < addresses.size(); ++i) {
    append(stream, backend.programmer().run_stored(addresses[i], commands[i]));
  }
  return stream;
}

bool ClipJob::is_worth_storing(const StoredForm& form) const {
  return !form.sets.empty() && (form.bytes >= kWorthStoring || (must_be_stored() && whole_screen));
}

Stream ClipJob::live(const LoweringContext& context) const {
  Commands all;
  for (Commands& set : paint(context)) std::ranges::move(set, std::back_inserter(all));
  return context.assemble(all);
}

StoredForm ClipJob::stored_form(const LoweringContext& context) const {
  StoredForm form{paint(context.in_dialect(Dialect::kStored))};
  for (const Commands& set : form.commands) {
    form.sets.push_back(context.backend().assembler().store(set, Dialect::kStored));
    form.bytes += count_of(form.sets.back());
  }
  return form;
}

}  // namespace panelc
