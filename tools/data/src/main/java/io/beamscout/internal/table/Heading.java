package io.beamscout.internal.table;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A column's name, taken apart so that "Beam 1 [dBm]" and "beam1_dbm" are the same.
 *
 * @param text as the file has it
 * @param words its runs of letters and of digits, in lower case, without the unit
 * @param unit in lower case and in its short spelling, such as "m", "deg" or "dbm"; or empty
 */
public record Heading(String text, List<String> words, String unit) {
    public static final Heading BLANK = new Heading("", List.of(), "");

    private static final Pattern WORD = Pattern.compile("\\p{L}+|\\d+|°");
    private static final Pattern BRACKETED = Pattern.compile("[(\\[]([^()\\[\\]\\d]+)[)\\]]");
    private static final Map<String, Pattern> UNITS = Map.of(
            "m", Pattern.compile("met(er|re)s?"),
            "ft", Pattern.compile("feet"),
            "deg", Pattern.compile("°|degrees?"),
            "rad", Pattern.compile("radians?"),
            "w", Pattern.compile("watts?"),
            "linear", Pattern.compile("lin"));
    private static final Pattern UNIT = Pattern.compile("[kcm]?m|ft|deg|rad|db[mw]?|m?w|linear");

    public static Heading of(String text) {
        String plain = Normalizer.normalize(text, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
        Matcher bracketed = BRACKETED.matcher(plain);
        if (bracketed.find()) {
            String unit = shortSpelling(String.join("", words(bracketed.group(1))));
            return new Heading(text, words(bracketed.replaceFirst(" ")), unit);
        }
        List<String> words = new ArrayList<>(words(plain));
        String unit = words.size() > 1 && isUnit(words.getLast()) ? shortSpelling(words.removeLast()) : "";
        return new Heading(text, List.copyOf(words), unit);
    }

    /** Tells whether a cell is a unit alone, as in a row of units under the header. */
    static boolean isUnit(String text) {
        return UNIT.matcher(shortSpelling(String.join("", words(text.toLowerCase(Locale.ROOT)))))
                .matches();
    }

    /** Returns the words run together: headings with one key have one meaning. */
    public String key() {
        return String.join("", words);
    }

    public boolean isBlank() {
        return words.isEmpty();
    }

    @Override
    public String toString() {
        return text;
    }

    private static List<String> words(String text) {
        return WORD.matcher(text).results().map(MatchResult::group).toList();
    }

    private static String shortSpelling(String unit) {
        return UNITS.entrySet().stream()
                .filter(spelling -> spelling.getValue().matcher(unit).matches())
                .map(Map.Entry::getKey)
                .findAny()
                .orElse(unit);
    }
}
