package io.beamscout.internal.cuda;

import io.beamscout.internal.engine.Backends;
import io.beamscout.internal.kernels.Backend;
import io.beamscout.internal.kernels.Deviation;
import io.beamscout.internal.kernels.Query;
import io.beamscout.internal.kernels.Workers;
import io.beamscout.internal.weights.RandomModel;
import io.beamscout.internal.weights.Shape;
import io.beamscout.internal.weights.Weights;
import java.util.function.Consumer;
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

    static Gpu gpuWith(Ptx ptx) {
        Gpu gpu = Gpu.find();
        return new Gpu(gpu.device(), gpu.description(), gpu.sharedBytes(), ptx);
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
