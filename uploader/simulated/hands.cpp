#include "uploader/simulated/hands.h"

#include "core/base/files.h"
#include "core/platform/file.h"
#include "core/text/unicode.h"

namespace panelc {
namespace {

int number_up_to(std::string_view word, int least, int most) {
  const auto number = parse_integer(word);
  if (number && *number >= least && *number <= most) return static_cast<int>(*number);
  throw InputError("'{}' does not fit here; write a whole number from {} to {}", printable(word), least,
                   most);
}

void act_on_line(std::string_view line, Simulator& module) {
  const auto words = split_words(line);
  const Size size = module.device().size;
  if (words[0] == "touch" && words.size() == 3) {
    module.finger = {number_up_to(words[1], 0, size.width - 1), number_up_to(words[2], 0, size.height - 1)};
  } else if (words[0] == "lift" && words.size() == 1) {
    module.finger.reset();
  } else if (words[0] == "key" && words.size() == 2) {
    module.keys.push_back(low_byte(number_up_to(words[1], 1, UINT8_MAX)));
  } else {
    throw InputError("'{}' is nothing that a hand does; write 'touch X Y', 'lift' or 'key N'",
                     printable(line));
  }
}

}  // namespace

std::vector<std::string> Hands::act(Simulator& module, Diagnostics& mistakes) {
  std::vector<std::string> done;
  Bytes content;
  // Reading a pipe would stop the module until somebody wrote to it.
  if (entry_kind(file_) != EntryKind::kFile || read_bytes(file_, kLargestTextFile, content)) return done;
  const std::string_view text = as_text(content);
  if (text.size() < taken_) taken_ = 0;
  for (size_t end = 0; (end = text.find('\n', taken_)) != std::string_view::npos; taken_ = end + 1) {
    const std::string_view line = trim(text.substr(taken_, end - taken_));
    if (!line.empty() && mistakes.attempt(location_of(file_), [&] { act_on_line(line, module); })) {
      done.emplace_back(line);
    }
  }
  return done;
}

}  // namespace panelc
