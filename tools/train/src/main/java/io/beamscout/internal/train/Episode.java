package io.beamscout.internal.train;

import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * One user part of the way through a search. Each prediction that the mean network learns from also
 * chooses the episode's next probes, so training sees the schemes' own sets at no extra pass.
 */
final class Episode {
    /** The whole sweep, in the networks' units. */
    final float[] levels;

    final float[] location;
    final boolean[] isProbed;

    private final int[] roundEnds;
    private final double noise;
    private int probed;

    /**
     * @param roundEnds the number of probes after each round, ascending
     * @param noise the scale of the noise on a prediction that chooses probes; it stands in for the entropy term
     */
    Episode(float[] levels, float[] location, int[] roundEnds, double noise) {
        this.levels = levels;
        this.location = location;
        this.isProbed = new boolean[levels.length];
        this.roundEnds = roundEnds;
        this.noise = noise;
    }

    int probed() {
        return probed;
    }

    /** Leaves one beam at least unknown, so that there is always something to learn. */
    void probe(int beam) {
        if (!isProbed[beam] && probed < levels.length - 1) {
            isProbed[beam] = true;
            probed++;
        }
    }

    /** Probes the next round's most promising beams, or returns false if the search is over. */
    boolean advance(float[] predictions, int offset, RandomGenerator random) {
        int end = Arrays.stream(roundEnds)
                .map(count -> Math.min(count, levels.length - 1))
                .filter(count -> count > probed)
                .findFirst()
                .orElse(0);
        if (end == 0) {
            return false;
        }
        double[] promise = new double[levels.length];
        Arrays.setAll(promise, beam -> predictions[offset + beam] + noise * random.nextExponential());
        while (probed < end) {
            int best = -1;
            for (int beam = 0; beam < promise.length; beam++) {
                best = !isProbed[beam] && (best < 0 || promise[beam] > promise[best]) ? beam : best;
            }
            probe(best);
        }
        return true;
    }

    /** Tells whether a search that ended now, with this prediction, would choose a strongest beam. */
    boolean findsBest(float[] predictions, int offset) {
        float strongest = Float.NEGATIVE_INFINITY;
        float highestHope = Float.NEGATIVE_INFINITY;
        float chosen = Float.NaN;
        for (int beam = 0; beam < levels.length; beam++) {
            float hope = isProbed[beam] ? levels[beam] : predictions[offset + beam];
            strongest = Math.max(strongest, levels[beam]);
            if (hope > highestHope) {
                highestHope = hope;
                chosen = levels[beam];
            }
        }
        return chosen == strongest;
    }
}
