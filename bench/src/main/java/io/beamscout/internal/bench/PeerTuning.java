package io.beamscout.internal.bench;

import io.beamscout.engine.BeamEngine;
import io.beamscout.engine.Scheme;
import io.beamscout.internal.peer.Form;
import io.beamscout.internal.peer.OnnxProvider;
import io.beamscout.internal.peer.PeerSettings;
import io.beamscout.internal.peer.PeerSettings.Threading;
import java.time.Duration;
import java.util.List;

/**
 * The batch size and threading that suit one form of ONNX Runtime best on this machine, found by trying them.
 *
 * @param single for work that is one pass
 * @param batched for work that is many
 */
record PeerTuning(PeerSettings single, PeerSettings batched) {
    /** The first runs of a session plan its memory. */
    private static final int LEAST_TIMINGS = 4;

    static PeerTuning find(Form form, Workload workload, int threads, Effort effort) {
        Duration trial = effort.peerTrial();
        return new PeerTuning(
                fastest(form, List.of(1), Scheme.twoStage(), workload, threads, trial),
                fastest(form, effort.peerBatches(), Scheme.iterative(1).withAllCandidates(), workload, threads, trial));
    }

    PeerSettings settingsFor(Work work) {
        return work.isBatched() ? batched : single;
    }

    private static PeerSettings fastest(
            Form form, List<Integer> batches, Scheme scheme, Workload workload, int threads, Duration trial) {
        PeerSettings best = new PeerSettings(form, batches.getFirst(), Threading.ENGINE);
        long bestNanos = Long.MAX_VALUE;
        for (int batch : batches) {
            for (Threading threading : threads == 1 ? List.of(Threading.ENGINE) : List.of(Threading.values())) {
                PeerSettings settings = new PeerSettings(form, batch, threading);
                settings.makeCurrent();
                long nanos = shortestNanos(scheme, workload, threads, trial);
                if (nanos < bestNanos) {
                    best = settings;
                    bestNanos = nanos;
                }
            }
        }
        return best;
    }

    private static long shortestNanos(Scheme scheme, Workload workload, int threads, Duration trial) {
        try (BeamEngine engine =
                workload.engine(false, OnnxProvider.NAME, threads).warmUp(false).open()) {
            Scheduler scheduler = new Scheduler(engine, scheme, workload.users(), 1);
            return Stopwatch.shortestNanos(scheduler::decide, LEAST_TIMINGS, trial);
        }
    }
}
