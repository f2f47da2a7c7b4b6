package io.beamscout.internal.fit;

import io.beamscout.internal.survey.ReportLog;
import java.util.Arrays;

/**
 * Which beams are reported together, over a whole log. Nothing is assumed of the array: beams are companions if they
 * point the same way, and as much if one is the other's reflection.
 */
final class Companions {
    /** Each later place in a report says this much less of where the user is. */
    private static final double PLACE_WEIGHT = 0.7;

    /** A user's next report counts for this much of the report itself. It is all there is where reports list one beam. */
    private static final double NEXT_WEIGHT = 0.1;

    /** So many reports that list no companion are added to each beam's, lest a single report be taken for the rule. */
    private static final double PRIOR_REPORTS = 2;

    /** What a chain of companions keeps at each link. */
    private static final float LINK = 0.5f;

    /** For each beam, the chance that a report which lists it lists each other beam. */
    private final float[][] chances;

    Companions(ReportLog log) {
        int beams = log.beams();
        double[][] listed = new double[beams][beams];
        double[][] probed = new double[beams][beams];
        double[] allProbed = new double[beams];
        for (int drive = 0; drive < log.drives(); drive++) {
            for (int report = log.driveStart(drive); report < log.driveStart(drive + 1); report++) {
                double weight = 1;
                for (int place = 0; place < log.count(report); place++, weight *= PLACE_WEIGHT) {
                    int beam = log.beam(report, place);
                    allProbed[beam] += count(log, report, weight, listed[beam], probed[beam]);
                }
                if (report > log.driveStart(drive)) {
                    int before = log.beam(report - 1, 0);
                    int now = log.beam(report, 0);
                    allProbed[before] += count(log, report, NEXT_WEIGHT, listed[before], probed[before]);
                    allProbed[now] += count(log, report - 1, NEXT_WEIGHT, listed[now], probed[now]);
                }
            }
        }
        chances = new float[beams][beams];
        for (int beam = 0; beam < beams; beam++) {
            for (int other = 0; other < beams; other++) {
                chances[beam][other] =
                        (float) (listed[beam][other] / (allProbed[beam] + probed[beam][other] + PRIOR_REPORTS));
            }
        }
        chain();
    }

    /** Sets, for every beam, the chance that a report which overlaps this one lists it. */
    void of(ReportLog log, int report, double[] result) {
        Arrays.fill(result, 0);
        double weight = (1 - PLACE_WEIGHT) / (1 - Math.pow(PLACE_WEIGHT, log.count(report)));
        for (int place = 0; place < log.count(report); place++, weight *= PLACE_WEIGHT) {
            float[] row = chances[log.beam(report, place)];
            for (int beam = 0; beam < row.length; beam++) {
                result[beam] += weight * row[beam];
            }
        }
    }

    /** Counts a report's beams and probes, and returns its weight if every beam was probed, which saves a loop. */
    private static double count(ReportLog log, int report, double weight, double[] listed, double[] probed) {
        for (int place = 0; place < log.count(report); place++) {
            listed[log.beam(report, place)] += weight;
        }
        if (log.isOfAllBeams(report)) {
            return weight;
        }
        log.forEachProbe(report, beam -> probed[beam] += weight);
        return 0;
    }

    /** Beams that are never reported together still have an order of nearness, through those between them. */
    private void chain() {
        for (int between = 0; between < chances.length; between++) {
            for (float[] row : chances) {
                float toBetween = LINK * row[between];
                for (int other = 0; other < row.length; other++) {
                    row[other] = Math.max(row[other], toBetween * chances[between][other]);
                }
            }
        }
    }
}
