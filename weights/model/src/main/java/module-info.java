/** A trained model and its file. */
@SuppressWarnings({"module", "requires-automatic"}) // its friends are built later, and protobuf has only a name
module io.beamscout.weights {
    requires com.google.protobuf;
    requires static org.jspecify;

    exports io.beamscout.weights;
    exports io.beamscout.internal.weights to
            io.beamscout.belief,
            io.beamscout.cpu,
            io.beamscout.cuda,
            io.beamscout.engine,
            io.beamscout.kernels,
            io.beamscout.tornado;
    exports io.beamscout.internal.weights.proto to
            com.google.protobuf;
}
