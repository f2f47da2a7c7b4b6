#include "message.h"

#include <stdarg.h>
#include <stdio.h>

static _Thread_local char message[MESSAGE_BYTES];

char *message_buffer(void) { return message; }

const char *beamscout_message(void) { return message; }

beamscout_status fail(beamscout_status status, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    return status;
}
