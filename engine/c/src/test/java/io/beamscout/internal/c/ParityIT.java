package io.beamscout.internal.c;

import static org.assertj.core.api.Assertions.assertThat;

import io.beamscout.engine.BeamEngine;
import io.beamscout.engine.BeamSearch;
import io.beamscout.engine.BeamTracker;
import io.beamscout.engine.Scheme;
import io.beamscout.engine.SurpriseMonitor;
import io.beamscout.weights.Model;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Serves users through the Java API, writing down each call for replay.c and each answer that it must print. */
class ParityIT {
    private static final int CALLS = 120;
    private static final double CODE_OFFSET_DB = 3;

    private final Random random = new Random(1);
    private final List<String> script = new ArrayList<>();
    private final List<String> answers = new ArrayList<>();
    private final List<Tracked> tracked = new ArrayList<>();
    private final List<Searched> searched = new ArrayList<>();
    private SurpriseMonitor monitor;

    @Test
    void everyAnswerIsTheJavaApisToTheBit(@TempDir Path folder) throws Exception {
        Path replay = Built.sanitized("replay");
        Street.model(1).write(folder.resolve("first.pb"));
        Street.model(2).write(folder.resolve("next.pb"));
        script.add(Double.toHexString(CODE_OFFSET_DB));
        try (BeamEngine engine = BeamEngine.builder(Model.read(folder.resolve("first.pb")))
                .codeOffsetDb(CODE_OFFSET_DB)
                .warmUp(false)
                .open()) {
            monitor = engine.newSurpriseMonitor();
            addUsers(engine);
            for (int call = 0; call < CALLS; call++) {
                if (call == CALLS / 2) {
                    script.add("swap");
                    engine.swap(Model.read(folder.resolve("next.pb")));
                }
                script.add("serve");
                tracked.forEach(Tracked::takeTurn);
                searched.forEach(Searched::takeTurn);
                answers.add("alarm " + bits(monitor.level()) + " " + bits(monitor.alarmLevel()));
            }
        }
        Files.write(folder.resolve("script"), script);

        for (int flags : new int[] {0, Turn.LOST, Turn.DONE, Turn.OFF_MAP}) {
            assertThat(answers).anyMatch(answer -> answer.contains(" flags " + flags));
        }
        assertThat(Run.of(folder, Built.environment(), "sh", "-c", "$0 first.pb next.pb <script", replay)
                        .out())
                .containsExactlyElementsOf(answers);
    }

    private void addUsers(BeamEngine engine) {
        for (int probes : new int[] {1, 4, 4, 16}) {
            double hysteresisDb = tracked.size() % 2 * 1.5;
            script.add("tracker " + hysteresisDb + " " + probes + " 0");
            tracked.add(new Tracked(engine.newTracker(probes, hysteresisDb)));
        }
        for (int copy = 0; copy < 2; copy++) {
            script.addAll(List.of("two-stage 0 2 16", "adaptive 0.25 9 3"));
            searched.add(new Searched(engine.newSearch(Scheme.twoStage(2, 16))));
            searched.add(new Searched(engine.newSearch(Scheme.adaptive(0.25, 9, 3))));
        }
        script.add("iterative 0 2 0");
        searched.add(new Searched(engine.newSearch(Scheme.iterative(2))));
    }

    private static String bits(double value) {
        return Long.toHexString(Double.doubleToRawLongBits(value));
    }

    private static int[] list(int count, IntUnaryOperator probe) {
        return IntStream.range(0, count).map(probe).toArray();
    }

    /** One user's inputs, drawn anew for each turn. */
    private abstract class Handset {
        boolean isStarted;
        double east;
        boolean hasPosition;
        double elapsedS;
        int kind;
        int capacity;
        int[] beams;
        int[] codes;
        float[] powersDb;

        void draw(boolean starts) {
            east = starts ? random.nextDouble(Street.METRES) : east + 1;
            hasPosition = random.nextBoolean();
            elapsedS = Street.INTERVAL_S * random.nextDouble(0.5, 1.5);
            kind = Turn.NO_REPORT;
            beams = new int[0];
            isStarted = true;
        }

        void measure(int reportKind, int[] probes) {
            kind = reportKind;
            capacity = random.nextInt(9);
            int most = kind == Turn.POWERS ? Turn.MAX_PROBES : capacityOrUsual();
            beams = IntStream.of(probes)
                    .boxed()
                    .sorted(Comparator.comparingDouble(beam -> -Street.powerDbm(east, beam)))
                    .limit(kind == Turn.NO_REPORT ? 0 : random.nextInt(4) == 0 ? 1 : most)
                    .mapToInt(beam -> beam)
                    .toArray();
            codes = new int[beams.length];
            powersDb = new float[beams.length];
            for (int i = 0; i < beams.length; i++) {
                powersDb[i] = (float) Street.powerDbm(east, beams[i]);
                codes[i] = (int)
                        (i == 0 ? powersDb[0] - CODE_OFFSET_DB + 157 : Math.min(15, (powersDb[0] - powersDb[i]) / 2));
            }
        }

