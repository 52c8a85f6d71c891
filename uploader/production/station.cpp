#include "uploader/production/station.h"

#include "uploader/production/visit/visit.h"
#include "uploader/upload/keeping/slot_values.h"
#include "uploader/upload/unfinished.h"

namespace panelc {

UnitResult Station::provision(const PortName& port, const std::string& serial,
                              const Observer& observer) const {
  const StationOptions& options = setup_.options;
  UnitResult result{.attempt = {.lot = options.lot,
                                .station = options.name,
                                .port = port.text(),
                                .product = setup_.bundle.name,
                                .bundle = options.bundle_hash}};
  Attempt& attempt = result.attempt;
  const auto or_fail = [&](const auto& work) {
    try {
      work();
    } catch (const Error& error) {
      // The first failure is the cause of any that follow.
      if (attempt.outcome == Outcome::kFailed) return;
      result.status = UnitResult::kFail;
      result.failure = error.failure();
      attempt.fail(error.what());
    }
  };
  std::unique_ptr<Link> link;
  or_fail([&] {
    link = options.open_link ? options.open_link(port)
                             : open_port(port, setup_.bundle.device, setup_.bundle.settings, options.port);
  });
  // Without a port there is no sign that there was a unit.
  if (!link) return result;
  const Duration start = link->now();
  or_fail([&] { program(*link, port, serial, observer, result); });
  const bool fell_silent =
      attempt.outcome == Outcome::kFailed && result.failure == Failure::kLink && attempt.id == 0;
  or_fail([&] { link->close(); });
  attempt.duration = link->now() - start;
  // A module that is checked again has been counted before, whoever it is.
  const bool may_be_new = attempt.serial.empty() && (!options.recheck || options.update);
  if (attempt.id != 0 || (fell_silent && (attempt.unit != 0 || may_be_new))) {
    // A unit whose result could not be recorded has not passed.
    or_fail([&] { setup_.ledger.finish(attempt); });
  } else if (fell_silent) {
    if (options.recheck) attempt.detail += ". To record that against a unit, give its number with --recheck";
    setup_.ledger.note_refusal(attempt);
  }
  return result;
}

UnitResult Station::refuse_scan(const std::string& port, const std::string& why) const {
  const Attempt attempt{.lot = setup_.options.lot,
                        .station = setup_.options.name,
                        .port = port,
                        .outcome = Outcome::kFailed,
                        .detail = why};
  setup_.ledger.note_refusal(attempt);
  return {.attempt = attempt, .failure = Failure::kInput, .is_refused_scan = true};
}

void Station::program(Link& link, const PortName& port, const std::string& serial, const Observer& observer,
                      UnitResult& result) const {
  const UnfinishedUpload unfinished(port);
  Session session(link, setup_.bundle.device, setup_.options.port.write_only);
  UploadOptions options = setup_.options.upload;
  options.cut_off_at = unfinished.earlier_rate();
  options.kept = setup_.bundle.kept;
  options.secret = secret_areas(setup_.units.slots());
  options.on_progress = [&](const Progress& progress) { observer(result.attempt.serial, progress); };
  Uploader uploader(session, options);
  unfinished.begin(uploader.rate());
  try {
    Visit(setup_, port, serial, session, uploader, result).run();
  } catch (const LotIsFull&) {
    result.status = UnitResult::kLotIsFull;
  } catch (const Error& error) {
    result.attempt.retries = uploader.retries();
    if (error.failure() != Failure::kLink) uploader.disconnect();
    if (error.failure() != Failure::kLink || !uploader.may_be_within_write()) unfinished.end();
    throw;
  }
  uploader.disconnect();
  unfinished.end();
}

}  // namespace panelc
