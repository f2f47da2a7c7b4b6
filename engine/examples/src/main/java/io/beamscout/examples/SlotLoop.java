package io.beamscout.examples;

import io.beamscout.engine.BeamEngine;
import io.beamscout.engine.BeamTracker;
import java.util.Arrays;

/**
 * Keeps 100 moving users on their beams, from coded reports and with no positions. Each has one occasion in
 * every period of 20 ms, and a slot of its own, so a slot holds at most one user's probes and another's report.
 * It runs on one thread, and allocates nothing after construction.
 */
final class SlotLoop {
    static final int USERS = 100;
    static final long SLOT_NANOS = 125_000;
    static final int SLOTS_IN_A_PERIOD = 160;

    /** From a probe to its report. */
    static final int ROUND_TRIP_SLOTS = 8;

    static final int PROBES = 4;
    static final double HYSTERESIS_DB = 1;

    /** A full sweep is dear, so a tracker that has lost its user first gets a chance with its own probes. */
    static final int LOST_OCCASIONS_BEFORE_A_SWEEP = 2;

    private static final int NO_BEAM = -1;

    private final Radio radio;
    private final SlotClock clock;
    private final User[] users = new User[USERS];
    private final int[] beams = new int[Radio.REPORTED];
    private final int[] codes = new int[Radio.REPORTED];

    SlotLoop(BeamEngine engine, Radio radio, SlotClock clock) {
        this.radio = radio;
        this.clock = clock;
        Arrays.setAll(users, id -> new User(id, engine.newTracker(PROBES, HYSTERESIS_DB)));
    }

    /** Slots keep to the clock: after a stall, those that have passed are left out, and no later one is delayed. */
    void run(long periods) {
        long began = clock.now();
        long slot = 0;
        while (slot < periods * SLOTS_IN_A_PERIOD) {
            clock.waitUntil(began + slot * SLOT_NANOS);
            int probing = (int) (slot % SLOTS_IN_A_PERIOD);
            int reporting = probing - ROUND_TRIP_SLOTS;
            if (reporting >= 0 && reporting < USERS) {
                users[reporting].takeReport(slot);
            }
            if (probing < USERS) {
                users[probing].sendProbes(slot);
            }
            slot = Math.max(slot + 1, (clock.now() - began) / SLOT_NANOS);
        }
    }

    private final class User {
        private final int id;
        private final BeamTracker tracker;
        private long probedInSlot = Long.MIN_VALUE;
        private long probedAtNanos;
        private int lostOccasions;
        private int servingBeam;

        User(int id, BeamTracker tracker) {
            this.id = id;
            this.tracker = tracker;
            start();
        }

        void sendProbes(long slot) {
            if (radio.hasJoined(id)) {
                start();
            }
            long now = clock.now();
            tracker.next((now - probedAtNanos) / 1e9); // also ends an occasion whose report a stall cost
            probedInSlot = slot;
            probedAtNanos = now;
            if (isSweeping()) {
                radio.sweep(id);
            } else {
                for (int i = 0; i < tracker.probeCount(); i++) {
                    radio.probe(id, tracker.probe(i));
                }
            }
        }

        void takeReport(long slot) {
            if (probedInSlot != slot - ROUND_TRIP_SLOTS) {
                return; // a stall cost the probes
            }
            int count = radio.takeReport(id, beams, codes);
            if (isSweeping() && count > 0) {
                tracker.reportSweepCodes(beams, codes, count);
            } else if (!isSweeping() && count != Radio.NO_REPORT) { // a lost report needs no call
                tracker.reportCodes(beams, codes, count, Radio.REPORTED);
            }
            tracker.decide();
            lostOccasions = tracker.isLost() && !isSweeping() ? lostOccasions + 1 : 0;
            if (tracker.bestBeam() != servingBeam) {
                servingBeam = tracker.bestBeam();
                radio.transmit(id, servingBeam);
            }
        }

        private boolean isSweeping() {
            return lostOccasions == LOST_OCCASIONS_BEFORE_A_SWEEP;
        }

        private void start() {
            tracker.start();
            probedAtNanos = clock.now();
            lostOccasions = 0;
            servingBeam = NO_BEAM;
        }
    }
}
