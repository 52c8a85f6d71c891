#include "cli/verbs/line/job_file.h"

#include "cli/terminal/console.h"
#include "uploader/links/port_name.h"
#include "uploader/production/ledger/sha256.h"
#include "uploader/production/ledger/storage/database.h"
#include "uploader/upload/keeping/secrecy.h"

namespace panelc {
namespace {

/// These say where and how much, or mend one unit. None changes what a unit holds, or what it must pass.
constexpr std::string_view kOperatorsFlags[] = {"port",    "station", "count", "rework",
                                                "recheck", "json",    "quiet", "kept"};

void refuse_engineers_flags(const Arguments& arguments) {
  std::vector<std::string> allowed;
  for (const std::string_view key : kOperatorsFlags) allowed.push_back("--" + long_flag(key));
  for (const std::string& key : arguments.given()) {
    if (std::ranges::count(kOperatorsFlags, key) > 0) continue;
    throw UsageError("--{} cannot go with a job file; set it in the job, and give only {}", long_flag(key),
                     join_alternatives(allowed));
  }
}

/// Checks each key against its declaration, and hands it on.
class JobReader {
 public:
  JobReader(const Value& job, Arguments& arguments) : keys_(job, job_keys()), arguments_(arguments) {}

  JobBundle read() {
    for (const char* const key : {"station", "lot", "counter", "key", "display_test"})
      give(key, keys_[key].text());
    for (const char* const key : {"quota", "count", "first", "baud", "retries", "settle", "hook_seconds"}) {
      if (const auto number = keys_[key].integer()) give(key, std::to_string(*number));
    }
    give("pacing", keys_["pacing"].word());
    // Rework is for one unit.
    if (const auto trigger = keys_["trigger"].word(); !arguments_.flag("rework")) give("trigger", trigger);
    for (const char* const key : {"dtr", "rts"}) {
      if (const auto level = keys_[key].boolean()) give(key, *level ? "on" : "off");
    }
    for (const char* const key : {"write_only", "require_verified", "update", "overwrite"}) {
      if (keys_.boolean(key)) give(key, "true");
    }
    for (const char* const key : {"pattern", "as_typed", "unique", "secret"})
      give_all(key, texts_of(keys_[key]));
    read_ports();
    if (const auto units = keys_["units"].path()) give("units", units->utf8());
    read_ledger();
    read_fixed_values();
    read_hook();
    if (keys_["quota"] && !keys_["lot"]) keys_["quota"].error("a quota is for a lot; add 'lot'");
    JobBundle bundle = read_pinned_bundle();
    keys_.finish();
    return bundle;
  }

 private:
  static std::vector<std::string> texts_of(const Value& value) {
    std::vector<std::string> texts;
    for (const Value& each : value.one_or_more()) texts.push_back(each.text().value_or(""));
    return texts;
  }

  void give(std::string_view flag, const std::optional<std::string>& value) {
    if (value) give_all(flag, {*value});
  }

  void give_all(std::string_view flag, const std::vector<std::string>& values) {
    arguments_.default_to(flag, values);
  }

  void read_ports() {
    const Value ports = keys_["ports"];
    std::vector<std::string> names = texts_of(ports);
    for (std::string& name : names) {
      name = PortName(name).from_folder(Path(ports.location().source->name).parent_path()).text();
    }
    give_all("port", names);
  }

  void read_ledger() {
    const Value ledger = keys_["ledger"];
    if (const auto name = ledger.text()) give("ledger", names_server(*name) ? *name : ledger.path()->utf8());
    if (!keys_.boolean("create_ledger")) give("existing_ledger", "true");
  }

  void read_fixed_values() {
    const Value values = keys_["set"];
    std::vector<std::string> pairs;
    for (const Node::Entry& entry : values.entries()) {
      const Value value(&entry.value, entry.key.text, values.diagnostics());
      pairs.push_back(entry.key.text + '=' + value.text().value_or(""));
    }
    give_all("set", pairs);
  }

  void read_hook() {
    const Value hook = keys_["hook"];
    const std::vector<std::string> words = texts_of(hook);
    if (hook && words.empty()) hook.error("the hook has no program; name one, or remove 'hook'");
    if (words.empty()) return;
    give("hook", words[0]);
    give_all("hook_argument", {words.begin() + 1, words.end()});
  }

  /// The bytes that are compared are the ones that are used, whatever happens to the file afterwards.
  JobBundle read_pinned_bundle() {
    const Value bundle = keys_["bundle"];
    const Value pinned = keys_["sha256"];
    JobBundle read{bundle.path().value_or("")};
    const auto load = [&] { read.content = read_file(read.path); };
    if (read.path.empty() || !bundle.diagnostics().attempt(bundle.location(), load)) return read;
    const std::string hash = sha256_text(read.content);
    if (const auto wanted = pinned.text(); wanted && to_lower(*wanted) != hash) {
      pinned.error(
          fmt::format("{} is not the bundle that this job was written for: its SHA-256 is {}; fetch the "
                      "right one, or have the job changed",
                      read.path.utf8(), hash));
    }
    return read;
  }

