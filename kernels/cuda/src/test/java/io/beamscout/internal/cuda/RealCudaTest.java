package io.beamscout.internal.cuda;

import static org.junit.jupiter.api.Assumptions.abort;

import io.beamscout.internal.kernels.BackendException;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.extension.DynamicTestInvocationContext;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;

/** Runs where there is a GPU. */
@ExtendWith(RealCudaTest.SkipShapesThatNeedCublas.class)
class RealCudaTest extends GpuConformance {
    /** Some of the random shapes are too large for the fused kernel, and cuBLAS is optional. */
    static final class SkipShapesThatNeedCublas implements InvocationInterceptor {
        @Override
        public void interceptDynamicTest(
                Invocation<Void> test, DynamicTestInvocationContext invocation, ExtensionContext context)
                throws Throwable {
            try {
                test.proceed();
            } catch (BackendException.ModelTooLarge e) {
                abort(e.getMessage());
            }
        }
    }

    @BeforeAll
    static void needsAGpu() {
        Installed.assumeDeviceFor(new CudaProvider());
    }

    @Override
    protected String backend() {
        return "cuda";
    }
}
