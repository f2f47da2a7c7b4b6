package io.beamscout.internal.cuda;

import io.beamscout.internal.kernels.Backend;
import io.beamscout.internal.kernels.BackendProvider;
import io.beamscout.internal.kernels.Workers;
import io.beamscout.internal.weights.Weights;

/** The "cublas" backend: library products for any shape, and the baseline for the fused kernel. */
public final class CublasProvider implements BackendProvider {
    private final Pool pool = new Pool();

    @Override
    public String name() {
        return "cublas";
    }

    @Override
    public String device() {
        return gpuWithCublas().description();
    }

    @Override
    public Backend open(Weights weights, Workers workers) {
        return GpuBackend.throughCublas(pool, gpuWithCublas(), weights, CublasPasses.Products.FITTED);
    }

    @Override
    public boolean roundsAlikeInAnyBatch() {
        return false;
    }

    /** Where this path is the only one, "cuda" takes it. */
    @Override
    public boolean isContender() {
        return false;
    }

    private static Gpu gpuWithCublas() {
        Gpu gpu = Gpu.find();
        NativeLibrary.CUBLAS.load();
        return gpu;
    }
}
