package io.beamscout.internal.fit;

import io.beamscout.internal.survey.ReportLog;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Chooses the reports of a log that a model has room for, before any is filled. They come in stretches of drives,
 * which a tracker can follow. A log is mostly of the places where users sit, so a beam's share of the stretches goes
 * by the square root of its share of the log, and every beam that leads a stretch keeps one.
 */
final class LogSample {
    private static final int STRETCH = 64;

    private LogSample() {}

    /** Returns at most {@code room} reports in ascending order, which within a drive are about a stride apart. */
    static int[] of(ReportLog log, int stride, int room) {
        int[] spaced = spaced(log, stride);
        if (spaced.length <= room) {
            return spaced;
        }
        int[] starts = stretchStarts(log, spaced);
        BitSet kept = new BitSet();
        int left = room;
        for (long key : byPriority(log, spaced, starts)) {
            int stretch = (int) key;
            int length = Math.min(left, starts[stretch + 1] - starts[stretch]);
            kept.set(starts[stretch], starts[stretch] + length);
            left -= length;
        }
        return kept.stream().map(i -> spaced[i]).toArray();
    }

    private static int[] spaced(ReportLog log, int stride) {
        double leastS = stride == 1 ? 0 : (stride - 0.5) * log.intervalS();
        IntStream.Builder spaced = IntStream.builder();
        for (int drive = 0; drive < log.drives(); drive++) {
            double lastS = Double.NEGATIVE_INFINITY;
            for (int report = log.driveStart(drive); report < log.driveStart(drive + 1); report++) {
                if (log.timeS(report) - lastS >= leastS) {
                    spaced.add(report);
                    lastS = log.timeS(report);
                }
            }
        }
        return spaced.build().toArray();
    }

    private static int[] stretchStarts(ReportLog log, int[] spaced) {
        IntStream.Builder starts = IntStream.builder();
        for (int i = 0, drive = 0, start = 0; i < spaced.length; i++) {
            boolean beginsDrive = spaced[i] == log.driveStart(drive);
            drive += beginsDrive ? 1 : 0;
            if (beginsDrive || i - start == STRETCH) {
                starts.add(i);
                start = i;
            }
        }
        return starts.add(spaced.length).build().toArray();
    }

    /** Returns each stretch's number under a random key. The bits of floats that are not negative sort as they do. */
    private static long[] byPriority(ReportLog log, int[] spaced, int[] starts) {
        int[] leaders = new int[starts.length - 1];
        Arrays.setAll(leaders, stretch -> log.beam(spaced[(starts[stretch] + starts[stretch + 1]) >>> 1], 0));
        int[] led = new int[log.beams()];
        Arrays.stream(leaders).forEach(beam -> led[beam]++);
        BitSet seen = new BitSet();
        SplittableRandom random = new SplittableRandom(0);
        long[] keys = new long[leaders.length];
        for (int stretch = 0; stretch < keys.length; stretch++) {
            int beam = leaders[stretch];
            float key = seen.get(beam) ? (float) (random.nextDouble() * Math.sqrt(led[beam])) : 0;
            seen.set(beam);
            keys[stretch] = (long) Float.floatToIntBits(key) << Integer.SIZE | stretch;
        }
        Arrays.sort(keys);
        return keys;
    }
}
