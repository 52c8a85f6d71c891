// What panelc_unpack() does for pixels of two bytes, in an AVR's own instructions: avr-gcc's code for it
// takes twice the time. The two keep the same state in the reader, and take turns. tests/e2e checks in simavr
// that they agree.

#if defined(__AVR_HAVE_MUL__) && defined(__AVR_HAVE_LPMX__) && !defined(__AVR_HAVE_RAMPD__)
#define PANELC_UNPACKS_WORDS 1

/* It works on the low 16 bits of addresses. */
#ifdef PANELC_REACHES_FAR
#define PANELC_LPM "elpm"
static inline uint8_t panelc_has_words(const panelc_color_reader* reader) {
  return reader->depth == 2 && reader->is_in_one_segment;
}
#else
#define PANELC_LPM "lpm"
static inline uint8_t panelc_has_words(const panelc_color_reader* reader) {
  return reader->depth == 2;
}
#endif

#define PANELC_MEMBER(name) "n"(offsetof(panelc_color_reader, name))

/* Writes 1 to 255 pixels and returns where they end, or passes them if `to` is null.
 *
 *   Y        the reader     r12:r13  left, after the stretch    r20      the room after the stretch
 *   X        to             r14      long_symbols               r21      what is left of the stretch
 *   T        !to            r15      plain_symbols              r24:r17  a token, and then its length
 *   r18:r19  at             r16      step                       r25      pending
 *   r22:r23  symbols
 */
