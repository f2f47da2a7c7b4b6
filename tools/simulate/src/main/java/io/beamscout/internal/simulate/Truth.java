package io.beamscout.internal.simulate;

import java.util.List;

/** What a simulation knows and its survey does not say: each row's channel, and how it was measured. */
public record Truth(Receiver receiver, List<Channel> channels) {
    /** Returns the array as in "16x8". */
    public String array() {
        return channels.getFirst().horizontal() + "x" + channels.getFirst().vertical();
    }
}
