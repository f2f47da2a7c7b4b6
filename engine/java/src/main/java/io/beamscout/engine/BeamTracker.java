package io.beamscout.engine;

import io.beamscout.internal.belief.Forecast;
import io.beamscout.internal.belief.ParticleFilter;
import io.beamscout.internal.belief.Track;

/**
 * Keeps one moving user on a good beam, with one round of probes at each occasion and no need of a position.
 * Like a {@link BeamSearch} it never waits, calls nothing back, and once warm allocates nothing. Make one for each
 * user slot and reuse it. It runs on the scheduler's thread whatever the backend; see {@link BeamEngine}.
 *
 * {@snippet :
 * tracker.start();                             // the user has connected
 * while (connected) {
 *     tracker.next(secondsSinceLastOccasion);
 *     for (int i = 0; i < tracker.probeCount(); i++) {
 *         radio.probe(tracker.probe(i));
 *     }
 *     if (radio.hasReport()) {
 *         tracker.reportCodes(radio.beams(), radio.codes(), radio.count());
 *     }
 *     tracker.decide();
 *     radio.transmitOn(tracker.bestBeam());
 * }
 * }
 *
 * <p>The same calls after {@link #start} give the same decisions. After a {@linkplain BeamEngine#swap swap} a
 * tracker moves to the new model at its next occasion, and finds its user there from the last report.
 *
 * <p>A bad argument throws {@link IllegalArgumentException} and a call out of order {@link
 * IllegalStateException}. Both leave the tracker as it was.
 */
public final class BeamTracker {
    private enum State {
        UNSTARTED,
        STARTED,
        PROBING,
        DECIDED
    }

    final BeamEngine engine;
    private final Track track = new Track();
    final Round round;

    /** Only its stored survey is used, so a tracker does not hold it against being freed. */
    Deployment deployment;

    private final int probes;
    private final double hysteresisDb;
    private State state = State.UNSTARTED;

    /** Until the first decision the beam is only a guess, and leaving it is no switch. */
    private boolean isServing;

    private int beam;
    private double expectedLossDb;
    private boolean isLost;
    private long switches;

    BeamTracker(BeamEngine engine, int probes, double hysteresisDb) {
        this.engine = engine;
        this.probes = probes;
        this.hysteresisDb = hysteresisDb;
        deployment = engine.current();
        round = new Round(engine, probes, Math.max(probes, Round.MOST_REPORTED));
    }

    /** Begins with a new user, of whom nothing is known. Call {@link #next(double)} for the first probes. */
    public void start() {
        engine.checkOpen();
        state = State.STARTED;
        track.reset();
        round.open();
        round.reports.clear();
        isServing = false;
        isLost = true;
        switches = 0;
    }

    /**
     * Begins an occasion and chooses its probes. If the last occasion was not {@linkplain #decide decided}, that
     * is done first.
     *
     * @param elapsedS the seconds since the last occasion; any that are not negative for the first
     */
    public void next(double elapsedS) {
        endOccasion(elapsedS);
        beginOccasion(elapsedS);
    }

    /** Like {@link #next(double)}, on an occasion when the position is known, in metres east and north of the base station. */
    public void next(double elapsedS, double x, double y) {
        Checks.position(x, y);
        endOccasion(elapsedS);
        round.reports.locate(x, y);
        beginOccasion(elapsedS);
    }

    /** Returns the number of beams to probe at this occasion, which is 0 once it is decided. */
    public int probeCount() {
        checkStarted();
        return round.count();
    }

    /** Returns a beam to probe at this occasion, for an index below {@link #probeCount}, best first. */
    public int probe(int index) {
        checkStarted();
        return round.probe(index);
    }

    /** Gives the power measured on one of this occasion's probes, as {@link BeamSearch#report} does. */
    public void report(int beam, double rsrpDb) {
        checkProbing();
        round.takePower(beam, rsrpDb);
    }

    /** Gives this occasion's report from a handset that lists up to 4 beams. */
    public void reportCodes(int[] beams, int[] codes, int count) {
        reportCodes(beams, codes, count, Round.USUALLY_REPORTED);
    }

