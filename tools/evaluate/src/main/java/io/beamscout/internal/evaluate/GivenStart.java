package io.beamscout.internal.evaluate;

import io.beamscout.engine.BeamEngine;
import io.beamscout.engine.Prediction;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A two-stage search whose first stage is given: it probes those beams, predicts, and probes the
 * {@code second} most promising. It serves the uniform rival, and first stages too dear to work out twice.
 */
record GivenStart(BeamEngine engine, IntFunction<int[]> firstOfUser, int second) implements Strategy {
    private static final double GOLDEN_SECTION = (3 - Math.sqrt(5)) / 2;

    /** Spreads the first stage evenly across the array, on a lattice that leaves no band of rows out. */
    static GivenStart uniform(BeamEngine engine, int first, int second) {
        int columns = engine.model().horizontalBeams();
        int rows = engine.model().verticalBeams();
        int[] beams = new int[first];
        boolean[] taken = new boolean[columns * rows];
        for (int i = 0; i < first; i++) {
            double even = (i + 0.5) / first;
            double scattered = (0.5 + i * GOLDEN_SECTION) % 1;
            int beam = columns >= rows
                    ? rows * (int) (even * columns) + (int) (scattered * rows)
                    : rows * (int) (scattered * columns) + (int) (even * rows);
            while (taken[beam]) {
                beam = (beam + 1) % taken.length;
            }
            taken[beam] = true;
            beams[i] = beam;
        }
        return new GivenStart(engine, user -> beams, second);
    }

    @Override
    public List<Decision> decide(Testbed testbed) {
        Prediction prediction = engine.newPrediction();
        return IntStream.range(0, testbed.users())
                .mapToObj(user -> decide(testbed, user, prediction))
                .toList();
    }

    private Decision decide(Testbed testbed, int user, Prediction prediction) {
        int[] first = firstOfUser.apply(user);
        float[] expectedDb = Sweeps.of(
                testbed.survey().beams(), testbed.measure(user, first).sendTo(testbed.start(prediction, user))::meanDb);
        float[] unmeasuredDb = expectedDb.clone();
        for (int beam : first) {
            unmeasuredDb[beam] = Float.NEGATIVE_INFINITY;
        }
        int[] then = Sweeps.strongest(unmeasuredDb, second);
        testbed.measure(user, then).correct(expectedDb);
        int[] probes =
                IntStream.concat(Arrays.stream(first), Arrays.stream(then)).toArray();
        return Decision.strongest(probes, 0, Integer.signum(first.length) + Integer.signum(second), expectedDb);
    }
}
