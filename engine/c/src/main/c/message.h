/* Each thread's last complaint. */
#pragma once

#include "beamscout.h"

/* Status.java writes no more than this. */
enum { MESSAGE_BYTES = 1024 };

char *message_buffer(void);

/* Sets this thread's message, and returns the status. */
__attribute__((format(printf, 2, 3))) beamscout_status fail(beamscout_status status, const char *format, ...);
