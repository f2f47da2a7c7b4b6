/** The networks' kernels. Nothing here is for embedders. */
@SuppressWarnings("module") // the engine is built later
module io.beamscout.cpu {
    requires io.beamscout.kernels;
    requires static jdk.incubator.vector;
    requires static org.jspecify;

    exports io.beamscout.internal.cpu to
            io.beamscout.engine;
}
