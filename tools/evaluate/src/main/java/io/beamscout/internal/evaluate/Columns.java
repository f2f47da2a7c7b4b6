package io.beamscout.internal.evaluate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** A table with a row for each result, for the terminal and the report alike. */
public final class Columns {
    /** A figure and its confidence interval, which may be empty. */
    public record Cell(String value, String interval) {}

    /** A terminal has room for the intervals of the main columns alone. */
    public record Column(String heading, String unit, boolean isMain, List<Cell> cells) {}

    private final List<Result> results;
    private final List<Column> columns = new ArrayList<>();

    public Columns(List<Result> results) {
        this.results = results;
    }

    public Columns with(List<Measure> measures) {
        for (Measure measure : measures) {
            with(measure.heading(), measure.unit(), measure == Measure.TOP1 || measure == Measure.LOSS, measure::cell);
        }
        return this;
    }

    public Columns with(String heading, String unit, Function<Result, String> text) {
        return with(heading, unit, false, result -> new Cell(text.apply(result), ""));
    }

    Columns with(String heading, String unit, boolean isMain, Function<Result, Cell> cell) {
        columns.add(new Column(heading, unit, isMain, results.stream().map(cell).toList()));
        return this;
    }

    public List<Contender> rows() {
        return results.stream().map(Result::contender).toList();
    }

    public List<Column> columns() {
        return columns;
    }

    public List<String> lines() {
        List<StringBuilder> lines =
                Stream.generate(StringBuilder::new).limit(2L + results.size()).toList();
        append(lines, "%-#s", "scheme", "", rows().stream().map(Contender::name));
        for (Column column : columns) {
            append(
                    lines,
                    "  %#s",
                    column.heading,
                    column.unit,
                    column.cells.stream().map(Cell::value));
            if (column.isMain && column.cells.stream().anyMatch(cell -> !cell.interval.isEmpty())) {
                append(lines, " %-#s", "", "", column.cells.stream().map(Cell::interval));
            }
        }
        return lines.stream().map(line -> line.toString().stripTrailing()).toList();
    }

    /** The format has # for the column's width. */
    private static void append(
            List<StringBuilder> lines, String format, String heading, String unit, Stream<String> cells) {
        List<String> texts = Stream.concat(Stream.of(heading, unit), cells).toList();
        int width = texts.stream().mapToInt(String::length).max().orElseThrow();
        for (int row = 0; row < texts.size(); row++) {
            lines.get(row).append(format.replace("#", Integer.toString(width)).formatted(texts.get(row)));
        }
    }
}
