package io.beamscout.internal.cpu;

import io.beamscout.internal.kernels.Backend;
import io.beamscout.internal.kernels.BackendProvider;
import io.beamscout.internal.kernels.Simd;
import io.beamscout.internal.kernels.Workers;
import io.beamscout.internal.weights.Shape;
import io.beamscout.internal.weights.Weights;
import java.util.concurrent.atomic.AtomicBoolean;

/** The default backend: the Vector API where it compiles, and otherwise plain Java with one warning. */
public final class CpuProvider implements BackendProvider {
    private static final AtomicBoolean WARNED = new AtomicBoolean();

    @Override
    public String name() {
        return "cpu";
    }

    @Override
    public String device() {
        return Simd.obstacle().map(reason -> "plain Java, as " + reason).orElseGet(() -> VectorOps.describe());
    }

    @Override
    public Backend open(Weights weights, Workers workers) {
        if (!Simd.isUsable() && !WARNED.getAndSet(true)) {
            System.getLogger("io.beamscout").log(System.Logger.Level.WARNING, "Beamscout runs slower, on " + device());
        }
        return new CpuBackend(weights, workers, CpuProvider::bestOps);
    }

    static Ops bestOps(Shape shape) {
        return Simd.isUsable() ? new VectorOps(shape) : new ScalarOps(shape);
    }
}
