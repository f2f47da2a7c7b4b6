package io.beamscout.internal.fit;

import io.beamscout.internal.survey.Survey;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A survey's rows for fitting and those for judging. Neighbouring rows are alike, so they stay together. */
public record Split(Survey training, Survey validation) {
    public static final int MIN_ROWS = 8;

    /** One row in so many is for validation, as nearly as whole blocks allow. */
    private static final int VALIDATION_ONE_IN = 8;

    private static final int STRETCHES = 64;

    public static void checkSize(Survey survey) {
        if (survey.rows() < MIN_ROWS) {
            throw new IllegalArgumentException(
                    "Training needs at least " + MIN_ROWS + " sweeps, but the survey has " + survey.rows());
        }
    }

    public static Split of(Survey survey) {
        checkSize(survey);
        int[] blocks = blocks(survey);
        boolean[] validates = chooseBlocks(sizes(blocks), survey.rows());
        return new Split(
                survey.select(IntStream.range(0, blocks.length)
                        .filter(row -> !validates[blocks[row]])
                        .toArray()),
                survey.select(IntStream.range(0, blocks.length)
                        .filter(row -> validates[blocks[row]])
                        .toArray()));
    }

    /** Numbers each row's block from 0: its group where there are two or more, else its stretch of rows. */
    public static int[] blocks(Survey survey) {
        int[] groups = survey.groups();
        if (groups != null) {
            int[] names = Arrays.stream(groups).distinct().sorted().toArray();
            if (names.length > 1) {
                return Arrays.stream(groups)
                        .map(group -> Arrays.binarySearch(names, group))
                        .toArray();
            }
        }
        int stretch = Math.ceilDiv(survey.rows(), STRETCHES);
        return IntStream.range(0, survey.rows()).map(row -> row / stretch).toArray();
    }

    private static int[] sizes(int[] blocks) {
        int[] sizes = new int[Arrays.stream(blocks).max().orElseThrow() + 1];
        Arrays.stream(blocks).forEach(block -> sizes[block]++);
        return sizes;
    }

    /** Takes a block whenever validation is owed most of it, which spreads them over the survey. */
    private static boolean[] chooseBlocks(int[] sizes, int rows) {
        boolean[] chosen = new boolean[sizes.length];
        double owed = 0;
        int taken = 0;
        int smallest = 0;
        for (int block = 0; block < sizes.length; block++) {
            owed += (double) sizes[block] / VALIDATION_ONE_IN;
            if (owed > sizes[block] / 2.0 && taken + sizes[block] <= rows / 4) {
                chosen[block] = true;
                owed -= sizes[block];
                taken += sizes[block];
            }
            smallest = sizes[block] <= sizes[smallest] ? block : smallest;
        }
        chosen[smallest] |= taken == 0;
        return chosen;
    }
}
