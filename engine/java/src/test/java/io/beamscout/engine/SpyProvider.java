package io.beamscout.engine;

import io.beamscout.internal.engine.Backends;
import io.beamscout.internal.kernels.Backend;
import io.beamscout.internal.kernels.BackendException;
import io.beamscout.internal.kernels.BackendProvider;
import io.beamscout.internal.kernels.Query;
import io.beamscout.internal.kernels.Workers;
import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.Weights;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** The CPU backend under another name, which notes each call, and does an extra step of the test's. */
class SpyProvider implements BackendProvider {
    /** Such as "mean x3", for three queries. */
    final List<String> calls = new ArrayList<>();

    final List<Spy> opened = new CopyOnWriteArrayList<>();
    boolean failing;

    private final String name;

    SpyProvider(String name) {
        this.name = name;
    }

    BeamEngine engine(ModelData model) {
        return new BeamEngine(model, this, name, Workers.callerOnly());
    }

    List<Boolean> freed() {
        return opened.stream().map(spy -> spy.closed).toList();
    }

    void afterMean(Query[] queries, int count) {}

    @Override
    public String name() {
        return name;
    }

    @Override
    public String device() {
        return "the " + name + " device";
    }

    @Override
    public Backend open(Weights weights, Workers workers) {
        Spy spy = new Spy(Backends.named("cpu").open(weights, workers));
        opened.add(spy);
        return spy;
    }

    final class Spy implements Backend {
        private final Backend cpu;
        private volatile boolean closed;

        Spy(Backend cpu) {
            this.cpu = cpu;
        }

        @Override
        public void predictMean(Query[] queries, int count) {
            note("mean", count);
            cpu.predictMean(queries, count);
            afterMean(queries, count);
        }

        @Override
        public void predictVariance(Query[] queries, int count) {
            note("variance", count);
            cpu.predictVariance(queries, count);
        }

        @Override
        public void logDeterminants(Query[] queries, int count) {
            note("candidates", count);
            cpu.logDeterminants(queries, count);
        }

        @Override
        public void close() {
            closed = true;
        }

        private void note(String call, int count) {
            if (closed) {
                throw new AssertionError("a freed backend was called");
            }
            if (failing) {
                throw new BackendException("The device fell off the bus.");
            }
            calls.add(call + " x" + count);
        }
    }
}
