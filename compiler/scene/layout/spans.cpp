#include "compiler/scene/layout/spans.h"

#include <utility>

#include "core/text/unicode.h"
#include "fonts/shaping/characters.h"

namespace panelc {
namespace {

using OpenSpans = std::vector<const item::Span*>;

struct SpanMark {
  std::string_view name;
  bool closes = false;
  size_t size = 0;
};

/// What looks like <name> or </name> at the start of `text`.
std::optional<SpanMark> span_mark_at(std::string_view text) {
  constexpr std::string_view kNameLetters =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-";
  if (!text.starts_with('<')) return std::nullopt;
  const bool closes = text.starts_with("</");
  const size_t start = closes ? 2 : 1;
  const size_t end = text.find_first_not_of(kNameLetters, start);
  if (end == start || end == std::string_view::npos || text[end] != '>') return std::nullopt;
  return SpanMark{text.substr(start, end - start), closes, end + 1};
}

void close_span(OpenSpans& open, std::string_view name, const std::vector<item::Span>& spans) {
  if (!find_named(spans, name)) {
    throw InputError("unknown span '{}'; {}", name, suggest(name, names_in(spans)));
  }
  if (open.empty()) throw InputError("'</{0}>' closes no span; add '<{0}>' before it", name);
  if (open.back()->name != name) {
    throw InputError("'</{}>' stands within '<{}>'; close that first", name, open.back()->name);
  }
  open.pop_back();
}

Stretch stretch_within(const OpenSpans& open) {
  Stretch stretch;
  for (const item::Span* const span : open) {
    if (span->font) stretch.font = span->font;
    if (span->color) stretch.color = span->color;
  }
  return stretch;
}

/// Gives each cluster to the stretch in which it starts. A vowel sign cannot be set without its letter.
void keep_clusters_whole(std::vector<Stretch>& stretches) {
  std::u32string characters;
  std::vector<size_t> owners;
  for (size_t i = 0; i < stretches.size(); ++i) {
    characters += decode_utf8(std::exchange(stretches[i].words, {}));
    owners.resize(characters.size(), i);
  }
  const std::vector<bool> starts = cluster_starts(characters);
  for (size_t i = 0; i < characters.size(); ++i) {
    if (!starts[i]) owners[i] = owners[i - 1];
    stretches[owners[i]].words += encode_utf8({&characters[i], 1});
  }
}

}  // namespace

std::vector<Stretch> split_at_spans(std::string_view words, const std::vector<item::Span>& spans) {
  if (spans.empty()) return {{std::string(words)}};
  std::vector<Stretch> stretches(1);
  OpenSpans open;
  while (!words.empty()) {
    const std::optional<SpanMark> mark = span_mark_at(words);
    if (!mark || (!mark->closes && !find_named(spans, mark->name))) {
      stretches.back().words += words.front();
      words.remove_prefix(1);
      continue;
    }
    if (mark->closes) {
      close_span(open, mark->name, spans);
    } else {
      open.push_back(find_named(spans, mark->name));
    }
    stretches.push_back(stretch_within(open));
    words.remove_prefix(mark->size);
  }
  if (!open.empty()) throw InputError("the span '<{0}>' is not closed; add '</{0}>'", open.back()->name);
  keep_clusters_whole(stretches);
  return stretches;
}

}  // namespace panelc
