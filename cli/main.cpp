#include "cli/program.h"
#include "core/platform/console.h"
#include "core/platform/process.h"

int main(int argc, char** argv) {
  panelc::survive_file_size_limit();
  panelc::keep_freed_memory();
  return panelc::run_program(panelc::command_line_words(argc, argv));
}
