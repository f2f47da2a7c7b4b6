package io.beamscout.internal.c;

import io.beamscout.engine.BeamSearch;

/** The header's steps as calls of a {@link BeamSearch}. Those that the engine can batch wait for the batch. */
final class SearchedUser extends User {
    final BeamSearch search;

    SearchedUser(Cell cell, BeamSearch search) {
        super(cell);
        this.search = search;
    }

    @Override
    boolean take(int step, Turn turn, int index) {
        if (step == Turn.START) {
            return start(turn, index);
        }
        if (step != Turn.ADVANCE) {
            throw new IllegalArgumentException("DECIDE and NEXT are for trackers: a search takes START and ADVANCE");
        }
        if (search.isDone()) {
            return true;
        }
        switch (turn.readReport()) {
            case Turn.CODES -> search.reportCodes(turn.beams, turn.codes, turn.count, turn.capacity());
            case Turn.SWEEP_CODES -> throw new IllegalArgumentException("only a tracker takes a full sweep's report");
            case Turn.POWERS -> reportPowers(turn);
            default -> {}
        }
        cell.advancing.add(this, index, 0, 0);
        return false;
    }

    private boolean start(Turn turn, int index) {
        if (turn.hasPosition()) {
            cell.starting.add(this, index, turn.x(), turn.y());
            return false;
        }
        search.startUnlocated();
        return true;
    }

    /** A search holds its model until it is done. */
    @Override
    void release() {
        try {
            while (!search.isDone()) {
                search.advance();
            }
        } catch (IllegalStateException unstartedOrFailed) {
            // It holds none, or closing the engine will free it.
        }
    }

    @Override
    void report(int beam, double rsrpDb) {
        search.report(beam, rsrpDb);
    }

    @Override
    int probeCount() {
        return search.probeCount();
    }

    @Override
    int probe(int index) {
        return search.probe(index);
    }

    @Override
    int beam() {
        return search.bestBeam();
    }

    @Override
    int flags() {
        return (search.isDone() ? Turn.DONE : 0) | (search.isOffMap() ? Turn.OFF_MAP : 0);
    }

    @Override
    double expectedLossDb() {
        return search.expectedLossDb();
    }
}
