package io.beamscout.internal.cuda;

/** A way to run forward passes on the device. */
interface Passes {
    /** Tells whether the device can add shortlists to a list. If not, the host must see the means first. */
    boolean drawsShortlists();

    /** Puts the listed passes on the stream, and then those of the shortlists that the list awaits. */
    void enqueue(DevicePointer mailboxes, PassList list);
}
