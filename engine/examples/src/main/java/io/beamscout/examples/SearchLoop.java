package io.beamscout.examples;

import io.beamscout.engine.BeamEngine;
import io.beamscout.engine.BeamSearch;
import io.beamscout.engine.Scheme;
import java.util.Arrays;

/**
 * Gives each of 100 users a beam in every period of 20 ms, by a fresh search from its position. All users
 * take each round together, so the engine sees one batch. It runs on one thread, and allocates nothing
 * after construction.
 */
final class SearchLoop {
    static final int USERS = 100;
    static final long SLOT_NANOS = 125_000;
    static final long PERIOD_NANOS = 160 * SLOT_NANOS;

    /** From a probe to its report. */
    static final long ROUND_TRIP_NANOS = 8 * SLOT_NANOS;

    private final BeamEngine engine;
    private final SearchRadio radio;
    private final SlotClock clock;
    private final long longestRoundNanos;
    private final BeamSearch[] searches = new BeamSearch[USERS];
    private final double[] x = new double[USERS];
    private final double[] y = new double[USERS];

    /**
     * Makes the loop's searches.
     *
     * @param longestRoundNanos the round trip and the engine's time for one round of all users; a call
     *     cannot be interrupted, so no round begins with less than this left
     */
    SearchLoop(BeamEngine engine, Scheme scheme, SearchRadio radio, SlotClock clock, long longestRoundNanos) {
        this.engine = engine;
        this.radio = radio;
        this.clock = clock;
        this.longestRoundNanos = longestRoundNanos;
        Arrays.setAll(searches, user -> engine.newSearch(scheme));
    }

    /** Periods keep to the clock: one that begins late is shorter, and does not delay the next. */
    void run(long periods) {
        long begins = clock.now();
        for (long period = 0; period < periods; period++) {
            clock.waitUntil(begins);
            begins += PERIOD_NANOS;
            serveBefore(begins);
        }
    }

    private void serveBefore(long deadline) {
        radio.locate(x, y);
        engine.start(searches, x, y, USERS);
        while (isAnyProbing() && deadline - clock.now() >= longestRoundNanos) {
            sendProbes();
            long reportsDue = clock.now() + ROUND_TRIP_NANOS;
            engine.lookAhead(searches, USERS); // scores the next round while the probes are on the air
            clock.waitUntil(reportsDue);
            takeReports();
            engine.advance(searches, USERS);
        }
        for (int user = 0; user < USERS; user++) {
            radio.transmit(user, searches[user].bestBeam()); // the best so far, if the deadline came first
        }
    }

    private boolean isAnyProbing() {
        for (BeamSearch search : searches) {
            if (!search.isDone()) {
                return true;
            }
        }
        return false;
    }

    private void sendProbes() {
        for (int user = 0; user < USERS; user++) {
            for (int i = 0; i < searches[user].probeCount(); i++) {
                radio.probe(user, searches[user].probe(i));
            }
        }
    }

    private void takeReports() {
        for (int user = 0; user < USERS; user++) {
            BeamSearch search = searches[user];
            for (int i = 0; i < search.probeCount(); i++) {
                double powerDbm = radio.reportDbm(user, search.probe(i));
                if (!Double.isNaN(powerDbm)) { // a lost report needs no call
                    search.report(search.probe(i), powerDbm);
                }
            }
        }
    }
}
