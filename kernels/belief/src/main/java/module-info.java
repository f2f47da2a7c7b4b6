/** The posterior over a survey. Nothing here is for embedders. */
@SuppressWarnings("module") // the engine is built later
module io.beamscout.belief {
    requires io.beamscout.kernels;
    requires static jdk.incubator.vector;
    requires static org.jspecify;

    exports io.beamscout.internal.belief to
            io.beamscout.engine;
}
