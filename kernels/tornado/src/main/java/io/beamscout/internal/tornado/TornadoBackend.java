package io.beamscout.internal.tornado;

import io.beamscout.internal.kernels.Backend;
import io.beamscout.internal.kernels.BackendException;
import io.beamscout.internal.kernels.MaskedArgmin;
import io.beamscout.internal.kernels.Query;
import io.beamscout.internal.weights.Weights;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import uk.ac.manchester.tornado.api.common.TornadoDevice;

/** Turns each call into a list of passes, and runs it in one execution for each table of users. */
final class TornadoBackend implements Backend {
    private enum Answer {
        MEAN,
        VARIANCE,
        LOG_DETERMINANTS,
        CHOICE
    }

    private final Weights weights;
    private final PackedWeights packed;
    private final PassList passes;
    private final UserTable users;
    private final RoundPlan plan;
    private boolean closed;

    TornadoBackend(TornadoDevice device, Weights weights) {
        this.weights = weights;
        packed = new PackedWeights(weights);
        passes = new PassList(weights.shape().beams());
        users = new UserTable(weights.scaling(), weights.shape().beams());
        plan = new RoundPlan(device, weights.shape(), packed, passes, users);
    }

    @Override
    public void predictMean(Query[] queries, int count) {
        answer(queries, count, EnumSet.of(Answer.MEAN));
    }

    @Override
    public void predictVariance(Query[] queries, int count) {
        answer(queries, count, EnumSet.of(Answer.VARIANCE));
    }

    @Override
    public void logDeterminants(Query[] queries, int count) {
        answer(queries, count, EnumSet.of(Answer.LOG_DETERMINANTS));
    }

    @Override
    public void chooseProbes(Query[] queries, int count, Given given) {
        if (given == Given.NOTHING && !Arrays.stream(queries, 0, count).allMatch(Query::scoresAll)) {
            predictMean(queries, count); // the host draws a shortlist from the mean
            chooseProbes(queries, count, Given.MEAN);
            return;
        }
        Set<Answer> wanted = switch (given) {
            case NOTHING -> EnumSet.of(Answer.MEAN, Answer.LOG_DETERMINANTS, Answer.CHOICE);
            case MEAN -> EnumSet.of(Answer.LOG_DETERMINANTS, Answer.CHOICE);
            case LOG_DETERMINANTS -> EnumSet.of(Answer.MEAN, Answer.CHOICE);
        };
        answer(queries, count, wanted);
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            plan.close();
        }
    }

    private void answer(Query[] queries, int count, Set<Answer> wanted) {
        if (closed) {
            throw new BackendException("The TornadoVM backend is closed; open another.");
        }
        for (int first = 0; first < count; first += UserTable.CAPACITY) {
            int batch = Math.min(UserTable.CAPACITY, count - first);
            passes.clear();
            for (int user = 0; user < batch; user++) {
                addPasses(user, queries[first + user], wanted);
                users.put(user, queries[first + user]);
            }
            if (passes.size() > 0) { // else no beam needs scoring, and the table already has the answers
                plan.execute(passes.size(), batch);
            }
            for (int user = 0; user < batch; user++) {
                readAnswers(user, queries[first + user], wanted);
            }
        }
    }

    private void addPasses(int user, Query query, Set<Answer> wanted) {
        int pair = weights.pairFor(query.measuredCount());
        if (wanted.contains(Answer.MEAN)) {
            passes.add(user, packed.meanNetwork(pair), PassList.MEAN);
        }
        if (wanted.contains(Answer.VARIANCE)) {
            passes.add(user, packed.varianceNetwork(pair), PassList.VARIANCE);
        }
        if (wanted.contains(Answer.LOG_DETERMINANTS)) {
            int network = packed.varianceNetwork(weights.pairFor(query.measuredCount() + 1));
            query.shortlist.draw();
            for (int listed = 0; listed < query.shortlist.size(); listed++) {
                passes.add(user, network, query.shortlist.beam(listed));
            }
        }
    }

    private void readAnswers(int user, Query query, Set<Answer> wanted) {
        if (wanted.contains(Answer.MEAN)) {
            users.read(user, UserTable.MEAN_DB, query.meanDb);
        }
        if (wanted.contains(Answer.VARIANCE)) {
            users.read(user, UserTable.VARIANCE_DB2, query.varianceDb2);
        }
        if (wanted.contains(Answer.LOG_DETERMINANTS)) {
            users.read(user, UserTable.LOG_DETERMINANT, query.logDeterminants);
        }
        if (wanted.contains(Answer.CHOICE) && !query.scoresAll()) {
            MaskedArgmin.choose(query); // the beams off the list are infinite, which a device's arithmetic may lack
        } else if (wanted.contains(Answer.CHOICE)) {
            users.read(user, UserTable.SCORE, query.scores);
            query.winner = users.winner(user);
        }
    }
}
