/* Works the knob of examples/printer, for its test and its pictures in the docs. */
#include "front_panel.h"
#include "machine.h"

/* Each letter is a frame: > and < turn the knob a click, ) turns it by four, * presses it, and . waits. */
static const char printer_tour[] = ".*>>>>>*)))*<<<*.....*>*>>>>>*......*.>.<*..*>*..";

static void tour_printer(const panelc_io* display, void (*end_frame)(int milliseconds)) {
  const char* at;
  printer_start(display);
  for (at = printer_tour; *at; ++at) {
    if (*at == '*') front_panel_press();
    if (*at == '.') machine_step();
    front_panel_turn(*at == ')' ? 4 : (*at == '>') - (*at == '<'));
    front_panel_draw(display);
    end_frame(*at == '*' || at[1] == '*' ? 800 : 400);
  }
}
