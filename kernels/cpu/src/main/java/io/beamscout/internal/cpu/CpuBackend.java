package io.beamscout.internal.cpu;

import static io.beamscout.internal.cpu.ForwardPass.GROUP;

import io.beamscout.internal.kernels.Backend;
import io.beamscout.internal.kernels.Query;
import io.beamscout.internal.kernels.Shortlist;
import io.beamscout.internal.kernels.Workers;
import io.beamscout.internal.weights.Shape;
import io.beamscout.internal.weights.Weights;
import java.util.Arrays;
import java.util.function.Function;

/** Cuts a batch into groups of passes, and shares them among the threads. */
final class CpuBackend implements Backend {
    private final Workers workers;
    private final Predictor[] predictors;

    // The jobs read their batch from fields: a lambda that captured it would be an allocation.
    private final Workers.Job meanJob = this::meanTask;
    private final Workers.Job varianceJob = this::varianceTask;
    private final Workers.Job candidateJob = this::candidateTask;
    private Query[] batch = {};
    private int batchSize;
    private int passesATask;
    private int tasksAQuery;

    CpuBackend(Weights weights, Workers workers, Function<Shape, Ops> kernels) {
        this.workers = workers;
        predictors = new Predictor[workers.threads()];
        Arrays.setAll(predictors, thread -> new Predictor(weights, kernels.apply(weights.shape())));
    }

    @Override
    public void predictMean(Query[] queries, int count) {
        batch = queries;
        batchSize = count;
        passesATask = Math.clamp(count / workers.threads(), 1, GROUP);
        workers.run(meanJob, Math.ceilDiv(count, passesATask));
    }

    @Override
    public void predictVariance(Query[] queries, int count) {
        batch = queries;
        workers.run(varianceJob, count);
    }

    @Override
    public void logDeterminants(Query[] queries, int count) {
        batch = queries;
        int passes = 0;
        int longest = 0;
        for (int i = 0; i < count; i++) {
            Shortlist shortlist = queries[i].shortlist;
            shortlist.draw();
            passes += shortlist.size();
            longest = Math.max(longest, shortlist.size());
        }
        passesATask = Math.clamp(Math.ceilDiv(passes, workers.threads()), 1, GROUP);
        tasksAQuery = Math.ceilDiv(longest, passesATask);
        workers.run(candidateJob, count * tasksAQuery);
    }

    /** The candidates push the mean network out of the caches, so a pass that nobody reads brings it back. */
    @Override
    public void lookAhead(Query[] queries, int count) {
        logDeterminants(queries, count);
        if (count > 0) {
            predictors[0].rehearseMean(queries[0]);
        }
    }

    private void meanTask(int thread, int task) {
        int first = task * passesATask;
        predictors[thread].predictMeans(batch, first, Math.min(first + passesATask, batchSize));
    }

    private void varianceTask(int thread, int task) {
        predictors[thread].predictVariance(batch[task]);
    }

    private void candidateTask(int thread, int task) {
        Query query = batch[task / tasksAQuery];
        int first = task % tasksAQuery * passesATask;
        int end = Math.min(first + passesATask, query.shortlist.size());
        if (first < end) {
            predictors[thread].scoreCandidates(query, first, end);
        }
    }
}
