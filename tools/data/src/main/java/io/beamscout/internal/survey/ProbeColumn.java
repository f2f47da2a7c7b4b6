package io.beamscout.internal.survey;

import io.beamscout.internal.table.Excerpt;
import io.beamscout.internal.table.Table;
import io.beamscout.internal.weights.Shape;
import java.io.IOException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The column that lists what was probed, as in "3 4 5", "[3, 4, 5]" or "3-5". Equal lists share one set. */
final class ProbeColumn {
    private static final Pattern ITEM = Pattern.compile("[\\h,;|/\\[\\](){}]+|(\\d{1,9})(?:(?:-|\\.\\.)(\\d{1,9}))?");

    private final Table table;
    private final int column;
    private final Map<BitSet, BitSet> known = new HashMap<>();
    private String lastText = "";
    private @Nullable BitSet last;

    ProbeColumn(Table table, int column) {
        this.table = table;
        this.column = column;
    }

    /** Returns the current row's probes in the file's own numbers, or null for an empty cell or "all". */
    @Nullable
    BitSet read() throws IOException {
        String text = table.text(column);
        if (!text.equals(lastText)) {
            BitSet probes = text.equalsIgnoreCase("all") ? new BitSet() : parse(text);
            last = probes.isEmpty() ? null : known.computeIfAbsent(probes, same -> same);
            lastText = text;
        }
        return last;
    }

    private BitSet parse(String text) throws IOException {
        BitSet probes = new BitSet();
        Matcher item = ITEM.matcher(text);
        for (int at = 0; at < text.length(); at = item.end()) {
            if (!item.region(at, text.length()).lookingAt()) {
                throw notAList(text);
            }
            if (item.group(1) != null) {
                int from = Integer.parseInt(item.group(1));
                int to = item.group(2) == null ? from : Integer.parseInt(item.group(2));
                if (to < from || to > Shape.MAX_BEAMS) {
                    throw notAList(text);
                }
                probes.set(from, to + 1);
            }
        }
        return probes;
    }

    private IOException notAList(String text) {
        return table.fault(column, "'" + Excerpt.of(text) + "' is not a list of beams: write it as in 40 41 42");
    }
}
