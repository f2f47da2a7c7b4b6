package io.beamscout.internal.survey;

import io.beamscout.internal.weights.Scaling;
import io.beamscout.internal.weights.Site.Units;
import java.io.IOException;
import java.util.function.Consumer;

/**
 * Tells measurements from glitches, and from a receiver's codes for "not available" such as 127, 255 or 2147483647.
 *
 * @param ceilingDb the most that a power can be, in the file's own dB
 */
record PossiblePowers(Sweeps sweeps, Units units, double ceilingDb) {
    /** More than one cell in so many is no longer a few. */
    static final int FEW = 20;

    /** A strong beam has side lobes, so no survey's powers leave so wide a band empty below their strongest. */
    private static final int GAP_DB = 50;

    /** Measurements take at least so many whole values of dB, and codes do not. */
    private static final int VARIED = 8;

    private static final int LIMIT_DB = (int) Scaling.MAX_RSRP_DB;

    /**
     * The impossible cells.
     *
     * @param areFew a user who has nothing else counts as one, among the users
     */
    private record Census(long count, long given, boolean areFew, int firstRow, int firstColumn) {}

    static PossiblePowers of(Sweeps sweeps, Units units) {
        long[] atDb = new long[2 * LIMIT_DB + 1];
        long total = 0;
        for (float[] sweep : sweeps.values()) {
            for (float value : sweep) {
                double decibels = decibels(value, units);
                if (isGiven(value) && Math.abs(decibels) <= LIMIT_DB) {
                    atDb[(int) (decibels + LIMIT_DB)]++;
                    total++;
                }
            }
        }
        int top = strongestMeasured(atDb, total) - LIMIT_DB;
        return new PossiblePowers(sweeps, units, Math.clamp(top + GAP_DB, 0, LIMIT_DB));
    }

    /** Returns the top of the highest band of varied values that holds more than a few, or else of the whole scale. */
    private static int strongestMeasured(long[] atDb, long total) {
        int top = atDb.length;
        int last = Integer.MAX_VALUE;
        int levels = 0;
        long cells = 0;
        for (int level = atDb.length - 1; level >= 0; level--) {
            if (atDb[level] > 0) {
                if (last - level > GAP_DB) {
                    top = level + 1;
                    levels = 0;
                    cells = 0;
                }
                last = level;
                cells += atDb[level];
                if (++levels >= VARIED && cells * FEW > total) {
                    return top;
                }
            }
        }
        return atDb.length;
    }

    static double decibels(float value, Units units) {
        return units == Units.LINEAR ? 10 * Math.log10(value) : value;
    }

    boolean excludes(float value) {
        return isGiven(value) && !(decibels(value, units) <= ceilingDb);
    }

    /** Warns of a few impossible cells and refuses many. It advises other units only where those would work. */
    void check(Consumer<String> warnings) throws IOException {
        Census census = census();
        if (census.count() == 0) {
            return;
        }
        float value = sweeps.values()[census.firstRow()][census.firstColumn()];
        String first = sweeps.places().of(census.firstRow(), census.firstColumn()) + ": " + value
                + (value < 0
                        ? " is negative, which linear power cannot be"
                        : decibels(value, units) > LIMIT_DB
                                ? " is too large for a power"
                                : " is more than " + GAP_DB + " dB above the measured powers");
        if (census.areFew()) {
            warnings.accept(Figures.count(census.count(), "power is", "powers are")
                    + " impossible, and taken as missing; the first is at " + first);
            return;
        }
        Units other = units == Units.LINEAR ? Units.DBM : Units.LINEAR;
        boolean otherFits = (other == Units.LINEAR || value < -1)
                && of(sweeps, other).census().areFew();
        throw new IOException(
                first + ", and " + census.count() + " of the " + census.given() + " powers are impossible: "
                        + (!otherFits
                                ? "write nan for those that were not measured"
                                : other == Units.DBM
                                        ? "give --units dbm if they are in dB"
                                        : "give --units linear if they are linear"));
    }

    private Census census() {
        long count = 0;
        long given = 0;
        long scattered = 0;
        int lostRows = 0;
        int firstRow = 0;
        int firstColumn = 0;
        for (int row = 0; row < sweeps.rows(); row++) {
            float[] sweep = sweeps.values()[row];
            int inRow = 0;
            int givenInRow = 0;
            for (int column = 0; column < sweep.length; column++) {
                givenInRow += isGiven(sweep[column]) ? 1 : 0;
                if (excludes(sweep[column]) && inRow++ == 0 && count == 0) {
                    firstRow = row;
                    firstColumn = column;
                }
            }
            count += inRow;
            given += givenInRow;
            lostRows += inRow > 0 && inRow == givenInRow ? 1 : 0;
            scattered += inRow < givenInRow ? inRow : 0;
        }
        boolean areFew = 2 * count < given && isFew(scattered, given) && isFew(lostRows, sweeps.rows());
        return new Census(count, given, areFew, firstRow, firstColumn);
    }

    static boolean isFew(long count, long among) {
        return count <= Math.max(1, among / FEW);
    }

    private static boolean isGiven(float value) {
        return value != 0 && !Powers.isMarkedMissing(value);
    }
}
