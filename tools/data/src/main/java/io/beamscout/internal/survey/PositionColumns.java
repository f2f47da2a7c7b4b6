package io.beamscout.internal.survey;

import io.beamscout.internal.survey.Coordinates.Kind;
import io.beamscout.internal.table.Table;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The two columns of a table that hold positions. */
record PositionColumns(Table table, Kind kind, Column first, Column second) {
    /** What a pair of columns, or of vectors, may be called. */
    record Names(String first, String second, Kind kind) {
        Stream<Names> qualified(String word) {
            return Stream.of(
                    new Names(word + " " + first, word + " " + second, kind),
                    new Names(first + " " + word, second + " " + word, kind));
        }
    }

    private static final List<Names> PLANE = spellings(
            new Names("x", "y", Kind.X_Y),
            new Names("east", "north", Kind.X_Y),
            new Names("easting", "northing", Kind.X_Y));
    private static final List<Names> GLOBE = spellings(Stream.of("lat", "latitude")
            .flatMap(latitude -> Stream.of("lon", "long", "lng", "longitude")
                    .map(longitude -> new Names(latitude, longitude, Kind.LATITUDE_LONGITUDE)))
            .toArray(Names[]::new));
    private static final Map<String, Double> METRES_IN =
            Map.of("m", 1.0, "km", 1e3, "cm", 1e-2, "mm", 1e-3, "ft", 0.3048);

    /** Returns the names to look for, the best first. A file may have both kinds, and --origin asks for degrees. */
    static List<Names> names(SurveyRequest request) {
        return (request.origin() == null ? Stream.of(PLANE, GLOBE) : Stream.of(GLOBE, PLANE))
                .flatMap(List::stream)
                .toList();
    }

    static @Nullable PositionColumns named(Table table, SurveyRequest request) throws IOException {
        if (!table.hasHeader()) {
            return null;
        }
        for (Names names : names(request)) {
            int first = table.column(names.first());
            int second = first == Table.ABSENT ? Table.ABSENT : table.column(names.second());
            if (second != Table.ABSENT) {
                return new PositionColumns(table, names.kind(), new Column(table, first), new Column(table, second));
            }
        }
        for (String half : List.of("x", "y", "lat", "lon", "latitude", "longitude")) {
            int column = table.column(half);
            if (column != Table.ABSENT) {
                throw new IOException(table.name() + " has only half of a position, in " + table.describe(column)
                        + ": name two columns x and y, or lat and lon, or give --positions FILE");
            }
        }
        return null;
    }

    private static List<Names> spellings(Names... plain) {
        Stream<Names> qualified = Stream.of("ue", "user", "rx", "pos", "position", "loc", "location", "coord", "gps")
                .flatMap(word -> Stream.of(plain).flatMap(names -> names.qualified(word)));
        return Stream.concat(Stream.of(plain), qualified).toList();
    }

    void collect() throws IOException {
        first.collect();
        second.collect();
    }

    Coordinates coordinates() {
        return coordinates(first.values(), second.values(), first::fileRow);
    }

    /** Takes over numbers of these columns that were collected elsewhere, with the file's row for each. */
    Coordinates coordinates(double[] firsts, double[] seconds, IntUnaryOperator fileRows) {
        IntFunction<String> place = row -> table.where(fileRows.applyAsInt(row), first.index());
        if (kind != Kind.LATITUDE_LONGITUDE
                && (METRES_IN.containsKey(unit(first)) || METRES_IN.containsKey(unit(second)))) {
            return new Coordinates(table.name(), Kind.METRES, metres(firsts, first), metres(seconds, second), place);
        }
        if (kind == Kind.X_Y && unit(first).equals("deg")) {
            return new Coordinates(
                    table.name(),
                    Kind.LATITUDE_LONGITUDE,
                    seconds,
                    firsts,
                    row -> table.where(fileRows.applyAsInt(row), second.index()));
        }
        return new Coordinates(table.name(), kind, firsts, seconds, place);
    }

    private double[] metres(double[] values, Column column) {
        double factor = METRES_IN.getOrDefault(unit(column), 1.0);
        Arrays.setAll(values, row -> values[row] * factor);
        return values;
    }

    private String unit(Column column) {
        return table.headings().get(column.index()).unit();
    }
}
