#include "radio.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { REPORTED = 4, FIRST_BEAM_COLUMN = 2, OTHER_COLUMNS = 4, MAX_LINE_BYTES = 1 << 16 };

static double *table;
static int rows;
static int beam_count;

static double *row_at(int row) { return table + (size_t)row * (size_t)(beam_count + OTHER_COLUMNS); }

static double power_dbm(handset ue, int beam) { return row_at(ue.row)[FIRST_BEAM_COLUMN + beam]; }

static double group_of(int row) { return row_at(row)[FIRST_BEAM_COLUMN + beam_count]; }

static double time_of(int row) { return row_at(row)[FIRST_BEAM_COLUMN + beam_count + 1]; }

static bool read_row(const char *line, double *row) {
    for (int column = 0; column < beam_count + OTHER_COLUMNS; column++) {
        char *end = NULL;
        row[column] = strtod(line, &end);
        if (end == line || !isfinite(row[column]) || (*end == ',') == (column == beam_count + OTHER_COLUMNS - 1)) {
            return false;
        }
        line = end + 1;
    }
    return true;
}

void radio_open(const char *drives_path, int beams) {
    static char line[MAX_LINE_BYTES];
    FILE *file = fopen(drives_path, "r");
    if (file == NULL) {
        perror(drives_path);
        exit(EXIT_FAILURE);
    }
    beam_count = beams;
    bool is_good = fgets(line, sizeof line, file) != NULL && strstr(line, ",group,time") != NULL;
    for (; is_good && fgets(line, sizeof line, file) != NULL; rows++) {
        double *grown = realloc(table, (size_t)(rows + 1) * (size_t)(beams + OTHER_COLUMNS) * sizeof *table);
        table = grown != NULL ? grown : table;
        is_good = grown != NULL && read_row(line, row_at(rows));
    }
    (void)fclose(file);
    if (!is_good || rows == 0) {
        (void)fprintf(stderr, "%s must have rows of x, y, %d powers, group and time\n", drives_path, beams);
        exit(EXIT_FAILURE);
    }
}

handset radio_connect(void) {
    static uint64_t random;
    random = random * 6364136223846793005U + 1442695040888963407U;
    return (handset){(int)((random >> 33) % (uint64_t)rows)};
}

double radio_next_s(handset ue) {
    bool goes_on = ue.row + 1 < rows && group_of(ue.row + 1) == group_of(ue.row);
    return goes_on ? time_of(ue.row + 1) - time_of(ue.row) : 0;
}

void radio_move(handset *ue) { ue->row++; }

/* Keeps the report's beams in order, strongest first. */
static void rank(handset ue, int beam, beamscout_turn *turn) {
    int place = turn->report_count;
    for (; place > 0 && power_dbm(ue, beam) > power_dbm(ue, turn->report_beams[place - 1]); place--) {
        turn->report_beams[place] = turn->report_beams[place - 1];
    }
    turn->report_beams[place] = beam;
    turn->report_count += turn->report_count < REPORTED;
}

void radio_measure(handset ue, bool sweeps, beamscout_turn *turn) {
    turn->report = sweeps ? BEAMSCOUT_SWEEP_CODES : BEAMSCOUT_CODES;
    turn->report_count = 0;
    for (int i = 0; i < (sweeps ? beam_count : turn->probe_count); i++) {
        rank(ue, sweeps ? i : turn->probes[i], turn);
    }
    /* 3GPP TS 38.133: the strongest in steps of 1 dB, and the others in steps of 2 dB below it. */
    double strongest_dbm = power_dbm(ue, turn->report_beams[0]);
    turn->report_codes[0] = (int32_t)fmin(fmax(floor(strongest_dbm) + 157, 16), 113);
    for (int place = 1; place < turn->report_count; place++) {
        turn->report_codes[place] = (int32_t)fmin((strongest_dbm - power_dbm(ue, turn->report_beams[place])) / 2, 15);
    }
}

double radio_loss_db(handset ue, int beam) {
    double strongest_dbm = -INFINITY;
    for (int other = 0; other < beam_count; other++) {
        strongest_dbm = fmax(strongest_dbm, power_dbm(ue, other));
    }
    return strongest_dbm - power_dbm(ue, beam);
}
