#include <malloc.h>
#include <sys/mman.h>

#include <csignal>
#include <cstdint>
#include <cstdlib>

#include "cli/program.h"

namespace {

/// A fresh page from the system costs more than the work that is done on it.
void spare_page_faults() {
  // Freed pictures are kept for the next.
  mallopt(M_MMAP_MAX, 0);
  mallopt(M_TRIM_THRESHOLD, 128 << 20);
  // The heap goes on in a huge page, where the system has them: a block that is never touched or freed takes
  // up the room before it.
  constexpr uintptr_t kHugePage = 2 << 20;
  static void* filler = std::malloc(3 * kHugePage);
  const uintptr_t gap = kHugePage - reinterpret_cast<uintptr_t>(filler) % kHugePage;
  if (filler && madvise(static_cast<char*>(filler) + gap, kHugePage, MADV_HUGEPAGE) == 0)
    filler = std::realloc(filler, gap);
}

}  // namespace

int main(int argc, char** argv) {
  // A limit on file size then fails the write, which is reported, instead of ending the program.
  std::signal(SIGXFSZ, SIG_IGN);
  spare_page_faults();
  // All output is flushed by now, and the system frees the rest faster than destructors do.
  std::_Exit(panelc::run_program({argv + 1, argv + argc}));
}
