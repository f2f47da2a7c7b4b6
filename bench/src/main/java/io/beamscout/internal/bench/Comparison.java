package io.beamscout.internal.bench;

import io.beamscout.engine.BeamEngine;
import io.beamscout.engine.BeamTracker;
import io.beamscout.engine.Scheme;
import io.beamscout.internal.demo.MovingUsers;
import io.beamscout.internal.demo.Settling;
import io.beamscout.internal.engine.Backends;
import io.beamscout.internal.kernels.Jvm;
import io.beamscout.internal.kernels.Simd;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Measures backends, each piece of work by turns with the peer, and then each scheme at a fixed pace. */
final class Comparison {
    private final Workload workload;
    private final int threads;
    private final Effort effort;
    private final Consumer<String> progress;
    private @Nullable PeerTuning tuning;

    Comparison(Workload workload, int threads, Effort effort, Consumer<String> progress) {
        this.workload = workload;
        this.threads = threads;
        this.effort = effort;
        this.progress = progress;
    }

    Results measure(String backend) {
        EngineThreads engineThreads = new EngineThreads();
        try (BeamEngine engine =
                workload.engine(backend, threads).threadFactory(engineThreads).open()) {
            Settling.await(engine, Schemes.ALL, workload.users());
            MovingUsers moving = new MovingUsers(engine, workload.drives(), Work.TRACK.users());
            Settling.await(moving);
            String name = engine.backend();
            boolean onSimd = name.equals(Backends.DEFAULT) && Simd.isUsable();
            Map<String, Results.Speed> speeds = speeds(name);
            Double peak = onSimd ? FmaPeak.multiplyAddsPerSecond() : null;
            Map<String, Results.Decision> decisions = new LinkedHashMap<>();
            for (Scheme scheme : Schemes.ALL) {
                progress.accept(scheme.name() + " on " + name + ", at a fixed pace");
                Results.Speed speed = Objects.requireNonNull(speeds.get(scheme.name()));
                Scheduler scheduler = new Scheduler(engine, scheme, workload.users(), 1);
                PacedRun paced = paced(scheduler::decide, speed, engineThreads);
                decisions.put(scheme.name(), decision(scheme, speed, paced, peak));
            }
            progress.accept("track, at a fixed pace");
            PacedRun paced = paced(moving::step, Objects.requireNonNull(speeds.get(Work.TRACK.name())), engineThreads);
            decisions.put(Work.TRACK.name(), step(engine, speeds, paced));
            return new Results(
                    name,
                    engine.description(),
                    threads,
                    peak == null ? null : 2e-9 * peak,
                    tuning(),
                    decisions,
                    speeds,
                    null);
        }
    }

    private Map<String, Results.Speed> speeds(String backend) {
        List<Turns> all = Work.all(effort).stream()
                .map(work -> new Turns(work, backend, threads))
                .toList();
        for (int turn = 1; turn <= effort.turns(); turn++) {
            progress.accept(backend + " and the peer, turn " + turn + " of " + effort.turns());
            all.forEach(turns -> turns.take(tuning(), effort));
        }
        Map<String, Results.Speed> speeds = new LinkedHashMap<>();
        all.forEach(turns -> speeds.put(turns.work.name(), turns.speed()));
        return speeds;
    }

    private Results.Decision decision(Scheme scheme, Results.Speed speed, PacedRun paced, @Nullable Double peak) {
        Work work = Work.decision(scheme);
        Double mflop = null;
        Double share = null;
        if (peak != null && work.hasPeer()) {
            double multiplyAdds = ExecutedOperations.perDecision(workload, scheme);
            mflop = 2e-6 * multiplyAdds;
            share = multiplyAdds / (speed.p50Us() * 1e-6 * peak * (work.isBatched() ? threads : 1));
        }
        return new Results.Decision(speed, paced, mflop, share, Schemes.PAPER_US.get(scheme.name()), null, null, null);
    }

    private Results.Decision step(BeamEngine engine, Map<String, Results.Speed> speeds, PacedRun paced) {
        Results.Speed speed = Objects.requireNonNull(speeds.get(Work.TRACK.name()));
        double twoStageUs =
                Objects.requireNonNull(speeds.get(Scheme.twoStage().name())).p50Us();
        return new Results.Decision(
                speed,
                paced,
                null,
                null,
                null,
                speed.p50Us() / twoStageUs,
                Work.TRACK.users(),
                bytesPerTracker(engine));
    }

    /** A tracker allocates only when it is made, so it can hold no more than that took. */
    private static long bytesPerTracker(BeamEngine engine) {
        BeamTracker[] trackers = new BeamTracker[Work.TRACK.users()];
        long before = Jvm.allocatedBytes();
        for (int user = 0; user < trackers.length; user++) {
            trackers[user] = engine.newTracker();
        }
        return (Jvm.allocatedBytes() - before) / trackers.length;
    }

    private PacedRun paced(Runnable decision, Results.Speed speed, EngineThreads engineThreads) {
        return PacedRun.of(decision, speed.p50Us(), effort.paced(), System::nanoTime, engineThreads::allocatedBytes);
    }

    private PeerTuning tuning() {
        if (tuning == null) {
            tuning = PeerTuning.find(workload, threads, effort.peerTrial());
        }
        return tuning;
    }
}
