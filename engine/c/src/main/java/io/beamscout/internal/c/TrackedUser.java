package io.beamscout.internal.c;

import io.beamscout.engine.BeamTracker;

/** The header's steps as calls of a {@link BeamTracker}. */
final class TrackedUser extends User {
    private final BeamTracker tracker;

    TrackedUser(Cell cell, BeamTracker tracker) {
        super(cell);
        this.tracker = tracker;
    }

    @Override
    boolean take(int step, Turn turn, int index) {
        if (step == Turn.DECIDE) {
            decide(turn);
            return true;
        }
        double elapsedS = turn.elapsedS();
        boolean hasPosition = turn.hasPosition();
        double x = hasPosition ? turn.x() : 0;
        double y = hasPosition ? turn.y() : 0;
        if (step == Turn.START) {
            tracker.start();
        } else if (step == Turn.ADVANCE) {
            decide(turn);
        } else if (turn.readReport() != Turn.NO_REPORT) {
            throw new IllegalArgumentException("NEXT would drop the report: give it with ADVANCE or DECIDE");
        }
        if (hasPosition) {
            tracker.next(elapsedS, x, y);
        } else {
            tracker.next(elapsedS);
        }
        return true;
    }

    private void decide(Turn turn) {
        switch (turn.readReport()) {
            case Turn.CODES -> tracker.reportCodes(turn.beams, turn.codes, turn.count, turn.capacity());
            case Turn.SWEEP_CODES -> tracker.reportSweepCodes(turn.beams, turn.codes, turn.count);
            case Turn.POWERS -> reportPowers(turn);
            default -> {}
        }
        tracker.decide();
        if (cell.isWatching()) {
            cell.monitor().observe(tracker);
        }
    }

    @Override
    void report(int beam, double rsrpDb) {
        tracker.report(beam, rsrpDb);
    }

    @Override
    int probeCount() {
        return tracker.probeCount();
    }

    @Override
    int probe(int index) {
        return tracker.probe(index);
    }

    @Override
    int beam() {
        return tracker.bestBeam();
    }

    @Override
    int flags() {
        return tracker.isLost() ? Turn.LOST : 0;
    }

    @Override
    double expectedLossDb() {
        return tracker.expectedLossDb();
    }
}
