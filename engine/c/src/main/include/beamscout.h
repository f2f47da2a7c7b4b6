/*
 * Beamscout for schedulers in C11 and C++: which beams to probe, and which to transmit on.
 *
 * Errors     Every call returns a status, and beamscout_message() says why it failed. A handle that is null,
 *            freed or another engine's is an error. Handles are tokens and point at nothing.
 * Memory     The library keeps no pointer that it is given, and the caller frees nothing but handles.
 * Threads    An engine and its users belong to one thread at a time; a second gets BEAMSCOUT_BAD_STATE.
 *            beamscout_swap and beamscout_describe are for any thread at any time. No call is for a signal handler.
 * Real time  On an attached thread and a warm CPU backend, beamscout_serve and beamscout_read_alarm neither allocate
 *            nor lock when they succeed. All other calls may, so keep them out of the slot.
 * Growth     Later releases add functions, constants, and fields at the end of a struct, and change nothing else.
 *            They tell an older struct by its size. Zero a struct before use: 0 is the default of every new field.
 */
#ifndef BEAMSCOUT_H
#define BEAMSCOUT_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Errors ---- */

/** BEAMSCOUT_OK or a failure. Later releases may add failures. */
typedef int32_t beamscout_status;

enum {
    BEAMSCOUT_OK = 0,
    BEAMSCOUT_BAD_ARGUMENT = 1, /**< A value is out of range, or asks for what the model lacks. */
    BEAMSCOUT_BAD_HANDLE = 2,   /**< A handle is null, freed, of another kind or of another engine. */
    BEAMSCOUT_BAD_STATE = 3,    /**< The call is out of order, or on a thread that cannot make it. */
    BEAMSCOUT_BAD_MODEL = 4,    /**< The file cannot be read, or is not a model. */
    BEAMSCOUT_NO_RUNTIME = 5,   /**< The Java runtime or the jar is missing, or does not start. */
    BEAMSCOUT_FAILED = 6        /**< A device has failed, or memory has run out. */
};

/** Says why this thread's last failed call failed. Never null; the thread's next failure overwrites it. */
const char *beamscout_message(void);

/* ---- Engines ---- */

/** A model on a backend. */
typedef struct beamscout_engine beamscout_engine;

/** Bits of beamscout_options.flags. */
enum { BEAMSCOUT_NO_WARM_UP = 1 /**< Open at once, and let the first decisions take many milliseconds. */ };

typedef struct beamscout_options {
    size_t size;           /**< sizeof(beamscout_options) */
    const char *backend;   /**< Null for "cpu". */
    double code_offset_db; /**< Added to the dBm of every coded report, to put it on the model's scale. */
    int32_t threads;       /**< How many share a batch of searches, counting the caller's; 0 for 1. */
    uint32_t flags;
} beamscout_options;

/**
 * Opens a model file, and warms up for 3 seconds at most. The first call starts a JVM, or joins the process's own.
 * `options` may be null. On failure `*engine` is null.
 */
beamscout_status beamscout_open(const char *model_path, const beamscout_options *options, beamscout_engine **engine);

/**
 * Replaces the model by another for the same array, or fails and changes nothing. Call it from any thread but the
 * scheduler's. A tracker moves over at its next occasion, and a search at its next start.
 */
beamscout_status beamscout_swap(beamscout_engine *engine, const char *model_path);

/** Frees an engine and all its users. The JVM stays, for the next beamscout_open. */
beamscout_status beamscout_close(beamscout_engine *engine);

/** Bits of beamscout_description.flags. */
enum {
    BEAMSCOUT_HAS_NETWORKS = 1, /**< Two-stage and iterative searches need them. */
    BEAMSCOUT_HAS_SURVEY = 2    /**< Trackers, adaptive searches and the alarm need it. */
};

typedef struct beamscout_description {
    size_t size;              /**< sizeof(beamscout_description), set by the caller. */
    int32_t horizontal_beams; /**< Beam h * vertical_beams + v is in column h and row v, all counted from 0. */
    int32_t vertical_beams;
    uint32_t flags;
    char backend[236]; /**< The backend and its device, for people. */
} beamscout_description;

/** Describes an engine and its current model. */
beamscout_status beamscout_describe(beamscout_engine *engine, beamscout_description *description);

/**
 * Readies the calling thread, which its first call would otherwise do in the slot. It is let go when it ends.
 * Every call needs 256 KiB free on the thread's own stack.
 */
beamscout_status beamscout_attach_thread(void);

/* ---- Users ---- */

/**
 * A tracker or a search. Make one for each user slot, and reuse it with BEAMSCOUT_START. An engine's first tracker
 * and first adaptive search each warm up for some seconds. On failure `*user` is null.
 */
typedef struct beamscout_user beamscout_user;

/** The most probes in one occasion or round. */
#define BEAMSCOUT_MAX_PROBES 16

/** Makes a tracker of a moving user. Its beam changes only for one that is expected to be `hysteresis_db` better. */
beamscout_status beamscout_new_tracker(beamscout_engine *engine, int32_t probes, double hysteresis_db,
                                       beamscout_user **user);

