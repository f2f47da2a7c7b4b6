package io.beamscout.internal.fit;

import io.beamscout.engine.BeamEngine;
import io.beamscout.engine.BeamSearch;
import io.beamscout.engine.Scheme;
import io.beamscout.internal.survey.Survey;
import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.StoredSurvey.Spreads;
import java.util.List;
import java.util.function.IntConsumer;

/** Fits the spreads by running the adaptive scheme on validation rows, doubling or halving one at a time. */
final class SpreadSearch {
    /** The loss that one more probe must save to be worth sending. */
    private static final double PROBE_PRICE_DB = 0.03;

    /** A change must lower the cost by this share, or it may be fitting noise. */
    private static final double LEAST_GAIN = 0.025;

    private static final int MOST_DOUBLINGS = 4;

    private enum Knob {
        SHAPE,
        POSITION,
        OFFSET;

        Spreads turn(Spreads spreads, double factor) {
            return new Spreads(
                    spreads.positionM() * (this == POSITION ? factor : 1),
                    spreads.shapeDb() * (this == SHAPE ? factor : 1),
                    spreads.offsetDb() * (this == OFFSET ? factor : 1),
                    spreads.noiseDb());
        }
    }

    /** The work that {@link #run} counts up to. */
    static final int STEPS = Knob.values().length;

    private final ModelData model;
    private final List<Fold> folds;
    private Spreads best;
    private double leastCost;

    private SpreadSearch(ModelData model, List<Fold> folds, Spreads start) {
        this.model = model;
        this.folds = folds;
        best = start;
        leastCost = cost(start);
    }

    static Spreads run(ModelData model, List<Fold> folds, Spreads start, IntConsumer progress) {
        SpreadSearch search = new SpreadSearch(model, folds, start);
        int done = 0;
        for (Knob knob : Knob.values()) {
            if (!search.descend(knob, 2)) {
                search.descend(knob, 0.5);
            }
            progress.accept(++done);
        }
        return search.best;
    }

    /** Turns a knob one way for as long as that pays, and tells whether it did at all. */
    private boolean descend(Knob knob, double factor) {
        for (int turns = 0; turns < MOST_DOUBLINGS; turns++) {
            Spreads candidate = knob.turn(best, factor);
            double cost = cost(candidate);
            if (cost > (1 - LEAST_GAIN) * leastCost) {
                return turns > 0;
            }
            best = candidate;
            leastCost = cost;
        }
        return true;
    }

    private double cost(Spreads spreads) {
        double cost = 0;
        for (Fold fold : folds) {
            try (BeamEngine engine =
                    SurveyFit.open(model.withSurvey(fold.stored().with(spreads)))) {
                BeamSearch search = engine.newSearch(Scheme.adaptive());
                for (int user = 0; user < fold.users().rows(); user++) {
                    fold.users().start(search, user);
                    cost += finish(search, fold.users().sweepsDb()[user]);
                }
            }
        }
        return cost;
    }

    /** Returns the search's loss plus the price of its probes. */
    private static double finish(BeamSearch search, float[] sweepDb) {
        int probes = 0;
        for (; !search.isDone(); search.advance()) {
            for (int i = 0; i < search.probeCount(); i++) {
                search.report(search.probe(i), sweepDb[search.probe(i)]);
                probes++;
            }
        }
        return sweepDb[Survey.bestBeam(sweepDb)] - sweepDb[search.bestBeam()] + PROBE_PRICE_DB * probes;
    }
}
