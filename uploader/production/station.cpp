#include "uploader/production/station.h"

#include "core/text/unicode.h"
#include "uploader/upload/unfinished.h"

namespace panelc {

UnitResult Station::provision(const PortName& port, const std::string& serial,
                              const Observer& observer) const {
  UnitResult result{.attempt = {.lot = options_.lot,
                                .station = options_.name,
                                .port = port.text(),
                                .product = bundle_.name,
                                .bundle = options_.bundle_hash}};
  Attempt& attempt = result.attempt;
  const auto or_fail = [&](const auto& work) {
    try {
      work();
    } catch (const Error& error) {
      // The first failure is the cause of any that follow.
      if (attempt.outcome == Outcome::kFailed) return;
      result.status = UnitResult::kFail;
      result.failure = error.failure();
      attempt.outcome = Outcome::kFailed;
      attempt.detail = replace_all(error.what(), "\n", " ");
    }
  };
  std::unique_ptr<Link> link;
  or_fail([&] { link = open_port(port, bundle_.device, bundle_.settings, options_.port); });
  if (!link) return result;
  const Duration start = link->now();
  or_fail([&] { program(*link, port, serial, observer, result); });
  or_fail([&] { link->close(); });
  attempt.duration = link->now() - start;
  // A unit whose result could not be recorded has not passed.
  if (attempt.id != 0) or_fail([&] { ledger_.finish(attempt); });
  return result;
}

void Station::program(Link& link, const PortName& port, const std::string& serial, const Observer& observer,
                      UnitResult& result) const {
  Attempt& attempt = result.attempt;
  const UnfinishedUpload unfinished(port);
  Session session(link, bundle_.device, options_.port.write_only);
  UploadOptions options = options_.upload;
  options.cut_off_at = unfinished.earlier_rate();
  options.on_progress = [&](const Progress& progress) { observer(attempt.serial, progress); };
  Uploader uploader(session, options);
  unfinished.begin(uploader.rate());
  try {
    uploader.connect();
    const std::string held = serial_in_module(uploader, session.backend().programmer());
    const std::optional<UnitHistory> unit = ledger_.find(held);
    if (unit && unit->is_good()) {
      result.status = UnitResult::kAlreadyDone;
      attempt.serial = held;
    } else if (!claim(serial, attempt)) {
      result.status = UnitResult::kNoneLeft;
    } else {
      const UploadResult upload =
          uploader.write(personalize(bundle_.regions, bundle_.unit_slots, attempt.values), bundle_.settings);
      attempt.outcome = upload.verified() ? Outcome::kVerified : Outcome::kWritten;
      uploader.disconnect();
      for (const UnitCheck& check : options_.checks) check(attempt, session);
      result.status = upload.verified() ? UnitResult::kPass : UnitResult::kUnverified;
    }
  } catch (const LotIsFull&) {
    result.status = UnitResult::kLotIsFull;
    attempt.serial.clear();
    attempt.values.clear();
  } catch (const Error& error) {
    attempt.retries = uploader.retries();
    if (error.failure() == Failure::kLink) throw;
    uploader.disconnect();
    unfinished.end();
    throw;
  }
  attempt.retries = uploader.retries();
  uploader.disconnect();
  unfinished.end();
}

bool Station::claim(const std::string& serial, Attempt& attempt) const {
  if (options_.rework) {
    const std::optional<UnitHistory> unit = ledger_.find(serial);
    if (!unit)
      throw InputError("'{}' is not in the ledger, so there is nothing to rework; check the number", serial);
    if (unit->is_good())
      throw InputError("'{}' has passed, and reworking it could give two units one number", serial);
    attempt.action = Action::kRework;
    attempt.values = unit->last().values;
    ledger_.resume(attempt, *unit);
    return true;
  }
  while (const std::optional<UnitValues> values = serial.empty() ? units_.next() : units_.find(serial)) {
    attempt.values = *values;
    attempt.serial = units_.key().empty() ? "" : values->at(units_.key());
    if (ledger_.claim(attempt)) return true;
    if (!serial.empty()) {
      throw InputError("'{}' has been issued before; if that unit failed, use --rework", serial);
    }
  }
  attempt.serial.clear();
  return false;
}

/// From a text slot that holds the key and nothing else; empty if there is none that can be read.
std::string Station::serial_in_module(Uploader& uploader, const Programmer& programmer) const {
  const std::vector<Memory> memories = programmer.memories();
  for (const UnitSlot& slot : bundle_.unit_slots) {
    if (slot.kind != UnitSlot::kText || names_in_pattern(slot.pattern) != std::vector{units_.key()}) continue;
    if (!find_named(memories, slot.memory)->readable) continue;
    const Bytes bytes = uploader.read({slot.memory, slot.address, slot.size});
    const std::string text(bytes.begin(), std::ranges::find_if(bytes, [](uint8_t byte) {
                             return byte == 0 || byte == kErasedByte;
                           }));
    const size_t before = slot.pattern.find('{');
    const size_t after = slot.pattern.size() - slot.pattern.rfind('}') - 1;
    if (text.size() > before + after) return printable(text.substr(before, text.size() - before - after));
  }
  return {};
}

}  // namespace panelc
