package io.beamscout.engine;

import io.beamscout.internal.belief.Forecast;

/**
 * A Bayesian search over the stored survey. Each step weighs the sweeps afresh from the position and
 * the reports, so a search keeps no weights and a thousand of them share one posterior's buffers.
 */
final class AdaptiveSearch extends BeamSearch {
    private final double toleranceDb;
    private final int probesPerRound;

    /** Every probe of this search so far. */
    private final int[] spent;

    private int spentCount;

    AdaptiveSearch(BeamEngine engine, Scheme scheme, double toleranceDb, int probesPerRound) {
        super(engine, scheme);
        this.toleranceDb = toleranceDb;
        this.probesPerRound = probesPerRound;
        spent = new int[scheme.probes()];
    }

    @Override
    void begin() {
        spentCount = 0;
        endRound();
    }

    @Override
    void endRound() {
        Forecast forecast = deployment.posterior().update(round.reports);
        for (int beam = 0; beam < query.beams(); beam++) {
            query.meanDb[beam] = forecast.expectedDb(beam);
        }
        openRound();
        int best = bestBeam();
        expectedLossDb = forecast.lossDb(best);
        // The survey can be sure and wrong, so a favourite is probed before it is trusted.
        if (spentCount == spent.length || (forecast.avoidableLossDb(best) < toleranceDb && wasAsked(best))) {
            finish();
        } else {
            askRound(forecast);
        }
    }

    private void askRound(Forecast forecast) {
        for (int i = 0; i < spentCount; i++) {
            forecast.setAside(spent[i]);
        }
        int end = Math.min(spent.length, spentCount + probesPerRound);
        while (spentCount < end) {
            int beam =
                    probesPerRound == 1 || isLocated() ? forecast.mostPromising() : forecast.mostPromisingOfSeveral();
            forecast.setAside(beam);
            spent[spentCount++] = beam;
            ask(beam);
        }
    }

    @Override
    void resume(Work done) {
        throw new AssertionError("an adaptive search gives the backend no work");
    }
}
