package io.beamscout.internal.survey;

import io.beamscout.internal.table.Excerpt;
import io.beamscout.internal.table.Heading;
import io.beamscout.internal.table.Table;
import io.beamscout.internal.table.TextTable;
import io.beamscout.internal.weights.Site;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * DeepSense 6G's own download: an index whose cells are paths, from its folder, to one small text
 * file a sample. Its column of best beams is never read, as copies disagree on the beams' order.
 */
final class DeepSenseIndex {
    private static final Pattern POWER = Pattern.compile("unit\\d+pwr.*");
    private static final String USER = "unit2_loc";
    private static final String STATION = "unit1_loc";

    private final Table index;
    private final Source source;
    private final List<double[]> fixes = new ArrayList<>();
    private final List<Integer> fileRows = new ArrayList<>();

    DeepSenseIndex(Table index, Source source) {
        this.index = index;
        this.source = source;
    }

    static boolean isOne(Table table) {
        return powerColumns(table).length > 0;
    }

    private static int[] powerColumns(Table table) {
        List<Heading> headings = table.headings();
        return IntStream.range(0, headings.size())
                .filter(column -> table.content(column) == Table.Content.TEXT
                        && POWER.matcher(headings.get(column).key()).matches())
                .toArray();
    }

    Recording recording(SurveyRequest request) throws IOException {
        int power = powerColumn();
        int user = request.positions() == null ? index.column(USER) : Table.ABSENT;
        int stationColumn = request.origin() == null ? index.column(STATION) : Table.ABSENT;
        GroupColumn groups = request.groups() == null ? GroupColumn.named(index) : null;
        Site.Origin station = null;
        List<double[]> powers = new ArrayList<>();
        while (index.next()) {
            powers.add(numbers(power));
            collectFix(user);
            if (station == null && stationColumn != Table.ABSENT) {
                station = station(stationColumn);
            }
            if (groups != null) {
                groups.collect();
            }
        }
        return new Recording(
                sweeps(powers, power),
                user == Table.ABSENT ? null : coordinates(user),
                groups == null ? null : groups.groups(),
                null,
                station);
    }

    Coordinates positions() throws IOException {
        int user = required(source.part().isEmpty() ? USER : source.part());
        while (index.next()) {
            collectFix(user);
        }
        return coordinates(user);
    }

    private int powerColumn() throws IOException {
        if (!source.part().isEmpty()) {
            return required(source.part());
        }
        int[] columns = powerColumns(index);
        if (columns.length > 1) {
            throw new IOException(
                    index.name() + " has " + columns.length + " columns of power: name one, as in " + index.name() + ":"
                            + Excerpt.of(index.headings().get(columns[0]).text()));
        }
        return columns[0];
    }

    private int required(String name) throws IOException {
        int column = index.column(name);
        if (column == Table.ABSENT) {
            throw new IOException(index.name() + " has no column '" + name + "'");
        }
        return column;
    }

    /** A row that names no file of powers is a user in outage. */
    private Sweeps sweeps(List<double[]> powers, int column) throws IOException {
        int beams = powers.stream()
                .mapToInt(sweep -> sweep.length)
                .filter(length -> length > 0)
                .findFirst()
                .orElseThrow(() -> new IOException(index.name() + " names no files of power"));
        float[][] values = new float[powers.size()][beams];
        for (int row = 0; row < values.length; row++) {
            double[] sweep = powers.get(row);
            if (sweep.length != beams && sweep.length > 0) {
                throw new IOException(
                        where(row, column) + ": its file has " + sweep.length + " powers, but the first has " + beams);
            }
            for (int beam = 0; beam < beams; beam++) {
                values[row][beam] = sweep.length == 0 ? Float.NaN : (float) sweep[beam];
            }
        }
        return new Sweeps(
                index.name(),
                values,
                (row, beam) -> where(row, column) + ", line " + (beam + 1) + " of its file",
                "linear",
                0);
    }

    private void collectFix(int column) throws IOException {
        fileRows.add(index.row());
        if (column != Table.ABSENT) {
            fixes.add(fix(column));
        }
    }

    private Coordinates coordinates(int column) {
        return new Coordinates(
                index.name(),
                Coordinates.Kind.LATITUDE_LONGITUDE,
                fixes.stream().mapToDouble(fix -> fix[0]).toArray(),
                fixes.stream().mapToDouble(fix -> fix[1]).toArray(),
                row -> where(row, column));
    }

    private Site.@Nullable Origin station(int column) throws IOException {
        double[] fix = fix(column);
        try {
            return Arrays.stream(fix).anyMatch(Double::isNaN) ? null : new Site.Origin(fix[0], fix[1]);
        } catch (IllegalArgumentException e) {
            throw index.fault(column, e.getMessage() + ": give --origin LAT,LON");
        }
    }

    private double[] fix(int column) throws IOException {
        double[] fix = numbers(column);
        if (fix.length == 0) {
            return new double[] {Double.NaN, Double.NaN};
        }
        if (fix.length != 2) {
            throw index.fault(column, "its file has " + fix.length + " numbers, not a latitude and a longitude");
        }
        return fix;
    }

    /** Returns the numbers in the file that a cell of the current row names, or none if it names none. */
    private double[] numbers(int column) throws IOException {
        String cell = index.text(column);
        if (cell.isEmpty() || cell.equalsIgnoreCase("nan")) {
            return new double[0];
        }
        DoubleStream.Builder numbers = DoubleStream.builder();
        try (Table table = TextTable.open(file(cell, column))) {
            for (boolean first = true; table.next(); first = false) {
                if (!first && table.width() > 1) {
                    throw table.fault(1, "a line should hold one number, with a decimal point");
                }
                for (int i = 0; i < table.width(); i++) {
                    numbers.add(table.number(i));
                }
            }
        }
        return numbers.build().toArray();
    }

    private Path file(String cell, int column) throws IOException {
        try {
            Path file = source.file().resolveSibling(cell.replace('\\', '/').replaceFirst("^\\./", ""));
            if (Files.isRegularFile(file)) {
                return file;
            }
            throw index.fault(
                    column,
                    "there is no file " + Excerpt.oneLine(file.toString())
                            + ": keep the index beside its unit1 and unit2 folders");
        } catch (InvalidPathException e) {
            throw index.fault(column, "'" + Excerpt.of(cell) + "' is not a path");
        }
    }

    private String where(int row, int column) {
        return index.where(fileRows.get(row), column);
    }
}
