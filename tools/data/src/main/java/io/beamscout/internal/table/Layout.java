package io.beamscout.internal.table;

import io.beamscout.internal.table.Table.Content;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Where a text table's titles end and its data starts, and what its columns are.
 *
 * @param preamble the number of rows, blank ones aside, above the data
 * @param header the header's own cells, by which to know it if it comes again; or none
 */
record Layout(int preamble, List<String> header, List<Heading> headings, List<Content> contents) {
    static final String FENCE = "```";

    private static final int NONE = -1;

    /** So many cells that count up from 0 or 1 are the numbers of columns, and not measurements. */
    static final int COUNTING_RUN = 8;

    /** Works out the layout of one row or more. */
    static Layout of(List<List<String>> rows) {
        // The later half of the sample is below any title, so it shows what data looks like.
        List<List<String>> typical = rows.subList(rows.size() / 2, rows.size());
        int width = usualWidth(typical);
        int headerRow = findHeader(rows, contents(typical, width));
        if (headerRow == NONE) {
            int titles =
                    (int) rows.stream().takeWhile(row -> isTitle(row, width)).count();
            List<List<String>> data = rows.subList(titles, rows.size());
            return new Layout(titles, List.of(), Collections.nCopies(width, Heading.BLANK), contents(data, width));
        }
        List<String> header = rows.get(headerRow);
        boolean hasUnits = headerRow + 1 < rows.size() && isUnits(rows.get(headerRow + 1));
        int preamble = headerRow + (hasUnits ? 2 : 1);
        List<List<String>> data = rows.subList(preamble, rows.size());
        List<Heading> headings = headings(header, hasUnits ? rows.get(headerRow + 1) : List.of());
        if (width == header.size() - 1 && header.getFirst().equals("#")) {
            headings.removeFirst(); // NumPy's header is a comment, and between spaces its # is a cell
        } else if (width == header.size() + 1 && contents(data, 1).getFirst() != Content.NUMBERS) {
            headings.addFirst(Heading.BLANK); // R gives its row labels no cell in the header
        }
        while (headings.size() < Math.min(width, header.size())) {
            headings.add(Heading.BLANK);
        }
        return new Layout(preamble, header, List.copyOf(headings), contents(data, headings.size()));
    }

    /** Returns the row above the first data that names the most columns, if it names half of them. */
    private static int findHeader(List<List<String>> rows, List<Content> contents) {
        if (contents.stream().allMatch(Content.TEXT::equals) && rows.size() > 1) {
            return findHeaderOfText(rows, contents.size());
        }
        int best = NONE;
        long mostNames = contents.size() / 2 + 1L;
        for (int i = 0; i < rows.size(); i++) {
            List<String> row = rows.get(i);
            if (isData(row, contents) || isSpreadsheetError(row.getFirst())) {
                return best == NONE && isCounting(row) ? i : best;
            }
            // An unnamed index column counts as a name; the empty cells that pad a title do not.
            long names =
                    Math.min(row.stream().limit(filledWidth(row)).distinct().count(), contents.size());
            if (names >= mostNames && !isUnits(row)) {
                best = i;
                mostNames = names;
            }
        }
        return best;
    }

    /** With no numbers to go by, the first full row is the header, unless it is a label that comes again. */
    private static int findHeaderOfText(List<List<String>> rows, int width) {
        return IntStream.range(0, rows.size())
                .filter(i -> filledWidth(rows.get(i)) >= width)
                .limit(1)
                .filter(i -> width > 1 || rows.lastIndexOf(rows.get(i)) == i)
                .findFirst()
                .orElse(NONE);
    }

    private static List<Heading> headings(List<String> header, List<String> units) {
        List<Heading> headings = new ArrayList<>();
        for (int column = 0; column < filledWidth(header); column++) {
            String unit = cell(units, column).replaceAll("[()\\[\\]]", "");
            String name = header.get(column);
            headings.add(Heading.of(Heading.isUnit(unit) ? name + " (" + unit + ")" : name));
        }
        return headings;
    }

    private static boolean isData(List<String> row, List<Content> contents) {
        int numbers = 0;
        int texts = 0;
        for (int column = 0; column < Math.min(row.size(), contents.size()); column++) {
            if (contents.get(column) != Content.TEXT && !row.get(column).isEmpty()) {
                if (Numerals.isText(row.get(column))) {
                    texts++;
                } else {
                    numbers++;
                }
            }
        }
        // A tie is a damaged row if it is as wide as the table, and otherwise a detail such as "Height,12".
        boolean damaged = numbers > 0 && numbers == texts && filledWidth(row) >= contents.size();
        return (numbers > texts || damaged) && !isRemark(row);
    }

    private static boolean isTitle(List<String> row, int width) {
        return Numerals.isText(row.getFirst()) && 2 * filledWidth(row) <= width;
    }

    /** Tells a comment from a row whose label starts with #, or whose first cell is #N/A or #NUM!. A code fence is one too. */
    static boolean isRemark(List<String> row) {
        if (row.getFirst().startsWith(FENCE)) {
            return true;
        }
        return row.getFirst().startsWith("#")
                && !isSpreadsheetError(row.getFirst())
                && 2 * row.stream().filter(Numerals::isText).count() >= filledWidth(row)
                && Numerals.isText(row.getFirst());
    }

    private static boolean isSpreadsheetError(String cell) {
        return cell.matches("#[A-Z/0]+[!?]");
    }

    /** A dash stands for no unit. */
    private static boolean isUnits(List<String> row) {
        List<String> cells = row.stream()
                .filter(cell -> !cell.isEmpty() && !cell.equals("-"))
                .toList();
        return cells.isEmpty() || 2 * cells.stream().filter(Heading::isUnit).count() > cells.size();
    }

    /** Knows the header that pandas gives to columns with no names: "0,1,2,...", or ",0,1" with its index. */
    private static boolean isCounting(List<String> row) {
        if (row.getFirst().isEmpty() && counts(row, 1, 0) == row.size() - 1) {
            return true;
        }
        return IntStream.range(0, row.size())
                .anyMatch(start -> Math.max(counts(row, start, 0), counts(row, start, 1)) >= COUNTING_RUN);
    }

    private static int counts(List<String> row, int start, int from) {
        int run = 0;
        while (cell(row, start + run).equals(Integer.toString(from + run))) {
            run++;
        }
        return run;
    }

    /** Returns the commonest number of cells, less the columns at the right that are empty throughout. */
    private static int usualWidth(List<List<String>> rows) {
        int commonest =
                rows.stream().collect(Collectors.groupingBy(List::size, Collectors.counting())).entrySet().stream()
                        .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
                        .orElseThrow()
                        .getKey();
        return Math.min(
                commonest,
                rows.stream()
                        .map(Layout::filledWidth)
                        .max(Comparator.naturalOrder())
                        .orElseThrow());
    }

    private static int filledWidth(List<String> row) {
        int width = row.size();
        while (width > 0 && row.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    private static List<Content> contents(List<List<String>> rows, int width) {
        return IntStream.range(0, width)
                .mapToObj(column ->
                        content(rows.stream().map(row -> cell(row, column)).toList()))
                .toList();
    }

    private static Content content(List<String> cells) {
        long texts = cells.stream().filter(Numerals::isText).count();
        if (texts > cells.stream().filter(Numerals::isNumber).count()) {
            return Content.TEXT;
        }
        return Content.of(cells.stream()
                .mapToDouble(cell -> Numerals.parse(cell).orElse(Double.NaN))
                .toArray());
    }

    private static String cell(List<String> row, int column) {
        return column < row.size() ? row.get(column) : "";
    }
}
