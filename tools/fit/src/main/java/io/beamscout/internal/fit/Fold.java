package io.beamscout.internal.fit;

import io.beamscout.internal.survey.Survey;
import io.beamscout.internal.weights.StoredSurvey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Validation rows, and the rest of the survey to search for them in.
 *
 * @param users in the survey's order
 * @param drives stretches of runs, each in order of time
 */
record Fold(StoredSurvey stored, Rows users, List<Rows> drives) {
    /** The block of rows that no fold holds out. */
    static final int ALWAYS_STORED = -1;

    private static final int FOLDS = 8;

    /** Long enough that the cold start is a small part, and short enough to leave room for many drives. */
    private static final int LONGEST_DRIVE = 150;

    /** Sweeps as they were heard, which answer probes, and with the noise taken out, which score the choice. */
    record Rows(Survey heard, Survey clean) {
        int count() {
            return heard.rows();
        }

        double lossDb(int row, int beam) {
            float[] sweepDb = clean.sweepsDb()[row];
            return sweepDb[Survey.bestBeam(sweepDb)] - sweepDb[beam];
        }

        Rows select(int[] rows) {
            return new Rows(heard.select(rows), clean.select(rows));
        }
    }

    /**
     * Holds out one block in eight, and then further eighths until there are enough users. One eighth
     * of a small survey is a drive or two, and constants fitted to those suit no other.
     *
     * @param blocks each row's block, numbered from 0; there are at least two
     */
    static List<Fold> of(Rows all, int[] blocks, int wantedUsers, Function<Survey, StoredSurvey> packing) {
        List<Fold> folds = new ArrayList<>();
        int wanted = wantedUsers;
        for (int fold = 0; fold < FOLDS && wanted > 0; fold++) {
            int[] rows = rows(blocks, fold, true);
            if (rows.length > 0) {
                Rows heldOut = all.select(rows);
                int count = Math.min(rows.length, wanted);
                StoredSurvey stored = packing.apply(all.clean().select(rows(blocks, fold, false)));
                folds.add(new Fold(stored, heldOut.select(spaced(count, rows.length)), drives(heldOut, count)));
                wanted -= count;
            }
        }
        return folds;
    }

    /** Returns the folds with about so many users in all, and their drives as they were. */
    static List<Fold> withFewerUsers(List<Fold> folds, int wanted) {
        int all = folds.stream().mapToInt(fold -> fold.users.count()).sum();
        return folds.stream()
                .map(fold -> {
                    int among = fold.users.count();
                    int count = Math.min(among, Math.ceilDiv(among * wanted, all));
                    return new Fold(fold.stored, fold.users.select(spaced(count, among)), fold.drives);
                })
                .toList();
    }

    private static List<Rows> drives(Rows heldOut, int wantedRows) {
        List<int[]> stretches = Runs.of(heldOut.heard()).stretches(LONGEST_DRIVE);
        int count = (int) Math.ceilDiv((long) stretches.size() * wantedRows, heldOut.count());
        return Arrays.stream(spaced(count, stretches.size()))
                .mapToObj(stretches::get)
                .filter(rows -> rows.length > 1)
                .map(heldOut::select)
                .toList();
    }

    private static int[] spaced(int count, int among) {
        return IntStream.range(0, count)
                .map(i -> (int) ((long) i * among / count))
                .toArray();
    }

    private static int[] rows(int[] blocks, int fold, boolean inside) {
        return IntStream.range(0, blocks.length)
                .filter(row -> (blocks[row] % FOLDS == fold) == inside)
                .toArray();
    }
}
