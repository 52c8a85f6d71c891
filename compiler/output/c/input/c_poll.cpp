#include "compiler/output/c/input/c_poll.h"

#include "compiler/firmware/bytecode.h"
#include "compiler/output/c/input/c_control.h"

namespace panelc {
namespace {

std::string_view fate_of_unread(const InputQuery& query, const Backend& backend) {
  if (backend.settings().link == LinkKind::kUart) return "PANELC_REST_COMES_LATE";
  return query.keeps_unread ? "PANELC_REST_IS_KEPT" : "PANELC_REST_IS_DROPPED";
}

/// Statements that fill `answer`, or return with no event.
std::string ask(const InputQuery& query, int size, CDraft& out) {
  const Backend& backend = out.backend();
  Stream request = backend.assembler().assemble(query.request);
  // A pause starts once the bytes have left, and so should the wait for the answer.
  if (!std::holds_alternative<Wait>(request.back())) request.emplace_back(Wait{Duration(1)});
  add_zeroed_variable("uint8_t", "owed", out);
  return fmt::format(
      "  uint8_t answer[{0}];\n"
      "  panelc_status status;\n"
      "  if (!event) return PANELC_BAD_ARGUMENT;\n"
      "  panelc_no_event(event);\n"
      "  status = panelc_ask(io, {1}, {2}, &{3}_owed_, answer, {0});\n"
      "  if (status != PANELC_OK) return status;\n",
      size, out.array(to_bytecode(to_template(request), backend)), fate_of_unread(query, backend),
      out.prefix);
}

std::string ask_for_key(const InputQuery& query, CDraft& out) {
  return ask(query, 1, out) +
         fmt::format("  if (answer[0] <= {}) event->key = answer[0];\n  return PANELC_OK;\n", query.last_key);
}

std::string ask_for_point(const InputQuery& query, CDraft& out) {
  return "  uint8_t found;\n" + ask(query, 4, out) +
         fmt::format(
             "  found = panelc_judge_point(answer, {0}_WIDTH, {0}_HEIGHT, {1}U);\n"
             "  if (found == PANELC_NO_POINT) return PANELC_OK;\n"
             "  return {2}_touch(io, (int16_t)panelc_recall(answer), (int16_t)panelc_recall(answer + 2), "
             "found, "
             "event);\n",
             out.macro, query.untouched_from, out.prefix);
}

}  // namespace

void write_c_poll(const InputQuery& query, CDraft& out) {
  const bool is_keypad = query.answer == InputQuery::Answer::kKey;
  std::string comment =
      fmt::format("Reads the module's {}, and waits for nobody.", is_keypad ? "keypad" : "touch panel");
  for (const std::string& name : query.guesses) {
    if (!out.backend().device().guess(name).settled) comment += fmt::format(" Rests on the guess {}.", name);
  }
  out.add_function(comment, "panelc_status", "poll", "const panelc_io *io, panelc_event *event",
                   is_keypad ? ask_for_key(query, out) : ask_for_point(query, out));
}

}  // namespace panelc
