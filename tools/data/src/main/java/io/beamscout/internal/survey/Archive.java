package io.beamscout.internal.survey;

import static io.beamscout.internal.survey.SideFiles.MOST_POSITION_COLUMNS;

import io.beamscout.internal.table.DataFile;
import io.beamscout.internal.table.Excerpt;
import io.beamscout.internal.table.Heading;
import io.beamscout.internal.table.Matrix;
import io.beamscout.internal.table.StoredArray;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the sweeps, positions and groups among the arrays of a binary file, by their names and shapes.
 *
 * @param name what messages call the file
 * @param part the array that the user named, or empty
 */
record Archive(String name, String part, List<StoredArray> arrays) {
    private static final Pattern POWER = Pattern.compile("rsrp|rss|power|pwr|sweep");
    private static final Pattern POSITION = Pattern.compile("pos|loc|coord|xy|gps|latlon");
    private static final Pattern STATION = Pattern.compile("^(bs|tx|gnb|unit1)|(bs|tx|gnb)$|origin|station");

    /** A log has at least a time, a beam and a power. */
    private static final int FEWEST_COLUMNS = 3;

    static Archive of(DataFile file) {
        return new Archive(file.name(), file.part(), file.arrays());
    }

    /** Returns the array that the user named, or the only one. */
    @Nullable
    StoredArray chosen() throws IOException {
        if (part.isEmpty()) {
            return arrays.size() == 1 ? arrays.getFirst() : null;
        }
        return arrays.stream()
                .filter(array -> array.name().equals(part) || part.equals("/" + array.name()))
                .findFirst()
                .orElseThrow(() -> new IOException(name + " has no array '" + part + "', but " + Excerpt.of(arrays)));
    }

    /** A name counts most, then the right number of beams, and then being a matrix. */
    StoredArray sweeps(SurveyRequest request) throws IOException {
        Predicate<StoredArray> any = array -> true;
        Predicate<StoredArray> named = array -> matches(POWER, array);
        Predicate<StoredArray> fitting = array -> request.expectedBeams() == 0
                || array.extents().stream().anyMatch(length -> BeamCount.couldHold(length, request.expectedBeams()))
                || new Readings(array, request).hasBeams();
        Predicate<StoredArray> broad =
                array -> array.extents().size() == 2 && Collections.min(array.extents()) > MOST_POSITION_COLUMNS;
        Predicate<StoredArray> deep = array -> array.extents().size() > 2 && !matches(POSITION, array);
        List<Predicate<StoredArray>> tests = Stream.concat(
                        Stream.of(named.and(fitting), named, fitting, any)
                                .flatMap(test -> Stream.of(test.and(broad), test.and(deep))),
                        Stream.of(named))
                .toList();
        StoredArray found = chosen();
        if (found == null) {
            found = likeliest("sweeps", "", tests);
        }
        if (found == null) {
            throw unclear("sweeps", "", arrays);
        }
        return found;
    }

    /** Returns the longest vectors as the columns of a table, or null if there are too few or an array is broader. */
    @Nullable
    Matrix vectorsSideBySide() throws IOException {
        long longest = arrays.stream()
                .mapToLong(array -> array.length(array.longAxes()))
                .max()
                .orElse(0);
        List<StoredArray> vectors = arrays.stream()
                .filter(array -> array.extents().equals(List.of(longest)) && !array.isComplex())
                .toList();
        return part.isEmpty() && longest > 1 && vectors.size() >= FEWEST_COLUMNS ? sideBySide(vectors) : null;
    }

    /** Returns how many positions there may be, going by the shapes of the likeliest arrays. */
    Set<Long> positionCounts(SurveyRequest request) {
        List<StoredArray> pair = coordinateVectors(request);
        if (!pair.isEmpty()) {
            return Set.of(pair.getFirst().length(pair.getFirst().longAxes()));
        }
        List<StoredArray> users = arrays.stream().filter(Archive::mayHoldUsers).toList();
        List<StoredArray> named =
                users.stream().filter(array -> matches(POSITION, array)).toList();
        return (named.isEmpty() ? users : named)
                .stream().flatMap(Archive::counts).collect(Collectors.toSet());
    }

    /** Likewise for a file that was given for its positions. */
    Set<Long> chosenPositionCounts(SurveyRequest request) throws IOException {
        StoredArray chosen = chosen();
        return chosen == null ? positionCounts(request) : counts(chosen).collect(Collectors.toSet());
    }

    /** Returns the positions that go with so many sweeps: two vectors, or a matrix either way up. */
    @Nullable
    Matrix positions(int rows, SurveyRequest request) throws IOException {
        List<StoredArray> pair = coordinateVectors(request);
        if (!pair.isEmpty()) {
            return sideBySide(pair);
        }
        Predicate<StoredArray> users = Archive::mayHoldUsers;
        Predicate<StoredArray> named = users.and(array -> matches(POSITION, array));
        Predicate<StoredArray> fitting =
                users.and(array -> array.extents().size() > 1 && counts(array).anyMatch(count -> count == rows));
        StoredArray found = likeliest("positions", "--positions ", List.of(named.and(fitting), named, fitting));
        return found == null ? null : positions(found, rows, request);
    }

