package io.beamscout.internal.survey;

import io.beamscout.internal.weights.Scaling;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Knows input that is far from what a model was trained on, as that in other units or of another site is. */
public final class Strangeness {
    /** In the networks' own units, in which their training data is of order 1. */
    private static final double FAR = 10;

    private static final double FAR_DB = 30;

    private Strangeness() {}

    public static boolean isFarPosition(double x, double y, Scaling scaling) {
        return Math.hypot(scaling.locationX(x), scaling.locationY(y)) > FAR;
    }

    /** One beam may be much further from the usual power than a survey's mean is. */
    public static boolean isFarPower(double rsrpDb, Scaling scaling) {
        return Math.abs(rsrpDb - scaling.rsrpOffsetDb()) > Math.max(2 * FAR_DB, FAR * scaling.rsrpScaleDb());
    }

    static void check(Survey survey, String name, Scaling scaling, Consumer<String> warnings) {
        double sum = 0;
        for (float[] sweep : survey.sweepsDb()) {
            for (float power : sweep) {
                sum += power;
            }
        }
        double meanDb = sum / survey.rows() / survey.beams();
        if (Math.abs(meanDb - scaling.rsrpOffsetDb()) > Math.max(FAR_DB, 3 * scaling.rsrpScaleDb())) {
            warnings.accept(name + " has a mean power of " + Figures.tenths(meanDb)
                    + " dB, but the model expects about " + Figures.tenths(scaling.rsrpOffsetDb()) + ": check --units");
        }
        long far = IntStream.range(0, survey.rows())
                .filter(row -> isFarPosition(survey.x()[row], survey.y()[row], scaling))
                .count();
        if (far > 0) {
            warnings.accept(Figures.count(far, "user is", "users are") + " far outside the area that the model is for:"
                    + " check the positions of " + name + ", and --origin");
        }
    }
}
