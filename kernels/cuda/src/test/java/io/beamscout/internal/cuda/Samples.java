package io.beamscout.internal.cuda;

import io.beamscout.internal.engine.Backends;
import io.beamscout.internal.kernels.Backend;
import io.beamscout.internal.kernels.Deviation;
import io.beamscout.internal.kernels.Query;
import io.beamscout.internal.kernels.ReferenceBackend;
import io.beamscout.internal.kernels.Workers;
import io.beamscout.internal.weights.Mask;
import io.beamscout.internal.weights.RandomModel;
import io.beamscout.internal.weights.Shape;
import io.beamscout.internal.weights.Weights;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A model and users for tests that are not about arithmetic. */
final class Samples {
    static final Weights TINY = weights(new Shape(4, 2, 2, 1, 8));

    private Samples() {}

    static Weights weights(Shape shape) {
        return RandomModel.of(shape, 1, 1).weights();
    }

    static Backend open(String backend, Weights weights) {
        return Backends.named(backend).open(weights, Workers.callerOnly());
    }

    /** Returns a user whose margin leaves so many candidates, by the reference's mean. */
    static Query shortlisting(Weights weights, int candidates) {
        Query query = Deviation.sampleQuery(weights);
        new ReferenceBackend(weights).predictMean(new Query[] {query}, 1);
        double[] belowTop = IntStream.range(0, query.beams())
                .filter(beam -> !query.isMeasured(beam))
                .mapToDouble(beam -> -query.meanDb[beam])
                .sorted()
                .toArray();
        // At this alpha the mask adds nothing to the margin.
        query.mask = new Mask(-30, 1);
        query.margin = candidates == belowTop.length
                ? 1000
                : (belowTop[candidates - 1] + belowTop[candidates]) / 2 - belowTop[0];
        Arrays.fill(query.meanDb, Float.NaN);
        return query;
    }

    static Gpu gpuWith(Ptx ptx) {
        Gpu gpu = Gpu.find();
        return new Gpu(gpu.device(), gpu.description(), gpu.multiprocessors(), gpu.sharedBytes(), ptx);
    }

    static void inSession(Gpu gpu, Consumer<Session> work) {
        try (Session session = new Session(new Pool(), gpu)) {
            session.enter();
            try {
                session.start();
                work.accept(session);
            } finally {
                session.leave();
            }
        }
    }

    static Query[] users(int count) {
        return Stream.generate(() -> Deviation.sampleQuery(TINY)).limit(count).toArray(Query[]::new);
    }
}
