package io.beamscout.internal.peer;

/** What ONNX Runtime is given to run: the plain graph, or what a skilled user would make of it. */
public enum Form {
    PLAIN("the plain graph", false, false),
    FOLDED("our folded weights", false, false),
    /** The mask decides most rounds, so the variance can be much coarser than the mean. */
    INT8_VARIANCE("folded weights, with the variance network in int8", false, true),
    INT8("folded weights in int8", true, true);

    public final String description;
    final boolean quantisesMean;
    final boolean quantisesVariance;

    Form(String description, boolean quantisesMean, boolean quantisesVariance) {
        this.description = description;
        this.quantisesMean = quantisesMean;
        this.quantisesVariance = quantisesVariance;
    }

    /** Tells whether it is the same as {@link #FOLDED} for work that runs only the mean network. */
    public boolean changesOnlyTheVariance() {
        return quantisesVariance && !quantisesMean;
    }
}
