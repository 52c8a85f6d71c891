#include <csignal>

#include "cli/program.h"

int main(int argc, char** argv) {
  // A limit on file size then fails the write, which is reported, instead of ending the program.
  std::signal(SIGXFSZ, SIG_IGN);
  return panelc::run_program({argv + 1, argv + argc});
}