PANELC_APART uint8_t* panelc_unpack_words(panelc_color_reader* reader, uint8_t* to, uint8_t count) {
#ifdef PANELC_REACHES_FAR
  RAMPZ = (uint8_t)(reader->picture >> 16);
#endif
  register panelc_color_reader* state __asm__("r24") = reader;
  register uint8_t room __asm__("r20") = count;
  /* clang-format off */
  __asm__ volatile(
      "push r28\n push r29\n movw r28, r24\n"
      "ldd r18, Y+%[at]\n ldd r19, Y+%[at]+1\n"
      "ldd r22, Y+%[symbols]\n ldd r23, Y+%[symbols]+1\n"
      "ldd r12, Y+%[left]\n ldd r13, Y+%[left]+1\n"
      "ldd r14, Y+%[longs]\n ldd r15, Y+%[plains]\n ldd r25, Y+%[pending]\n"
      "clt\n sbiw r26, 0\n brne 1f\n set\n"
      /* The token that the last call left unfinished. */
      "1: ldd r24, Y+%[run]\n ldd r17, Y+%[run]+1\n"
      "cp r24, r1\n cpc r17, r1\n breq .Lstretch%=\n"
      "ldd r30, Y+%[pixel]\n ldd r31, Y+%[pixel]+1\n ldd r16, Y+%[step]\n"
      "mov r21, r20\n cp r24, r20\n cpc r17, r1\n brsh 1f\n mov r21, r24\n"
      "1: sub r20, r21\n sub r24, r21\n sbc r17, r1\n rjmp .Lleave%=\n"
      /* A stretch ends with the room or with the copy. */
    ".Lstretch%=:\n"
      "tst r20\n brne 1f\n rjmp .Lend%=\n"
      "1: cp r12, r1\n cpc r13, r1\n brne .Lmeasure%=\n"
      "ldd r30, Y+%[nesting]\n dec r30\n std Y+%[nesting], r30\n"
      "lsl r30\n lsl r30\n ldi r31, 0\n add r30, r28\n adc r31, r29\n"
      "ldd r18, Z+%[after]\n ldd r19, Z+%[after]+1\n ldd r12, Z+%[after]+2\n ldd r13, Z+%[after]+3\n"
      "ldd r0, Y+%[picture]\n add r18, r0\n ldd r0, Y+%[picture]+1\n adc r19, r0\n"
      "ldi r25, %[none]\n"
    ".Lmeasure%=:\n"
      "mov r21, r20\n cp r12, r20\n cpc r13, r1\n brsh 1f\n mov r21, r12\n"
      "1: sub r20, r21\n sub r12, r21\n sbc r13, r1\n"
      /* The next token, or the second symbol of a pair. */
    ".Lnext%=:\n"
      "cpi r25, %[none]\n brne .Lpending%=\n"
      "movw r30, r18\n " PANELC_LPM " r24, Z+\n movw r18, r30\n"
    ".Lsort%=:\n"
      "cp r24, r15\n brsh .Lother%=\n"
    ".Lsymbol%=:\n"
      "movw r30, r22\n add r30, r24\n adc r31, r1\n add r30, r24\n adc r31, r1\n"
      "cp r24, r14\n brlo .Llong%=\n"
      "brts 1f\n add r30, r14\n adc r31, r1\n " PANELC_LPM " r0, Z+\n st X+, r0\n"
      PANELC_LPM " r0, Z\n st X+, r0\n"
      "1: dec r21\n brne .Lnext%=\n rjmp .Lstretch%=\n"
    ".Lpending%=:\n"
      "mov r24, r25\n ldi r25, %[none]\n rjmp .Lsort%=\n"
    ".Llong%=:\n"
      "add r30, r24\n adc r31, r1\n " PANELC_LPM " r24, Z+\n"
      "sub r21, r24\n brsh .Lfill%=\n"
      "add r21, r24\n ldi r17, 0\n ldi r16, 0\n rjmp .Lcut%=\n"
      /* r24 pixels like that at Z. */
    ".Lfill%=:\n"
      "brts .Ldone%=\n " PANELC_LPM " r0, Z+\n " PANELC_LPM " r16, Z\n"
      "1: st X+, r0\n st X+, r16\n dec r24\n brne 1b\n"
    ".Ldone%=:\n"
      "tst r21\n brne .Lnext%=\n rjmp .Lstretch%=\n"
    ".Lother%=:\n"
      "cpi r24, %[literal]\n brsh 1f\n"
      "sub r24, r15\n inc r24\n movw r30, r22\n sub r30, r24\n sbc r31, r1\n sub r30, r24\n sbc r31, r1\n"
      PANELC_LPM " r24, Z+\n " PANELC_LPM " r25, Z\n rjmp .Lsymbol%=\n"
      "1: ldi r17, 0\n cpi r24, %[runs]\n brsh .Llength%=\n"
      "subi r24, %[literal]-1\n ldi r16, 2\n add r18, r24\n adc r19, r1\n add r18, r24\n adc r19, r1\n"
      /* A run or a literal at Z. What passes the stretch is left for the next call, if the copy lasts. */
    ".Lspan%=:\n"
      "cp r21, r24\n cpc r1, r17\n brlo .Lcut%=\n sub r21, r24\n"
    ".Lwrite%=:\n"
      "tst r16\n breq .Lfill%=\n brts .Ldone%=\n"
      "1: " PANELC_LPM " r0, Z+\n st X+, r0\n " PANELC_LPM " r0, Z+\n st X+, r0\n dec r24\n brne 1b\n"
      "rjmp .Ldone%=\n"
    ".Lcut%=:\n"
      "sub r24, r21\n sbc r17, r1\n cp r12, r24\n cpc r13, r17\n brsh 1f\n mov r24, r12\n mov r17, r13\n"
      "1: sub r12, r24\n sbc r13, r17\n"
    ".Lleave%=:\n"
      "std Y+%[run], r24\n std Y+%[run]+1, r17\n std Y+%[step], r16\n"
      "mul r16, r21\n add r0, r30\n adc r1, r31\n std Y+%[pixel], r0\n std Y+%[pixel]+1, r1\n clr r1\n"
      "mov r24, r21\n ldi r21, 0\n rjmp .Lwrite%=\n"
      /* The length of a run or a copy. r16 keeps the token. */
    ".Llength%=:\n"
      "mov r16, r24\n andi r24, 0x1F\n cpi r16, %[near]\n brsh 1f\n subi r24, %[runs] & 0x1F\n"
      "1: cpi r24, %[word]+1\n brlo 2f\n cpi r16, %[near]\n brsh .Lcopy%=\n subi r24, %[bias]\n"
      "rjmp .Lrun%=\n"
      "2: mov r17, r24\n cpi r24, %[word]\n brne 1f\n " PANELC_LPM " r17, Z+\n"
      "1: " PANELC_LPM " r24, Z+\n cpi r16, %[near]\n brsh .Lcopy%=\n"
    ".Lrun%=:\n"
      PANELC_LPM " r16, Z+\n movw r18, r30\n cpi r16, %[none]\n brne 1f\n subi r18, -2\n"
      "sbci r19, -1\n rjmp 3f\n"
      "1: movw r30, r22\n add r30, r16\n adc r31, r1\n add r30, r16\n adc r31, r1\n"
      "inc r16\n cp r16, r14\n brlo 2f\n mov r16, r14\n"
      "2: add r30, r16\n adc r31, r1\n"
      "3: ldi r16, 0\n rjmp .Lspan%=\n"
      /* A copy ends the stretch, and is come back from unless it ends the one that it is in. */
    ".Lcopy%=:\n"
      "add r20, r21\n add r12, r21\n adc r13, r1\n"
      "movw r18, r30\n " PANELC_LPM " r21, Z+\n cpi r16, %[far]\n brsh 1f\n sub r18, r21\n"
      "sbc r19, r1\n rjmp 2f\n"
      "1: " PANELC_LPM " r0, Z+\n ldd r18, Y+%[picture]\n ldd r19, Y+%[picture]+1\n add r18, r0\n"
      "adc r19, r21\n"
      "2: cp r24, r12\n cpc r17, r13\n brsh 1f\n"
      "ldd r0, Y+%[picture]\n sub r30, r0\n ldd r0, Y+%[picture]+1\n sbc r31, r0\n mov r0, r30\n"
      "mov r21, r31\n"
      "ldd r30, Y+%[nesting]\n inc r30\n std Y+%[nesting], r30\n"
      "lsl r30\n lsl r30\n ldi r31, 0\n add r30, r28\n adc r31, r29\n sub r12, r24\n sbc r13, r17\n"
      "std Z+%[after]-4, r0\n std Z+%[after]-3, r21\n std Z+%[after]-2, r12\n std Z+%[after]-1, r13\n"
      "mov r12, r24\n mov r13, r17\n"
      "1: rjmp .Lmeasure%=\n"
    ".Lend%=:\n"
      "std Y+%[at], r18\n std Y+%[at]+1, r19\n std Y+%[left], r12\n std Y+%[left]+1, r13\n"
      "std Y+%[pending], r25\n pop r29\n pop r28\n"
      : "+r"(state), "+x"(to), "+r"(room)
      : [picture] PANELC_MEMBER(picture), [symbols] PANELC_MEMBER(symbols), [at] PANELC_MEMBER(at),
        [pixel] PANELC_MEMBER(pixel), [run] PANELC_MEMBER(run), [left] PANELC_MEMBER(left),
        [longs] PANELC_MEMBER(long_symbols), [plains] PANELC_MEMBER(plain_symbols), [step] PANELC_MEMBER(step),
        [pending] PANELC_MEMBER(pending), [nesting] PANELC_MEMBER(nesting), [after] PANELC_MEMBER(after),
        [literal] "n"(PANELC_LITERAL), [runs] "n"(PANELC_RUN), [near] "n"(PANELC_NEAR_COPY),
        [far] "n"(PANELC_FAR_COPY), [word] "n"(PANELC_WORD_LENGTH), [bias] "n"(PANELC_RUN_BIAS),
        [none] "n"(PANELC_NO_SYMBOL)
      : "r12", "r13", "r14", "r15", "r16", "r17", "r18", "r19", "r21", "r22", "r23", "r30", "r31", "memory");
  /* clang-format on */
  return to;
}
#endif
