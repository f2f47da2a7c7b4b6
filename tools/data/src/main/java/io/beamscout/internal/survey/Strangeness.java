package io.beamscout.internal.survey;

import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.Scaling;
import io.beamscout.internal.weights.StoredSurvey;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Knows input that is far from what a model was trained on, as that in other units or of another site is. */
public final class Strangeness {
    /** In the networks' own units, in which their training data is of order 1. */
    private static final double FAR = 10;

    private static final double FAR_DB = 30;
    private static final double WIDEST_SITE_M = 100_000;

    private Strangeness() {}

    public static boolean isFarPosition(double x, double y, Scaling scaling) {
        return Math.hypot(scaling.locationX(x), scaling.locationY(y)) > FAR;
    }

    /** One beam may be much further from the usual power than a survey's mean is. */
    public static boolean isFarPower(double rsrpDb, Scaling scaling) {
        return Math.abs(rsrpDb - scaling.rsrpOffsetDb()) > Math.max(2 * FAR_DB, FAR * scaling.rsrpScaleDb());
    }

    /** Returns the powers and places that a model was trained on. With no networks, its stored survey must tell. */
    static Scaling usual(ModelData model) {
        Scaling scaling = model.weights().scaling();
        StoredSurvey stored = model.survey();
        if (model.hasNetworks() || stored == null) {
            return scaling;
        }
        byte[] levels = stored.levels();
        double meanDb = stored.scale()
                .db(IntStream.range(0, levels.length)
                        .map(i -> levels[i])
                        .average()
                        .orElseThrow());
        double reachDm = IntStream.range(0, stored.located())
                .mapToDouble(sweep -> Math.hypot(stored.eastDm()[sweep], stored.northDm()[sweep]))
                .max()
                .orElse(Double.POSITIVE_INFINITY);
        return new Scaling(
                Math.clamp(meanDb, -Scaling.MAX_RSRP_DB, Scaling.MAX_RSRP_DB),
                scaling.rsrpScaleDb(),
                scaling.rsrpFloorDb(),
                scaling.locationOffset(),
                Math.clamp(reachDm / StoredSurvey.DECIMETRES_A_METRE, 1, WIDEST_SITE_M),
                scaling.varianceFloor());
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
