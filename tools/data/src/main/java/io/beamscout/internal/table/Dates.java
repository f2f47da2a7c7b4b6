package io.beamscout.internal.table;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads dates as people and their programs spell them. */
final class Dates {
    private static final Pattern PART = Pattern.compile("\\d+|[a-z]+");
    private static final Pattern FILLER = Pattern.compile("(mon|tue|wed|thu|fri|sat|sun)[a-z]*|st|nd|rd|th|at|t");
    private static final int CENTURY = 2000;

    private Dates() {}

    /**
     * Returns a date, or null if the text is none.
     *
     * @param dayFirst how to read a date such as 01/02/2026, whose spelling does not say
     */
    static @Nullable LocalDate parse(String text, boolean dayFirst) {
        List<String> parts = PART.matcher(text.toLowerCase(Locale.ROOT))
                .results()
                .map(MatchResult::group)
                .filter(part -> !FILLER.matcher(part).matches())
                .toList();
        if (parts.size() == 1 && parts.getFirst().matches("\\d{8}")) {
            String digits = parts.getFirst();
            parts = List.of(digits.substring(0, 4), digits.substring(4, 6), digits.substring(6));
        }
        if (parts.size() != 3) {
            return null;
        }
        try {
            if (parts.getFirst().matches("\\d{4}")) {
                return date(parts.get(0), parts.get(1), parts.get(2));
            }
            boolean dayLeads = isName(parts.get(1)) || (!isName(parts.get(0)) && (dayFirst || text.contains(".")));
            return date(parts.get(2), parts.get(dayLeads ? 1 : 0), parts.get(dayLeads ? 0 : 1));
        } catch (DateTimeException | NumberFormatException e) {
            return null;
        }
    }

    private static LocalDate date(String year, String month, String day) {
        return LocalDate.of(
                Integer.parseInt(year) + (year.length() == 2 ? CENTURY : 0), month(month), Integer.parseInt(day));
    }

    private static Month month(String text) {
        return Arrays.stream(Month.values())
                .filter(month -> text.length() >= 3 && month.name().startsWith(text.toUpperCase(Locale.ROOT)))
                .findFirst()
                .orElseGet(() -> Month.of(Integer.parseInt(text)));
    }

    private static boolean isName(String part) {
        return Character.isLetter(part.charAt(0));
    }
}
