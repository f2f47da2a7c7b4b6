/* The upcall stubs of Entries.java. Each takes the thread's message buffer first, and none throws. */
#pragma once

#include "beamscout.h"
#include "jvm.h"

struct entries {
    beamscout_status (*open)(char *, int file, const char *path, const char *backend, double code_offset_db,
                             int32_t threads, int32_t warms_up, beamscout_engine **);
    beamscout_status (*swap)(char *, beamscout_engine *, int file, const char *path);
    beamscout_status (*close)(char *, beamscout_engine *);
    beamscout_status (*describe)(char *, beamscout_engine *, beamscout_description *);
    beamscout_status (*new_tracker)(char *, beamscout_engine *, int32_t, double, beamscout_user **);
    beamscout_status (*new_two_stage)(char *, beamscout_engine *, int32_t, int32_t, beamscout_user **);
    beamscout_status (*new_iterative)(char *, beamscout_engine *, int32_t, beamscout_user **);
    beamscout_status (*new_adaptive)(char *, beamscout_engine *, double, int32_t, int32_t, beamscout_user **);
    beamscout_status (*free_user)(char *, beamscout_engine *, beamscout_user *);
    beamscout_status (*serve)(char *, beamscout_engine *, beamscout_turn *, int32_t count);
    beamscout_status (*enable_alarm)(char *, beamscout_engine *);
    beamscout_status (*read_alarm)(char *, beamscout_engine *, double *, double *);
};

/* Loads the jar and fills the table. The thread must be attached. */
beamscout_status link_entries(const struct jvm *jvm, const char *jar, struct entries *entries);
