package io.beamscout.internal.belief;

import static io.beamscout.internal.belief.Track.PARTICLES;

import java.util.Arrays;

/**
 * Draws particles at evenly spaced points on the running sum of the <em>roots</em> of their weights, and
 * leaves each draw the weight that makes up for that. Unlikely stories so stay alive, and are there when
 * the likely one fails.
 */
final class Resampler {
    private final RouteMap map;
    private final Track parents = new Track();
    private final float[] roots = new float[PARTICLES];
    private final int[] picks = new int[PARTICLES + 1];

    Resampler(RouteMap map) {
        this.map = map;
    }

    /** Replaces the first so many particles by descendants of all, whose weights add up to {@code share}. */
    void descend(Track track, int count, float share) {
        pick(track, count, (track.nextRandom() >>> 40) * 0x1p-24f);
        parents.copyParticles(track);
        float total = 0;
        for (int i = 0; i < count; i++) {
            track.copyParticle(i, parents, picks[i]);
            total += roots[picks[i]];
        }
        float factor = share / total;
        for (int i = 0; i < count; i++) {
            track.weights[i] = roots[picks[i]] * factor;
        }
    }

    /** Fills the sample with up to so many of the particles' sweeps. Kin lie side by side, and are drawn as one. */
    void draw(Track track, int count, Sample sample) {
        pick(track, count, 0.5f);
        float total = 0;
        sample.size = 0;
        for (int i = 0; i < count; i++) {
            int sweep = map.sweep(track.places[picks[i]]);
            if (sample.size == 0 || sample.sweeps[sample.size - 1] != sweep) {
                sample.sweeps[sample.size] = sweep;
                sample.shares[sample.size++] = 0;
            }
            sample.shares[sample.size - 1] += roots[picks[i]];
            total += roots[picks[i]];
        }
        for (int i = 0; i < sample.size; i++) {
            sample.shares[i] /= total;
        }
        sample.remoteness = 0;
    }

    /**
     * Sets {@link #picks} without a branch, which chance would mispredict: each particle marks the first point that
     * lies beyond it, and a point's particle is the number of marks up to it.
     */
    private void pick(Track track, int count, float phase) {
        float pointsARoot = count / takeRoots(track);
        Arrays.fill(picks, 0, count + 1, 0);
        float passed = 0;
        for (int i = 0; i < PARTICLES - 1; i++) {
            passed += roots[i];
            picks[Math.min(count, (int) (passed * pointsARoot + phase))]++;
        }
        for (int point = 1; point < count; point++) {
            picks[point] += picks[point - 1];
        }
    }

    private float takeRoots(Track track) {
        for (int i = 0; i < PARTICLES; i++) {
            roots[i] = (float) Math.sqrt(track.weights[i]);
        }
        float total = 0;
        for (int i = 0; i < PARTICLES; i++) {
            total += roots[i];
        }
        return total;
    }
}
