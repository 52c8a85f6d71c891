// The settings of a serial port or a pseudo-terminal.
//
// Modules run at rates such as 14400 that POSIX has no code for. The kernel's termios2 takes any rate, but
// its header clashes with the C library's, so it stays within terminal_settings.cpp.
#pragma once

namespace panelc {

/// 8N1, with no byte treated specially. Returns false, with errno set, if the port refuses.
bool make_raw(int descriptor, int baud);

/// 0 if the port does not say.
int baud_of(int descriptor);

void discard_received(int descriptor);
void discard_unsent(int descriptor);

}  // namespace panelc
