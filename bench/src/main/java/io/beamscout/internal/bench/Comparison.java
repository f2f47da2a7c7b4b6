package io.beamscout.internal.bench;

import io.beamscout.engine.BeamEngine;
import io.beamscout.engine.BeamTracker;
import io.beamscout.internal.demo.MovingUsers;
import io.beamscout.internal.demo.Settling;
import io.beamscout.internal.engine.Backends;
import io.beamscout.internal.kernels.Jvm;
import io.beamscout.internal.kernels.Simd;
import io.beamscout.internal.peer.Form;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;

/** Measures backends, each piece of work by turns with the peers, and then each scheme at a fixed pace. */
final class Comparison {
    private final Workload workload;
    private final int threads;
    private final Duration spinWait;
    private final Effort effort;
    private final Consumer<String> progress;
    private final Peers peers;

    /** The spinning wait is for the paced runs. Back to back, a worker has no time to fall asleep. */
    Comparison(Workload workload, int threads, Duration spinWait, Effort effort, Consumer<String> progress) {
        this.workload = workload;
        this.threads = threads;
        this.spinWait = spinWait;
        this.effort = effort;
        this.progress = progress;
        peers = new Peers(workload, threads, effort);
    }

    Results measure(String backend, Settling settling) {
        EngineThreads engineThreads = new EngineThreads();
        try (BeamEngine engine = builder(false, backend, engineThreads).open();
                BeamEngine compact = builder(true, engine.backend(), engineThreads)
                        .warmUp(false)
                        .open()) {
            Function<Row, BeamEngine> engines = row -> row.isCompact() ? compact : engine;
            for (Row row : Row.values()) {
                settling.await(engines.apply(row), List.of(row.scheme), workload.users());
            }
            MovingUsers moving = new MovingUsers(engine, workload.drives(), Work.TRACK.users());
            settling.await(moving);
            String name = engine.backend();
            Map<String, Results.Speed> speeds = speeds(name);
            Results.Speed twoStage = Objects.requireNonNull(speeds.get(Row.TWO_STAGE.label));
            Double peak = name.equals(Backends.DEFAULT) && Simd.isUsable() ? FmaPeak.multiplyAddsPerSecond() : null;

            Map<String, Results.Decision> decisions = new LinkedHashMap<>();
            for (Row row : Row.values()) {
                progress.accept(row.label + " on " + name + ", at a fixed pace");
                Results.Speed speed = Objects.requireNonNull(speeds.get(row.label));
                Scheduler scheduler = new Scheduler(engines.apply(row), row.scheme, workload.users(), 1);
                Results.Paced paced = paced(scheduler::decide, speed, engineThreads);
                Results.Products products = peak != null && row.runsNetworks() ? products(row, speed, peak) : null;
                decisions.put(row.label, new Results.Decision(speed, twoStage, paced, products, row.paperUs, null));
            }
            progress.accept("track, at a fixed pace");
            Results.Speed step = Objects.requireNonNull(speeds.get(Work.TRACK.name()));
            Results.Paced paced = paced(moving::step, step, engineThreads);
            decisions.put(
                    Work.TRACK.name(),
                    new Results.Decision(step, twoStage, paced, null, null, bytesPerTracker(engine)));
            return new Results(
                    name,
                    engine.description(),
                    threads,
                    effort.turns(),
                    peak == null ? null : 2e-9 * peak,
                    peers.tuning(Form.PLAIN),
                    decisions,
                    speeds,
                    null);
        }
    }

    private BeamEngine.Builder builder(boolean compact, String backend, EngineThreads engineThreads) {
        return workload.engine(compact, backend, threads)
                .threadFactory(engineThreads)
                .spinWait(spinWait);
    }

    private Map<String, Results.Speed> speeds(String backend) {
        progress.accept("the peer's settings, and checking its decisions");
        List<Turns> all = Work.all(effort).stream()
                .map(work -> new Turns(work, backend, threads, peers.of(work)))
                .toList();
        for (int turn = 1; turn <= effort.turns(); turn++) {
            progress.accept(backend + " and the peer, turn " + turn + " of " + effort.turns());
            all.forEach(turns -> turns.take(effort));
        }
        Map<String, Results.Speed> speeds = new LinkedHashMap<>();
        all.forEach(turns -> speeds.put(turns.work.name(), turns.speed()));
        return speeds;
    }

    private Results.Products products(Row row, Results.Speed speed, double peak) {
        double multiplyAdds = ExecutedOperations.perDecision(workload, row);
        int cores = row.scoresCandidates() ? threads : 1;
        return new Results.Products(2e-6 * multiplyAdds, multiplyAdds / (speed.p50Us() * 1e-6 * peak * cores));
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

    private Results.Paced paced(Runnable decision, Results.Speed speed, EngineThreads engineThreads) {
        return new Results.Paced(
                PacedRun.of(decision, speed.p50Us(), effort.paced(), System::nanoTime, engineThreads::allocatedBytes),
                PacedRun.of(() -> {}, speed.p50Us(), effort.paced(), System::nanoTime, engineThreads::allocatedBytes));
    }
}
