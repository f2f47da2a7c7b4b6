/* misuse MODEL.pb OTHER_ARRAY.pb SURVEY_ONLY.pb NOT_A_MODEL: every mistake is an error, and harms nothing. */
#include <math.h>
#include <stdatomic.h>

#include "check.h"

static const char *model;

static void test_every_call_refuses(beamscout_engine *engine) {
    beamscout_user *user = (beamscout_user *)&user;
    beamscout_description description = {.size = sizeof description};
    double level = 0;
    FAILS(beamscout_swap(engine, model), BEAMSCOUT_BAD_HANDLE, "engine");
    FAILS(beamscout_describe(engine, &description), BEAMSCOUT_BAD_HANDLE, "engine");
    FAILS(beamscout_new_tracker(engine, 4, 0, &user), BEAMSCOUT_BAD_HANDLE, "engine");
    CHECK(user == NULL);
    FAILS(beamscout_new_two_stage(engine, 3, 5, &user), BEAMSCOUT_BAD_HANDLE, "engine");
    FAILS(beamscout_new_iterative(engine, 8, &user), BEAMSCOUT_BAD_HANDLE, "engine");
    FAILS(beamscout_new_adaptive(engine, 0.1, 8, 1, &user), BEAMSCOUT_BAD_HANDLE, "engine");
    FAILS(beamscout_free_user(engine, NULL), BEAMSCOUT_BAD_HANDLE, "engine");
    FAILS(serve(engine, NULL, 0), BEAMSCOUT_BAD_HANDLE, "engine");
    FAILS(beamscout_enable_alarm(engine), BEAMSCOUT_BAD_HANDLE, "engine");
    FAILS(beamscout_read_alarm(engine, &level, &level), BEAMSCOUT_BAD_HANDLE, "engine");
    FAILS(beamscout_close(engine), BEAMSCOUT_BAD_HANDLE, "engine");
}

static void test_opening(const char *not_a_model) {
    beamscout_engine *engine = (beamscout_engine *)&engine;
    FAILS(beamscout_open(NULL, NULL, &engine), BEAMSCOUT_BAD_ARGUMENT, "model_path");
    CHECK(engine == NULL);
    FAILS(beamscout_open(model, NULL, NULL), BEAMSCOUT_BAD_ARGUMENT, "'engine'");
    FAILS(beamscout_open("no-such.pb", NULL, &engine), BEAMSCOUT_BAD_MODEL, "no-such.pb: No such file");
    FAILS(beamscout_open(".", NULL, &engine), BEAMSCOUT_BAD_MODEL, "folder");
    FAILS(beamscout_open(not_a_model, NULL, &engine), BEAMSCOUT_BAD_MODEL, "is not a Beamscout model");

    beamscout_options options = {0};
    FAILS(beamscout_open(model, &options, &engine), BEAMSCOUT_BAD_ARGUMENT, "use sizeof");
    options = (beamscout_options){.size = sizeof options + 8};
    FAILS(beamscout_open(model, &options, &engine), BEAMSCOUT_BAD_ARGUMENT, "as new as the header");
    options = (beamscout_options){.size = sizeof options, .flags = 1U << 31};
    FAILS(beamscout_open(model, &options, &engine), BEAMSCOUT_BAD_ARGUMENT, "flags");
    options = (beamscout_options){.size = sizeof options, .threads = -1};
    FAILS(beamscout_open(model, &options, &engine), BEAMSCOUT_BAD_ARGUMENT, "threads");
    options = (beamscout_options){.size = sizeof options, .code_offset_db = NAN};
    FAILS(beamscout_open(model, &options, &engine), BEAMSCOUT_BAD_ARGUMENT, "offset");
    options = (beamscout_options){.size = sizeof options, .backend = "cuda"};
    FAILS(beamscout_open(model, &options, &engine), BEAMSCOUT_FAILED, "The cuda backend is missing");

    static char long_name[4001];
    for (size_t i = 0; i + 2 < sizeof long_name; i += 2) {
        memcpy(long_name + i, "\xC3\xA9", 2);
    }
    options.backend = long_name;
    FAILS(beamscout_open(model, &options, &engine), BEAMSCOUT_BAD_ARGUMENT, "There is no backend");
    size_t length = strlen(beamscout_message());
    CHECK(length > 1000 && length < 1024 && beamscout_message()[length - 1] == '\xA9');
    CHECK(engine == NULL);
}

