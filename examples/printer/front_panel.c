#include "front_panel.h"

#include "machine.h"

typedef enum { STATUS, MENU, FILES, PRINTING, NO_PAGE } page_id;
enum { BACK, PRINT_A_FILE, PREHEAT, NOZZLE, BED, FAN, COOL_DOWN, ENTRY_COUNT };
enum { GO_ON, STOP, ANSWER_COUNT };

typedef struct {
  const char* label;
  int16_t* value; /* or NULL */
  int16_t most;
  const char* unit;
} menu_entry;

static const menu_entry entries[ENTRY_COUNT] = {{"Back", NULL, 0, ""},
                                                {"Print a file", NULL, 0, ">"},
                                                {"Preheat", NULL, 0, ""},
                                                {"Nozzle", &machine.nozzle.target, 260, "°"},
                                                {"Bed", &machine.bed.target, 110, "°"},
                                                {"Fan", &machine.fan, 100, "%"},
                                                {"Cool down", NULL, 0, ""}};

static page_id page = STATUS;
static uint16_t cursor;
static uint8_t is_editing; /* the knob changes the value at the cursor */
static uint8_t is_asking;  /* whether to stop printing */

static void go_to(page_id next) {
  page = next;
  cursor = 0;
  is_editing = is_asking = 0;
}

/* ---- The knob. ---- */

static int16_t within(int value, int most) {
  return (int16_t)(value < 0 ? 0 : value > most ? most : value);
}

void front_panel_turn(int clicks) {
  const int count = page == MENU ? ENTRY_COUNT : page == FILES ? 1 + MACHINE_FILE_COUNT : ANSWER_COUNT;
  if (is_editing) {
    *entries[cursor].value = within(*entries[cursor].value + 5 * clicks, entries[cursor].most);
  } else {
    cursor = (uint16_t)within((int)cursor + clicks, count - 1);
  }
}

static void press_in_menu(void) {
  if (entries[cursor].value) {
    is_editing = !is_editing;
    return;
  }
  if (cursor == PREHEAT) machine_preheat();
  if (cursor == COOL_DOWN) machine_stop("Ready");
  go_to(cursor == PRINT_A_FILE ? FILES : STATUS);
}

void front_panel_press(void) {
  if (page == MENU) {
    press_in_menu();
  } else if (page == FILES && cursor != BACK) {
    machine_print(&machine_files[cursor - 1]);
    go_to(PRINTING);
  } else if (page == PRINTING) {
    if (is_asking && cursor == STOP) machine_stop("Stopped");
    is_asking = !is_asking;
    cursor = GO_ON;
  } else {
    go_to(MENU);
  }
}

/* ---- The rows of the lists. A list reads each text at once, so they can share a buffer. ---- */

static const char* number_text(const char* before, int number, const char* after) {
  static char text[12];
  char* at = text;
  int place = 100;
  while (*before) *at++ = *before++;
  while (place > 1 && place > number) place /= 10;
  for (; place; place /= 10) *at++ = (char)('0' + number / place % 10);
  while ((*at++ = *after++) != 0) continue;
  return text;
}

static const char* menu_row(void* user, uint16_t index, uint8_t column) {
  const menu_entry* entry = &entries[index];
  (void)user;
  if (column == 0) return entry->label;
  if (!entry->value) return entry->unit;
  if (is_editing && index == cursor) return number_text("[", *entry->value, "]");
  return number_text("", *entry->value, entry->unit);
}

static const char* file_row(void* user, uint16_t index, uint8_t column) {
  (void)user;
  if (index == BACK) return column == 0 ? "Back" : NULL;
  return column == 0 ? machine_files[index - 1].name : number_text("", machine_files[index - 1].minutes, "m");
}

static const char* answer_row(void* user, uint16_t index, uint8_t column) {
  (void)user;
  (void)column;
  return index == STOP ? "Stop" : "Go on";
}

/* ---- Drawing. Each page sets all its values every time, which also mends what a failed write has lost. ----
 */

static void draw_status(const panelc_io* io) {
  static uint8_t blades;
  if (machine.fan > 0) blades = !blades;
  printer_set_nozzle_int(io, machine.nozzle.now);
  printer_set_nozzle_target_int(io, machine.nozzle.target);
  printer_set_bed_int(io, machine.bed.now);
  printer_set_bed_target_int(io, machine.bed.target);
  printer_set_fan_int(io, machine.fan);
  printer_frame_blades(io, blades);
  printer_set_message(io, machine.message);
}

static void draw_printing(const panelc_io* io) {
  const int32_t percent = (int32_t)100 * machine.minutes_done / machine.file->minutes;
  printer_set_file(io, machine.file->name);
  printer_set_percent_int(io, percent);
  printer_set_progress(io, percent);
  printer_set_left_int(io, (int32_t)60 * (machine.file->minutes - machine.minutes_done));
  printer_set_nozzle_int(io, machine.nozzle.now);
  printer_set_bed_int(io, machine.bed.now);
  if (is_asking) {
    printer_open_confirm(io);
    printer_draw_answer(io, ANSWER_COUNT, cursor, answer_row, NULL);
  } else {
    printer_close_confirm(io);
  }
}

static panelc_status show_page(const panelc_io* io) {
  if (page == STATUS) return printer_show_status(io);
  return page == PRINTING ? printer_show_printing(io) : printer_show_menu(io);
}

void front_panel_draw(const panelc_io* io) {
  static page_id shown = NO_PAGE;
  if (page == PRINTING && !machine.file) go_to(STATUS);
  if (shown != page) shown = show_page(io) == PANELC_OK ? page : NO_PAGE;
  if (shown == STATUS) draw_status(io);
  if (shown == MENU) printer_draw_menu(io, ENTRY_COUNT, cursor, menu_row, NULL);
  if (shown == FILES) printer_draw_menu(io, 1 + MACHINE_FILE_COUNT, cursor, file_row, NULL);
  if (shown == PRINTING) draw_printing(io);
}
