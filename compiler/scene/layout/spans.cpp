#include "compiler/scene/layout/spans.h"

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
  return stretches;
}

}  // namespace panelc
