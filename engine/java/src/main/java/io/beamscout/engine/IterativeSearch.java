package io.beamscout.engine;

/** The paper's Iter-BP&amp;PBS: each round predicts the mean, scores the candidates and probes the winner. */
final class IterativeSearch extends BeamSearch {
    private int probesLeft;

    /** The query's log-determinants are already those for after this round's report. */
    private boolean lookedAhead;

    /** This round's probe stands in the query without a value, for the look-ahead. */
    private boolean assumesReport;

    IterativeSearch(BeamEngine engine, Scheme scheme) {
        super(engine, scheme);
    }

    @Override
    void begin() {
        probesLeft = scheme.probes();
        query.margin = scheme.margin(deployment.model.mask());
        work = probesLeft == 0 ? Work.MEAN : Work.ROUND;
    }

    @Override
    void planLookAhead() {
        if (probesLeft > 0 && !lookedAhead && query.scoresAll()) { // a shortlist has to wait for the report
            assumesReport = !query.isMeasured(probe(0));
            if (assumesReport) {
                query.measure(probe(0), 0); // the variance network never reads the value
            }
            work = Work.LOOK_AHEAD;
        }
    }

    @Override
    void endRound() {
        if (!query.isMeasured(probe(0))) {
            passOverLostProbe();
        } else if (probesLeft == 0) {
            work = Work.MEAN;
        } else {
            work = lookedAhead ? Work.REST_OF_ROUND : Work.ROUND;
        }
    }

    @Override
    void resume(Work done) {
        if (done == Work.LOOK_AHEAD) {
            dropAssumption();
            lookedAhead = true;
        } else {
            probeOrFinish();
        }
    }

    @Override
    void abandon() {
        dropAssumption();
    }

    /** Nothing was learnt, so the mean and the scores stand. But a shortlist may hold no other beam. */
    private void passOverLostProbe() {
        if (probesLeft == 0 || query.scoresAll()) {
            probeOrFinish();
        } else {
            query.spend(probe(0));
            work = Work.ROUND;
        }
    }

    private void dropAssumption() {
        if (assumesReport) {
            query.forget(probe(0));
            assumesReport = false;
        }
    }

    private void probeOrFinish() {
        lookedAhead = false;
        if (probesLeft == 0) {
            finish();
            return;
        }
        probesLeft--;
        openRound();
        if (wasAsked(query.winner)) {
            askLowest(query.scores, 1); // its report was lost
        } else {
            ask(query.winner);
        }
    }
}
