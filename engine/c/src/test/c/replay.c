/* replay MODEL.pb NEXT.pb <SCRIPT: makes the calls that ParityIT has written down, and prints every answer. */
#include <fenv.h>
#include <inttypes.h>

#include "check.h"

enum { MAX_USERS = 32 };

static beamscout_engine *engine;
static beamscout_turn turns[MAX_USERS];
static size_t users;

static double real(void) {
    double value = 0;
    CHECK(scanf("%la", &value) == 1);
    return value;
}

static int32_t integer(void) {
    int32_t value = 0;
    CHECK(scanf("%" SCNd32, &value) == 1);
    return value;
}

static void print_bits(double value) {
    uint64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    printf(" %" PRIx64, bits);
}

static void add_user(const char *kind) {
    double db = real();
    int32_t first = integer();
    int32_t second = integer();
    CHECK(users < MAX_USERS);
    beamscout_user **user = &turns[users++].user;
    if (strcmp(kind, "tracker") == 0) {
        OK(beamscout_new_tracker(engine, first, db, user));
    } else if (strcmp(kind, "two-stage") == 0) {
        OK(beamscout_new_two_stage(engine, first, second, user));
    } else if (strcmp(kind, "iterative") == 0) {
        OK(beamscout_new_iterative(engine, first, user));
    } else {
        OK(beamscout_new_adaptive(engine, db, first, second, user));
    }
}

static void read_turn(beamscout_turn *turn) {
    turn->step = integer();
    turn->has_position = integer();
    turn->x_m = real();
    turn->y_m = real();
    turn->elapsed_s = real();
    turn->report = integer();
    turn->report_capacity = integer();
    turn->report_count = integer();
    for (int i = 0; i < turn->report_count; i++) {
        turn->report_beams[i] = integer();
        turn->report_codes[i] = integer();
        turn->report_db[i] = (float)real();
    }
}

static void serve_all(void) {
    for (size_t i = 0; i < users; i++) {
        read_turn(&turns[i]);
    }
    CHECK(fesetround(FE_UPWARD) == 0); /* the host's mode must not reach the engine */
    OK(serve(engine, turns, users));
    CHECK(fesetround(FE_TONEAREST) == 0);
    for (const beamscout_turn *turn = turns; turn < turns + users; turn++) {
        printf("beam %d flags %u loss", turn->beam, turn->flags);
        print_bits(turn->expected_loss_db);
        for (int i = 0; i < turn->probe_count; i++) {
            printf(" %d", turn->probes[i]);
        }
        putchar('\n');
    }
    double level = 0;
    double alarm_level = 0;
    OK(beamscout_read_alarm(engine, &level, &alarm_level));
    printf("alarm");
    print_bits(level);
    print_bits(alarm_level);
    putchar('\n');
}

int main(int argc, char **argv) {
    CHECK(argc == 3);
    beamscout_options options = {.size = sizeof options, .code_offset_db = real(), .threads = 2};
    options.flags = BEAMSCOUT_NO_WARM_UP;
    OK(beamscout_open(argv[1], &options, &engine));
    OK(beamscout_enable_alarm(engine));
    for (char word[16]; scanf("%15s", word) == 1;) {
        if (strcmp(word, "serve") == 0) {
            serve_all();
        } else if (strcmp(word, "swap") == 0) {
            OK(beamscout_swap(engine, argv[2]));
        } else {
            add_user(word);
        }
    }
    OK(beamscout_close(engine));
    return EXIT_SUCCESS;
}
