package io.beamscout.internal.table;

import java.util.Collection;
import java.util.stream.Collectors;

/** Makes a file's own text fit for a message of one line. */
public final class Excerpt {
    private static final int MAX_CHARS = 40;
    private static final int MAX_ITEMS = 8;

    private Excerpt() {}

    public static String of(String text) {
        return oneLine(text.length() > MAX_CHARS ? text.substring(0, MAX_CHARS) + "..." : text);
    }

    public static String oneLine(String text) {
        return text.replaceAll("\\p{Cc}", "?");
    }

    public static String of(Collection<?> items) {
        return items.stream()
                .limit(MAX_ITEMS)
                .map(item -> of(item.toString()))
                .collect(Collectors.joining(", ", "", items.size() > MAX_ITEMS ? ", ..." : ""));
    }
}
