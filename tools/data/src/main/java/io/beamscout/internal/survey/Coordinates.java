package io.beamscout.internal.survey;

import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * Positions as the file has them.
 *
 * @param name what messages call the file
 * @param place names the file, row and column of a row's first coordinate
 */
record Coordinates(String name, Kind kind, double[] first, double[] second, IntFunction<String> place) {
    /** What the file says of its two numbers. */
    enum Kind {
        /** East and north, with a unit of length, and by now in metres. */
        METRES,
        LATITUDE_LONGITUDE,
        /** East and north, with no unit. */
        X_Y,
        UNNAMED
    }

    int rows() {
        return first.length;
    }

    boolean isGiven(int row) {
        return Double.isFinite(first[row]) && Double.isFinite(second[row]);
    }

    Coordinates withoutFirstRow() {
        return new Coordinates(
                name,
                kind,
                Arrays.copyOfRange(first, 1, rows()),
                Arrays.copyOfRange(second, 1, rows()),
                row -> place.apply(row + 1));
    }

    Coordinates swapped() {
        return new Coordinates(name, kind, second, first, place);
    }
}
