package io.beamscout.internal.belief;

/**
 * The belief about one moving user: particles, each a place on the survey's routes and a pace along them.
 * It is all that a tracker keeps from one occasion to the next. Only {@link ParticleFilter} reads it.
 */
public final class Track {
    static final int PARTICLES = 256;

    private static final long SEED = 0;

    final int[] places = new int[PARTICLES];

    /** How far past its place a particle is, in places, from −½ to ½. */
    final float[] phases = new float[PARTICLES];

    /** Places an interval; negative is backward. */
    final float[] paces = new float[PARTICLES];

    /** How many levels the user's reports lie above the particle's sweeps. */
    final float[] offsets = new float[PARTICLES];

    /** They add up to 1. */
    final float[] weights = new float[PARTICLES];

    /** How many reports each particle's line has been weighed by, up to the few that matter. */
    final byte[] ages = new byte[PARTICLES];

    /** The slow mean of the offsets, which is taken for the handset's own. */
    float handsetOffset;

    /** Until the first report the particles are only a guess. */
    boolean isCold = true;

    /** How many of a cold track's particles stand where routes begin. */
    int entrants;

    /** That of the last report; NaN where there was none, or nothing was expected. */
    float surprise = Float.NaN;

    private long random;

    /** Forgets the user. The same reports then give the same decisions again. */
    public void reset() {
        isCold = true;
        entrants = 0;
        handsetOffset = 0;
        random = SEED;
        surprise = Float.NaN;
    }

    public double surprise() {
        return surprise;
    }

    /** SplitMix64. A {@code SplittableRandom} cannot be seeded again without allocating. */
    long nextRandom() {
        random += 0x9e3779b97f4a7c15L;
        long bits = (random ^ (random >>> 30)) * 0xbf58476d1ce4e5b9L;
        bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
        return bits ^ (bits >>> 31);
    }

    /** Copies all but the weights. */
    void copyParticles(Track source) {
        System.arraycopy(source.places, 0, places, 0, PARTICLES);
        System.arraycopy(source.phases, 0, phases, 0, PARTICLES);
        System.arraycopy(source.paces, 0, paces, 0, PARTICLES);
        System.arraycopy(source.offsets, 0, offsets, 0, PARTICLES);
        System.arraycopy(source.ages, 0, ages, 0, PARTICLES);
    }

    /** Copies all but the weight. */
    void copyParticle(int to, Track source, int from) {
        places[to] = source.places[from];
        phases[to] = source.phases[from];
        paces[to] = source.paces[from];
        offsets[to] = source.offsets[from];
        ages[to] = source.ages[from];
    }
}
