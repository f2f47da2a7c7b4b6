package io.beamscout.internal.kernels;

import java.util.Arrays;

/**
 * The candidates of a query's round that need a pass of the variance network.
 *
 * <p>A score is a log-determinant plus the mask's term, and a round's log-determinants differ by no more
 * than the margin. So a beam whose mask term is further than that behind the favourite's cannot win.
 */
public final class Shortlist {
    private final Query query;
    private final int[] beams;
    private int size;

    Shortlist(Query query, int capacity) {
        this.query = query;
        beams = new int[capacity];
    }

    /**
     * Lists the beams to score, and writes every other beam's log-determinant. That is +∞, but 0 for a
     * favourite with no rival, which wins unscored. It reads the mean unless the query {@linkplain
     * Query#scoresAll scores all}.
     */
    public void draw() {
        Arrays.fill(query.logDeterminants, Float.POSITIVE_INFINITY);
        list();
        spareLoneFavourite();
    }

    public int size() {
        return size;
    }

    /** Returns one of the beams, in ascending order. */
    public int beam(int index) {
        return beams[index];
    }

    private void list() {
        boolean all = query.scoresAll();
        double weakestDb = all ? Double.NEGATIVE_INFINITY : weakestContenderDb();
        size = 0;
        for (int beam = 0; beam < beams.length; beam++) {
            // A NaN is listed, so that it shows in the scores.
            if (!query.isMeasured(beam) && (all || !(query.isSpent(beam) || query.meanDb[beam] < weakestDb))) {
                beams[size++] = beam;
            }
        }
    }

    private void spareLoneFavourite() {
        if (size == 1 && !query.scoresAll()) {
            query.logDeterminants[beams[--size]] = 0;
        }
    }

    /** The mask's term is softplus(z), which is above z: a beam is out once z alone is beyond the margin. */
    private double weakestContenderDb() {
        float favouriteDb = Float.NEGATIVE_INFINITY;
        for (int beam = 0; beam < beams.length; beam++) {
            if (query.meanDb[beam] > favouriteDb && !query.isMeasured(beam) && !query.isSpent(beam)) {
                favouriteDb = query.meanDb[beam];
            }
        }
        double beta = query.mask.beta();
        double z = beta * (MaskedArgmin.thresholdDb(query) - favouriteDb);
        return favouriteDb - (MaskedArgmin.softplus(z) - z + query.margin) / beta;
    }
}
