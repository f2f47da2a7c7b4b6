package io.beamscout.internal.bench;

import io.beamscout.engine.BeamEngine;
import io.beamscout.engine.BeamSearch;
import io.beamscout.internal.cpu.OperationCounter;
import io.beamscout.internal.kernels.Query;
import io.beamscout.internal.survey.Survey;
import io.beamscout.internal.weights.Mask;
import io.beamscout.internal.weights.ModelData;

/** Counts the multiply-adds of the paper's schemes on the CPU backend, by repeating their passes on a counter. */
final class ExecutedOperations {
    private static final int USERS = 200;

    /** Enough where every candidate is scored, which is much the same work for any user. */
    private static final int FEW_USERS = 4;

    private ExecutedOperations() {}

    static double perDecision(Workload workload, Row row) {
        ModelData model = workload.model(row.isCompact());
        OperationCounter counter = new OperationCounter(model.weights());
        boolean scoresCandidates = row.scoresCandidates();
        Survey users = workload.users();
        Query[] query = {new Query(users.beams(), model.mask())};
        query[0].margin = row == Row.ITERATIVE_SHORTLIST ? model.mask().margin() : Mask.NO_MARGIN;
        int count = row == Row.ITERATIVE ? FEW_USERS : USERS;
        try (BeamEngine engine = BeamEngine.builder(model).warmUp(false).open()) {
            BeamSearch search = engine.newSearch(row.scheme);
            for (int user = 0; user < count; user++) {
                search.start(users.x()[user], users.y()[user]);
                query[0].reset(users.x()[user], users.y()[user]);
                // Two-stage predicts once, after its first round. Iterative also scores before every round.
                do {
                    if (scoresCandidates) {
                        counter.backend().predictMean(query, 1);
                        counter.backend().logDeterminants(query, 1);
                    }
                    answerRound(search, users.sweepsDb()[user], query[0]);
                } while (scoresCandidates && !search.isDone());
                counter.backend().predictMean(query, 1);
            }
        }
        return (double) counter.multiplyAdds() / count;
    }

    private static void answerRound(BeamSearch search, float[] sweepDb, Query query) {
        for (int i = 0; i < search.probeCount(); i++) {
            int beam = search.probe(i);
            search.report(beam, sweepDb[beam]);
            query.measure(beam, sweepDb[beam]);
        }
        search.advance();
    }
}
