package io.beamscout.internal.table;

import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** Reads numbers as people and their programs spell them, whatever the locale. */
final class Numerals {
    private static final int MAX_CHARS = 400;

    /** So many digits, and their power of ten, are exact in a double: one division rounds correctly. */
    private static final int EXACT_DIGITS = 15;

    private static final double[] POWERS_OF_TEN =
            DoubleStream.iterate(1, power -> power * 10).limit(EXACT_DIGITS + 1).toArray();

    private static final Set<String> MISSING =
            Set.of("", "nan", "-nan", "na", "n/a", "#n/a", "<na>", "null", "none", "-", "--");
    private static final Pattern INFINITE = Pattern.compile("[+-]?(inf|infinity|∞)");
    private static final Pattern PLAIN = Pattern.compile("[+-]?(\\d+[.,]?\\d*|[.,]\\d+)(e[+-]?\\d+)?");
    private static final Pattern GROUPED =
            Pattern.compile("[+-]?[1-9]\\d{0,2}([.,'’\\h])\\d{3}(?:\\1\\d{3})*(?:(?!\\1)[.,]\\d+)?");
    private static final Pattern DECIMALS_OR_THOUSANDS = Pattern.compile("[+\\-−–]?[1-9]\\d{0,2}[.,]\\d{3}");

    private Numerals() {}

    /**
     * Reads the usual cell, such as -81.25 or 3.1e-9, with no pattern and mostly with no allocation.
     * Returns NaN for any other, which is then for {@link #parse}.
     */
    static double parseUsual(char[] chars, int start, int end, char decimalMark) {
        boolean negative = start < end && chars[start] == '-';
        long mantissa = 0;
        int digits = 0;
        int mark = -1;
        int i = negative ? start + 1 : start;
        for (; i < end; i++) {
            char c = chars[i];
            if (c >= '0' && c <= '9') {
                mantissa = mantissa * 10 + (c - '0');
                digits++;
            } else if (c == decimalMark && mark < 0) {
                mark = i;
            } else {
                break;
            }
        }
        if (digits == 0 || (i < end && !isExponent(chars, i, end))) {
            return Double.NaN;
        }
        if (i < end || digits > EXACT_DIGITS) {
            return Double.parseDouble(new String(chars, start, end - start).replace(decimalMark, '.'));
        }
        double magnitude = (double) mantissa / POWERS_OF_TEN[mark < 0 ? 0 : end - mark - 1];
        return negative ? -magnitude : magnitude;
    }

    /** Reads any spelling: NaN for a mark of a missing value, and nothing for text. A lone mark is decimal. */
    static OptionalDouble parse(String cell) {
        String text = cell.toLowerCase(Locale.ROOT).replace('−', '-').replace('–', '-');
        if (text.length() > MAX_CHARS) {
            return OptionalDouble.empty();
        }
        if (MISSING.contains(text)) {
            return OptionalDouble.of(Double.NaN);
        }
        if (PLAIN.matcher(text).matches()) {
            return OptionalDouble.of(Double.parseDouble(text.replace(',', '.')));
        }
        if (INFINITE.matcher(text).matches()) {
            return OptionalDouble.of(text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
        }
        Matcher grouped = GROUPED.matcher(text);
        return grouped.matches()
                ? OptionalDouble.of(
                        Double.parseDouble(text.replace(grouped.group(1), "").replace(',', '.')))
                : OptionalDouble.empty();
    }

    /** Tells whether a cell is a value or the mark of a missing one. An empty cell is neither. */
    static boolean isNumber(String cell) {
        return !cell.isEmpty() && parse(cell).isPresent();
    }

    static boolean isText(String cell) {
        return parse(cell).isEmpty();
    }

    /** Tells whether a cell, such as 1,234, has two readings a thousand times apart. */
    static boolean isAmbiguous(String cell) {
        return DECIMALS_OR_THOUSANDS.matcher(cell).matches();
    }

    private static boolean isExponent(char[] chars, int start, int end) {
        int i = start + 1;
        if (i < end && (chars[i] == '-' || chars[i] == '+')) {
            i++;
        }
        int firstDigit = i;
        while (i < end && chars[i] >= '0' && chars[i] <= '9') {
            i++;
        }
        return (chars[start] == 'e' || chars[start] == 'E') && i == end && i > firstDigit;
    }
}
