/* The calls of beamscout.h. They check pointers and sizes, and leave all else to Java. */
#include "beamscout.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "message.h"
#include "plain_thread.h"
#include "runtime.h"

enum {
    MAX_TURNS = 1 << 20,
    /* Enough to link and compile the stub. Many more would have it optimised for calls with no turns. */
    STUB_WARM_UP_CALLS = 1000,
};

#define RETURN_IF_FAILED(call)             \
    do {                                   \
        beamscout_status outcome = (call); \
        if (outcome != BEAMSCOUT_OK) {     \
            return outcome;                \
        }                                  \
    } while (0)

/* An engine to open, or with no options one to swap. */
struct load {
    const char *path;
    const beamscout_options *options;
    beamscout_engine *engine;
};

static beamscout_status check_pointer(const void *pointer, const char *name) {
    return pointer != NULL ? BEAMSCOUT_OK : fail(BEAMSCOUT_BAD_ARGUMENT, "the pointer '%s' is null", name);
}

/* Each struct has had one size so far. When one grows, its earlier sizes must pass too. */
static beamscout_status check_size(size_t given, size_t known, const char *type) {
    if (given == known) {
        return BEAMSCOUT_OK;
    }
    return fail(BEAMSCOUT_BAD_ARGUMENT, "the size of a %s is %zu, but is given as %zu: use sizeof%s", type, known,
                given, given > known ? ", and a library as new as the header" : "");
}

static beamscout_status open_engine(struct load *load, int file) {
    const beamscout_options *options = load->options;
    bool warms_up = (options->flags & BEAMSCOUT_NO_WARM_UP) == 0;
    RETURN_IF_FAILED(java.open(message_buffer(), file, load->path, options->backend, options->code_offset_db,
                               options->threads, warms_up, &load->engine));
    for (int i = 0; warms_up && i < STUB_WARM_UP_CALLS; i++) {
        (void)java.serve(message_buffer(), load->engine, NULL, 0);
    }
    return BEAMSCOUT_OK;
}

/* The file is opened here because Java, in a process with no locale, can open none whose name is not ASCII. */
static beamscout_status load_model(void *argument) {
    struct load *load = argument;
    RETURN_IF_FAILED(enter_runtime());
    int file = open(load->path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (file < 0) {
        return fail(BEAMSCOUT_BAD_MODEL, "cannot read the model %s: %s", load->path, strerror(errno));
    }
    struct stat facts;
    beamscout_status status = BEAMSCOUT_OK;
    if (fstat(file, &facts) != 0 || !S_ISREG(facts.st_mode)) {
        status = fail(BEAMSCOUT_BAD_MODEL, "%s is a folder, a pipe or a device, and not a model file", load->path);
    } else if (load->options != NULL) {
        status = open_engine(load, file);
    } else {
        status = java.swap(message_buffer(), load->engine, file, load->path);
    }
    close(file);
    return status;
}

beamscout_status beamscout_open(const char *model_path, const beamscout_options *options, beamscout_engine **engine) {
    static const beamscout_options DEFAULTS = {.size = sizeof DEFAULTS};
    RETURN_IF_FAILED(check_pointer(engine, "engine"));
    *engine = NULL;
    RETURN_IF_FAILED(check_pointer(model_path, "model_path"));
    struct load load = {.path = model_path, .options = options != NULL ? options : &DEFAULTS};
    RETURN_IF_FAILED(check_size(load.options->size, sizeof DEFAULTS, "beamscout_options"));
    if ((load.options->flags & ~(uint32_t)BEAMSCOUT_NO_WARM_UP) != 0) {
        return fail(BEAMSCOUT_BAD_ARGUMENT, "this release does not know all of the flags %#x", load.options->flags);
    }
    RETURN_IF_FAILED(start_runtime());
    RETURN_IF_FAILED(run_on_plain_thread(load_model, &load));
    *engine = load.engine;
    return BEAMSCOUT_OK;
}

beamscout_status beamscout_swap(beamscout_engine *engine, const char *model_path) {
    RETURN_IF_FAILED(check_pointer(model_path, "model_path"));
    return run_on_plain_thread(load_model, &(struct load){.path = model_path, .engine = engine});
}

beamscout_status beamscout_close(beamscout_engine *engine) {
    RETURN_IF_FAILED(enter_runtime());
    return java.close(message_buffer(), engine);
}

beamscout_status beamscout_describe(beamscout_engine *engine, beamscout_description *description) {
    RETURN_IF_FAILED(check_pointer(description, "description"));
    RETURN_IF_FAILED(check_size(description->size, sizeof *description, "beamscout_description"));
    RETURN_IF_FAILED(enter_runtime());
    return java.describe(message_buffer(), engine, description);
}

beamscout_status beamscout_attach_thread(void) {
    RETURN_IF_FAILED(start_runtime());
    return enter_runtime();
}

static beamscout_status enter_to_make(beamscout_user **user) {
    RETURN_IF_FAILED(check_pointer(user, "user"));
    *user = NULL;
    return enter_runtime();
}

beamscout_status beamscout_new_tracker(beamscout_engine *engine, int32_t probes, double hysteresis_db,
                                       beamscout_user **user) {
    RETURN_IF_FAILED(enter_to_make(user));
    return java.new_tracker(message_buffer(), engine, probes, hysteresis_db, user);
}

beamscout_status beamscout_new_two_stage(beamscout_engine *engine, int32_t first, int32_t second,
                                         beamscout_user **user) {
    RETURN_IF_FAILED(enter_to_make(user));
    return java.new_two_stage(message_buffer(), engine, first, second, user);
}

beamscout_status beamscout_new_iterative(beamscout_engine *engine, int32_t probes, beamscout_user **user) {
    RETURN_IF_FAILED(enter_to_make(user));
    return java.new_iterative(message_buffer(), engine, probes, user);
}

beamscout_status beamscout_new_adaptive(beamscout_engine *engine, double tolerance_db, int32_t probes,
                                        int32_t probes_per_round, beamscout_user **user) {
    RETURN_IF_FAILED(enter_to_make(user));
    return java.new_adaptive(message_buffer(), engine, tolerance_db, probes, probes_per_round, user);
}

beamscout_status beamscout_free_user(beamscout_engine *engine, beamscout_user *user) {
    RETURN_IF_FAILED(enter_runtime());
    return java.free_user(message_buffer(), engine, user);
}

beamscout_status beamscout_serve(beamscout_engine *engine, beamscout_turn *turns, size_t count, size_t turn_size) {
    RETURN_IF_FAILED(check_size(turn_size, sizeof *turns, "beamscout_turn"));
    if (count > MAX_TURNS) {
        return fail(BEAMSCOUT_BAD_ARGUMENT, "a call takes at most %d turns, but the count is %zu", MAX_TURNS, count);
    }
    if (count > 0) {
        RETURN_IF_FAILED(check_pointer(turns, "turns"));
    }
    RETURN_IF_FAILED(enter_runtime());
    return java.serve(message_buffer(), engine, turns, (int32_t)count);
}

beamscout_status beamscout_enable_alarm(beamscout_engine *engine) {
    RETURN_IF_FAILED(enter_runtime());
    return java.enable_alarm(message_buffer(), engine);
}

beamscout_status beamscout_read_alarm(beamscout_engine *engine, double *level, double *alarm_level) {
    RETURN_IF_FAILED(check_pointer(level, "level"));
    RETURN_IF_FAILED(check_pointer(alarm_level, "alarm_level"));
    RETURN_IF_FAILED(enter_runtime());
    return java.read_alarm(message_buffer(), engine, level, alarm_level);
}
