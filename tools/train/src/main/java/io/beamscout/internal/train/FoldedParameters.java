package io.beamscout.internal.train;

import io.beamscout.internal.weights.Network;
import io.beamscout.internal.weights.Shape;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.random.RandomGenerator;

/**
 * A network's weights in the form that is trained. One matrix stands for query and key, one for value
 * and output, and the norms have no gain or bias, which the matrices after them absorb. That form
 * computes the same functions as the paper's in fewer products, and the backends fold to it anyway.
 */
record FoldedParameters(Shape shape, Map<String, float[]> values) {
    /** Enough for tied channels to part ways when they are let go. */
    private static final double CHANNEL_SPREAD = 0.03;

    /** Level weight, probed weight and bias: the level's upper and lower side, the bare flag, and the peaks. */
    private static final double[][] CHANNELS = {{1, 1, 0.05}, {-1, 1, 0.05}, {0, 1, 0.05}, {1, -1, 0.5}};

    /** Returns how many neighbouring channels start almost alike, and can be trained as one. */
    static int tiedChannels(Shape shape) {
        return shape.channels() % CHANNELS.length == 0 ? shape.channels() / CHANNELS.length : 1;
    }

    static Map<String, List<Integer>> dimensions(Shape shape) {
        Map<String, List<Integer>> dimensions = new LinkedHashMap<>();
        shape.tensors().forEach((name, sizes) -> {
            if (name.endsWith("in_proj_weight")) {
                dimensions.put(name.replace("in_proj_", "query_key."), List.of(shape.beams(), shape.beams()));
            } else if (name.endsWith("in_proj_bias")) {
                dimensions.put(name.replace("in_proj_", "query_key."), List.of(shape.beams()));
            } else if (!name.contains(".norm")) {
                dimensions.put(name, sizes);
            }
        });
        return dimensions;
    }

    static FoldedParameters initial(Shape shape, RandomGenerator random) {
        Map<String, float[]> values = new LinkedHashMap<>();
        dimensions(shape).forEach((name, sizes) -> {
            float[] tensor = new float[Shape.size(sizes)];
            for (int i = 0; i < tensor.length; i++) {
                tensor[i] = (float) (centre(shape, name, i) + spread(name, sizes) * random.nextGaussian());
            }
            values.put(name, tensor);
        });
        return new FoldedParameters(shape, values);
    }

    private static double centre(Shape shape, String name, int index) {
        return switch (name) {
            case "embed.weight" -> CHANNELS[index / 2 / tiedChannels(shape) % CHANNELS.length][index % 2];
            case "embed.bias" -> CHANNELS[index / tiedChannels(shape) % CHANNELS.length][2];
            case "head.weight" -> index < shape.channels() ? 0.5 / shape.channels() : 0.2;
            default -> 0;
        };
    }

    private static double spread(String name, List<Integer> sizes) {
        if (name.startsWith("embed.")) {
            return CHANNEL_SPREAD;
        }
        if (name.startsWith("location.") || name.equals("cls")) {
            return 0.3;
        }
        if (name.startsWith("head.") || sizes.size() == 1) {
            return 0;
        }
        return (name.contains("linear1") ? 1 : 0.3) / Math.sqrt(sizes.getLast());
    }

    float[] get(String name) {
        return Objects.requireNonNull(values.get(name), name);
    }

    /** Returns the network that these weights are while tied: each channel is the mean of its group. */
    FoldedParameters tied() {
        int group = tiedChannels(shape);
        Map<String, float[]> changed = new LinkedHashMap<>(values);
        for (String name : List.of("embed.weight", "embed.bias")) {
            float[] own = get(name);
            float[] means = new float[own.length];
            int inputs = own.length / shape.channels();
            for (int i = 0; i < own.length; i++) {
                int groupStart = i / inputs / group * group;
                for (int channel = groupStart; channel < groupStart + group; channel++) {
                    means[i] += own[channel * inputs + i % inputs] / group;
                }
            }
            changed.put(name, means);
        }
        return new FoldedParameters(shape, changed);
    }

    /** Returns the same mean network for levels whose unit is so many times as large. */
    FoldedParameters inUnitsOf(double unit) {
        Map<String, float[]> changed = new LinkedHashMap<>(values);
        changed.put("embed.weight", times(unit, get("embed.weight"), 2));
        changed.put("head.weight", times(1 / unit, get("head.weight"), 1));
        changed.put("head.bias", times(1 / unit, get("head.bias"), 1));
        return new FoldedParameters(shape, changed);
    }

    private static float[] times(double factor, float[] tensor, int stride) {
        float[] product = tensor.clone();
        for (int i = 0; i < product.length; i += stride) {
            product[i] = (float) (factor * tensor[i]);
        }
        return product;
    }

    /** Returns the paper's form: keys and values are the normed tokens themselves. */
    Network unfold() {
        return new Network(shape, "", (name, sizes) -> {
            if (values.containsKey(name)) {
                return get(name).clone();
            }
            float[] tensor = new float[Shape.size(sizes)];
            if (name.contains("in_proj_")) {
                float[] query = get(name.replace("in_proj_", "query_key."));
                System.arraycopy(query, 0, tensor, 0, query.length);
            }
            if (name.endsWith("in_proj_weight")) {
                int width = shape.beams();
                for (int row = width; row < 3 * width; row++) {
                    tensor[row * width + row % width] = 1;
                }
            } else if (name.matches(".*norm.\\.weight")) {
                Arrays.fill(tensor, 1);
            }
            return tensor;
        });
    }
}
