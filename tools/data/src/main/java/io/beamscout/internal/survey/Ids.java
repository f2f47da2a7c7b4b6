package io.beamscout.internal.survey;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** Numbers the ids of a column. A short whole number is its own number, and so costs no memory. */
final class Ids {
    private static final int MOST_DIGITS = 9;

    /** Names are numbered from just above this, as they come. */
    private static final int NAMED = 1_000_000_000;

    private final Map<String, Integer> spellings = new HashMap<>();
    private int names;
    private boolean hasNumbers;

    int of(String text) {
        if (isShortNumber(text)) {
            hasNumbers = true;
            return Integer.parseInt(text);
        }
        Integer id = spellings.get(text);
        if (id == null) {
            String plain = plain(text);
            id = isShortNumber(plain) ? of(plain) : spellings.computeIfAbsent(plain, unused -> NAMED + ++names);
            spellings.put(text, id);
        }
        return id;
    }

    /** Returns the number that {@code --hold-out} goes by. Where all ids are names, they count from 1. */
    int group(int id) {
        return hasNumbers ? id : id - NAMED;
    }

    /** Takes off what programs add to an id: case, spacing, marks for thousands and a float's ".0". */
    private static String plain(String text) {
        String plain = Normalizer.normalize(text, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replaceAll("\\s+", " ")
                .strip();
        return plain.matches("[1-9]\\d{0,2}([.,' ])\\d{3}(\\1\\d{3})*")
                ? plain.replaceAll("\\D", "")
                : plain.replaceFirst("^\\+?(\\d+)([.,]0+)?$", "$1");
    }

    private static boolean isShortNumber(String text) {
        boolean digits = !text.isEmpty() && text.length() <= MOST_DIGITS;
        for (int i = 0; digits && i < text.length(); i++) {
            digits = text.charAt(i) >= '0' && text.charAt(i) <= '9';
        }
        return digits;
    }
}
