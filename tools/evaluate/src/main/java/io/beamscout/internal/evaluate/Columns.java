package io.beamscout.internal.evaluate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** A table for the terminal, with a row for each result. */
public final class Columns {
    private final List<Result> results;
    private final List<StringBuilder> lines = new ArrayList<>();

    public Columns(List<Result> results) {
        this.results = results;
        List<String> names = cells("scheme", "", result -> result.contender().name());
        int width = widest(names);
        names.forEach(name -> lines.add(new StringBuilder(name).repeat(' ', width - name.length())));
    }

    /** Adds measures, each with its confidence interval if it has one. */
    public Columns with(List<Measure> measures) {
        for (Measure measure : measures) {
            with(measure.heading(), measure.unit(), measure::cell);
            List<String> intervals = cells("", "", measure::intervalCell);
            int width = widest(intervals);
            for (int row = 0; width > 0 && row < intervals.size(); row++) {
                lines.get(row)
                        .append(' ')
                        .append(intervals.get(row))
                        .repeat(' ', width - intervals.get(row).length());
            }
        }
        return this;
    }

    public Columns with(String heading, String unit, Function<Result, String> cell) {
        List<String> cells = cells(heading, unit, cell);
        int width = widest(cells) + 2;
        for (int row = 0; row < cells.size(); row++) {
            lines.get(row).repeat(' ', width - cells.get(row).length()).append(cells.get(row));
        }
        return this;
    }

    public List<String> lines() {
        return lines.stream().map(line -> line.toString().stripTrailing()).toList();
    }

    private List<String> cells(String heading, String unit, Function<Result, String> cell) {
        return Stream.concat(Stream.of(heading, unit), results.stream().map(cell))
                .toList();
    }

    private static int widest(List<String> cells) {
        return cells.stream().mapToInt(String::length).max().orElseThrow();
    }
}
