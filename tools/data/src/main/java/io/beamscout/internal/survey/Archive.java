package io.beamscout.internal.survey;

import static io.beamscout.internal.survey.SideFiles.MOST_POSITION_COLUMNS;

import io.beamscout.internal.table.Excerpt;
import io.beamscout.internal.table.Heading;
import io.beamscout.internal.table.Matrix;
import io.beamscout.internal.table.StoredArray;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the sweeps, positions and groups among the arrays of a binary file, by their names and shapes. */
record Archive(Source source, List<StoredArray> arrays) {
    private static final Pattern POWER = Pattern.compile("rsrp|rss|power|pwr|sweep");
    private static final Pattern POSITION = Pattern.compile("pos|loc|coord|xy|gps|latlon");
    private static final Pattern STATION = Pattern.compile("^(bs|tx|gnb|unit1)|(bs|tx|gnb)$|origin|station");

    /** Returns the array that the user named, or the only one. */
    @Nullable
    StoredArray chosen() throws IOException {
        if (source.part().isEmpty()) {
            return arrays.size() == 1 ? arrays.getFirst() : null;
        }
        return arrays.stream()
                .filter(array -> array.name().equals(source.part()))
                .findFirst()
                .orElseThrow(() -> new IOException(
                        source.file() + " has no array '" + source.part() + "', but " + Excerpt.of(arrays)));
    }

    StoredArray sweeps() throws IOException {
        Predicate<StoredArray> named = array -> matches(POWER, array);
        Predicate<StoredArray> broad =
                array -> array.extents().size() > 1 && Collections.min(array.extents()) > MOST_POSITION_COLUMNS;
        StoredArray found = chosen();
        if (found == null) {
            found = likeliest("sweeps", "", List.of(named.and(broad), broad, named));
        }
        if (found == null) {
            throw unclear("sweeps", "", arrays);
        }
        return found;
    }

    /** Returns the positions that go with so many sweeps: two vectors, or a matrix either way up. */
    @Nullable
    Matrix positions(int rows, SurveyRequest request) throws IOException {
        for (PositionColumns.Names names : PositionColumns.names(request)) {
            StoredArray first = vector(names.first());
            StoredArray second = vector(names.second());
            if (first != null && second != null) {
                return sideBySide(first, second);
            }
        }
        Predicate<StoredArray> users = array -> !matches(STATION, array)
                && (array.dimensions().contains(2L) || array.dimensions().contains(3L));
        Predicate<StoredArray> named = users.and(array -> matches(POSITION, array));
        Predicate<StoredArray> fitting = users.and(
                array -> array.extents().size() == 2 && array.extents().contains((long) rows));
        StoredArray found = likeliest("positions", "--positions ", List.of(named.and(fitting), named, fitting));
        return found == null ? null : positions(found, rows, request);
    }

    /** Returns an array of positions with a row for each, and with any unit of length that its name gives. */
    static Matrix positions(StoredArray array, int rows, SurveyRequest request) throws IOException {
        Matrix stored = array.matrix();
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
        for (String name : GroupColumn.NAMES) {
            StoredArray found = vector(name);
            if (found != null) {
                return column(found);
            }
        }
        return null;
    }

    /** MATLAB's vectors are rows as often as columns. */
    static Matrix column(StoredArray vector) throws IOException {
        Matrix matrix = vector.matrix();
        return matrix.rows() == 1 ? matrix.transposed() : matrix;
    }

    Archive without(StoredArray taken) {
        return new Archive(
                source, arrays.stream().filter(array -> !array.equals(taken)).toList());
    }

    static Heading heading(StoredArray array) {
        return Heading.of(array.name().substring(array.name().lastIndexOf('.') + 1));
    }

    IOException unclear(String what, String flag, List<StoredArray> candidates) {
        return new IOException(
                source.file() + " holds " + Excerpt.of(candidates) + ", and it is not clear which has the " + what
                        + ": name it, as in " + flag + candidates.getFirst().label());
    }

    private Matrix sideBySide(StoredArray first, StoredArray second) throws IOException {
        List<Matrix> columns = List.of(column(first), column(second));
        int rows = columns.getFirst().rows();
        if (columns.getLast().rows() != rows) {
            throw new IOException(
                    source.file() + " has coordinates of two lengths: " + Excerpt.of(List.of(first, second)));
        }
        return new Matrix(
                source.file().toString(),
                rows,
                List.of(heading(first), heading(second)),
                (row, column) -> columns.get(column).values().at(row, 0));
    }

    private @Nullable StoredArray vector(String name) {
        String key = Heading.of(name).key();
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