static void test_handles(void) {
    beamscout_engine *first = open_cold(model, 1);
    beamscout_engine *second = open_cold(model, 1);
    beamscout_turn turn = started_tracker(first);
    test_every_call_refuses(NULL);
    test_every_call_refuses((beamscout_engine *)&turn);
    test_every_call_refuses((beamscout_engine *)turn.user);
    FAILS(serve(second, &turn, 1), BEAMSCOUT_BAD_HANDLE, "another engine");
    FAILS(beamscout_free_user(second, turn.user), BEAMSCOUT_BAD_HANDLE, "another engine");
    FAILS(beamscout_free_user(first, (beamscout_user *)first), BEAMSCOUT_BAD_HANDLE, "never was one");
    FAILS(beamscout_free_user(first, NULL), BEAMSCOUT_BAD_HANDLE, "null");

    OK(beamscout_free_user(first, turn.user));
    beamscout_turn heir = started_tracker(first); /* in the same slot of the table */
    FAILS(serve(first, &turn, 1), BEAMSCOUT_BAD_HANDLE, "freed");
    FAILS(beamscout_free_user(first, turn.user), BEAMSCOUT_BAD_HANDLE, "freed");
    OK(serve(first, &heir, 1));

    OK(beamscout_close(first));
    OK(beamscout_close(second));
    beamscout_engine *third = open_cold(model, 1);
    test_every_call_refuses(first);
    FAILS(serve(third, &heir, 1), BEAMSCOUT_BAD_HANDLE, "freed");
    OK(beamscout_close(third));
}

static void test_arguments(beamscout_engine *engine) {
    beamscout_user *user = NULL;
    double level = 0;
    FAILS(beamscout_new_tracker(engine, 4, 0, NULL), BEAMSCOUT_BAD_ARGUMENT, "'user'");
    FAILS(beamscout_new_tracker(engine, 17, 0, &user), BEAMSCOUT_BAD_ARGUMENT, "probes");
    FAILS(beamscout_new_two_stage(engine, 17, 1, &user), BEAMSCOUT_BAD_ARGUMENT, "from 0 to 16");
    FAILS(beamscout_new_two_stage(engine, 1, 17, &user), BEAMSCOUT_BAD_ARGUMENT, "from 0 to 16");
    FAILS(beamscout_new_iterative(engine, -1, &user), BEAMSCOUT_BAD_ARGUMENT, "probes");
    FAILS(beamscout_new_adaptive(engine, 0, 20, 17, &user), BEAMSCOUT_BAD_ARGUMENT, "from 1 to 16");
    FAILS(beamscout_describe(engine, NULL), BEAMSCOUT_BAD_ARGUMENT, "'description'");
    FAILS(beamscout_describe(engine, &(beamscout_description){0}), BEAMSCOUT_BAD_ARGUMENT, "use sizeof");
    FAILS(beamscout_swap(engine, NULL), BEAMSCOUT_BAD_ARGUMENT, "model_path");
    FAILS(beamscout_read_alarm(engine, NULL, &level), BEAMSCOUT_BAD_ARGUMENT, "'level'");
    FAILS(beamscout_read_alarm(engine, &level, NULL), BEAMSCOUT_BAD_ARGUMENT, "'alarm_level'");
    FAILS(beamscout_read_alarm(engine, &level, &level), BEAMSCOUT_BAD_STATE, "beamscout_enable_alarm");

    beamscout_turn turn = {.status = -1};
    FAILS(serve(engine, NULL, 1), BEAMSCOUT_BAD_ARGUMENT, "'turns'");
    FAILS(serve(engine, &turn, (size_t)-1), BEAMSCOUT_BAD_ARGUMENT, "count");
    FAILS(beamscout_serve(engine, &turn, sizeof turn, 1), BEAMSCOUT_BAD_ARGUMENT, "use sizeof");
    CHECK(turn.status == -1);
    OK(serve(engine, &turn, 1));
    OK(turn.status);
}

static void report_on_probes(beamscout_turn *turn, int32_t kind) {
    turn->report = kind;
    turn->report_count = turn->probe_count;
    for (int i = 0; i < turn->probe_count; i++) {
        turn->report_beams[i] = turn->probes[i];
        turn->report_codes[i] = i == 0 ? 90 : i;
        turn->report_db[i] = -67 - 2 * (float)i;
    }
}

