#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>

#include "core/platform/child_process.h"
#include "core/platform/clock.h"
#include "core/platform/file_system.h"
#include "core/platform/posix/descriptor.h"
#include "core/platform/process.h"

namespace panelc {
namespace {

constexpr size_t kMostOutputKept = 4096;

// Between looks at whether it has ended. Its output cannot tell: a program that it started may hold that
// open.
constexpr int kMillisecondsBetweenLooks = 5;

struct Pipe {
  FileDescriptor reading;
  FileDescriptor writing;
};

std::error_code open_pipe(Pipe& pipe) {
  int ends[2];
  if (pipe2(ends, O_CLOEXEC) != 0) return last_error();
  pipe = {FileDescriptor(ends[0]), FileDescriptor(ends[1])};
  return {};
}

std::error_code spawn_child(const ChildRequest& request, int input, int output, pid_t& child) {
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, output, STDERR_FILENO);
#if defined(__GLIBC__) && (__GLIBC__ > 2 || __GLIBC_MINOR__ >= 34)
  // Ours all close by themselves. This is for any that a library or our own parent left open.
  posix_spawn_file_actions_addclosefrom_np(&actions, STDERR_FILENO + 1);
#endif
  if (!request.folder.empty()) posix_spawn_file_actions_addchdir_np(&actions, request.folder.utf8().c_str());

  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  sigset_t ignored_here;
  sigemptyset(&ignored_here);
  sigaddset(&ignored_here, SIGPIPE);
  sigaddset(&ignored_here, SIGXFSZ);
  posix_spawnattr_setsigdefault(&attributes, &ignored_here);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGDEF);

  std::vector<std::string> words = request.words;
  std::vector<char*> pointers;
  for (std::string& word : words) pointers.push_back(word.data());
  pointers.push_back(nullptr);
  const int error = posix_spawnp(&child, pointers[0], &actions, &attributes, pointers.data(), environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  return {error, std::generic_category()};
}

/// Closes the pipe once all has been written.
void feed_child(FileDescriptor& pipe, std::string_view& rest) {
  if (!pipe) return;
  const ssize_t count = write(pipe.get(), rest.data(), rest.size());
  if (count > 0) rest.remove_prefix(static_cast<size_t>(count));
  if (rest.empty()) pipe = FileDescriptor();
}

/// One read, of as much as a pipe holds. Closes the pipe at its end.
void drain_child(FileDescriptor& pipe, std::string& output) {
  if (!pipe) return;
  std::string buffer(65536, '\0');
  const ssize_t count = read(pipe.get(), buffer.data(), buffer.size());
  if (count == 0) pipe = FileDescriptor();
  if (count > 0) output.append(buffer, 0, static_cast<size_t>(count));
  output.erase(0, output.size() - std::min(output.size(), kMostOutputKept));
}

bool is_program(const Path& path) {
  return entry_kind(path) == EntryKind::kFile && access(path.utf8().c_str(), X_OK) == 0;
}

}  // namespace

ChildResult run_child(const ChildRequest& request) {
  ChildResult result;
  // Our copy of the input's reading end stays open, so writing to a child that has gone raises no SIGPIPE.
  Pipe input;
  Pipe output;
  pid_t child = 0;
  result.error = open_pipe(input);
  if (!result.error) result.error = open_pipe(output);
  if (!result.error) result.error = spawn_child(request, input.reading.get(), output.writing.get(), child);
  if (result.error) return result;
  output.writing = FileDescriptor();
  fcntl(input.writing.get(), F_SETFL, O_NONBLOCK);
  fcntl(output.reading.get(), F_SETFL, O_NONBLOCK);

  const auto deadline = steady_time() + request.time_limit;
  std::string_view unwritten = request.input;
  int status = 0;
  pid_t ended = 0;
  while (ended == 0 && steady_time() < deadline) {
    feed_child(input.writing, unwritten);
    pollfd ends[] = {{output.reading.get(), POLLIN, 0}, {input.writing.get(), POLLOUT, 0}};
    poll(ends, 2, kMillisecondsBetweenLooks);
    ended = waitpid(child, &status, WNOHANG);
    if (ended < 0) return {.error = last_error()};
    drain_child(output.reading, result.output);
  }
  if (ended == 0) {
    kill(-child, SIGKILL);
    while (waitpid(child, &status, 0) < 0 && errno == EINTR) continue;
    result.ending = ChildResult::kTimedOut;
  } else {
    result.ending = WIFEXITED(status) ? ChildResult::kExited : ChildResult::kKilled;
    result.code = WIFEXITED(status) ? WEXITSTATUS(status) : WTERMSIG(status);
  }
  return result;
}

bool can_run(const std::string& program) {
  if (program.find('/') != std::string::npos) return is_program(program);
  const std::string folders = environment_variable("PATH").value_or("/bin:/usr/bin");
  for (size_t start = 0; start <= folders.size();) {
    const size_t end = std::min(folders.find(':', start), folders.size());
    if (is_program(Path(folders.substr(start, end - start)) / program)) return true;
    start = end + 1;
  }
  return false;
}

}  // namespace panelc
