package io.beamscout.internal.evaluate;

import io.beamscout.internal.survey.Survey;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Arrays with a value for each beam. */
final class Sweeps {
    private Sweeps() {}

    static float[] of(int beams, IntToDoubleFunction value) {
        float[] sweep = new float[beams];
        for (int beam = 0; beam < beams; beam++) {
            sweep[beam] = (float) value.applyAsDouble(beam);
        }
        return sweep;
    }

    /** Returns up to {@code count} beams, strongest first and lowest first among equals, and none at −∞. */
    static int[] strongest(float[] sweepDb, int count) {
        float[] left = sweepDb.clone();
        int[] beams = new int[count];
        for (int found = 0; found < count; found++) {
            int best = Survey.bestBeam(left);
            if (left[best] == Float.NEGATIVE_INFINITY) {
                return Arrays.copyOf(beams, found);
            }
            beams[found] = best;
            left[best] = Float.NEGATIVE_INFINITY;
        }
        return beams;
    }

    static double peak(float[] sweepDb) {
        return sweepDb[Survey.bestBeam(sweepDb)];
    }

    /** Returns how far a beam falls short of the best. */
    static double lossDb(float[] sweepDb, int beam) {
        return peak(sweepDb) - sweepDb[beam];
    }
}
