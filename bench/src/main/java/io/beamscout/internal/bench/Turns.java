package io.beamscout.internal.bench;

import io.beamscout.internal.bench.Peers.Peer;
import io.beamscout.internal.engine.Backends;
import io.beamscout.internal.peer.OnnxProvider;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * One piece of work, timed on a backend and on each peer by turns. Each side keeps its lowest median.
 * With the turns spread over a whole run, a neighbour's burst is less likely to tilt the ratio.
 */
final class Turns {
    final Work work;

    private final String backend;
    private final int threads;
    private final List<Jmh.Timing> ours = new ArrayList<>();
    private final Map<Peer, List<Jmh.Timing>> peers = new LinkedHashMap<>();
    private final List<Jmh.Timing> onOneThread = new ArrayList<>();

    Turns(Work work, String backend, int threads, List<Peer> peers) {
        this.work = work;
        this.backend = backend;
        this.threads = threads;
        peers.forEach(peer -> this.peers.put(peer, new ArrayList<>()));
    }

    void take(Effort effort) {
        peers.forEach((peer, timings) -> {
            peer.settings().makeCurrent();
            timings.add(Jmh.time(work, OnnxProvider.NAME, threads, effort));
        });
        ours.add(Jmh.time(work, backend, threads, effort));
        if (work.isOneDecision() && work.isBatched() && threads > 1 && backend.equals(Backends.DEFAULT)) {
            onOneThread.add(Jmh.time(work, backend, 1, effort));
        }
    }

    Results.Speed speed() {
        Jmh.Timing best = fastest(ours);
        List<Results.PeerSpeed> peerSpeeds = new ArrayList<>();
        peers.forEach((peer, timings) -> {
            double peerUs = fastest(timings).p50Us();
            peerSpeeds.add(new Results.PeerSpeed(
                    peer.settings(), peerUs, peerUs / best.p50Us(), peer.agreement(), peer.decidesAsWeDo()));
        });
        return Results.Speed.of(
                best,
                peerSpeeds,
                onOneThread.isEmpty() ? null : fastest(onOneThread).p50Us() / best.p50Us());
    }

    private static Jmh.Timing fastest(List<Jmh.Timing> timings) {
        return Collections.min(timings, Comparator.comparingDouble(Jmh.Timing::p50Us));
    }
}
