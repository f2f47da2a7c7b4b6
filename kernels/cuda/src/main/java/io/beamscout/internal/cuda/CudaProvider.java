package io.beamscout.internal.cuda;

import io.beamscout.internal.kernels.Backend;
import io.beamscout.internal.kernels.BackendException;
import io.beamscout.internal.kernels.BackendProvider;
import io.beamscout.internal.kernels.Workers;
import io.beamscout.internal.weights.Shape;
import io.beamscout.internal.weights.Weights;

/** The "cuda" backend: the fused kernel, which needs only the driver. A shape too large for it goes through cuBLAS. */
public final class CudaProvider implements BackendProvider {
    private final Pool pool = new Pool();

    @Override
    public String name() {
        return "cuda";
    }

    @Override
    public String device() {
        return Gpu.find().description();
    }

    @Override
    public Backend open(Weights weights, Workers workers) {
        Gpu gpu = Gpu.find();
        Shape shape = weights.shape();
        if (FusedPasses.fits(shape, gpu)) {
            return GpuBackend.fused(pool, gpu, weights);
        }
        try {
            NativeLibrary.CUBLAS.load();
        } catch (BackendException e) {
            throw new BackendException.ModelTooLarge("A model of " + shape.beams() + " beams and " + shape.channels()
                    + " channels is too large for the fused kernel on this GPU, and " + e.getMessage());
        }
        return GpuBackend.throughCublas(pool, gpu, weights, CublasPasses.Products.UNIFORM);
    }
}