    /** Gives this occasion's whole report, as {@link BeamSearch#reportCodes(int[], int[], int, int)} does. */
    public void reportCodes(int[] beams, int[] codes, int count, int capacity) {
        checkProbing();
        round.takeCodes(beams, codes, count, capacity);
    }

    /**
     * Gives a report of the strongest 1 to 8 of <em>all</em> beams, in place of one on this occasion's probes. It is
     * for the full sweep that a scheduler orders when the user {@linkplain #isLost is lost}.
     */
    public void reportSweepCodes(int[] beams, int[] codes, int count) {
        checkProbing();
        round.takeSweepCodes(beams, codes, count);
    }

    /** Ends this occasion and chooses the beam. With no report, it goes by the user's predicted movement. */
    public void decide() {
        checkProbing();
        ParticleFilter filter = deployment.filter();
        Forecast forecast = filter.update(track, round.reports);
        int favourite = forecast.favourite();
        if (!isServing) {
            beam = favourite;
            isServing = true;
        } else if (favourite != beam && forecast.expectedDb(favourite) - forecast.expectedDb(beam) >= hysteresisDb) {
            beam = favourite;
            switches++;
        }
        expectedLossDb = forecast.lossDb(beam);
        isLost = filter.isLost(track) || round.reports.heardNothing();
        round.open();
        state = State.DECIDED;
    }

    /** Returns the beam to transmit on, which need not have been probed. It is valid from the first occasion on. */
    public int bestBeam() {
        checkHasBeam();
        return beam;
    }

    /** Returns how many dB {@link #bestBeam} is expected to fall short of the strongest beam, as of the last call that moved the tracker. */
    public double expectedLossDb() {
        checkHasBeam();
        return expectedLossDb;
    }

    /**
     * Tells whether the tracker is looking for its user: at the start, and when a report was empty or did not fit where the user
     * should have been. It goes on choosing as well as it can, and a full sweep ends the search sooner.
     */
    public boolean isLost() {
        checkStarted();
        return isLost;
    }

    /** Returns how often {@link #decide} has changed the beam since {@link #start}. */
    public long switches() {
        checkStarted();
        return switches;
    }

    /**
     * Returns how badly the last report fitted what was expected, in nats, or NaN if there was no report or no past
     * to expect from. One value says little; a {@link SurpriseMonitor} averages many against their usual level.
     */
    public double surprise() {
        checkStarted();
        return track.surprise();
    }

    private void endOccasion(double elapsedS) {
        engine.checkOpen();
        checkStarted();
        if (!(elapsedS >= 0 && Double.isFinite(elapsedS))) {
            throw new IllegalArgumentException(
                    "the time since the last occasion must be finite and not negative, but is " + elapsedS + " s");
        }
        if (state == State.PROBING) {
            decide();
        }
        Deployment current = engine.current();
        if (deployment != current) {
            deployment = current;
            track.reset();
            if (!round.reports.isEmpty()) {
                current.filter().update(track, round.reports);
            }
        }
        round.reports.clear();
    }

    private void beginOccasion(double elapsedS) {
        Forecast forecast = deployment.filter().predict(track, elapsedS, round.reports);
        if (!isServing) {
            beam = forecast.favourite();
        }
        expectedLossDb = forecast.lossDb(beam);
        for (int i = 0; i < probes; i++) {
            int probe = forecast.mostPromising();
            forecast.setAside(probe);
            round.add(probe);
        }
        state = State.PROBING;
    }

    private void checkStarted() {
        if (state == State.UNSTARTED) {
            throw new IllegalStateException("the tracker has not been started: call start first");
        }
    }

    private void checkHasBeam() {
        checkStarted();
        if (state == State.STARTED) {
            throw new IllegalStateException("the tracker has had no occasion yet: call next first");
        }
    }

    private void checkProbing() {
        engine.checkOpen();
        checkHasBeam();
        if (state == State.DECIDED) {
            throw new IllegalStateException(
                    "this occasion has been decided: take bestBeam, or call next for a new one");
        }
    }
}
