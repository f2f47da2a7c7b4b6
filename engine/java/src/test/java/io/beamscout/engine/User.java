package io.beamscout.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A made-up user, whose reports of the beams that {@code loses} accepts never arrive. */
record User(double x, double y, double[] sweepDb, IntPredicate loses) {
    static User numbered(int number) {
        Random random = new Random(7919L * number);
        double[] sweepDb = random.doubles(Fixtures.BEAMS, -120, -60)
                .map(power -> (float) power)
                .toArray();
        return new User(random.nextDouble(0, 200), random.nextDouble(-80, 40), sweepDb, beam -> false);
    }

    /** Returns users of whom every other one loses the reports of a third of the beams. */
    static List<User> crowd(int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> numbered(i).losing(beam -> i % 2 == 1 && (beam + i) % 3 == 0))
                .toList();
    }

    static List<Integer> probesOf(BeamSearch search) {
        return IntStream.range(0, search.probeCount()).mapToObj(search::probe).toList();
    }

    User at(double otherX, double otherY) {
        return new User(otherX, otherY, sweepDb, loses);
    }

    User losing(IntPredicate lost) {
        return new User(x, y, sweepDb, lost);
    }

    int strongestBeam() {
        double strongest = Arrays.stream(sweepDb).max().orElseThrow();
        return Arrays.stream(sweepDb).boxed().toList().indexOf(strongest);
    }

    Decision decide(BeamEngine engine, Scheme scheme) {
        return decide(engine.newSearch(scheme));
    }

    Decision decide(BeamSearch search) {
        search.start(x, y);
        return finish(search);
    }

    Decision finish(BeamSearch search) {
        return finish(search, unused -> {}, unused -> {});
    }

    /** Takes a started search to its end, with a step of the caller's on each side of each round's reports. */
    Decision finish(BeamSearch search, Consumer<BeamSearch> beforeReports, Consumer<BeamSearch> afterReports) {
        List<List<Integer>> rounds = new ArrayList<>();
        while (!search.isDone()) {
            rounds.add(probesOf(search));
            beforeReports.accept(search);
            report(search);
            afterReports.accept(search);
            search.advance();
        }
        return Decision.of(search, rounds);
    }

    void report(BeamSearch search) {
        for (int i = 0; i < search.probeCount(); i++) {
            int beam = search.probe(i);
            if (!loses.test(beam)) {
                search.report(beam, sweepDb[beam]);
            }
        }
    }
}
