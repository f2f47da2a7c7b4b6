package io.beamscout.internal.peer;

/** What ONNX Runtime is given to run: the plain graph, or what a skilled user would make of it. */
public enum Form {
    PLAIN("plain", false, false),
    FOLDED("folded", false, false),
    /** Folded, with one network in int8: the mask decides most rounds, so the variance can be much coarser than the mean. */
    INT8_VARIANCE("int8 variance", false, true),
    INT8("int8", true, true);

    public final String label;
    final boolean quantisesMean;
    final boolean quantisesVariance;

    Form(String label, boolean quantisesMean, boolean quantisesVariance) {
        this.label = label;
        this.quantisesMean = quantisesMean;
        this.quantisesVariance = quantisesVariance;
    }

    /** Tells whether it is the same as {@link #FOLDED} for work that runs only the mean network. */
    public boolean changesOnlyTheVariance() {
        return quantisesVariance && !quantisesMean;
    }
}
