package io.beamscout.internal.table;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import de.siegmar.fastcsv.reader.RecordType;
import java.io.Reader;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** One row's trimmed cells, in buffers that every row reuses: a string a cell would be most of the load time. */
final class Cells extends CsvCallbackHandler<Cells> {
    static final int MAX_ROW_CHARS = 8 << 20;

    private final char separator;
    private char[] chars = new char[256];
    private int[] bounds = new int[32];
    private int count;
    private int line;

    private Cells(char separator) {
        this.separator = separator;
    }

    /** Returns a reader that hands out the same {@code Cells} for each row. */
    static CsvReader<Cells> reader(Reader text, char separator) {
        return CsvReader.builder()
                .fieldSeparator(separator)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .trimWhitespacesAroundQuotes(separator != ' ' && separator != '\t')
                .allowUnclosedQuote(false)
                .maxBufferSize(MAX_ROW_CHARS)
                .build(new Cells(separator), text);
    }

    int line() {
        return line;
    }

    int count() {
        return count;
    }

    /** Tells whether there is nothing in this column or to its right. */
    boolean isEmptyFrom(int column) {
        return column >= count || bounds[column] == bounds[count];
    }

    String text(int column) {
        return column < count ? new String(chars, bounds[column], bounds[column + 1] - bounds[column]) : "";
    }

    List<String> texts() {
        return IntStream.range(0, count).mapToObj(this::text).toList();
    }

    /** See {@link Numerals#parseUsual}. */
    double usualNumber(int column, char decimalMark) {
        return column < count
                ? Numerals.parseUsual(chars, bounds[column], bounds[column + 1], decimalMark)
                : Double.NaN;
    }

    @Override
    protected void beginRecord(long startingLine) {
        line = (int) startingLine;
        count = 0;
    }

    @Override
    protected void addField(char[] buffer, int offset, int length, boolean quoted) {
        int start = offset;
        int end = offset + length;
        while (start < end && isSpace(buffer[start])) {
            start++;
        }
        while (start < end && isSpace(buffer[end - 1])) {
            end--;
        }
        if (start == end && separator == ' ' && !quoted) {
            return; // a run of spaces is one separator
        }
        int used = bounds[count] + end - start;
        if (used + count > MAX_ROW_CHARS) {
            throw new CsvParseException("the row is too long");
        }
        if (used > chars.length) {
            chars = Arrays.copyOf(chars, 2 * used);
        }
        if (count + 1 == bounds.length) {
            bounds = Arrays.copyOf(bounds, 2 * bounds.length);
        }
        System.arraycopy(buffer, start, chars, bounds[count], end - start);
        bounds[++count] = used;
    }

    /** Counts the invisible marks that pasting, and joining files, leave behind. */
    private static boolean isSpace(char c) {
        return c <= ' ' || (c > '~' && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT));
    }

    @Override
    protected RecordType getRecordType() {
        return isEmptyFrom(0) ? RecordType.EMPTY : RecordType.DATA;
    }

    @Override
    protected int getFieldCount() {
        return count;
    }

    @Override
    protected void setComment(char[] buffer, int offset, int length) {
        setEmpty();
    }

    @Override
    protected void setEmpty() {
        count = 0;
    }

    @Override
    protected Cells buildRecord() {
        return this;
    }
}
