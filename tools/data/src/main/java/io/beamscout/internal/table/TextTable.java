package io.beamscout.internal.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Delimited text as people save it. The encoding, the separator, the decimal mark and the header
 * are found from the first rows; titles, blank rows, comments and repeats of the header are passed
 * over. The file is read once, a row at a time.
 */
public final class TextTable implements Table {
    private static final int HEAD_LINES = 100;
    private static final int HEAD_CHARS = 1 << 20;
    private static final Set<String> SUMMARIES = Set.of("total", "totals", "sum", "mean", "average");

    private final String name;
    private final CsvReader<Cells> reader;
    private final Iterator<Cells> rows;
    private final Layout layout;
    private final char decimalMark;
    private final boolean isSheet;
    private @Nullable DataFile owned;
    private @Nullable Cells cells;
    private int rowsRead;

    private TextTable(String name, Reader text, boolean isSheet) throws IOException {
        this.name = name;
        this.isSheet = isSheet;
        char[] head = head(text);
        Sample sample = isSheet ? Sample.ofSheet(new String(head)) : Sample.of(new String(head));
        if (sample.rows().isEmpty()) {
            boolean quoted = new String(head).contains("\"");
            throw new IOException(
                    name + (quoted ? " starts with a row whose quotation marks do not enclose a cell" : " is empty"));
        }
        layout = Layout.of(sample.rows());
        decimalMark = isSheet ? '.' : sample.decimalMark();
        PushbackReader whole = new PushbackReader(text, head.length);
        whole.unread(head);
        reader = Cells.reader(whole, sample.separator());
        rows = reader.iterator();
    }

    /** Opens the one table of a file, which may be a workbook, gzipped or in a zip archive. */
    public static TextTable open(Path file) throws IOException {
        DataFile data = DataFile.open(file, "");
        try {
            TextTable table = data.table();
            table.owned = data;
            return table;
        } catch (IOException | RuntimeException e) {
            data.close();
            throw e;
        }
    }

    static TextTable of(String name, InputStream bytes) throws IOException {
        return new TextTable(name, Encodings.decode(bytes, name), false);
    }

    static TextTable ofSheet(String name, SheetText text) throws IOException {
        return new TextTable(name, text, true);
    }

    /** Reads enough whole lines to show the layout. */
    private char[] head(Reader text) throws IOException {
        StringBuilder head = new StringBuilder();
        int lines = 0;
        int blanks = 0;
        int lineStart = 0;
        for (int c = text.read(); c >= 0; c = text.read()) {
            head.append((char) c);
            if (c == '\n' || c == '\r') {
                if (head.length() > lineStart + 1) {
                    lines++;
                } else if (++blanks > 2 * HEAD_CHARS) {
                    throw new IOException(name + " starts with over a million empty rows");
                }
                lineStart = head.length();
                if (lines == HEAD_LINES || (lines > 1 && head.length() > HEAD_CHARS)) {
                    break;
                }
            } else if (head.length() - lineStart > Cells.MAX_ROW_CHARS) {
                throw new IOException(name + " has a row of more than " + Cells.MAX_ROW_CHARS + " characters");
            }
        }
        return head.toString().toCharArray();
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public List<Heading> headings() {
        return layout.headings();
    }

    @Override
    public Content content(int column) {
        return layout.contents().get(column);
    }

    @Override
    public boolean next() throws IOException {
        int lastLine = cells == null ? 0 : cells.line();
        try {
            while (rows.hasNext()) {
                Cells row = rows.next();
                cells = row;
                lastLine = row.line();
                if (++rowsRead > layout.preamble() && isData(row)) {
                    checkWidth(row);
                    return true;
                }
            }
            return false;
        } catch (CsvParseException e) {
            throw new IOException(
                    name + ", after row " + lastLine
                            + ": a quotation mark is never closed or is out of place, or a row is too long",
                    e);
        } catch (UncheckedIOException e) {
            throw e.getCause() instanceof Refusal refusal ? refusal : new IOException(name + " could not be read", e);
        }
    }

    private boolean isData(Cells row) throws IOException {
        String first = row.text(0);
        if (SUMMARIES.contains(first.toLowerCase(Locale.ROOT))) {
            throw fault(0, "'" + first + "' sums up other rows: remove this row");
        }
        List<String> header = layout.header();
        boolean suspect = first.startsWith("#")
                || first.startsWith(Layout.FENCE)
                || (!header.isEmpty() && first.equals(header.getFirst()));
        if (!suspect) {
            return true;
        }
        List<String> texts = row.texts();
        return !Layout.isRemark(texts)
                && !(texts.equals(header) && texts.stream().anyMatch(Numerals::isText));
    }

    /** A row may leave out notes at its end, but outside a sheet a number too few would shift the others. */
    private void checkWidth(Cells row) throws IOException {
        boolean fits = row.isEmptyFrom(width());
        for (int column = row.count(); column < width(); column++) {
            fits &= isSheet || content(column) == Content.TEXT;
        }
        if (!fits) {
            throw new IOException(name + ", row " + row.line() + ", column " + (Math.min(row.count(), width()) + 1)
                    + ": the row has " + row.count() + " cells, but the table has " + width() + " columns");
        }
    }

    @Override
    public int row() {
        return current().line();
    }

    @Override
    public double number(int column) throws IOException {
        double usual = current().usualNumber(column, decimalMark);
        if (!Double.isNaN(usual)) {
            return usual;
        }
        String text = text(column);
        if (text.indexOf(decimalMark) < 0 && Numerals.isAmbiguous(text)) {
            throw fault(
                    column,
                    "'" + text + "' may have decimals or thousands: write it with '" + decimalMark
                            + "' as the decimal mark and no mark for thousands");
        }
        return Numerals.parse(text).orElseThrow(() -> fault(column, "'" + Excerpt.of(text) + "' is not a number"));
    }

    @Override
    public String text(int column) {
        return current().text(column);
    }

    @Override
    public void close() throws IOException {
        reader.close();
        if (owned != null) {
            owned.close();
        }
    }

    private Cells current() {
        return Objects.requireNonNull(cells, "next() comes first");
    }
}
