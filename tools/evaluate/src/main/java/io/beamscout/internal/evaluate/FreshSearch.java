package io.beamscout.internal.evaluate;

import io.beamscout.engine.BeamEngine;
import io.beamscout.engine.Scheme;
import io.beamscout.internal.survey.Handset;
import java.util.ArrayList;
import java.util.List;

/** A new adaptive search on every occasion, with as many round trips as it likes. */
record FreshSearch(double toleranceDb, int probes, int probesPerRound) implements Rival {
    private static final double[] TOLERANCES_DB = {0.03, 0.1, 0.3, 1, 3};

    static FreshSearch usual(int beams, int budget) {
        return new FreshSearch(0, Math.min(beams, budget), Math.min(Math.ceilDiv(budget, 2), Handset.MOST_PROBES));
    }

    /** Some spend the budget on every user, and some spend up to twice as much where it is needed. */
    static List<Rival> candidates(int beams, int... budgets) {
        List<Rival> all = new ArrayList<>();
        for (int budget : budgets) {
            int probes = Math.min(beams, budget);
            int most = Math.min(beams, 2 * budget);
            all.add(new FreshSearch(0, probes, Math.min(probes, Handset.MOST_PROBES)));
            all.add(usual(beams, budget));
            all.add(new FreshSearch(0, probes, 1));
            for (double toleranceDb : TOLERANCES_DB) {
                all.add(new FreshSearch(toleranceDb, most, 1));
                all.add(new FreshSearch(toleranceDb, most, Math.ceilDiv(budget, 4)));
            }
        }
        return all.stream().distinct().toList();
    }

    @Override
    public String description() {
        return "a new adaptive search each occasion, of "
                + (toleranceDb == 0 ? "" : "up to ") + probes + " probes, " + probesPerRound + " a round"
                + (toleranceDb == 0 ? "" : ", with a tolerance of " + Conditions.plain(toleranceDb) + " dB");
    }

    @Override
    public Strategy strategy(BeamEngine engine, double hysteresisDb) {
        return Serving.afresh(new Replay(engine, Scheme.adaptive(toleranceDb, probes, probesPerRound)), hysteresisDb);
    }
}
