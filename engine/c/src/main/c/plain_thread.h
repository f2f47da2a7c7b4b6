/*
 * A new thread inherits its maker's priority, cores, signal mask and floating-point mode. So whatever may start one
 * of the JVM's threads runs on a plain thread, which has shed all four.
 */
#pragma once

#include "beamscout.h"

/* Waits for the task, and makes its status and message the caller's. */
beamscout_status run_on_plain_thread(beamscout_status (*task)(void *), void *argument);

/* For a task that cannot return: lets the caller go on with this status, and sleeps for good. */
_Noreturn void abandon_plain_thread(beamscout_status status);
