package io.beamscout.internal.evaluate;

import io.beamscout.engine.BeamEngine;
import io.beamscout.engine.Prediction;
import io.beamscout.internal.survey.Survey;
import io.beamscout.internal.weights.Site;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One user's searches in full.
 *
 * @param row the user's, in the survey
 * @param x metres east of the base station; NaN, with {@code y}, for no position
 * @param rows of beams: the array's height
 * @param unit of power: linear powers have no known reference
 */
public record CloseUp(
        int row, double x, double y, int rows, String unit, float[] trueDb, int bestBeam, List<Search> searches) {
    /** The mean and variance are the networks', given all of the probes. Other schemes have only their own mean. */
    public record Search(
            String scheme, int[] probes, int beam, double lossDb, float[] meanDb, float @Nullable [] varianceDb2) {}

    /** Shows the user under ideal conditions, since the networks' view is of exact powers. */
    public static CloseUp of(BeamEngine engine, Lineup lineup, Testbed testbed, int row) {
        Testbed user = testbed.select(row).under(Conditions.IDEAL);
        float[] trueDb = user.trueDb()[0];
        List<Search> searches = new ArrayList<>();
        for (Contender scheme : Contender.schemes(engine, lineup)) {
            Decision decision = scheme.strategy().decide(user).getFirst();
            Prediction prediction = scheme.usesNetworks()
                    ? user.measure(0, decision.probes()).sendTo(user.start(engine.newPrediction(), 0))
                    : null;
            searches.add(new Search(
                    scheme.name(),
                    decision.probes(),
                    decision.beam(),
                    Sweeps.lossDb(trueDb, decision.beam()),
                    prediction != null ? Sweeps.of(trueDb.length, prediction::meanDb) : decision.expectedDb(),
                    prediction != null ? Sweeps.of(trueDb.length, prediction::varianceDb2) : null));
        }
        return new CloseUp(
                row,
                user.survey().x()[0],
                user.survey().y()[0],
                engine.model().verticalBeams(),
                user.survey().units() == Site.Units.DBM ? "dBm" : "dB",
                trueDb,
                Survey.bestBeam(trueDb),
                searches);
    }
}
