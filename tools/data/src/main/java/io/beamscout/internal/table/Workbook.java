package io.beamscout.internal.table;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** An .xlsx file, each of whose sheets is read as the text of a table. */
final class Workbook implements Closeable {
    static final String UNREADABLE =
            " is a workbook that is damaged, or of a kind not read here: save the sheet as CSV";

    private static final int SAMPLE_ROWS = 100;

    private final String name;
    private final ReadableWorkbook book;

    private Workbook(String name, ReadableWorkbook book) {
        this.name = name;
        this.book = book;
    }

    /** OpenDocument counts too, so as to be refused as a workbook and not as an archive of XML files. */
    static boolean isOne(ZipArchive zip) {
        return zip.files().contains("[Content_Types].xml") || zip.files().contains("META-INF/manifest.xml");
    }

    static Workbook open(String name, Path file, ZipArchive zip) throws IOException {
        zip.verifyAll();
        // Only its format tells a date from a number.
        boolean styled = zip.files().stream().anyMatch(part -> part.endsWith("/styles.xml"));
        return new Workbook(
                name,
                Refusal.ifUnreadable(
                        name, UNREADABLE, () -> new ReadableWorkbook(file.toFile(), new ReadingOptions(styled, true))));
    }

    List<String> sheets() {
        return book.getSheets().map(Sheet::getName).map(String::valueOf).toList();
    }

    /** Returns the visible sheets with rows of several numbers, which notes and settings lack; or else all in use. */
    List<String> likelySheets() throws IOException {
        return Refusal.ifUnreadable(name, UNREADABLE, () -> {
            List<String> used = new ArrayList<>();
            List<String> numeric = new ArrayList<>();
            for (Sheet sheet : book.getSheets().toList()) {
                try (Stream<Row> stream = sheet.openStream()) {
                    List<Row> rows = stream.filter(row -> row.getPhysicalCellCount() > 0)
                            .limit(SAMPLE_ROWS)
                            .toList();
                    if (!rows.isEmpty() && sheet.getVisibility() == SheetVisibility.VISIBLE) {
                        used.add(sheet.getName());
                        if (rows.stream().filter(Workbook::hasNumbers).count() > 1) {
                            numeric.add(sheet.getName());
                        }
                    }
                }
            }
            return numeric.isEmpty() ? used : numeric;
        });
    }

    TextTable table(String sheet, String label) throws IOException {
        Stream<Row> rows = Refusal.ifUnreadable(
                name, UNREADABLE, () -> book.findSheet(sheet).orElseThrow().openStream());
        return TextTable.ofSheet(label, new SheetText(label, rows));
    }

    @Override
    public void close() throws IOException {
        book.close();
    }

    private static boolean hasNumbers(Row row) {
        Stream<Cell> numbers = row.stream().filter(cell -> cell != null && Numerals.isNumber(cell.getText()));
        return numbers.count() > 1;
    }
}
