/* The way into Java: started once for the process, and checked for each call. */
#pragma once

#include "beamscout.h"
#include "entries.h"

/* Valid once enter_runtime has succeeded. */
extern struct entries java;

/* Does nothing if it has succeeded before. */
beamscout_status start_runtime(void);

/* Tells whether this thread may call Java now, and attaches it the first time. */
beamscout_status enter_runtime(void);