        int capacityOrUsual() {
            return capacity == 0 ? 4 : capacity;
        }

        void writeDown(int step, int beam, int flags, double expectedLossDb, int[] probes) {
            StringBuilder call = new StringBuilder("%d %d %a 1 %a %d %d %d"
                    .formatted(step, hasPosition ? 1 : 0, east, elapsedS, kind, capacity, beams.length));
            for (int i = 0; i < beams.length; i++) {
                call.append(" %d %d %a".formatted(beams[i], codes[i], powersDb[i]));
            }
            script.add(call.toString());
            StringBuilder answer =
                    new StringBuilder("beam " + beam + " flags " + flags + " loss " + bits(expectedLossDb));
            IntStream.of(probes).forEach(probe -> answer.append(' ').append(probe));
            answers.add(answer.toString());
        }
    }

    private final class Tracked extends Handset {
        private final BeamTracker tracker;

        Tracked(BeamTracker tracker) {
            this.tracker = tracker;
        }

        void takeTurn() {
            int step = chooseStep();
            draw(step == Turn.START);
            if (step == Turn.START) {
                tracker.start();
            } else if (step == Turn.ADVANCE || step == Turn.DECIDE) {
                report();
                tracker.decide();
                monitor.observe(tracker);
            }
            boolean goesOn = step != Turn.SKIP && step != Turn.DECIDE;
            if (goesOn && hasPosition) {
                tracker.next(elapsedS, east, 1);
            } else if (goesOn) {
                tracker.next(elapsedS);
            }
            int flags = tracker.isLost() ? Turn.LOST : 0;
            writeDown(step, tracker.bestBeam(), flags, tracker.expectedLossDb(), probes());
        }

        private int chooseStep() {
            if (!isStarted || random.nextInt(30) == 0) {
                return Turn.START;
            }
            int[] steps = {Turn.SKIP, Turn.NEXT, Turn.DECIDE, Turn.DECIDE, Turn.ADVANCE, Turn.ADVANCE, Turn.ADVANCE};
            return tracker.probeCount() == 0 ? Turn.NEXT : steps[random.nextInt(steps.length)];
        }

        private void report() {
            int drawn = random.nextInt(Turn.POWERS + 1);
            measure(drawn, drawn == Turn.SWEEP_CODES ? list(Street.BEAMS, beam -> beam) : probes());
            if (kind == Turn.CODES) {
                tracker.reportCodes(beams, codes, beams.length, capacityOrUsual());
            } else if (kind == Turn.SWEEP_CODES) {
                tracker.reportSweepCodes(beams, codes, beams.length);
            } else {
                IntStream.range(0, beams.length).forEach(i -> tracker.report(beams[i], powersDb[i]));
            }
        }

        private int[] probes() {
            return list(tracker.probeCount(), tracker::probe);
        }
    }

    private final class Searched extends Handset {
        private final BeamSearch search;

        Searched(BeamSearch search) {
            this.search = search;
        }

        void takeTurn() {
            boolean starts = !isStarted || random.nextInt(search.isDone() ? 2 : 20) == 0;
            draw(starts);
            if (starts && hasPosition) {
                search.start(east, 1);
            } else if (starts) {
                search.startUnlocated();
            } else if (!search.isDone()) {
                report();
                search.advance();
                if (search.isDone()) {
                    monitor.observe(search);
                }
            }
            int flags = (search.isDone() ? Turn.DONE : 0) | (search.isOffMap() ? Turn.OFF_MAP : 0);
            writeDown(starts ? Turn.START : Turn.ADVANCE, search.bestBeam(), flags, search.expectedLossDb(), probes());
        }

        private void report() {
            int[] kinds = {Turn.NO_REPORT, Turn.CODES, Turn.CODES, Turn.POWERS};
            measure(kinds[random.nextInt(kinds.length)], probes());
            if (kind == Turn.CODES) {
                search.reportCodes(beams, codes, beams.length, capacityOrUsual());
            } else {
                IntStream.range(0, beams.length).forEach(i -> search.report(beams[i], powersDb[i]));
            }
        }

        private int[] probes() {
            return list(search.probeCount(), search::probe);
        }
    }
}
