package io.beamscout.engine;

import java.util.List;
import java.util.stream.IntStream;

/** All that a finished search has shown, so that equal decisions are equal to the bit. */
record Decision(List<List<Integer>> rounds, int beam, List<Double> expectedDb) {
    static Decision of(BeamSearch search, List<List<Integer>> rounds) {
        return new Decision(
                rounds,
                search.bestBeam(),
                IntStream.range(0, Fixtures.BEAMS).mapToObj(search::expectedDb).toList());
    }

    List<Integer> probes() {
        return rounds.stream().flatMap(List::stream).toList();
    }

    List<Integer> roundSizes() {
        return rounds.stream().map(List::size).toList();
    }
}
