package io.beamscout.internal.survey;

import io.beamscout.internal.survey.Coordinates.Kind;
import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.Site.Origin;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Settles whether a file's positions are degrees, and turns them into metres east and north.
 *
 * @param x NaN, with {@code y}, for a user with no position
 * @param origin the base station, if the file gave degrees
 */
record Positions(double[] x, double[] y, @Nullable Origin origin) {
    /** No cell is this large: a fix beyond it is a fault of the receiver, such as 0, 0. */
    private static final double MAX_RANGE_M = 100_000;

    private static final double MAX_METRES = 1e8;

    /** Eleven kilometres as degrees, and no survey at all as metres. */
    private static final double MAX_SPREAD_DEGREES = 0.1;

    static Positions none(int rows) {
        double[] unknown = new double[rows];
        Arrays.fill(unknown, Double.NaN);
        return new Positions(unknown, unknown.clone(), null);
    }

    /** The origin is the user's, or else the model's, whose frame the positions must be in, or else the file's. */
    static Positions of(Coordinates given, @Nullable Origin station, SurveyRequest request, Consumer<String> warnings)
            throws IOException {
        ModelData model = request.model();
        Origin origin = request.origin();
        if (origin != null && given.kind() == Kind.METRES) {
            throw new IOException(
                    given.name() + " gives positions as lengths, but --origin is for degrees: leave it out");
        }
        boolean degrees = origin != null
                || given.kind() == Kind.LATITUDE_LONGITUDE
                || (given.kind() != Kind.METRES && !request.metres() && looksLikeDegrees(given));
        if (degrees && origin == null) {
            origin = model != null && model.site().origin() != null
                    ? model.site().origin()
                    : station;
            if (origin == null) {
                throw needsOrigin(given);
            }
            if (given.kind() != Kind.LATITUDE_LONGITUDE) {
                warnings.accept(given.name() + " is read as degrees, from the base station at " + text(origin)
                        + ": --metres or --origin says otherwise");
            }
        }
        Positions positions = origin == null ? fromMetres(given) : fromDegrees(given, origin, warnings);
        int[] unlocated = positions.unlocated();
        if (unlocated.length > 0) {
            warnings.accept(Figures.count(unlocated.length, "user has", "users have") + " no position"
                    + (degrees ? ", or one over 100 km away" : ", or an impossible one") + "; the first is at "
                    + given.place().apply(unlocated[0]));
        }
        return positions;
    }

    private static IOException needsOrigin(Coordinates given) {
        return new IOException(given.name()
                + (given.kind() == Kind.LATITUDE_LONGITUDE
                        ? " gives positions in degrees: give the base station as --origin LAT,LON"
                        : " has positions that look like degrees, not metres: give the base station as"
                                + " --origin LAT,LON, or --metres if they are metres"));
    }

    /** Degrees are small numbers that barely differ, and that go on past the third decimal. */
    private static boolean looksLikeDegrees(Coordinates given) {
        int[] rows = IntStream.range(0, given.rows())
                .filter(row -> given.isGiven(row) && (given.first()[row] != 0 || given.second()[row] != 0))
                .toArray();
        boolean fine = false;
        boolean moves = false;
        for (double[] column : new double[][] {given.first(), given.second()}) {
            double[] sorted =
                    IntStream.of(rows).mapToDouble(row -> column[row]).sorted().toArray();
            int strays = sorted.length / 10;
            if (sorted.length == 0
                    || Math.abs(sorted[strays]) > 180
                    || sorted[sorted.length - 1 - strays] - sorted[strays] > MAX_SPREAD_DEGREES) {
                return false;
            }
            // The margin is for float32, in which 4.9 is not quite 4.9.
            fine |= Arrays.stream(sorted).anyMatch(value -> Math.abs(Math.IEEEremainder(value, 1e-3)) > 1e-5);
            moves |= sorted[0] != sorted[sorted.length - 1];
        }
        return fine && (moves || given.kind() == Kind.UNNAMED);
    }

    private static Positions fromMetres(Coordinates given) throws IOException {
        Positions positions = none(given.rows());
        int[] rows = IntStream.range(0, given.rows()).filter(given::isGiven).toArray();
        for (int row : rows) {
            if (Math.max(Math.abs(given.first()[row]), Math.abs(given.second()[row])) <= MAX_METRES) {
                positions.x[row] = given.first()[row];
                positions.y[row] = given.second()[row];
            }
        }
        int[] wild =
                IntStream.of(rows).filter(row -> Double.isNaN(positions.x[row])).toArray();
        if (wild.length > 0 && (wild.length == rows.length || !PossiblePowers.isFew(wild.length, rows.length))) {
            throw new IOException(given.place().apply(wild[0]) + ": " + text(given, wild[0])
                    + " is further than any place on earth, in metres, as are " + wild.length + " of the "
                    + rows.length + " positions: write nan for those that are not known");
        }
        return positions;
    }

    /** Where no name says which column is the latitude, only one order lies near the base station. */
    private static Positions fromDegrees(Coordinates given, Origin origin, Consumer<String> warnings)
            throws IOException {
        Coordinates usual = given.kind() == Kind.X_Y ? given.swapped() : given;
        int[] rows = IntStream.range(0, given.rows()).filter(given::isGiven).toArray();
        Positions positions = project(usual, origin);
        if (positions.located() == 0 && given.kind() != Kind.LATITUDE_LONGITUDE) {
            positions = project(usual.swapped(), origin);
            if (positions.located() > 0) {
                warnings.accept(given.name() + " is read with the "
                        + (given.kind() == Kind.X_Y ? "latitude" : "longitude")
                        + " first, which puts its users near the base station");
            }
        }
        long noFix = IntStream.of(rows)
                .filter(row -> given.first()[row] == 0 && given.second()[row] == 0)
                .count();
        if (2L * positions.located() < rows.length - noFix) {
            double[] east = positions.x;
            int row = IntStream.of(rows)
                    .filter(candidate -> Double.isNaN(east[candidate]))
                    .findFirst()
                    .orElseThrow();
            throw new IOException(given.place().apply(row) + ": " + text(given, row)
                    + " is over 100 km from the base station at " + text(origin) + ": check --origin LAT,LON"
                    + (given.kind() == Kind.LATITUDE_LONGITUDE ? "" : ", or give --metres in its place"));
        }
        return positions;
    }

    private static Positions project(Coordinates latitudeFirst, Origin origin) {
        LocalPlane plane = new LocalPlane(origin);
        Positions positions = none(latitudeFirst.rows());
        for (int row = 0; row < latitudeFirst.rows(); row++) {
            double north = plane.north(latitudeFirst.first()[row]);
            double east = plane.east(latitudeFirst.second()[row]);
            if (Math.hypot(east, north) <= MAX_RANGE_M) {
                positions.x[row] = east;
                positions.y[row] = north;
            }
        }
        return new Positions(positions.x, positions.y, origin);
    }

    private int[] unlocated() {
        return IntStream.range(0, x.length).filter(row -> Double.isNaN(x[row])).toArray();
    }

    private int located() {
        return x.length - unlocated().length;
    }

    private static String text(Coordinates given, int row) {
        return given.first()[row] + "," + given.second()[row];
    }

    private static String text(Origin origin) {
        return origin.latitude() + "," + origin.longitude();
    }
}
