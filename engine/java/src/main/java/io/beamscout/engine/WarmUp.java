package io.beamscout.engine;

import io.beamscout.internal.engine.AdaptiveDefaults;
import io.beamscout.internal.kernels.Jvm;
import io.beamscout.internal.weights.Codebook;
import java.time.Duration;
import java.util.Arrays;
import java.util.function.LongSupplier;

/**
 * Runs made-up decisions until the optimising compiler has finished with them. Vector code that it
 * has not yet compiled allocates, so the sign is a stretch with no allocation and no compilation.
 *
 * <p>The networks' kernels and the stored survey's are warmed apart. On two slow cores the compiler
 * cannot finish both within one budget, and most engines need only one of them.
 */
final class WarmUp {
    /** Leaves room within the promised 3 seconds for the step that is under way. */
    private static final long BUDGET_NANOS = Duration.ofMillis(2800).toNanos();

    /** Enough for a method that runs once a pass to pass the threshold of the optimising compiler. */
    private static final int LEAST_STEPS = 64;

    private static final int QUIET_STEPS = 16;
    private static final int DECISIONS_A_STEP = 64;
    private static final int ITERATIVE_PROBES = 2;
    private static final int SHORTLISTED_DECISIONS_A_STEP = 8;
    private static final int ADAPTIVE_DECISIONS_A_STEP = 24;
    private static final int OCCASIONS_A_STEP = 96;
    private static final Scheme[] ADAPTIVE = {
        Scheme.adaptive(AdaptiveDefaults.TOLERANCE_DB, 6, 3), Scheme.adaptive(AdaptiveDefaults.TOLERANCE_DB, 3, 1)
    };

    private final BeamEngine engine;
    private final LongSupplier clock;
    private final long deadline;
    private final int beams;
    private final MadeUpUsers twoStage;
    private final MadeUpUsers allCandidates;
    private final MadeUpUsers shortlisted;
    private final Prediction prediction;

    WarmUp(BeamEngine engine, long beganNanos, LongSupplier clock) {
        this.engine = engine;
        this.clock = clock;
        deadline = beganNanos + BUDGET_NANOS;
        beams = engine.beams();
        Codebook codebook = engine.current().model.codebook();
        int first = codebook == null ? 0 : Math.min(3, codebook.depth());
        twoStage = new MadeUpUsers(engine, Scheme.twoStage(first, 5), 8);
        Scheme iterative = Scheme.iterative(ITERATIVE_PROBES);
        allCandidates = new MadeUpUsers(engine, iterative.withAllCandidates(), 1);
        shortlisted = new MadeUpUsers(engine, iterative, 1);
        prediction = new Prediction(engine);
    }

    void warmNetworks() {
        repeatUntilQuiet(this::networkStep);
    }

    void warmSurvey() {
        MadeUpUsers[] adaptive = adaptiveUsers();
        SurpriseMonitor monitor = new SurpriseMonitor(engine);
        repeatUntilQuiet(() -> surveyStep(adaptive, monitor));
    }

    /** A lost tracker scans the survey as a search does, so searches are warmed too unless they have been. */
    void warmTracking(boolean searchesToo) {
        MadeUpDrive drive = new MadeUpDrive(engine);
        MadeUpUsers[] adaptive = adaptiveUsers();
        SurpriseMonitor monitor = new SurpriseMonitor(engine);
        repeatUntilQuiet(() -> {
            for (int i = 0; i < OCCASIONS_A_STEP && nanosLeft() > 0; i++) {
                drive.takeOccasion(monitor);
            }
            if (searchesToo) {
                surveyStep(adaptive, monitor);
            }
        });
    }

    private MadeUpUsers[] adaptiveUsers() {
        return Arrays.stream(ADAPTIVE)
                .map(scheme -> new MadeUpUsers(engine, scheme, 1))
                .toArray(MadeUpUsers[]::new);
    }

    private void repeatUntilQuiet(Runnable step) {
        boolean observable = Jvm.isObservable();
        int quietSteps = 0;
        for (int steps = 0; nanosLeft() > 0 && (steps < LEAST_STEPS || quietSteps < QUIET_STEPS); steps++) {
            long compiled = Jvm.compilationMillis();
            long allocated = Jvm.allocatedBytes();
            step.run();
            boolean quiet = observable && Jvm.allocatedBytes() == allocated && Jvm.compilationMillis() == compiled;
            quietSteps = quiet ? quietSteps + 1 : 0;
        }
    }

    private void networkStep() {
        long began = clock.getAsLong();
        for (int i = 0; i < DECISIONS_A_STEP; i++) {
            if (nanosLeft() <= 0) {
                return;
            }
            twoStage.decideOne();
        }
        long passNanos = (clock.getAsLong() - began) / DECISIONS_A_STEP;
        // A round cannot be stopped half-way, so it waits until passes are fast.
        if (passNanos * beams * ITERATIVE_PROBES < nanosLeft() / 8) {
            prediction.at(0, 0).varianceDb2(0);
            twoStage.decideAll();
            allCandidates.decideOne();
            boolean hasMargin = engine.current().model.mask().hasMargin();
            for (int i = 0; hasMargin && i < SHORTLISTED_DECISIONS_A_STEP; i++) {
                shortlisted.decideOne();
            }
        }
    }

    private void surveyStep(MadeUpUsers[] adaptive, SurpriseMonitor monitor) {
        if (engine.current().model.hasNetworks()) {
            twoStage.decideOne(); // a new kind of search undoes the compiled code that all kinds share
        }
        for (int i = 0; i < ADAPTIVE_DECISIONS_A_STEP && nanosLeft() > 0; i++) {
            adaptive[i % adaptive.length].decideOne();
            adaptive[i % adaptive.length].showTo(monitor);
        }
    }

    private long nanosLeft() {
        return deadline - clock.getAsLong();
    }
}