/* Spoils one field of the first of two twins. The second is served, and so is the first once it is mended. */
#define SPOIL(kind, field, value, expected, words)                                        \
    do {                                                                                  \
        report_on_probes(&twins[0], kind);                                                \
        report_on_probes(&twins[1], kind);                                                \
        beamscout_turn good = twins[0];                                                   \
        twins[0].field = (value);                                                         \
        FAILS(serve(engine, twins, 2), expected, words);                                  \
        CHECK(strncmp(beamscout_message(), "turn 0: ", 8) == 0);                          \
        CHECK(twins[0].status == (expected) && twins[0].report != BEAMSCOUT_NO_REPORT);   \
        CHECK(twins[1].status == BEAMSCOUT_OK && twins[1].report == BEAMSCOUT_NO_REPORT); \
        twins[0] = good;                                                                  \
        OK(serve(engine, twins, 1));                                                      \
        CHECK(memcmp(twins[0].probes, twins[1].probes, sizeof good.probes) == 0);         \
        CHECK(twins[0].beam == twins[1].beam);                                            \
        CHECK(twins[0].expected_loss_db == twins[1].expected_loss_db);                    \
    } while (0)

static void test_bad_turns(beamscout_engine *engine) {
    beamscout_turn twins[] = {started_tracker(engine), started_tracker(engine)};
    twins[0].has_position = twins[1].has_position = 1;
    SPOIL(BEAMSCOUT_CODES, user, NULL, BEAMSCOUT_BAD_HANDLE, "null");
    SPOIL(BEAMSCOUT_CODES, step, 5, BEAMSCOUT_BAD_ARGUMENT, "step");
    SPOIL(BEAMSCOUT_CODES, step, BEAMSCOUT_NEXT, BEAMSCOUT_BAD_ARGUMENT, "drop the report");
    SPOIL(BEAMSCOUT_CODES, elapsed_s, -1, BEAMSCOUT_BAD_ARGUMENT, "elapsed_s");
    SPOIL(BEAMSCOUT_CODES, elapsed_s, NAN, BEAMSCOUT_BAD_ARGUMENT, "elapsed_s");
    SPOIL(BEAMSCOUT_CODES, y_m, INFINITY, BEAMSCOUT_BAD_ARGUMENT, "y_m");
    SPOIL(BEAMSCOUT_CODES, report, 4, BEAMSCOUT_BAD_ARGUMENT, "kind of report");
    SPOIL(BEAMSCOUT_CODES, report_count, -1, BEAMSCOUT_BAD_ARGUMENT, "report_count");
    SPOIL(BEAMSCOUT_CODES, report_count, INT32_MAX, BEAMSCOUT_BAD_ARGUMENT, "report_count");
    SPOIL(BEAMSCOUT_CODES, report_capacity, 9, BEAMSCOUT_BAD_ARGUMENT, "can list");
    SPOIL(BEAMSCOUT_CODES, report_codes[0], 127, BEAMSCOUT_BAD_ARGUMENT, "L1-RSRP code");
    SPOIL(BEAMSCOUT_SWEEP_CODES, report_beams[3], 1000, BEAMSCOUT_BAD_ARGUMENT, "a beam");
    SPOIL(BEAMSCOUT_POWERS, report_db[3], NAN, BEAMSCOUT_BAD_ARGUMENT, "power");
    SPOIL(BEAMSCOUT_POWERS, report_beams[3], -1, BEAMSCOUT_BAD_ARGUMENT, "not asked for");
    SPOIL(BEAMSCOUT_POWERS, report_beams[3], twins[0].probes[0], BEAMSCOUT_BAD_ARGUMENT, "twice");

    twins[1] = twins[0];
    FAILS(serve(engine, twins, 2), BEAMSCOUT_BAD_ARGUMENT, "turn 1: the user has had a turn");
    twins[0].step = BEAMSCOUT_DECIDE;
    OK(serve(engine, twins, 1));
    FAILS(serve(engine, twins, 1), BEAMSCOUT_BAD_STATE, "has been decided");

    beamscout_turn search = {.step = BEAMSCOUT_ADVANCE};
    OK(beamscout_new_two_stage(engine, 1, 2, &search.user));
    FAILS(serve(engine, &search, 1), BEAMSCOUT_BAD_STATE, "not been started");
    search.step = BEAMSCOUT_START;
    OK(serve(engine, &search, 1));
    search.step = BEAMSCOUT_DECIDE;
    FAILS(serve(engine, &search, 1), BEAMSCOUT_BAD_ARGUMENT, "for trackers");
    search.step = BEAMSCOUT_ADVANCE;
    report_on_probes(&search, BEAMSCOUT_SWEEP_CODES);
    FAILS(serve(engine, &search, 1), BEAMSCOUT_BAD_ARGUMENT, "only a tracker");
    OK(beamscout_free_user(engine, search.user));
}

