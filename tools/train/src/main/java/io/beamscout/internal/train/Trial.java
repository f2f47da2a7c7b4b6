package io.beamscout.internal.train;

import io.beamscout.engine.BeamEngine;
import io.beamscout.engine.BeamSearch;
import io.beamscout.engine.Scheme;
import io.beamscout.internal.survey.Survey;
import io.beamscout.internal.weights.Mask;

/** One scheme under one mask, and its running score over the validation users that it has served. */
final class Trial {
    private final BeamSearch search;
    private int users;
    private int hits;
    private double lossDb;

    Trial(BeamEngine engine, Scheme scheme, Mask mask) {
        search = engine.newSearch(scheme.withMask(mask.alphaDb(), mask.beta()));
    }

    void serve(Survey survey, int row) {
        float[] sweepDb = survey.sweepsDb()[row];
        survey.replay(search, row);
        double shortfallDb = sweepDb[Survey.bestBeam(sweepDb)] - sweepDb[search.bestBeam()];
        users++;
        hits += shortfallDb == 0 ? 1 : 0;
        lossDb += shortfallDb;
    }

    int users() {
        return users;
    }

    double top1() {
        return (double) hits / users;
    }

    double meanLossDb() {
        return lossDb / users;
    }
}
