package io.beamscout.internal.table;

import java.io.IOException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The column that says when a row was measured: a number, a time of day, or a date and time. Whether 01/02 is in
 * January shows only once every date is known, so {@link #read} gives marks and {@link #toSeconds} finishes them.
 */
public final class TimeColumn {
    private static final Pattern NAME = Pattern.compile("(?:report|meas|measurement|log|sim|unix|epoch|utc|local|gps)?"
            + "(?:time(?:stamp)?|date(?:and)?time|epoch|utc|elapsed|ts|t)(?:utc|local)?"
            + "(s|secs?|seconds|ms|msec|millis|milliseconds|us|μs|usec|microseconds|ns|nanoseconds|min|minutes)?");
    private static final Map<Pattern, Double> SECONDS_IN = Map.of(
            Pattern.compile("s|secs?|seconds"), 1.0,
            Pattern.compile("ms|msec|milli.*"), 1e-3,
            Pattern.compile("[uμ]s|usec|micro.*"), 1e-6,
            Pattern.compile("ns|nano.*"), 1e-9,
            Pattern.compile("min|minutes"), 60.0);
    private static final Pattern STAMP = Pattern.compile("(?i)(?:(.*?)[\\h_T])??"
            + "(?:(\\d{1,2}):)?(\\d{1,2}):(\\d\\d)(?:[.,:](\\d+))?\\h*(?:([ap])\\.?m\\.?)?"
            + "\\h*(?:z|utc|gmt)?(?:([+-])(\\d\\d?):?(\\d\\d)?)?");

    private static final double DAY_S = 86_400;
    /** A mark is so many seconds for each date met before its own, plus its time of day. */
    private static final double DATE_STRIDE_S = 10 * DAY_S;
    /** As seconds since 1970 this is three thousand years away, so such a count is of a smaller unit. */
    private static final double LATEST_S = 1e11;

    private static final double SERIAL_OF_2000 = 36_526;
    private static final double SHORTEST_SLOT_S = 1.2e-4;
    private static final int SAMPLED_TIMES = 10_000;

    private final Table table;
    private final int column;
    private final int dateColumn;
    private final boolean numeric;
    private final Map<String, Integer> dates = new LinkedHashMap<>();
    private final Matcher stamp = STAMP.matcher("");
    private String lastText = "";
    private double lastMark;

    private TimeColumn(Table table, int column, int dateColumn) {
        this.table = table;
        this.column = column;
        this.numeric = table.content(column) != Table.Content.TEXT;
        this.dateColumn = numeric ? Table.ABSENT : dateColumn;
    }

    /** Returns the first column that is named for time, with any column of dates beside it, or null. */
    public static @Nullable TimeColumn named(Table table) throws IOException {
        int date = table.column("date");
        for (int column = 0; column < table.width(); column++) {
            if (NAME.matcher(table.headings().get(column).key()).matches()) {
                return new TimeColumn(table, column, date);
            }
        }
        return date == Table.ABSENT ? null : new TimeColumn(table, date, Table.ABSENT);
    }

    /** Returns the current row's mark. Rows of one time have one mark. */
    public double read() throws IOException {
        if (numeric) {
            double number = table.number(column);
            if (!Double.isFinite(number)) {
                throw table.fault(column, "the row has no time: give one in every row");
            }
            return number + 0.0; // -0 and 0 are one time
        }
        String text = table.text(column);
        if (dateColumn != Table.ABSENT && text.indexOf(':') <= 2) {
            text = table.text(dateColumn) + " " + text;
        }
        if (text.isEmpty() || !text.equals(lastText)) {
            lastMark = mark(text);
            lastText = text;
        }
        return lastMark;
    }

    private double mark(String text) throws IOException {
        if (!stamp.reset(text).matches()) {
            throw notATime(text);
        }
        // A spreadsheet shows 04:21.5 for minutes and seconds, and 04:21 for hours and minutes.
        boolean noSeconds = stamp.group(2) == null && stamp.group(5) == null;
        int hour = part(noSeconds ? 3 : 2);
        int minute = part(noSeconds ? 4 : 3);
        int second = noSeconds ? 0 : part(4);
        if (hour > 24 || minute > 59 || second > 60) {
            throw notATime(text);
        }
        if (stamp.group(6) != null) {
            hour = hour % 12 + (stamp.group(6).equalsIgnoreCase("p") ? 12 : 0);
        }
        int zoneMinutes = ("-".equals(stamp.group(7)) ? -1 : 1) * (60 * part(8) + part(9));
        double fraction = stamp.group(5) == null ? 0 : Double.parseDouble("." + stamp.group(5));
        double ofDay = 3600 * hour + 60 * (minute - zoneMinutes) + second + fraction;
        String date = stamp.group(1);
        if (date == null) {
            // A time of day with no date is on the day that puts it nearest the row before.
            return lastText.isEmpty() ? ofDay : ofDay + DAY_S * Math.rint((lastMark - ofDay) / DAY_S);
        }
        if (!dates.containsKey(date)) {
            if (Dates.parse(date, true) == null && Dates.parse(date, false) == null) {
                throw notATime(text);
            }
            dates.put(date, dates.size());
        }
        return dates.get(date) * DATE_STRIDE_S + ofDay;
    }

    private int part(int group) {
        return stamp.group(group) == null ? 0 : Integer.parseInt(stamp.group(group));
    }

    private IOException notATime(String text) {
        return table.fault(
                column, "'" + Excerpt.of(text) + "' is not a time: write seconds, or as in 2026-03-14 09:26:53.589");
    }

    /** Turns marks into seconds, in place. Dates count from midnight of the earliest, which keeps their precision. */
    public void toSeconds(double[] marks, Consumer<String> warnings) throws IOException {
        if (numeric) {
            double unitS = unitS(marks, warnings);
            Arrays.setAll(marks, row -> marks[row] * unitS);
        } else if (!dates.isEmpty()) {
            long[] days = days(warnings);
            for (int row = 0; row < marks.length; row++) {
                int date = Math.clamp(Math.round(marks[row] / DATE_STRIDE_S), 0, days.length - 1);
                marks[row] += days[date] * DAY_S - date * DATE_STRIDE_S;
            }
        }
    }

    private double unitS(double[] numbers, Consumer<String> warnings) {
        Heading heading = table.headings().get(column);
        Matcher name = NAME.matcher(heading.key());
        String unit = name.matches() && name.group(1) != null ? name.group(1) : heading.unit();
        for (Map.Entry<Pattern, Double> known : SECONDS_IN.entrySet()) {
            if (known.getKey().matcher(unit.toLowerCase(Locale.ROOT)).matches()) {
                return known.getValue();
            }
        }
        double earliest = Arrays.stream(numbers).min().orElse(0);
        if (areSpreadsheetDays(numbers)) {
            warnings.accept(table.name() + " has times such as " + earliest + ", in " + table.describe(column)
                    + ", which are read as a spreadsheet's days: name the column time_s if they are seconds");
            return DAY_S;
        }
        if (earliest < LATEST_S) {
            return 1;
        }
        int thousands = Math.min(3, 1 + (int) (Math.log10(earliest / LATEST_S) / 3));
        warnings.accept(table.name() + " has times too large for seconds, in " + table.describe(column)
                + ": they are read as " + List.of("milli", "micro", "nano").get(thousands - 1) + "seconds");
        return Math.pow(1e-3, thousands);
    }

    /** As seconds of the day, these would be finer than a clock's microseconds and closer than a radio's slots. */
    private static boolean areSpreadsheetDays(double[] numbers) {
        if (!Arrays.stream(numbers).allMatch(number -> number >= SERIAL_OF_2000 && number < 2 * SERIAL_OF_2000)) {
            return false;
        }
        double[] first =
                Arrays.stream(numbers).limit(SAMPLED_TIMES).distinct().sorted().toArray();
        long close = IntStream.range(1, first.length)
                .filter(i -> first[i] - first[i - 1] < SHORTEST_SLOT_S)
                .count();
        return 2 * close >= first.length
                && Arrays.stream(first).anyMatch(number -> Math.abs(Math.IEEEremainder(number, 1e-6)) > 1e-9);
    }

    /** Only the time between rows matters, so the order of day and month is in doubt only where it changes that. */
    private long[] days(Consumer<String> warnings) throws IOException {
        long[] dayFirst = days(true);
        long[] monthFirst = days(false);
        if (dayFirst.length == 0 && monthFirst.length == 0) {
            throw new IOException(table.name() + " has dates with the day first and dates with the month first, in "
                    + table.describe(column) + ": write them as in 2026-03-14");
        }
        if (dayFirst.length == 0 || monthFirst.length == 0 || Arrays.equals(dayFirst, monthFirst)) {
            return dayFirst.length == 0 ? monthFirst : dayFirst;
        }
        boolean dayLeads = Arrays.stream(dayFirst).max().orElseThrow()
                <= Arrays.stream(monthFirst).max().orElseThrow();
        warnings.accept(table.name() + " has dates such as "
                + Excerpt.of(dates.keySet().iterator().next())
                + ", which are read with the " + (dayLeads ? "day" : "month")
                + " first, as that puts them closest together: write them as in 2026-03-14 if that is wrong");
        return dayLeads ? dayFirst : monthFirst;
    }

    /** Returns each date's days since the earliest, or nothing if one of them cannot be read in this order. */
    private long[] days(boolean dayFirst) {
        long[] days = dates.keySet().stream()
                .map(date -> Dates.parse(date, dayFirst))
                .filter(Objects::nonNull)
                .mapToLong(LocalDate::toEpochDay)
                .toArray();
        long earliest = Arrays.stream(days).min().orElse(0);
        return days.length < dates.size()
                ? new long[0]
                : Arrays.stream(days).map(day -> day - earliest).toArray();
    }
}
