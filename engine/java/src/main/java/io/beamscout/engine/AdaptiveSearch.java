package io.beamscout.engine;

import io.beamscout.internal.belief.Posterior;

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
        Posterior posterior = deployment.posterior();
        double strongestDb = posterior.update(query, isLocated());
        openRound();
        int best = bestBeam();
        expectedLossDb = Math.max(0, strongestDb - query.meanDb[best]);
        // The survey can be sure and wrong, so a favourite is probed before it is trusted.
        if (spentCount == spent.length || (expectedLossDb < toleranceDb && wasAsked(best))) {
            finish();
        } else {
            askRound(posterior);
        }
    }

    private void askRound(Posterior posterior) {
        for (int i = 0; i < spentCount; i++) {
            posterior.setAside(spent[i]);
        }
        int end = Math.min(spent.length, spentCount + probesPerRound);
        while (spentCount < end) {
            int beam = posterior.mostPromising();
            posterior.setAside(beam);
            spent[spentCount++] = beam;
            ask(beam);
        }
    }

    @Override
    void resume(Work done) {
        throw new AssertionError("an adaptive search gives the backend no work");
    }
}