/* More than the table of handles begins with, and than one batch holds. */
static void test_many_users(beamscout_engine *engine) {
    enum { USERS = 1100 };
    static beamscout_turn turns[USERS];
    for (int i = 0; i < USERS; i++) {
        turns[i] = (beamscout_turn){.step = BEAMSCOUT_START, .has_position = 1, .x_m = 50, .status = -1};
        OK(beamscout_new_two_stage(engine, 1, 0, &turns[i].user));
    }
    OK(serve(engine, turns, USERS));
    for (int i = 0; i < USERS; i++) {
        CHECK(turns[i].status == BEAMSCOUT_OK && turns[i].probe_count == 1);
    }
}

static void test_models(beamscout_engine *engine, const char *other_array, const char *survey_only) {
    FAILS(beamscout_swap(engine, other_array), BEAMSCOUT_BAD_ARGUMENT, "array");
    FAILS(beamscout_swap(engine, survey_only), BEAMSCOUT_BAD_ARGUMENT, "networks");
    beamscout_description description = {.size = sizeof description};
    OK(beamscout_describe(engine, &description));
    CHECK(description.horizontal_beams == 16 && description.vertical_beams == 2);
    CHECK(description.flags == (BEAMSCOUT_HAS_NETWORKS | BEAMSCOUT_HAS_SURVEY));
    CHECK(strncmp(description.backend, "cpu (", 5) == 0);

    beamscout_user *user = NULL;
    beamscout_engine *other = open_cold(survey_only, 1);
    OK(beamscout_describe(other, &description));
    CHECK(description.flags == BEAMSCOUT_HAS_SURVEY);
    FAILS(beamscout_new_iterative(other, 8, &user), BEAMSCOUT_BAD_ARGUMENT, "networks");
    other = open_cold(other_array, 1);
    FAILS(beamscout_new_tracker(other, 4, 0, &user), BEAMSCOUT_BAD_ARGUMENT, "survey");
    FAILS(beamscout_enable_alarm(other), BEAMSCOUT_BAD_ARGUMENT, "survey");
}

static atomic_bool have_collided;

static void *collide(void *engine) {
    while (!atomic_load(&have_collided)) {
        beamscout_status status = serve(engine, NULL, 0);
        if (status != BEAMSCOUT_OK) {
            FAILS(status, BEAMSCOUT_BAD_STATE, "another thread");
            atomic_store(&have_collided, true);
        }
    }
    return NULL;
}

static void *call_on_small_stack(void *engine) {
    CHECK(*beamscout_message() == '\0'); /* the main thread's are its own */
    FAILS(serve(engine, NULL, 0), BEAMSCOUT_BAD_STATE, "256 KiB of stack");
    return NULL;
}

static void test_threads(beamscout_engine *engine) {
    run_on_thread(call_on_small_stack, engine, 128 << 10);
    pthread_t other;
    CHECK(pthread_create(&other, NULL, collide, engine) == 0);
    collide(engine);
    CHECK(pthread_join(other, NULL) == 0);
    OK(serve(engine, NULL, 0));
}

static void test_running_out_of_memory(void) {
    beamscout_engine *engine = open_cold(model, 1);
    beamscout_turn turn = started_tracker(engine);
    beamscout_user *user = NULL;
    beamscout_status status = BEAMSCOUT_OK;
    while (status == BEAMSCOUT_OK) {
        status = beamscout_new_tracker(engine, 4, 0, &user);
    }
    FAILS(status, BEAMSCOUT_FAILED, "out of memory");
    OK(beamscout_close(engine));
    engine = open_cold(model, 1);
    turn = started_tracker(engine);
    OK(serve(engine, &turn, 1));
}

int main(int argc, char **argv) {
    CHECK(argc == 5);
    model = argv[1];
    test_every_call_refuses((beamscout_engine *)argv); /* with no JVM yet */
    test_opening(argv[4]);
    test_handles();
    beamscout_engine *engine = open_cold(model, 1);
    test_arguments(engine);
    test_bad_turns(engine);
    test_many_users(engine);
    test_models(engine, argv[2], argv[3]);
    test_threads(engine);
    test_running_out_of_memory();
    return EXIT_SUCCESS;
}
