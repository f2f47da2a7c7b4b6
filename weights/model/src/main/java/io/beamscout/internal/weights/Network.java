package io.beamscout.internal.weights;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;

/** One transformer's tensors, row-major, under PyTorch's names. Nobody may write to them. */
public final class Network {
    private final Shape shape;
    private final Map<String, float[]> tensors = new HashMap<>();

    /**
     * Collects and checks every tensor that the shape calls for.
     *
     * @param prefix what stands before a tensor's name in a message, such as "pairs.0.mean."
     * @param source hands over the values for a name and its dimensions
     */
    public Network(Shape shape, String prefix, BiFunction<String, List<Integer>, float[]> source) {
        this.shape = shape;
        shape.tensors().forEach((name, dimensions) -> {
            float[] values = source.apply(name, dimensions);
            check(prefix + name, dimensions, values);
            tensors.put(name, values);
        });
    }

    public Shape shape() {
        return shape;
    }

    public float[] tensor(String name) {
        return Objects.requireNonNull(tensors.get(name), name);
    }

    public float[] tensor(int block, String name) {
        return tensor("blocks." + block + "." + name);
    }

    /** Returns the complaint for a file that lacks a tensor. */
    public static IllegalArgumentException missing(String name, List<Integer> expected) {
        return new IllegalArgumentException("tensor " + name + " is missing; it should have shape " + expected);
    }

    /** Returns the complaint for a file whose tensor has other dimensions. */
    public static IllegalArgumentException misshapen(
            String name, List<? extends Number> found, List<Integer> expected) {
        return new IllegalArgumentException("tensor " + name + " has shape " + found + ", but should have " + expected);
    }

    private static void check(String name, List<Integer> dimensions, float[] values) {
        if (values.length != Shape.size(dimensions)) {
            throw new IllegalArgumentException(
                    "tensor " + name + " has " + values.length + " values, but should have shape " + dimensions);
        }
        for (int i = 0; i < values.length; i++) {
            if (!Float.isFinite(values[i])) {
                throw new IllegalArgumentException("tensor " + name + " holds " + values[i] + " at index " + i);
            }
        }
    }
}