  KeyReader keys_;
  Arguments& arguments_;
};

JobBundle read_job(const Path& path, Arguments& arguments) {
  Diagnostics diagnostics;
  const Node root = parse_yaml(read_text_file(path, diagnostics));
  if (root.find("screens") || root.find("device")) {
    throw InputError(location_of(path),
                     "this is a description, not a job or a bundle; 'panelc build' makes the bundle");
  }
  refuse_engineers_flags(arguments);
  JobBundle bundle = JobReader({&root, "job", diagnostics}, arguments).read();
  diagnostics.throw_if_failed();
  report(without_quotations(diagnostics.all()));
  return bundle;
}

}  // namespace

const KeyTable& job_keys() {
  const ValueType names = holds::one_or_more(holds::text());
  static const KeyTable table{
      "job file",
      "What `panelc provision JOB.yaml` runs. [Running a line](line.md) shows one.",
      {{"bundle", holds::path(), kRequired, "The `.panel` file to write."},
       {"sha256", holds::text(), kOptional,
        "The bundle's SHA-256, as `panelc info` shows it. Any other bundle is refused."},
       {"ledger", holds::text(), kRequired, "The path of a SQLite file, or a `postgresql://` URL."},
       {"create_ledger", holds::boolean(), by_default("true"),
        "With `false`, a ledger that is not there is an error, so a mistyped name cannot restart the "
        "numbers."},
       {"ports", names, worked_out("`--port`"),
        "The sockets, by name or by a pattern such as `/dev/ttyUSB*`."},
       {"station", holds::text(), worked_out("the host's name"), "What the ledger calls this station."},
       {"trigger", holds::one_of({"adapter", "key", "barcode"}), kOptional,
        "What starts each unit. Without it, every port takes one unit and the run ends."},
       {"lot", holds::text(), kOptional, "Recorded with each unit."},
       {"quota", holds::integer(1, INT32_MAX), kOptional,
        "How many good units the lot is to have, from all runs and stations."},
       {"count", holds::integer(1, INT32_MAX), kOptional, "Ends this run after so many units."},
       {"units", holds::path(), kOptional,
        "A CSV or .xlsx file with a row for each unit. `book.xlsx#NAME` names a sheet."},
       {"as_typed", names, kOptional,
        "Columns of `units` that are right, though they look like dates or rounded numbers."},
       {"counter", holds::text(), kOptional, "Numbers the units instead, as in `\"serial=SN-#####\"`."},
       {"first", holds::integer(0, INT32_MAX), by_default("1"), "The counter's first number."},
       {"key", holds::text(), worked_out("`serial`"), "The value that identifies a unit."},
       {"pattern", names, kOptional,
        "What each serial number must look like: `#` is a digit, `@` a capital, `?` any character, `*` any "
        "run."},
       {"set", holds::named(holds::text()), kOptional, "Values that are the same in all units."},
       {"unique", names, kOptional, "Values, besides the serial number, that no two units may share."},
       {"secret", names, kOptional, "Values that stay out of the ledger, the output and the hook's input."},
       {"require_verified", holds::boolean(), by_default("false"),
        "Fails a unit that cannot be read back in full."},
       {"update", holds::boolean(), by_default("false"),
        "Writes this bundle to units that passed with another."},
       {"overwrite", holds::boolean(), by_default("false"),
        "Takes a module that holds something unknown for a new one."},
       {"display_test", holds::text(), kOptional,
        "A screen of the bundle, which each unit shows for the operator's verdict."},
       {"hook", names, kOptional, "A program and its arguments. A unit passes only if it exits with 0."},
       {"hook_seconds", holds::integer(1, 3600), by_default("30"), "How long the hook may take."},
       {"baud", holds::integer(50, 4'000'000), worked_out("the module's highest"), "The rate to upload at."},
       {"pacing", holds::one_of({"chunks", "xon"}), by_default("chunks"), "`xon` is faster on a flash chip."},
       {"retries", holds::integer(0, 20), by_default("3"), "How often to write a bad sector again."},
       {"write_only", holds::boolean(), by_default("false"),
        "The module's output is not wired, so no answers are expected."},
       {"dtr", holds::boolean(), kOptional, "The level of this line after a port is opened."},
       {"rts", holds::boolean(), kOptional, "The level of this line after a port is opened."},
       {"settle", holds::integer(0, 60'000), by_default("0"),
        "Milliseconds to wait after a port is opened."}}};
  return table;
}

bool is_job_file(const Path& path) {
  const std::string extension = to_lower(path.extension());
  return extension == ".yaml" || extension == ".yml";
}

JobBundle apply_job_file(const Path& path, Arguments& arguments) {
  // Any line may hold a secret or a password, and a job with a mistake cannot say which.
  try {
    return read_job(path, arguments);
  } catch (const Error& error) {
    throw Error(error.failure(), without_quotations(error.diagnostics()));
  }
}

}  // namespace panelc
