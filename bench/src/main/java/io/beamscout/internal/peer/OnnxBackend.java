package io.beamscout.internal.peer;

import static io.beamscout.internal.peer.PeerSettings.Threading.ENGINE;
import static io.beamscout.internal.peer.PeerSettings.Threading.OWN_RESTING;

import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import io.beamscout.internal.kernels.Backend;
import io.beamscout.internal.kernels.BackendException;
import io.beamscout.internal.kernels.Query;
import io.beamscout.internal.kernels.Shortlist;
import io.beamscout.internal.kernels.Workers;
import io.beamscout.internal.weights.Scaling;
import io.beamscout.internal.weights.Weights;
import java.util.ArrayList;
import java.util.List;

/** The networks on ONNX Runtime, behind the same interface and the same schemes as our own kernels. */
final class OnnxBackend implements Backend {
    private static final int NO_CANDIDATE = -1;

    /** A product of variances takes one logarithm when it leaves this range, and not one for each factor. */
    private static final double PRODUCT_LIMIT = 1e200;

    private final Weights weights;
    private final Scaling scaling;
    private final int batchSize;
    private final Workers workers;
    private final List<OrtSession> meanSessions = new ArrayList<>();
    private final List<OrtSession> varianceSessions = new ArrayList<>();
    private final List<Batch> batches = new ArrayList<>();

    private record Pass(Query query, int candidate) {}

    private interface Reader {
        void read(Pass pass, Batch batch, int slot);
    }

    OnnxBackend(Weights weights, Workers engineWorkers, PeerSettings settings) throws OrtException {
        this.weights = weights;
        scaling = weights.scaling();
        batchSize = settings.batch();
        workers = settings.threading() == ENGINE ? engineWorkers : Workers.callerOnly();
        OrtEnvironment environment = OrtEnvironment.getEnvironment();
        environment.setTelemetry(false);
        try (OrtSession.SessionOptions options = new OrtSession.SessionOptions()) {
            options.setOptimizationLevel(OrtSession.SessionOptions.OptLevel.ALL_OPT);
            options.setIntraOpNumThreads(settings.threading() == ENGINE ? 1 : engineWorkers.threads());
            options.addConfigEntry("session.force_spinning_stop", settings.threading() == OWN_RESTING ? "1" : "0");
            for (Weights.Pair pair : weights.pairs()) {
                meanSessions.add(
                        environment.createSession(OnnxNetwork.exportMean(pair.mean(), settings.form()), options));
                varianceSessions.add(environment.createSession(
                        OnnxNetwork.exportVariance(pair.variance(), settings.form()), options));
            }
        }
        for (int thread = 0; thread < workers.threads(); thread++) {
            batches.add(new Batch(environment, scaling, weights.shape().beams(), batchSize));
        }
    }

    @Override
    public void predictMean(Query[] queries, int count) {
        run(onePassEach(queries, count), true, this::readMean);
    }

    @Override
    public void predictVariance(Query[] queries, int count) {
        run(onePassEach(queries, count), false, this::readVariance);
    }

    @Override
    public void logDeterminants(Query[] queries, int count) {
        List<Pass> passes = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Shortlist shortlist = queries[i].shortlist;
            shortlist.draw();
            for (int listed = 0; listed < shortlist.size(); listed++) {
                passes.add(new Pass(queries[i], shortlist.beam(listed)));
            }
        }
        run(passes, false, this::readLogDeterminant);
    }

    @Override
    public void close() {
        batches.forEach(Batch::close);
        batches.clear();
        try {
            for (List<OrtSession> sessions : List.of(meanSessions, varianceSessions)) {
                while (!sessions.isEmpty()) {
                    sessions.removeLast().close();
                }
            }
        } catch (OrtException e) {
            throw new BackendException("ONNX Runtime failed to close: " + e.getMessage(), e);
        }
    }

    private static List<Pass> onePassEach(Query[] queries, int count) {
        List<Pass> passes = new ArrayList<>(count);
        for (int i = 0; i < count; i++) {
            passes.add(new Pass(queries[i], NO_CANDIDATE));
        }
        return passes;
    }

    private void run(List<Pass> passes, boolean isMean, Reader reader) {
        List<List<Pass>> runs = new ArrayList<>();
        for (int from = 0, to = 1; to <= passes.size(); to++) {
            if (to == passes.size() || to - from == batchSize || pair(passes.get(to)) != pair(passes.get(from))) {
                runs.add(passes.subList(from, to));
                from = to;
            }
        }
        workers.run((thread, task) -> runBatch(runs.get(task), batches.get(thread), isMean, reader), runs.size());
    }

    private void runBatch(List<Pass> passes, Batch batch, boolean isMean, Reader reader) {
        for (int slot = 0; slot < passes.size(); slot++) {
            Pass pass = passes.get(slot);
            batch.put(slot, pass.query, isMean);
            if (pass.candidate != NO_CANDIDATE) {
                batch.markProbed(slot, pass.candidate);
            }
        }
        batch.run((isMean ? meanSessions : varianceSessions).get(pair(passes.getFirst())), passes.size());
        for (int slot = 0; slot < passes.size(); slot++) {
            reader.read(passes.get(slot), batch, slot);
        }
    }

    private int pair(Pass pass) {
        return weights.pairFor(pass.query.measuredCount() + (pass.candidate == NO_CANDIDATE ? 0 : 1));
    }

    private void readMean(Pass pass, Batch batch, int slot) {
        Query query = pass.query;
        for (int beam = 0; beam < query.beams(); beam++) {
            double predicted = scaling.meanDb(batch.output(slot, beam));
            query.meanDb[beam] = query.isMeasured(beam) ? query.rsrpDb(beam) : (float) predicted;
        }
    }

    private void readVariance(Pass pass, Batch batch, int slot) {
        Query query = pass.query;
        for (int beam = 0; beam < query.beams(); beam++) {
            double predicted = scaling.varianceDb2(batch.output(slot, beam));
            query.varianceDb2[beam] = query.isMeasured(beam) ? 0 : (float) predicted;
        }
    }

    private void readLogDeterminant(Pass pass, Batch batch, int slot) {
        double sum = 0;
        double product = 1;
        for (int beam = 0; beam < pass.query.beams(); beam++) {
            if (beam != pass.candidate && !pass.query.isMeasured(beam)) {
                product *= scaling.varianceDb2(batch.output(slot, beam));
            }
            if (product > PRODUCT_LIMIT || product < 1 / PRODUCT_LIMIT) {
                sum += Math.log(product);
                product = 1;
            }
        }
        pass.query.logDeterminants[pass.candidate] = (float) (sum + Math.log(product));
    }
}