/** Makes a search of two rounds, usually of 3 probes and then 5. */
beamscout_status beamscout_new_two_stage(beamscout_engine *engine, int32_t first, int32_t second,
                                         beamscout_user **user);

/** Makes a search with a round for each probe, usually 8. */
beamscout_status beamscout_new_iterative(beamscout_engine *engine, int32_t probes, beamscout_user **user);

/** Makes a search that ends once it expects to lose under `tolerance_db`, usually 0.1, or has spent `probes`. */
beamscout_status beamscout_new_adaptive(beamscout_engine *engine, double tolerance_db, int32_t probes,
                                        int32_t probes_per_round, beamscout_user **user);

/** Frees a user before its engine is closed. */
beamscout_status beamscout_free_user(beamscout_engine *engine, beamscout_user *user);

/* ---- Serving ---- */

/** Values of beamscout_turn.step. */
enum {
    BEAMSCOUT_SKIP = 0,    /**< Nothing. The user may be null, and only the status is written. */
    BEAMSCOUT_START = 1,   /**< Begins with a new user or a new search, and chooses the first probes. */
    BEAMSCOUT_ADVANCE = 2, /**< Takes the report, and chooses the beam and next probes. Leaves a done search be. */
    BEAMSCOUT_DECIDE = 3,  /**< A tracker's first half of ADVANCE: takes the report, and chooses the beam. */
    BEAMSCOUT_NEXT = 4     /**< Its second half: begins an occasion, and chooses the probes. */
};

/** Values of beamscout_turn.report. */
enum {
    BEAMSCOUT_NO_REPORT = 0,   /**< None came. */
    BEAMSCOUT_CODES = 1,       /**< A 5G L1-RSRP report on the probes. */
    BEAMSCOUT_SWEEP_CODES = 2, /**< The same on all beams, for a tracker that is lost. */
    BEAMSCOUT_POWERS = 3       /**< The powers of some or all of the probes, in any order. */
};

/** Bits of beamscout_turn.flags. Later releases may set others. */
enum {
    BEAMSCOUT_LOST = 1,   /**< The tracker is looking for its user, and a full sweep would end that sooner. */
    BEAMSCOUT_DONE = 2,   /**< The search has made its choice. */
    BEAMSCOUT_OFF_MAP = 4 /**< The search's position lies outside the model's map. */
};

/** One user's part in a call of beamscout_serve. Keep one for each user slot. */
typedef struct beamscout_turn {
    /* In. */
    beamscout_user *user;
    int32_t step;

    /* In, for the steps that choose a tracker's probes. A search reads only the position, at its start. */
    int32_t has_position;
    double x_m;       /**< East of the base station. */
    double y_m;       /**< North of it. */
    double elapsed_s; /**< From the occasion that ends to the one whose probes are now chosen. */

    /* In, for ADVANCE and DECIDE. A step that succeeds sets `report` to NO_REPORT, so that none counts twice. */
    int32_t report;
    int32_t report_count;                       /**< How many beams it lists. */
    int32_t report_capacity;                    /**< CODES: the most that it could list, up to 8; 0 for 4. */
    int32_t report_beams[BEAMSCOUT_MAX_PROBES]; /**< With codes, strongest first. */
    int32_t report_codes[BEAMSCOUT_MAX_PROBES]; /**< The first beam's 7-bit code, then the others' 4-bit codes. */
    float report_db[BEAMSCOUT_MAX_PROBES];      /**< POWERS: in the dB or dBm of the model's survey. */

    /* Out. After a failure only the status is written. */
    beamscout_status status;
    uint32_t flags;
    int32_t beam;                         /**< To transmit on. It is valid from START on. */
    int32_t probe_count;                  /**< 0 after DECIDE, and when DONE. */
    int32_t probes[BEAMSCOUT_MAX_PROBES]; /**< Best first. */
    int32_t reserved;                     /**< Leave it 0. */
    double expected_loss_db; /**< Of `beam` against the strongest. NaN from two-stage and iterative searches. */
} beamscout_turn;

/**
 * Takes a step for each of `count` users, who may differ in kind and step: reports in, probes and beams out.
 * `turn_size` is sizeof(beamscout_turn).
 *
 * A turn that is refused leaves its user as it was, and the others are served. The call then returns the status of
 * the first such turn, with its index in the message. After BEAMSCOUT_FAILED, start that user again.
 * If the call's own arguments or its thread are refused, no turn is read or written.
 */
beamscout_status beamscout_serve(beamscout_engine *engine, beamscout_turn *turns, size_t count, size_t turn_size);

/* ---- The alarm for a site that has changed ---- */

/** From now on, counts every search that finishes and every occasion that is decided. It may warm up. */
beamscout_status beamscout_enable_alarm(beamscout_engine *engine);

/** Gives the users' running surprise in nats. The site has probably changed while `*level > *alarm_level`. */
beamscout_status beamscout_read_alarm(beamscout_engine *engine, double *level, double *alarm_level);

#ifdef __cplusplus
}
#endif

#endif
