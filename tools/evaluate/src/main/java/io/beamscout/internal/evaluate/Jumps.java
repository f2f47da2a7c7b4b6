package io.beamscout.internal.evaluate;

import io.beamscout.internal.survey.Survey;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Users who are followed along one drive for a while, and then turn up somewhere on another.
 *
 * @param testbed a drive for each jump, end to end
 * @param landings each jump's first row on its second drive
 * @param ends the row after each jump's last
 * @param targets each jump's second drive
 */
record Jumps(Testbed testbed, int[] landings, int[] ends, int[] targets) {
    static final int OCCASIONS_TO_RECOVER = 5;
    static final double RECOVERED_DB = 1;

    private static final int COUNT = 200;

    // The stay before a jump varies, lest it keep step with a periodic sweep.
    private static final int SHORTEST_STAY = 8;
    private static final int LONGEST_STAY = 40;

    /** With one drive, the jumps are within it. */
    static Jumps between(Testbed testbed) {
        int[][] drives = testbed.drives();
        SplittableRandom random = new SplittableRandom(1);
        IntStream.Builder rows = IntStream.builder();
        IntStream.Builder numbers = IntStream.builder();
        DoubleStream.Builder timesS = DoubleStream.builder();
        int[] landings = new int[COUNT];
        int[] ends = new int[COUNT];
        int[] targets = new int[COUNT];
        double intervalS = usualIntervalS(testbed.survey(), drives);
        int end = 0;
        for (int jump = 0; jump < COUNT; jump++) {
            int from = random.nextInt(drives.length);
            targets[jump] = (from + 1 + random.nextInt(Math.max(1, drives.length - 1))) % drives.length;
            int[] before = stretch(drives[from], random.nextInt(SHORTEST_STAY, LONGEST_STAY + 1), random);
            int[] after = stretch(drives[targets[jump]], OCCASIONS_TO_RECOVER, random);
            landings[jump] = end + before.length;
            for (int row : IntStream.concat(Arrays.stream(before), Arrays.stream(after))
                    .toArray()) {
                rows.add(row);
                numbers.add(jump);
                timesS.add(intervalS * end++);
            }
            ends[jump] = end;
        }
        return new Jumps(
                testbed.rearranged(
                        rows.build().toArray(),
                        numbers.build().toArray(),
                        timesS.build().toArray()),
                landings,
                ends,
                targets);
    }

    private static int[] stretch(int[] drive, int most, SplittableRandom random) {
        int length = Math.min(most, drive.length);
        int from = random.nextInt(drive.length - length + 1);
        return Arrays.copyOfRange(drive, from, from + length);
    }

    private static double usualIntervalS(Survey survey, int[][] drives) {
        double[] intervalsS = Arrays.stream(drives)
                .flatMapToDouble(drive -> IntStream.range(1, drive.length)
                        .mapToDouble(i -> survey.timeS(drive[i]) - survey.timeS(drive[i - 1])))
                .sorted()
                .toArray();
        return intervalsS.length == 0 ? Survey.USUAL_INTERVAL_S : intervalsS[intervalsS.length / 2];
    }

    /** Returns the share of jumps after which a contender came near the best beam in time. */
    Estimate recovered(Result result) {
        double[] lossesDb = result.lossesDb();
        return Estimate.ofShare(
                IntStream.range(0, COUNT)
                        .mapToDouble(jump -> Arrays.stream(lossesDb, landings[jump], ends[jump])
                                        .anyMatch(db -> db <= RECOVERED_DB)
                                ? 1
                                : 0)
                        .toArray(),
                targets);
    }
}
