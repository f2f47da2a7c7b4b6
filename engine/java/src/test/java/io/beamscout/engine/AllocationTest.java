package io.beamscout.engine;

import static io.beamscout.engine.Fixtures.MODEL;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Vector code allocates until it is compiled, and a busy machine compiles late. So the test repeats one
 * stretch of work, which takes every path, until it passes clean. A path that allocates spoils them all.
 */
class AllocationTest {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final int PERIODS_A_STRETCH = 20;

    private final List<Thread> workers = new ArrayList<>();

    @ParameterizedTest
    @CsvSource({"cpu,1", "cpu,2", "scalar,1"})
    void aWarmEngineAllocatesNothingOnAnyThread(String backend, int count) {
        try (BeamEngine engine = BeamEngine.builder(MODEL)
                .backend(backend)
                .threads(count)
                .threadFactory(this::newThread)
                .warmUp(false)
                .open()) {
            Load load = new Load(engine);
            long end = THREADS.getCurrentThreadCpuTime() + PATIENCE.toNanos();
            long bytes;
            do {
                bytes = bytesAllocatedBy(load);
            } while (bytes > 0 && THREADS.getCurrentThreadCpuTime() - end < 0);
            assertThat(bytes).isZero();
        }
    }

    @Test
    void aTrackerHoldsAtMostSixteenKilobytes() {
        try (BeamEngine engine = Fixtures.open(MODEL)) {
            BeamTracker[] kept = {engine.newTracker()};
            assertThat(bytesAllocatedBy(() -> kept[0] = engine.newTracker(16, 0)) / PERIODS_A_STRETCH)
                    .isBetween(1L, 16_000L);
        }
    }

    @Test
    void theMeasureSeesAllocation() {
        try (BeamEngine engine =
                BeamEngine.builder(MODEL).backend("reference").warmUp(false).open()) {
            Prediction prediction = engine.newPrediction();
            assertThat(bytesAllocatedBy(() -> prediction.unlocated().meanDb(0))).isPositive();
        }
    }

    /** Asking about the workers allocates, so this thread's own count is taken inside that. */
    private long bytesAllocatedBy(Runnable period) {
        long workersBefore = bytesOfWorkers();
        long ownBefore = THREADS.getCurrentThreadAllocatedBytes();
        for (int i = 0; i < PERIODS_A_STRETCH; i++) {
            period.run();
        }
        long own = THREADS.getCurrentThreadAllocatedBytes() - ownBefore;
        return own + bytesOfWorkers() - workersBefore;
    }

    private long bytesOfWorkers() {
        return workers.stream()
                .mapToLong(worker -> THREADS.getThreadAllocatedBytes(worker.threadId()))
                .sum();
    }

    private Thread newThread(Runnable work) {
        workers.add(new Thread(work));
        return workers.getLast();
    }

    /** Every call that a scheduler makes in real time, with lost reports and users off the map or nowhere. */
    private static final class Load implements Runnable {
        private static final Scheme[] SCHEMES = {
            Scheme.twoStage(),
            Scheme.iterative(),
            Scheme.adaptive(),
            Scheme.twoStage(4, 2).withoutMask()
        };

        private final BeamEngine engine;
        private final User[] users = User.crowd(2 * SCHEMES.length + 1).toArray(User[]::new);
        private final BeamSearch[] searches = new BeamSearch[users.length];
        private final double[] x = new double[users.length];
        private final double[] y = new double[users.length];
        private final Prediction prediction;
        private final SurpriseMonitor monitor;
        private final MadeUpDrive drive;
        private final MadeUpUsers[] coded;

        Load(BeamEngine engine) {
            this.engine = engine;
            Arrays.setAll(searches, i -> engine.newSearch(SCHEMES[i / 2 % SCHEMES.length]));
            Arrays.setAll(x, i -> i % 3 == 0 ? -1000 : users[i].x());
            Arrays.setAll(y, i -> users[i].y());
            prediction = engine.newPrediction();
            monitor = engine.newSurpriseMonitor();
            engine.newTracker();
            drive = new MadeUpDrive(engine);
            coded = new MadeUpUsers[] {
                new MadeUpUsers(engine, Scheme.twoStage(), 1), new MadeUpUsers(engine, Scheme.adaptive(0, 8, 4), 1)
            };
        }

        @Override
        public void run() {
            engine.start(searches, x, y, searches.length);
            for (int round = 0; round < 8; round++) {
                engine.lookAhead(searches, searches.length);
                for (int i = 0; i < searches.length; i++) {
                    users[i].report(searches[i]);
                }
                engine.advance(searches, searches.length);
            }
            for (int i = 0; i < searches.length; i++) {
                decideAlone(searches[i], users[i], i % 3 == 1);
            }
            for (int i = 0; i < 32; i++) {
                drive.takeOccasion(monitor);
                coded[i % 2].decideOne();
                coded[i % 2].showTo(monitor);
            }
        }

        private void decideAlone(BeamSearch search, User user, boolean unlocated) {
            if (unlocated) {
                search.startUnlocated();
            } else {
                search.start(user.x(), user.y());
                search.lookAhead();
            }
            while (!search.isDone()) {
                user.report(search);
                search.advance();
            }
            monitor.observe(search);
            int best = search.bestBeam();
            prediction.at(user.x(), user.y()).measure(best, RsrpCodes.differentialDbm(76, 2));
            prediction.meanDb(0);
            prediction.varianceDb2(0);
            prediction.score(0);
        }
    }
}
