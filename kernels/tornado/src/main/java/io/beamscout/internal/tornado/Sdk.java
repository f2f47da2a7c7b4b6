package io.beamscout.internal.tornado;

import io.beamscout.internal.kernels.BackendException;
import java.util.function.Supplier;

/** The TornadoVM in this JVM. Any version may try: linking shows whether its API fits, and the reference the rest. */
record Sdk(String version) {
    static final String TESTED = "5.2.0-jdk25";

    static Sdk loaded() {
        return new Sdk(ModuleLayer.boot()
                .findModule("tornado.api")
                .flatMap(api -> api.getDescriptor().rawVersion())
                .orElse("of unknown version"));
    }

    /** Runs work that calls TornadoVM, whose API may differ from the one that the backend was compiled against. */
    <T> T linking(Supplier<T> work) {
        try {
            return work.get();
        } catch (IncompatibleClassChangeError | NoClassDefFoundError e) {
            throw new BackendException(
                    "The backend does not fit the API of " + this + ": build it again with TORNADOVM_HOME set to this"
                            + " SDK, or install " + TESTED + " (" + e + ").",
                    e);
        }
    }

    @Override
    public String toString() {
        return "TornadoVM " + version + (version.equals(TESTED) ? "" : " (only " + TESTED + " is tested)");
    }
}
