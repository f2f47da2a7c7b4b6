package io.beamscout.internal.survey;

import io.beamscout.internal.weights.Shape;
import java.io.IOException;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/**
 * Which of a table's unnamed columns are what: perhaps an index, then the beams, with perhaps a
 * position before or after them. All are counted among the columns of numbers.
 *
 * @param position the first of its two columns, or {@link #NONE}
 */
record UnnamedColumns(int start, int beams, int position) {
    static final int NONE = -1;

    /** An index and a position. */
    static final int MOST_EXTRA = 3;

    /** Nearly every array has a multiple of four beams, and the extra columns are fewer than that. */
    private static final int USUAL_FACTOR = 4;

    private static final int SAMPLE_ROWS = 1000;
    private static final double LOUDEST_DB = -10;
    private static final double WIDEST_RATIO = 1000;

    /**
     * Works out the columns from their number and their values, or says which flag would settle it.
     *
     * @param indexed whether the first column could be an index
     * @param isUpright whether each row is known to be a sweep
     */
    static UnnamedColumns of(String name, float[][] rows, boolean indexed, boolean isUpright, SurveyRequest request)
            throws IOException {
        int width = rows[0].length;
        DoubleSummaryStatistics middle = middle(rows);
        boolean before = IntStream.range(0, Math.min(width, MOST_EXTRA))
                .skip(indexed && width % 2 != request.expectedBeams() % 2 ? 1 : 0)
                .anyMatch(column -> isNoPower(rows, column, middle));
        boolean after =
                IntStream.range(Math.max(0, width - 2), width).anyMatch(column -> isNoPower(rows, column, middle));
        boolean positioned = before || after;
        int beams = request.expectedBeams() > 0
                ? request.expectedBeams()
                : countBeams(
                        name,
                        rows,
                        indexed,
                        positioned,
                        isUpright || request.positions() != null || request.transposed());
        int extra = width - beams;
        boolean fits = extra >= 0 && extra <= MOST_EXTRA && (extra % 2 == 0 || indexed);
        boolean doubtful = extra < 2 ? positioned : !positioned && request.positions() != null;
        if (!fits || (doubtful && request.beams() == 0)) {
            throw misfit(name, rows, beams, fits, request);
        }
        int start = extra % 2;
        if (extra < 2) {
            return new UnnamedColumns(start, beams, NONE);
        }
        return after && !before
                ? new UnnamedColumns(start, beams, start + beams)
                : new UnnamedColumns(start + 2, beams, start);
    }

    private static int countBeams(String name, float[][] rows, boolean indexed, boolean positioned, boolean isUpright)
            throws IOException {
        int width = rows[0].length;
        boolean wide = rows.length < width && rows.length >= Shape.MIN_BEAMS;
        if (wide && !positioned && !isUpright) {
            throw new IOException(shape(name, rows) + ", so it may be transposed: give --transposed if each column"
                    + " is a sweep, or --beams N if each row is a sweep of N beams");
        }
        int extra = width % USUAL_FACTOR;
        if (extra % 2 == 1 && !indexed) {
            extra = 0;
        }
        if (positioned != (extra >= 2)) {
            throw new IOException(shape(name, rows) + ", and it is not clear whether two are a position:"
                    + " give --beams N, or a header like x,y,beam_0");
        }
        return width - extra;
    }

    private static IOException misfit(String name, float[][] rows, int beams, boolean fits, SurveyRequest request) {
        if (fits) {
            return new IOException(shape(name, rows) + ", whose values do not look like a sweep of " + beams
                    + " beams: give --beams " + beams + " if they are, or a header like x,y,beam_0");
        }
        return new IOException(shape(name, rows) + ", but " + BeamCount.expectation(beams, request)
                + BeamCount.remedy(rows.length, rows[0].length, beams, request));
    }

    private static String shape(String name, float[][] rows) {
        return name + " has " + Figures.count(rows.length, "row", "rows") + " of " + rows[0].length
                + " unnamed columns";
    }

    /** Returns the range of the columns that are beams on any reading, without a few impossible cells of the other sign. */
    private static DoubleSummaryStatistics middle(float[][] rows) {
        double[] values = Arrays.stream(rows)
                .limit(SAMPLE_ROWS)
                .flatMapToDouble(
                        row -> IntStream.range(MOST_EXTRA, row.length - 2).mapToDouble(column -> row[column]))
                .filter(value -> Double.isFinite(value) && value != 0 && !Powers.isMarkedMissing(value))
                .toArray();
        long positive = Arrays.stream(values).filter(value -> value > 0).count();
        boolean mostArePositive = 2 * positive > values.length;
        boolean mixed = !PossiblePowers.isFew(Math.min(positive, values.length - positive), values.length);
        return Arrays.stream(values)
                .filter(value -> mixed || (value > 0) == mostArePositive)
                .summaryStatistics();
    }

    /** Only a wrong sign or a wild size counts: a beam at the edge may well be the strongest of all. */
    private static boolean isNoPower(float[][] rows, int column, DoubleSummaryStatistics middle) {
        int sampled = Math.min(rows.length, SAMPLE_ROWS);
        boolean decibels = middle.getMax() < LOUDEST_DB;
        boolean linear = middle.getMin() > 0;
        long strays = IntStream.range(0, sampled)
                .mapToDouble(row -> rows[row][column])
                .filter(value -> !Powers.isMarkedMissing(value))
                .filter(value -> decibels ? value > 0 : linear && (value < 0 || value > WIDEST_RATIO * middle.getMax()))
                .count();
        return middle.getCount() > 0 && 4 * strays >= sampled;
    }
}
