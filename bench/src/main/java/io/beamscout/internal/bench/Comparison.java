package io.beamscout.internal.bench;

import io.beamscout.engine.BeamEngine;
import io.beamscout.engine.Scheme;
import io.beamscout.internal.demo.Settling;
import io.beamscout.internal.engine.Backends;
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
            String name = engine.backend();
            boolean onSimd = name.equals(Backends.DEFAULT) && Simd.isUsable();
            Map<String, Results.Speed> speeds = speeds(name);
            Double peak = onSimd ? FmaPeak.multiplyAddsPerSecond() : null;
            Map<String, Results.Decision> decisions = new LinkedHashMap<>();
            for (Scheme scheme : Schemes.ALL) {
                progress.accept(scheme.name() + " on " + name + ", at a fixed pace");
                Results.Speed speed = Objects.requireNonNull(speeds.get(scheme.name()));
                Scheduler scheduler = new Scheduler(engine, scheme, workload.users(), 1);
                PacedRun paced = PacedRun.of(
                        scheduler::decide,
                        speed.p50Us(),
                        effort.paced(),
                        System::nanoTime,
                        engineThreads::allocatedBytes);
                decisions.put(scheme.name(), decision(scheme, speed, paced, peak));
            }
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
        return new Results.Decision(
                speed.p50Us(),
                speed.peerP50Us(),
                speed.ratio(),
                paced.periodUs(),
                paced.decisions(),
                paced.p50Us(),
                paced.p99Us(),
                paced.p999Us(),
                paced.maxUs(),
                paced.bytesEach(),
                mflop,
                share,
                Schemes.PAPER_US.get(scheme.name()));
    }

    private PeerTuning tuning() {
        if (tuning == null) {
            tuning = PeerTuning.find(workload, threads, effort.peerTrial());
        }
        return tuning;
    }
}
