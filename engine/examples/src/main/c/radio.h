/* Stands in for a radio and its handsets, by replaying drives: CSV rows of x,y,beam_0,…,group,time. */
#pragma once

#include <beamscout.h>
#include <stdbool.h>

/* Where a handset is on its drive. */
typedef struct handset {
    int row;
} handset;

/* Ends the program with a message unless the file holds drives with so many beams. */
void radio_open(const char *drives_path, int beams);

/* Puts a handset somewhere on some drive. */
handset radio_connect(void);

/* Returns the seconds to the handset's next occasion, or 0 if it leaves the cell first. */
double radio_next_s(handset ue);

/* Moves it on to that occasion. */
void radio_move(handset *ue);

/* Fills in the turn's coded report: of its probes, or of a full sweep. */
void radio_measure(handset ue, bool sweeps, beamscout_turn *turn);

/* Returns how far a beam falls short of the strongest. */
double radio_loss_db(handset ue, int beam);
