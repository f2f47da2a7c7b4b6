package io.beamscout.internal.survey;

import io.beamscout.internal.table.Excerpt;
import io.beamscout.internal.table.Table;
import java.io.IOException;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The column that says which group a row is in: by number, or by a name, which is numbered from 1 as it comes. */
final class GroupColumn {
    static final List<String> NAMES = List.of("group", "groups", "seq_index");

    private final Table table;
    private final int column;
    private final boolean labelled;
    private final Map<String, Integer> labels = new HashMap<>();
    private final IntStream.Builder groups = IntStream.builder();

    GroupColumn(Table table, int column) {
        this.table = table;
        this.column = column;
        labelled = table.content(column) == Table.Content.TEXT;
    }

    static @Nullable GroupColumn named(Table table) throws IOException {
        return named(table, NAMES);
    }

    static @Nullable GroupColumn named(Table table, List<String> names) throws IOException {
        for (String name : names) {
            int column = table.column(name);
            if (column != Table.ABSENT) {
                return new GroupColumn(table, column);
            }
        }
        return null;
    }

    void collect() throws IOException {
        if (labelled) {
            groups.add(labels.computeIfAbsent(label(), label -> labels.size() + 1));
            return;
        }
        double number = table.number(column);
        if (number != (int) number) {
            throw table.fault(column, "'" + Excerpt.of(table.text(column)) + "' is not the whole number of a group");
        }
        groups.add((int) number);
    }

    /** One drive under two spellings would be split between training and testing. */
    private String label() throws IOException {
        String text = table.text(column);
        if (text.isEmpty()) {
            throw table.fault(column, "the sweep has no group: name one in every row");
        }
        return Normalizer.normalize(text, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replaceAll("\\s+", " ");
    }

    int[] groups() {
        return groups.build().toArray();
    }
}
