/* Tracks 100 moving users from coded reports, a few in each slot: slot_loop MODEL.pb DRIVES.csv */
#include <beamscout.h>
#include <stdio.h>
#include <stdlib.h>

#include "radio.h"

enum { USERS = 100, USERS_A_SLOT = 4, OCCASIONS = 100, PROBES = 4, OCCASIONS_BETWEEN_SWEEPS = 10 };

static beamscout_turn turns[USERS];
static handset handsets[USERS];
static int occasions_to_sweep[USERS];

static struct {
    int reports;
    int sweeps;
    double loss_db;
} totals;

static void check(beamscout_status status) {
    if (status != BEAMSCOUT_OK) {
        (void)fprintf(stderr, "slot_loop: %s\n", beamscout_message());
        exit(EXIT_FAILURE);
    }
}

/* The radio's part of an occasion: it sends the probes, or a full sweep now and then to a user who is lost. */
static void probe(int user) {
    beamscout_turn *turn = &turns[user];
    bool sweeps = --occasions_to_sweep[user] <= 0 && (turn->flags & BEAMSCOUT_LOST) != 0;
    if (sweeps) {
        occasions_to_sweep[user] = OCCASIONS_BETWEEN_SWEEPS;
        totals.sweeps++;
    }
    radio_measure(handsets[user], sweeps, turn);
    turn->elapsed_s = radio_next_s(handsets[user]);
    turn->step = BEAMSCOUT_ADVANCE;
}

static void connect_user(int user) {
    handsets[user] = radio_connect();
    occasions_to_sweep[user] = 0;
    turns[user].step = BEAMSCOUT_START;
}

static void transmit(int user) {
    totals.reports++;
    totals.loss_db += radio_loss_db(handsets[user], turns[user].beam);
    if (turns[user].elapsed_s > 0) {
        radio_move(&handsets[user]);
    } else {
        connect_user(user); /* this one has left, and another takes its place */
    }
}

static void serve_slot(beamscout_engine *engine, int first) {
    for (int user = first; user < first + USERS_A_SLOT; user++) {
        if (turns[user].step != BEAMSCOUT_START) {
            probe(user);
        }
    }
    check(beamscout_serve(engine, &turns[first], USERS_A_SLOT, sizeof *turns));
    for (int user = first; user < first + USERS_A_SLOT; user++) {
        if (turns[user].step == BEAMSCOUT_START) {
            turns[user].step = BEAMSCOUT_ADVANCE;
        } else {
            transmit(user);
        }
    }
}

int main(int argc, char **argv) {
    if (argc != 3) {
        (void)fputs("usage: slot_loop MODEL.pb DRIVES.csv\n", stderr);
        return EXIT_FAILURE;
    }
    beamscout_engine *engine = NULL;
    check(beamscout_open(argv[1], NULL, &engine));
    beamscout_description array = {.size = sizeof array};
    check(beamscout_describe(engine, &array));
    int beams = array.horizontal_beams * array.vertical_beams;
    radio_open(argv[2], beams);
    for (int user = 0; user < USERS; user++) {
        check(beamscout_new_tracker(engine, PROBES, 0, &turns[user].user));
        connect_user(user);
    }

    for (int slot = 0; slot < OCCASIONS * USERS / USERS_A_SLOT; slot++) {
        serve_slot(engine, slot * USERS_A_SLOT % USERS);
    }

    check(beamscout_close(engine));
    printf("%d users on %s\n%d reports, %d of them on a full sweep of %d beams\nMean loss: %.2f dB\n", USERS,
           array.backend, totals.reports, totals.sweeps, beams, totals.loss_db / totals.reports);
    return EXIT_SUCCESS;
}
