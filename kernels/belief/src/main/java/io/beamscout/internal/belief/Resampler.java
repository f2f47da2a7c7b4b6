package io.beamscout.internal.belief;

import static io.beamscout.internal.belief.Track.PARTICLES;

/**
 * Draws particles at evenly spaced points on the running sum of the <em>roots</em> of their weights, and
 * leaves each draw the weight that makes up for that. Unlikely stories so stay alive, and are there when
 * the likely one fails.
 */
final class Resampler {
    /** The size of a forecast's sample, which sets most of a step's time. */
    private static final int DRAWS = 64;

    private final RouteMap map;
    private final Track parents = new Track();
    private final float[] roots = new float[PARTICLES];

    Resampler(RouteMap map) {
        this.map = map;
    }

    /** Replaces the first so many particles by descendants of all, whose weights add up to {@code share}. */
    void descend(Track track, int count, float share) {
        float spacing = takeRoots(track) / count;
        parents.copyParticles(track);
        float point = spacing * (track.nextRandom() >>> 40) * 0x1p-24f;
        int parent = 0;
        float passed = roots[0];
        float total = 0;
        for (int i = 0; i < count; i++, point += spacing) {
            while (passed <= point && parent < PARTICLES - 1) {
                passed += roots[++parent];
            }
            track.copyParticle(i, parents, parent);
            track.weights[i] = roots[parent];
            total += roots[parent];
        }
        float factor = share / total;
        for (int i = 0; i < count; i++) {
            track.weights[i] *= factor;
        }
    }

    void draw(Track track, Sample sample) {
        float spacing = takeRoots(track) / DRAWS;
        float point = spacing / 2;
        float passed = 0;
        float total = 0;
        sample.size = 0;
        for (int i = 0; i < PARTICLES; i++) {
            passed += roots[i];
            int hits = 0;
            for (; point < passed; point += spacing) {
                hits++;
            }
            if (hits > 0) {
                sample.sweeps[sample.size] = map.sweep(track.places[i]);
                sample.shares[sample.size] = hits * roots[i];
                total += sample.shares[sample.size++];
            }
        }
        for (int i = 0; i < sample.size; i++) {
            sample.shares[i] /= total;
        }
        sample.remoteness = 0;
    }

    private float takeRoots(Track track) {
        float total = 0;
        for (int i = 0; i < PARTICLES; i++) {
            roots[i] = (float) Math.sqrt(track.weights[i]);
            total += roots[i];
        }
        return total;
    }
}
