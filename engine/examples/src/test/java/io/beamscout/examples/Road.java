package io.beamscout.examples;

import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.RandomModel;
import io.beamscout.internal.weights.Shape;
import io.beamscout.internal.weights.StoredSurvey;
import java.util.stream.IntStream;

/** A site where beam b is the best at place b, and power falls away on both sides. */
final class Road {
    static final int BEAMS = 32;

    private static final int SWEEPS_A_PLACE = 5;
    private static final int DECIMETRES_A_SWEEP = 5;
    private static final StoredSurvey.Scale SCALE = new StoredSurvey.Scale(-80, 0.25);

    private Road() {}

    static double powerDbm(double place, int beam) {
        return -60 - 8 * Math.log1p(Math.abs(beam - place));
    }

    static ModelData model() {
        int sweeps = BEAMS * SWEEPS_A_PLACE;
        byte[] levels = new byte[sweeps * BEAMS];
        for (int i = 0; i < levels.length; i++) {
            int sweep = i / BEAMS;
            levels[i] = (byte) Math.round(SCALE.level(powerDbm((double) sweep / SWEEPS_A_PLACE, i % BEAMS)));
        }
        return RandomModel.of(new Shape(BEAMS, 1, 1, 1, 1), 1, 1)
                .withSurvey(new StoredSurvey(
                        BEAMS,
                        levels,
                        SCALE,
                        IntStream.range(0, sweeps)
                                .map(sweep -> sweep * DECIMETRES_A_SWEEP)
                                .toArray(),
                        new int[sweeps],
                        new StoredSurvey.Spreads(4, 2, 3, 0.5),
                        new StoredSurvey.Alarm(1, 1.5)));
    }
}
