#include "compiler/output/c/c_check.h"

#include "backends/bundle/fingerprint.h"
#include "compiler/firmware/bytecode.h"
#include "core/text/c_source.h"
#include "runtime/panelc.h"

namespace panelc {
namespace {

struct CheckTables {
  std::vector<Bytes> arrays;  ///< Each small enough for avr-gcc, and without its end mark.
  int bytes_read = 0;
  Duration time{};

  void add(const Backend& backend, const Memory& memory, int address, ByteView wanted) {
    Stream request = backend.programmer().read({memory.name, address, count_of(wanted)}).request;
    // A UART's reply would overrun the host's buffer during a pause, and the read has patience of its own.
    while (std::holds_alternative<Wait>(request.back())) request.pop_back();
    Bytes entry = to_bytecode_arrays(request, backend, arrays.empty()).front();
    append_big_endian(entry, count_of(wanted), 2);
    append_big_endian(entry, crc32_of(wanted), 4);
    if (arrays.empty() || count_of(arrays.back()) + count_of(entry) >= kLargestAvrArray)
      arrays.emplace_back();
    append(arrays.back(), entry);
    bytes_read += count_of(wanted);
    time +=
        backend.time_of(request) + backend.time_of(backend.assembler().for_link({Send{to_bytes(wanted)}}));
  }
};

CheckTables check_tables(const Project& project) {
  const std::vector<Memory> memories = project.backend->programmer().memories();
  CheckTables tables;
  for (const Region& region : common_regions(project.bundle)) {
    const Memory& memory = *find_named(memories, region.memory);
    for (int from = 0; memory.readable && from < count_of(region.bytes); from += memory.piece) {
      const int size = std::min(memory.piece, count_of(region.bytes) - from);
      tables.add(*project.backend, memory, region.address + from, ByteView(region.bytes).subspan(from, size));
    }
  }
  return tables;
}

std::string check_comment(Checkable ability, const CheckTables& tables) {
  if (ability == Checkable::kYes) {
    return fmt::format("PANELC_STALE if the module holds another build. Reads {} back, in about {}.",
                       counted(tables.bytes_read, "byte"), format_duration(tables.time));
  }
  return fmt::format("Gives {}: {}.", ability == Checkable::kNo ? "PANELC_UNREADABLE at best" : "PANELC_OK",
                     describe(ability));
}

}  // namespace

void write_c_check(const Project& project, CDraft& out) {
  out.constants += "\n/* Of what this build stores in the module; panelc info shows a bundle's. */\n";
  out.define_text("fingerprint", fmt::format("0x{:08x}UL", fingerprint(project.bundle)));

  const Checkable ability = checkable(project.bundle, project.backend->programmer());
  CheckTables tables = check_tables(project);
  std::string body = tables.arrays.empty() ? "  (void)io;\n" : "";
  for (Bytes& array : tables.arrays) {
    array.push_back(PANELC_OP_END);
    body +=
        fmt::format("  {{ const panelc_status s = panelc_compare(io, {}); if (s != PANELC_OK) return s; }}\n",
                    out.array(array));
  }
  body += fmt::format("  return {};\n", ability == Checkable::kNo ? "PANELC_UNREADABLE" : "PANELC_OK");
  out.add_function(check_comment(ability, tables), "panelc_status", "check", "const panelc_io *io", body);
}

}  // namespace panelc
