package io.beamscout.internal.bench;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;

import java.time.Duration;
import java.util.List;

/**
 * How long each part of a run lasts, and which sizes of batch it tries.
 *
 * @param turns how often JMH times each side of a comparison, for a warm-up and a measurement each
 * @param peerBatches the passes in one run of a session that the peer is tried with
 * @param checkedUsers on how many a peer's decisions are compared with ours
 * @param timesEveryPeer also those whose decisions differ, and which so cannot be the strongest
 */
record Effort(
        int turns,
        Duration warmUp,
        Duration measurement,
        Duration paced,
        Duration peerTrial,
        List<Integer> peerBatches,
        int checkedUsers,
        boolean timesEveryPeer,
        List<Integer> batches) {
    static final Effort QUICK = new Effort(
            3, ofMillis(60), ofMillis(120), ofMillis(500), ofMillis(20), List.of(4, 16), 200, false, List.of(100));
    static final Effort FULL = new Effort(
            7,
            ofMillis(200),
            ofMillis(700),
            ofSeconds(5),
            ofMillis(250),
            List.of(2, 4, 8, 16, 32, 128),
            1000,
            true,
            List.of(10, 100));
}
