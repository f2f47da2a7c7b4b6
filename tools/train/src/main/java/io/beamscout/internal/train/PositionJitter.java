package io.beamscout.internal.train;

import io.beamscout.internal.fit.Split;
import io.beamscout.internal.survey.Survey;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Chooses how far to shake positions in training, so that the network trusts them no more than they
 * deserve. A network trained with Gaussian jitter tends to kernel regression of that width. So the
 * width is the one at which kernel regression best foretells the strongest beam of rows from other blocks.
 */
final class PositionJitter {
    private static final int MAX_PAIRS = 20_000_000;
    private static final int MIN_ROWS = 300;
    private static final int WIDTHS = 20;
    private static final double WIDTH_RATIO = Math.sqrt(2);

    /** Keeps a beam that no neighbour has from ruling the likelihood. */
    private static final double SURPRISE = 0.01;

    private PositionJitter() {}

    static double choose(Survey survey, double radiusM) {
        int[] located =
                IntStream.range(0, survey.rows()).filter(survey::isLocated).toArray();
        if (located.length == 0 || radiusM == 0) {
            return 0;
        }
        int[] blocks = Split.blocks(survey);
        int[] best = Arrays.stream(survey.sweepsDb()).mapToInt(Survey::bestBeam).toArray();
        double[] logLikelihoods = new double[WIDTHS];
        int stride = Math.ceilDiv(located.length, Math.max(MIN_ROWS, MAX_PAIRS / located.length));
        for (int i = 0; i < located.length; i += stride) {
            int row = located[i];
            double[] agreeing = new double[WIDTHS];
            double[] all = new double[WIDTHS];
            for (int other : located) {
                if (blocks[other] == blocks[row]) {
                    continue;
                }
                double dx = (survey.x()[other] - survey.x()[row]) / radiusM;
                double dy = (survey.y()[other] - survey.y()[row]) / radiusM;
                // The widths shrink by √2, so each one's weight is the square of the last one's.
                double weight = Math.exp(-(dx * dx + dy * dy) / 2);
                for (int width = 0; width < WIDTHS && weight > 1e-12; width++, weight *= weight) {
                    all[width] += weight;
                    agreeing[width] += best[other] == best[row] ? weight : 0;
                }
            }
            for (int width = 0; width < WIDTHS; width++) {
                double share = all[width] == 0 ? 0 : agreeing[width] / all[width];
                logLikelihoods[width] += Math.log(share + SURPRISE);
            }
        }
        int chosen = 0;
        for (int width = 1; width < WIDTHS; width++) {
            chosen = logLikelihoods[width] > logLikelihoods[chosen] ? width : chosen;
        }
        return radiusM / Math.pow(WIDTH_RATIO, chosen);
    }
}
