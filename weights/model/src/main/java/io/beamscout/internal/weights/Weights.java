package io.beamscout.internal.weights;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** All that a backend needs of a model: the networks and their scaling. Immutable and thread-safe. */
public final class Weights {
    public static final int MAX_PAIRS = 64;

    /** The two networks that serve one size of probe set. */
    public record Pair(Network mean, Network variance) {}

    private final Shape shape;
    private final Scaling scaling;
    private final List<Pair> pairs;
    private final Map<Class<?>, Object> derived = new HashMap<>();

    public Weights(Scaling scaling, List<Pair> pairs) {
        this(shapeOf(pairs), scaling, pairs);
    }

    /** Returns the weights of a model with no networks, which no backend is ever given. */
    static Weights none(Shape shape) {
        return new Weights(shape, new Scaling(0, 1, -Scaling.MAX_RSRP_DB, new Position(0, 0), 1, 1), List.of());
    }

    private static Shape shapeOf(List<Pair> pairs) {
        Require.within("the number of network pairs", pairs.size(), 1, MAX_PAIRS);
        return pairs.getFirst().mean().shape();
    }

    private Weights(Shape shape, Scaling scaling, List<Pair> pairs) {
        this.shape = shape;
        this.scaling = scaling;
        this.pairs = List.copyOf(pairs);
        for (Pair pair : pairs) {
            if (!pair.mean().shape().equals(shape) || !pair.variance().shape().equals(shape)) {
                throw new IllegalArgumentException("the networks are not all of one shape");
            }
        }
    }

    public Shape shape() {
        return shape;
    }

    public Scaling scaling() {
        return scaling;
    }

    public List<Pair> pairs() {
        return pairs;
    }

    /** Returns the index of the pair that serves a set of so many probed beams. */
    public int pairFor(int probed) {
        return Math.min(probed, pairs.size() - 1);
    }

    /** Returns a backend's own form of these weights, made once however many engines ask for it. */
    public synchronized <T> T derived(Class<T> form, Function<Weights, T> derive) {
        // Not computeIfAbsent: one form may be derived from another.
        T value = form.cast(derived.get(form));
        if (value == null) {
            value = derive.apply(this);
            derived.put(form, value);
        }
        return value;
    }
}
