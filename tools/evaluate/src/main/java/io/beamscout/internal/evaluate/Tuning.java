package io.beamscout.internal.evaluate;

import io.beamscout.engine.BeamEngine;
import java.util.Comparator;
import java.util.List;

/** How each setting of one rival did on training drives. */
record Tuning(List<Trial> trials) {
    record Trial(Rival rival, double lossDb, double probes) {}

    static Tuning of(BeamEngine engine, List<Rival> candidates, double hysteresisDb, Testbed training) {
        return new Tuning(candidates.stream()
                .map(rival -> trial(rival, rival.strategy(engine, hysteresisDb).decide(training), training.trueDb()))
                .toList());
    }

    private static Trial trial(Rival rival, List<Decision> decisions, float[][] trueDb) {
        double lossDb = 0;
        double probes = 0;
        for (int row = 0; row < trueDb.length; row++) {
            lossDb += Sweeps.lossDb(trueDb[row], decisions.get(row).beam());
            probes += decisions.get(row).probes().length;
        }
        return new Trial(rival, lossDb / trueDb.length, probes / trueDb.length);
    }

    /** Returns the setting that lost least within a mean number of probes, or the cheapest if none kept to it. */
    Rival best(int budget) {
        return trials.stream()
                .min(Comparator.comparingDouble((Trial trial) -> Math.max(budget, trial.probes))
                        .thenComparingDouble(Trial::lossDb)
                        .thenComparingDouble(Trial::probes))
                .orElseThrow()
                .rival;
    }
}