    /** Returns an array of positions with a row for each, and with any unit of length that its name gives. */
    static Matrix positions(StoredArray array, int rows, SurveyRequest request) throws IOException {
        Matrix stored = real(array).extents().size() > 2 ? flattened(array, rows) : array.matrix();
        boolean turned = stored.rows() == stored.columns()
                ? request.transposed()
                : stored.rows() != rows && (stored.columns() == rows || stored.columns() > stored.rows() + 2);
        Matrix matrix = turned ? stored.transposed() : stored;
        String unit = heading(array).unit();
        if (unit.isEmpty() || unit.equals("deg") || matrix.columns() < 2 || matrix.columns() > MOST_POSITION_COLUMNS) {
            return matrix;
        }
        List<Heading> headings = new ArrayList<>(matrix.headings());
        headings.set(0, Heading.of("x (" + unit + ")"));
        headings.set(1, Heading.of("y (" + unit + ")"));
        return new Matrix(matrix.name(), matrix.rows(), headings, matrix.values());
    }

    @Nullable
    Matrix groups() throws IOException {
        for (String wanted : GroupColumn.NAMES) {
            StoredArray found = vector(wanted);
            if (found != null) {
                return column(found);
            }
        }
        return null;
    }

    /** MATLAB's vectors are rows as often as columns. */
    static Matrix column(StoredArray vector) throws IOException {
        Matrix matrix = real(vector).matrix();
        return matrix.rows() == 1 ? matrix.transposed() : matrix;
    }

    Archive without(StoredArray taken) {
        return new Archive(
                name,
                part,
                arrays.stream().filter(array -> !array.equals(taken)).toList());
    }

    static Heading heading(StoredArray array) {
        String path = array.name();
        return Heading.of(path.substring(Math.max(path.lastIndexOf('.'), path.lastIndexOf('/')) + 1));
    }

    IOException unclear(String what, String flag, List<StoredArray> candidates) {
        return new IOException(name + " holds " + Excerpt.of(candidates) + ", and it is not clear which has the " + what
                + ": name it, as in " + flag + candidates.getFirst().label());
    }

    private List<StoredArray> coordinateVectors(SurveyRequest request) {
        for (PositionColumns.Names names : PositionColumns.names(request)) {
            StoredArray first = vector(names.first());
            StoredArray second = first == null ? null : vector(names.second());
            if (first != null && second != null) {
                return List.of(first, second);
            }
        }
        return List.of();
    }

    private static boolean mayHoldUsers(StoredArray array) {
        return !matches(STATION, array)
                && !array.isComplex()
                && (array.dimensions().contains(2L) || array.dimensions().contains(3L));
    }

    /** Returns the number of positions for each axis that could hold their coordinates. */
    private static Stream<Long> counts(StoredArray array) {
        return array.extents().stream()
                .filter(length -> length > 1 && length <= MOST_POSITION_COLUMNS)
                .map(length -> array.length(array.longAxes()) / length);
    }

    /** Positions on a grid, or by drive and time, have their coordinates along the last axis that fits. */
    private static Matrix flattened(StoredArray array, int rows) throws IOException {
        List<Integer> axes = new ArrayList<>(array.longAxes());
        Integer coordinates = axes.stream()
                .filter(axis -> array.dimensions().get(axis) <= MOST_POSITION_COLUMNS
                        && array.dimensions().get(axis) * rows == array.length(axes))
                .max(Comparator.naturalOrder())
                .orElseThrow(() -> new IOException(array.label() + " has the shape " + array.shape()
                        + ", which is not two or three coordinates for each of " + rows + " sweeps"));
        axes.removeIf(coordinates::equals);
        return array.matrix(array.slowestFirst(axes), List.of(coordinates));
    }

    private static StoredArray real(StoredArray array) throws IOException {
        if (array.isComplex()) {
            throw new IOException(array.label() + " is complex, as only gains may be: save real numbers");
        }
        return array;
    }

    private Matrix sideBySide(List<StoredArray> vectors) throws IOException {
        List<Matrix> columns = new ArrayList<>();
        for (StoredArray vector : vectors) {
            columns.add(column(vector));
        }
        int rows = columns.getFirst().rows();
        if (columns.getLast().rows() != rows) {
            throw new IOException(name + " has coordinates of two lengths: " + Excerpt.of(vectors));
        }
        return new Matrix(
                name,
                rows,
                vectors.stream().map(Archive::heading).toList(),
                (row, column) -> columns.get(column).values().at(row, 0));
    }

    private @Nullable StoredArray vector(String wanted) {
        String key = Heading.of(wanted).key();
        return arrays.stream()
                .filter(array ->
                        array.extents().size() <= 1 && heading(array).key().equals(key))
                .findFirst()
                .orElse(null);
    }

    /** Returns the one array that passes the first test that any passes. */
    private @Nullable StoredArray likeliest(String what, String flag, List<Predicate<StoredArray>> tests)
            throws IOException {
        for (Predicate<StoredArray> test : tests) {
            List<StoredArray> passed = arrays.stream().filter(test).toList();
            if (passed.size() > 1) {
                throw unclear(what, flag, passed);
            }
            if (passed.size() == 1) {
                return passed.getFirst();
            }
        }
        return null;
    }

    private static boolean matches(Pattern pattern, StoredArray array) {
        return pattern.matcher(heading(array).key()).find();
    }
}
