package io.beamscout.engine;

import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** A 5G report of up to four probes, coded from the standard's tables and not by the engine's own arithmetic. */
record Coded(int[] beams, int[] codes) {
    static Coded of(int count, IntUnaryOperator probe, IntToDoubleFunction powerDb) {
        int[] beams = IntStream.range(0, count)
                .map(probe)
                .boxed()
                .sorted(Comparator.comparingDouble(beam -> -powerDb.applyAsDouble(beam)))
                .limit(4)
                .mapToInt(Integer::intValue)
                .toArray();
        double topDb = powerDb.applyAsDouble(beams[0]);
        int[] codes = IntStream.of(beams)
                .map(beam -> beam == beams[0]
                        ? (int) Math.floor(topDb) + 157
                        : Math.min(15, (int) ((topDb - powerDb.applyAsDouble(beam)) / 2)))
                .toArray();
        return new Coded(beams, codes);
    }

    int count() {
        return beams.length;
    }
}
