/* readme MODEL.pb DRIVES.csv: what the README's code takes for granted. ArchiveIT puts the two together. */
#include <beamscout.h>
#include <stdio.h>
#include <stdlib.h>

#include "radio.h"

enum { USERS = 100, BEAMS = 32, OCCASIONS = 20 };

static handset handsets[USERS];
static int beams[USERS];
static int occasions;

static void check(beamscout_status status) {
    if (status != BEAMSCOUT_OK) {
        puts(beamscout_message());
        exit(EXIT_FAILURE);
    }
}

static bool next_occasion(void) { return occasions++ < OCCASIONS; }

static void probe(int user, beamscout_turn *turn) { radio_measure(handsets[user], false, turn); }

static void transmit_on(int user, int beam) { beams[user] = beam; }

int main(int argc, char **argv) {
    const char *model_path = argv[1];
    radio_open(argv[argc - 1], BEAMS);
    for (int user = 0; user < USERS; user++) {
        handsets[user] = radio_connect();
    }

    /* The README's code goes here. */

    int served = 0;
    for (int user = 0; user < USERS; user++) {
        served += radio_loss_db(handsets[user], beams[user]) < 3;
    }
    puts(served == USERS ? "Every user is within 3 dB of the best beam" : "Some user is on a poor beam");
    return EXIT_SUCCESS;
}
