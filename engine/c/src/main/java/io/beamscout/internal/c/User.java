package io.beamscout.internal.c;

import io.beamscout.internal.weights.Require;
import io.beamscout.internal.weights.Scaling;

/** A {@code beamscout_user}. A step checks all of its turn before it changes anything. */
abstract sealed class User permits TrackedUser, SearchedUser {
    final Cell cell;

    /** Lets the cell notice a user who has two turns in one call. */
    long lastCall;

    User(Cell cell) {
        this.cell = cell;
    }

    /** Takes a step other than SKIP, and returns true; or leaves its end to the cell's batch, and returns false. */
    abstract boolean take(int step, Turn turn, int index);

    abstract int probeCount();

    abstract int probe(int index);

    abstract int beam();

    abstract int flags();

    abstract double expectedLossDb();

    /** Lets go of whatever would keep an old model from being freed. */
    void release() {}

    abstract void report(int beam, double rsrpDb);

    /** The engine takes powers one at a time, so it would refuse a bad one with those before it already in. */
    final void reportPowers(Turn turn) {
        for (int place = 0; place < turn.count; place++) {
            int beam = turn.beams[place];
            Require.within("a reported power", turn.powersDb[place], -Scaling.MAX_RSRP_DB, Scaling.MAX_RSRP_DB);
            if (!isProbe(beam)) {
                throw new IllegalArgumentException("beam " + beam + " was not asked for in this round");
            }
            for (int earlier = 0; earlier < place; earlier++) {
                if (turn.beams[earlier] == beam) {
                    throw new IllegalArgumentException("the report lists beam " + beam + " twice");
                }
            }
        }
        for (int place = 0; place < turn.count; place++) {
            report(turn.beams[place], turn.powersDb[place]);
        }
    }

    private boolean isProbe(int beam) {
        for (int i = 0; i < probeCount(); i++) {
            if (probe(i) == beam) {
                return true;
            }
        }
        return false;
    }
}
