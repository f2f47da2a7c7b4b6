package io.beamscout.internal.survey;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/** Puts rows in order of group and time, without an object for each row. */
final class Drives {
    private Drives() {}

    /** Returns each group's rows in order of time. Groups, and rows of one time, are in the order they came. */
    static int[][] of(int[] groups, double[] timesS) {
        int[][] drives = byGroup(groups);
        for (int[] rows : drives) {
            sortByTime(rows, timesS);
        }
        return drives;
    }

    /** Returns times that start at 0 in each group and are evenly spaced. */
    static double[] evenTimes(int[] groups, double intervalS) {
        double[] timesS = new double[groups.length];
        for (int[] rows : byGroup(groups)) {
            for (int i = 0; i < rows.length; i++) {
                timesS[rows[i]] = i * intervalS;
            }
        }
        return timesS;
    }

    /** Returns the numbers below {@code count} in order of a key, and then of themselves. */
    static int[] sortedBy(int count, IntUnaryOperator key) {
        long[] keys = new long[count];
        Arrays.setAll(keys, i -> (long) key.applyAsInt(i) << Integer.SIZE | i);
        Arrays.sort(keys);
        return Arrays.stream(keys).mapToInt(both -> (int) both).toArray();
    }

    private static int[][] byGroup(int[] groups) {
        Map<Integer, Integer> numbers = new HashMap<>();
        int[] drive = Arrays.stream(groups)
                .map(group -> numbers.computeIfAbsent(group, unused -> numbers.size()))
                .toArray();
        int[] left = new int[numbers.size()];
        Arrays.stream(drive).forEach(number -> left[number]++);
        int[][] drives = Arrays.stream(left).mapToObj(int[]::new).toArray(int[][]::new);
        for (int row = groups.length - 1; row >= 0; row--) {
            drives[drive[row]][--left[drive[row]]] = row;
        }
        return drives;
    }

    /** A time's rank and its row fit one long, which the library can sort. */
    static void sortByTime(int[] rows, double[] timesS) {
        double[] sorted = Arrays.stream(rows).mapToDouble(row -> timesS[row]).toArray();
        Arrays.sort(sorted);
        long[] keys = Arrays.stream(rows)
                .mapToLong(row -> (long) Arrays.binarySearch(sorted, timesS[row]) << Integer.SIZE | row)
                .toArray();
        Arrays.sort(keys);
        Arrays.setAll(rows, i -> (int) keys[i]);
    }
}
