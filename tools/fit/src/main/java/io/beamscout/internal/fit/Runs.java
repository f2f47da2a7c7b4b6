package io.beamscout.internal.fit;

import io.beamscout.internal.survey.Survey;
import io.beamscout.internal.weights.Motion;
import io.beamscout.internal.weights.Routes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A survey's drives, cut wherever the time jumps.
 *
 * @param rows those of each run, in order
 * @param intervalS the usual time from one row to the next
 */
record Runs(List<int[]> rows, double intervalS) {
    /** After so many intervals, the next row says little of what follows this one. */
    private static final double LONGEST_GAP = 5;

    static Runs of(Survey survey) {
        int[][] drives = survey.drives();
        double[] gapsS = Arrays.stream(drives)
                .flatMapToDouble(drive -> IntStream.range(1, drive.length).mapToDouble(i -> gapS(survey, drive, i)))
                .filter(gapS -> gapS > 0)
                .sorted()
                .toArray();
        double intervalS = gapsS.length == 0
                ? Motion.DEFAULT_INTERVAL_S
                : Math.clamp(gapsS[gapsS.length / 2], Motion.MIN_INTERVAL_S, Motion.MAX_INTERVAL_S);
        List<int[]> runs = new ArrayList<>();
        for (int[] drive : drives) {
            for (int from = 0, to = 1; to <= drive.length; to++) {
                if (to == drive.length || gapS(survey, drive, to) > LONGEST_GAP * intervalS) {
                    runs.add(Arrays.copyOfRange(drive, from, to));
                    from = to;
                }
            }
        }
        return new Runs(runs, intervalS);
    }

    boolean anyMoves() {
        return rows.stream().anyMatch(run -> run.length > 1);
    }

    /** Cuts the runs into pieces of at most so many rows. */
    List<int[]> stretches(int longest) {
        return rows.stream()
                .flatMap(run -> IntStream.iterate(0, from -> from < run.length, from -> from + longest)
                        .mapToObj(from -> Arrays.copyOfRange(run, from, Math.min(run.length, from + longest))))
                .toList();
    }

    /** Returns the routes through the rows that were kept, in an order that says nothing of when they were driven. */
    Routes through(int[] keptRows, int surveyRows) {
        int[] sweepOfRow = new int[surveyRows];
        Arrays.fill(sweepOfRow, -1);
        for (int sweep = 0; sweep < keptRows.length; sweep++) {
            sweepOfRow[keptRows[sweep]] = sweep;
        }
        List<int[]> routes = new ArrayList<>();
        for (int[] run : rows) {
            int[] sweeps = Arrays.stream(run).map(row -> sweepOfRow[row]).toArray();
            for (int from = 0, to = 0; to <= sweeps.length; to++) {
                if (to == sweeps.length || sweeps[to] < 0) {
                    if (to - from > 1) {
                        routes.add(Arrays.copyOfRange(sweeps, from, to));
                    }
                    from = to + 1;
                }
            }
        }
        routes.sort(Comparator.comparingInt(route -> route[0]));
        return new Routes(
                routes.stream().flatMapToInt(Arrays::stream).toArray(),
                routes.stream().mapToInt(route -> route.length).toArray());
    }

    private static double gapS(Survey survey, int[] drive, int index) {
        return survey.timeS(drive[index]) - survey.timeS(drive[index - 1]);
    }
}
