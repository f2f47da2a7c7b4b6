package io.beamscout.internal.peer;

/**
 * How ONNX Runtime is driven. They travel in system properties, so that a JMH fork can be given them too.
 *
 * @param batch passes in one run of a session
 */
public record PeerSettings(Form form, int batch, Threading threading) {
    private static final String FORM = "beamscout.onnx.form";
    private static final String BATCH = "beamscout.onnx.batch";
    private static final String THREADING = "beamscout.onnx.threading";

    public enum Threading {
        ENGINE("the engine's threads"),
        OWN_SPINNING("its own spinning threads"),
        /** A pool that spins between runs takes the cores that the other network's session needs. */
        OWN_RESTING("its own threads");

        public final String description;

        Threading(String description) {
            this.description = description;
        }
    }

    static PeerSettings current() {
        return new PeerSettings(
                Form.valueOf(System.getProperty(FORM, Form.PLAIN.name())),
                Integer.getInteger(BATCH, 8),
                Threading.valueOf(System.getProperty(THREADING, Threading.ENGINE.name())));
    }

    /** Applies to the peer's engines that open from now on. */
    public void makeCurrent() {
        System.setProperty(FORM, form.name());
        System.setProperty(BATCH, Integer.toString(batch));
        System.setProperty(THREADING, threading.name());
    }
}
