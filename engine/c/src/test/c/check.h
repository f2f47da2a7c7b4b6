/* What the test programs share. Each prints nothing and ends with 0 unless a check fails. */
#pragma once

#include <beamscout.h>
#include <pthread.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CHECK(condition) check((condition), #condition, __FILE__, __LINE__)
#define OK(call) CHECK((call) == BEAMSCOUT_OK)
#define FAILS(call, status, words) CHECK((call) == (status) && strstr(beamscout_message(), (words)) != NULL)

static inline void check(bool holds, const char *text, const char *file, int line) {
    if (!holds) {
        fprintf(stderr, "%s:%d: %s\nThe last message: %s\n", file, line, text, beamscout_message());
        _Exit(EXIT_FAILURE);
    }
}

static inline beamscout_engine *open_cold(const char *model, int32_t threads) {
    beamscout_options options = {.size = sizeof options, .threads = threads, .flags = BEAMSCOUT_NO_WARM_UP};
    beamscout_engine *engine = NULL;
    OK(beamscout_open(model, &options, &engine));
    return engine;
}

static inline beamscout_status serve(beamscout_engine *engine, beamscout_turn *turns, size_t count) {
    return beamscout_serve(engine, turns, count, sizeof *turns);
}

static inline beamscout_turn started_tracker(beamscout_engine *engine) {
    beamscout_turn turn = {.step = BEAMSCOUT_START, .elapsed_s = 0.1};
    OK(beamscout_new_tracker(engine, 4, 0, &turn.user));
    OK(serve(engine, &turn, 1));
    turn.step = BEAMSCOUT_ADVANCE;
    return turn;
}

static inline void run_on_thread(void *(*task)(void *), void *argument, size_t stack_bytes) {
    pthread_attr_t attributes;
    pthread_t thread;
    CHECK(pthread_attr_init(&attributes) == 0 && pthread_attr_setstacksize(&attributes, stack_bytes) == 0);
    CHECK(pthread_create(&thread, &attributes, task, argument) == 0 && pthread_join(thread, NULL) == 0);
    pthread_attr_destroy(&attributes);
}
