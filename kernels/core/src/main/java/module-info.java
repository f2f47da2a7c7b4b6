/** The backend interface. Nothing here is for embedders. */
@SuppressWarnings("module") // its friends are built later
module io.beamscout.kernels {
    requires transitive io.beamscout.weights;
    requires static jdk.management;
    requires static org.jspecify;

    exports io.beamscout.internal.kernels to
            io.beamscout.belief,
            io.beamscout.cpu,
            io.beamscout.cuda,
            io.beamscout.engine,
            io.beamscout.tornado;
}
