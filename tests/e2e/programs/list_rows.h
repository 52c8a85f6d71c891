/* Rows for the list `m` of p.h. DRAW(selected, "a|1", "b|2") shows two rows of two columns. All texts pass
 * through one buffer, as they do in firmware that formats them. */
#include <string.h>

#include "watched_io.h"

static char list_text[400];

static inline const char* split_row(void* rows, uint16_t index, uint8_t column) {
  const char* at = ((const char* const*)rows)[index];
  for (; at && column; --column) {
    at = strchr(at, '|');
    if (at) ++at;
  }
  if (!at) return NULL;
  strcpy(list_text, at);
  list_text[strcspn(list_text, "|")] = 0;
  return list_text;
}

/* Each row is its own index. `count` points to how many there are. */
static inline const char* numbered_row(void* count, uint16_t index, uint8_t column) {
  char* at = list_text + 5;
  assert(index < *(const uint16_t*)count && column == 0);
  *at = 0;
  do {
    *--at = (char)('0' + index % 10);
    index /= 10;
  } while (index);
  return at;
}

static inline panelc_status draw_numbered(uint16_t count, uint16_t selected) {
  return p_draw_m(&watched, count, selected, numbered_row, &count);
}

#define DRAW(selected, ...)                                                    \
  __extension__({                                                              \
    const char* rows[] = {__VA_ARGS__};                                        \
    p_draw_m(&watched, sizeof rows / sizeof *rows, selected, split_row, rows); \
  })
