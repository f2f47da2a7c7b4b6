package io.beamscout.internal.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The first rows of a text file, split at the separator that makes the most numbers of them.
 *
 * @param rows those that are not blank
 */
record Sample(char separator, List<List<String>> rows) {
    /** The comma follows those that leave it free to be the decimal mark, and so loses a tie. */
    private static final char[] SEPARATORS = {'\t', ';', '|', ',', ' '};

    private static final Pattern BELOW_A_THOUSAND = Pattern.compile("-?\\d{1,3}");
    private static final Pattern LIST = Pattern.compile("[\\[({]?\\d++(?:[ ,;|]++\\d++){2,}+[\\])}]?");
    private static final Pattern WHOLE = Pattern.compile("\\d+");

    static Sample of(String head) throws IOException {
        Sample best = null;
        long mostNumbers = -1;
        for (char separator : SEPARATORS) {
            if (head.indexOf(separator) >= 0) {
                Sample sample = split(head, separator);
                long numbers = sample.count(cell -> Numerals.isNumber(cell) && !cell.endsWith(",")) + sample.listed();
                if (numbers > mostNumbers) {
                    best = sample;
                    mostNumbers = numbers;
                }
            }
        }
        // Text alone, such as a list of names, is not split at its spaces.
        return best == null || (best.separator == ' ' && mostNumbers == 0) ? split(head, ',') : best;
    }

    /** A sheet does not store the empty cells at the end of a row, so they are put back. */
    static Sample ofSheet(String head) throws IOException {
        List<List<String>> rows = split(head, SheetText.SEPARATOR).rows();
        int width = rows.stream().mapToInt(List::size).max().orElse(0);
        return new Sample(
                SheetText.SEPARATOR,
                rows.stream()
                        .map(row -> Stream.concat(row.stream(), Stream.generate(() -> ""))
                                .limit(width)
                                .toList())
                        .toList());
    }

    /** Returns the mark that the cells prove, or else the one that their form makes likely. */
    char decimalMark() {
        long provenPoints = count(cell -> hasOnly(cell, '.', ',') && !Numerals.isAmbiguous(cell));
        long provenCommas = count(cell -> hasOnly(cell, ',', '.') && !Numerals.isAmbiguous(cell));
        if (provenPoints != provenCommas) {
            return provenPoints > provenCommas ? '.' : ',';
        }
        if (provenPoints == 0 && separator != ',' && pointsMayGroupThousands()) {
            return ',';
        }
        long commas = count(cell -> hasOnly(cell, ',', '.'));
        boolean likely = separator == ';' ? commas > 0 : 2 * commas > count(Numerals::isNumber);
        return likely ? ',' : '.';
    }

    /**
     * Counts the numbers in cells such as "40 41 42", so that a long list cannot make its own mark the separator. One
     * of each is left out, so that a row that was split at the wrong mark cannot tie by passing for a list.
     */
    private long listed() {
        return rows.stream()
                .filter(row -> row.size() > 2)
                .flatMap(List::stream)
                .filter(cell -> LIST.matcher(cell).matches())
                .mapToLong(cell -> WHOLE.matcher(cell).results().count() - 1)
                .sum();
    }

    /** Decimals of a fixed length are in every cell of a column. A mark for thousands is not: 987, then 1.214. */
    private boolean pointsMayGroupThousands() {
        BitSet whole = new BitSet();
        BitSet pointed = new BitSet();
        for (List<String> row : rows) {
            for (int column = 0; column < row.size(); column++) {
                if (BELOW_A_THOUSAND.matcher(row.get(column)).matches()) {
                    whole.set(column);
                } else if (hasOnly(row.get(column), '.', ',')) {
                    pointed.set(column);
                }
            }
        }
        return whole.intersects(pointed);
    }

    private static boolean hasOnly(String cell, char mark, char other) {
        return cell.indexOf(mark) >= 0 && cell.indexOf(other) < 0 && Numerals.isNumber(cell);
    }

    private long count(Predicate<String> test) {
        Stream<String> cells = rows.stream().flatMap(List::stream);
        return cells.filter(test).count();
    }

    private static Sample split(String head, char separator) throws IOException {
        List<List<String>> rows = new ArrayList<>();
        try (CsvReader<Cells> reader = Cells.reader(new StringReader(head), separator)) {
            reader.forEach(cells -> rows.add(cells.texts()));
        } catch (CsvParseException e) {
            // The head may end inside a quotation. A real fault is met again, and reported, with its row.
        }
        return new Sample(separator, rows);
    }
}
