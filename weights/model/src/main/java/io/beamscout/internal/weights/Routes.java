package io.beamscout.internal.weights;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Which stored sweep follows which.
 *
 * @param sweeps the routes end to end; a sweep is on one at most
 * @param lengths the sweeps of each route
 */
public record Routes(int[] sweeps, int[] lengths) {
    public static final Routes NONE = new Routes(new int[0], new int[0]);

    public Routes {
        for (int length : lengths) {
            Require.within("a route's length", length, 1, sweeps.length);
        }
        long total = Arrays.stream(lengths).asLongStream().sum();
        if (total != sweeps.length) {
            throw new IllegalArgumentException(
                    "the routes' lengths add up to " + total + ", but they list " + sweeps.length + " sweeps");
        }
    }

    public int count() {
        return lengths.length;
    }

    /** Returns each route's sweeps, in order. */
    public int[][] each() {
        int[][] routes = new int[lengths.length][];
        for (int route = 0, from = 0; route < routes.length; from += lengths[route++]) {
            routes[route] = Arrays.copyOfRange(sweeps, from, from + lengths[route]);
        }
        return routes;
    }

    void checkFits(int storedSweeps) {
        BitSet seen = new BitSet();
        for (int sweep : sweeps) {
            if (seen.get(Require.within("a sweep of a route", sweep, 0, storedSweeps - 1))) {
                throw new IllegalArgumentException("sweep " + sweep + " is on the routes twice");
            }
            seen.set(sweep);
        }
    }
}
