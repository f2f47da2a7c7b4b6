package io.beamscout.internal.tornado;

import io.beamscout.internal.kernels.Backend;
import io.beamscout.internal.kernels.BackendException;
import io.beamscout.internal.kernels.BackendProvider;
import io.beamscout.internal.kernels.Workers;
import io.beamscout.internal.weights.Weights;

/** Registers the backend. It names no class of TornadoVM's, so it loads where the SDK is absent. */
public final class TornadoProvider implements BackendProvider {
    /** The SDK's argument file sets this. */
    private static final String RUNTIME_PROPERTY = "tornado.load.runtime.implementation";

    private static final String FALLBACK_PROPERTY = "tornado.recover.bailout";

    @Override
    public String name() {
        return "tornado";
    }

    @Override
    public String device() {
        prepareRuntime();
        return Sdk.loaded().linking(() -> Accelerator.find().description());
    }

    @Override
    public Backend open(Weights weights, Workers workers) {
        prepareRuntime();
        return Sdk.loaded().linking(() -> Accelerator.find().open(weights));
    }

    /** After a failure TornadoVM would run a kernel as one Java thread, and barriers make that wrong. */
    private static void prepareRuntime() {
        if (System.getProperty(RUNTIME_PROPERTY) == null) {
            throw new BackendException("TornadoVM is not loaded: install its SDK as https://tornadovm.readthedocs.io"
                    + " describes, set TORNADOVM_HOME, and start Java with @$TORNADOVM_HOME/tornado-argfile.");
        }
        System.getProperties().putIfAbsent(FALLBACK_PROPERTY, "false");
        if (Boolean.getBoolean(FALLBACK_PROPERTY)) {
            throw new BackendException("TornadoVM's fallback to plain Java gives wrong answers for these kernels:"
                    + " start Java with -D" + FALLBACK_PROPERTY + "=false.");
        }
    }
}
