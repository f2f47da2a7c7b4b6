package io.beamscout.internal.table;

import java.io.IOException;
import java.io.Reader;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.Iterator;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.Row;
import org.jspecify.annotations.Nullable;

/** A sheet as lines of cells between tabs, made a row at a time. Each row is on the line of its own number. */
final class SheetText extends Reader {
    static final char SEPARATOR = '\t';

    private static final int MAX_ROWS = 1 << 20;
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]");
    private static final Pattern DATE_OR_TIME = Pattern.compile("(?i)[ydhs]|mm");
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("HH:mm:ss.SSS", Locale.ROOT);

    /** Days count from 1900 or 1904, so the first years hold times of day and durations. */
    private static final int FIRST_REAL_YEAR = 1905;

    private final String name;
    private final Stream<Row> stream;
    private final Iterator<Row> rows;
    private final StringBuilder line = new StringBuilder();
    private int position;
    private int rowNumber;

    SheetText(String name, Stream<Row> stream) {
        this.name = name;
        this.stream = stream;
        rows = stream.iterator();
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
        if (position == line.length() && !Refusal.ifUnreadable(name, Workbook.UNREADABLE, this::nextLine)) {
            return -1;
        }
        int count = Math.min(length, line.length() - position);
        line.getChars(position, position + count, buffer, offset);
        position += count;
        return count;
    }

    @Override
    public void close() {
        stream.close();
    }

    private boolean nextLine() {
        if (!rows.hasNext()) {
            return false;
        }
        Row row = rows.next();
        int skipped = Math.clamp(row.getRowNum() - rowNumber - 1L, 0, MAX_ROWS);
        rowNumber += skipped + 1;
        position = 0;
        line.setLength(0);
        line.repeat('\n', skipped);
        for (Cell cell : row) {
            line.append(text(cell)).append(SEPARATOR);
        }
        line.append('\n');
        return true;
    }

    private static String text(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        if (cell.getValue() instanceof BigDecimal) {
            return numberOrDate(cell);
        }
        // A formula that no spreadsheet has worked out must not pass for an empty cell.
        boolean pending = cell.getValue() == null && cell.getFormula() != null;
        String text = pending ? "=" + cell.getFormula() : cell.getText();
        return '"' + text.replaceAll("[\r\n]", " ").replace("\"", "\"\"") + '"';
    }

    /** A date's time is left out where it is midnight and not shown, as a column of times may go with it. */
    private static String numberOrDate(Cell cell) {
        String format = cell.getDataFormatString();
        String codes = format == null ? "" : LITERALS.matcher(format).replaceAll("");
        if (codes.isEmpty() || !DATE_OR_TIME.matcher(codes).find()) {
            return cell.getRawValue();
        }
        LocalDateTime moment = cell.asDate();
        if (moment.getYear() < FIRST_REAL_YEAR) {
            return TIME.format(moment);
        }
        boolean dateAlone = !codes.contains(":") && moment.toLocalTime().equals(LocalTime.MIDNIGHT);
        return moment.toLocalDate() + (dateAlone ? "" : " " + TIME.format(moment));
    }
}
