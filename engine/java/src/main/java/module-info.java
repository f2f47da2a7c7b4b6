/** The API that a scheduler embeds. */
module io.beamscout.engine {
    requires transitive io.beamscout.weights;
    requires io.beamscout.belief;
    requires io.beamscout.cpu;
    requires io.beamscout.kernels;
    requires static org.jspecify;

    exports io.beamscout.engine;

    uses io.beamscout.internal.kernels.BackendProvider;
}
