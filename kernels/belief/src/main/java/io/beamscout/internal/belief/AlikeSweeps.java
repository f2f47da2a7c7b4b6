package io.beamscout.internal.belief;

import io.beamscout.internal.weights.StoredSurvey;
import java.util.Arrays;

/**
 * Finds for each sweep those of other routes that are most like it, whatever their common level. It looks
 * only among sweeps whose best beam is one of its own strongest, and at a bounded number of those, so the
 * time is linear in the survey.
 */
final class AlikeSweeps {
    private static final int STRONG_BEAMS = 3;

    /** Levels compared in all, which takes about half a second. */
    private static final long BUDGET = 1L << 29;

    private static final int LEAST_CANDIDATES = 16;

    private final byte[] levels;
    private final int beams;
    private final int[][] byBestBeam;
    private final int candidatesABeam;

    private AlikeSweeps(StoredSurvey survey, int[][] strongBeams) {
        levels = survey.levels();
        beams = survey.beams();
        candidatesABeam = (int) Math.max(LEAST_CANDIDATES, BUDGET / levels.length / STRONG_BEAMS);
        int[] counts = new int[beams];
        Arrays.stream(strongBeams).forEach(strong -> counts[strong[0]]++);
        byBestBeam = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
        for (int sweep = strongBeams.length - 1; sweep >= 0; sweep--) {
            byBestBeam[strongBeams[sweep][0]][--counts[strongBeams[sweep][0]]] = sweep;
        }
    }

    /** Returns up to {@code count} for each sweep. */
    static int[][] find(StoredSurvey survey, int[] routeOfSweep, int count) {
        int[][] strongBeams = strongBeams(survey);
        AlikeSweeps search = new AlikeSweeps(survey, strongBeams);
        Nearest nearest = new Nearest(count);
        int[][] alike = new int[survey.sweeps()][];
        for (int[] group : search.byBestBeam) { // neighbours in this order share their candidates' cache lines
            for (int sweep : group) {
                for (int beam : strongBeams[sweep]) {
                    search.offerCandidates(sweep, beam, routeOfSweep, nearest);
                }
                alike[sweep] = nearest.take();
            }
        }
        return alike;
    }

    private static int[][] strongBeams(StoredSurvey survey) {
        Nearest strongest = new Nearest(STRONG_BEAMS);
        int[][] strongBeams = new int[survey.sweeps()][];
        for (int sweep = 0; sweep < strongBeams.length; sweep++) {
            for (int beam = 0; beam < survey.beams(); beam++) {
                strongest.offer(beam, -survey.levels()[sweep * survey.beams() + beam]);
            }
            strongBeams[sweep] = strongest.take();
        }
        return strongBeams;
    }

    private void offerCandidates(int sweep, int beam, int[] routeOfSweep, Nearest nearest) {
        int[] group = byBestBeam[beam];
        int stride = Math.max(1, Math.ceilDiv(group.length, candidatesABeam));
        for (int i = sweep % stride; i < group.length; i += stride) {
            if (routeOfSweep[group[i]] != routeOfSweep[sweep]) {
                nearest.offer(group[i], distance(sweep * beams, group[i] * beams));
            }
        }
    }

    private long distance(int row, int otherRow) {
        int sum = 0;
        int squares = 0;
        for (int beam = 0; beam < beams; beam++) {
            int difference = levels[row + beam] - levels[otherRow + beam];
            sum += difference;
            squares += difference * difference;
        }
        return (long) squares * beams - (long) sum * sum;
    }
}
