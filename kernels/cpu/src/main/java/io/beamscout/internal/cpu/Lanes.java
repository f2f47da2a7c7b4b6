package io.beamscout.internal.cpu;

import io.beamscout.internal.kernels.Simd;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * This machine's vectors, in static finals so that C2 sees constants. Load it only if {@link Simd#isUsable}.
 *
 * <p>A kernel writes {@code sum = x.add(sum)}, never {@code sum.add(x)}. C2 takes the class of a
 * receiver that a loop carries from a type profile inside the JDK. Now and then that profile is
 * missing, and the compiled loop then puts its vectors on the heap, for good.
 */
final class Lanes {
    static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
    static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;
    static final int LANES = FLOATS.length();

    /** Each lane's own number. */
    static final IntVector LANE = IntVector.zero(INTS).addIndex(1);

    private Lanes() {}
}
