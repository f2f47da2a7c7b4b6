package io.beamscout.internal.fit;

import io.beamscout.internal.survey.Survey;
import io.beamscout.internal.weights.StoredSurvey;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Validation rows, and the rest of the survey to search for them in.
 *
 * @param users in the survey's order
 */
record Fold(StoredSurvey stored, Survey users) {
    private static final int FOLDS = 8;

    /**
     * Holds out one block in eight, and then further eighths until there are enough users. One eighth
     * of a small survey is a drive or two, and constants fitted to those suit no other.
     *
     * @param blocks each row's block, numbered from 0; there are at least two
     */
    static List<Fold> of(Survey survey, int[] blocks, int wantedUsers) {
        List<Fold> folds = new ArrayList<>();
        int wanted = wantedUsers;
        for (int fold = 0; fold < FOLDS && wanted > 0; fold++) {
            int[] heldOut = rows(blocks, fold, true);
            if (heldOut.length > 0) {
                int count = Math.min(heldOut.length, wanted);
                int[] users = IntStream.range(0, count)
                        .map(i -> heldOut[(int) ((long) i * heldOut.length / count)])
                        .toArray();
                folds.add(new Fold(Packing.pack(survey.select(rows(blocks, fold, false))), survey.select(users)));
                wanted -= count;
            }
        }
        return folds;
    }

    private static int[] rows(int[] blocks, int fold, boolean inside) {
        return IntStream.range(0, blocks.length)
                .filter(row -> (blocks[row] % FOLDS == fold) == inside)
                .toArray();
    }
}
