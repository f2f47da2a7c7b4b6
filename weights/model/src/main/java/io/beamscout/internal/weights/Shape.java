package io.beamscout.internal.weights;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The size of a model's networks: {@link #tokens} tokens, each as wide as the array has beams.
 *
 * @param hidden the width between a block's two feed-forward products
 */
public record Shape(int horizontal, int vertical, int channels, int blocks, int hidden) {
    public static final int MIN_BEAMS = 8;
    public static final int MAX_BEAMS = 512;
    public static final int MAX_CHANNELS = 64;
    public static final int MAX_BLOCKS = 8;
    public static final int MAX_HIDDEN = 4096;

    public Shape {
        Require.within("the array's width", horizontal, 1, MAX_BEAMS);
        Require.within("the array's height", vertical, 1, MAX_BEAMS);
        Require.within("the number of beams", horizontal * vertical, MIN_BEAMS, MAX_BEAMS);
        Require.within("the number of channels", channels, 1, MAX_CHANNELS);
        Require.within("the number of blocks", blocks, 1, MAX_BLOCKS);
        Require.within("the hidden width", hidden, 1, MAX_HIDDEN);
    }

    /** Returns the paper's networks for an array: 16 channels, 2 blocks, four times as wide inside. */
    public static Shape paper(int horizontal, int vertical) {
        return new Shape(horizontal, vertical, 16, 2, 4 * horizontal * vertical);
    }

    /** Like {@link #paper(int, int)}, for an array written as "16x8". */
    public static Shape paper(String array) {
        if (!array.matches("\\d{1,4}[xX]\\d{1,4}")) {
            throw new IllegalArgumentException("the array must be written like 16x8, but is '" + array + "'");
        }
        String[] sides = array.split("[xX]", 2);
        return paper(Integer.parseInt(sides[0]), Integer.parseInt(sides[1]));
    }

    /** Returns the smallest networks for the same array that choose about as well: 4 channels and 1 block. */
    public Shape compact() {
        return new Shape(horizontal, vertical, 4, 1, 4 * beams());
    }

    public int beams() {
        return horizontal * vertical;
    }

    /** Returns the channels, then one token for the location and one for {@code cls}. */
    public int tokens() {
        return channels + 2;
    }

    public String array() {
        return horizontal + "x" + vertical;
    }

    /** Returns the dimensions of each tensor of one network, by PyTorch's name, in a fixed order. */
    public Map<String, List<Integer>> tensors() {
        int width = beams();
        Map<String, List<Integer>> tensors = new LinkedHashMap<>();
        linear(tensors, "embed.", channels, 2);
        linear(tensors, "location.", width, 2);
        tensors.put("cls", List.of(width));
        for (int block = 0; block < blocks; block++) {
            String prefix = "blocks." + block + ".";
            linear(tensors, prefix + "self_attn.in_proj_", 3 * width, width);
            linear(tensors, prefix + "self_attn.out_proj.", width, width);
            linear(tensors, prefix + "linear1.", hidden, width);
            linear(tensors, prefix + "linear2.", width, hidden);
            for (String norm : List.of("norm1.weight", "norm1.bias", "norm2.weight", "norm2.bias")) {
                tensors.put(prefix + norm, List.of(width));
            }
        }
        linear(tensors, "head.", 1, tokens());
        return tensors;
    }

    /** Returns the number of weights in one network. */
    public long parameters() {
        return tensors().values().stream().mapToLong(Shape::size).sum();
    }

    /** Returns the number of values in a tensor with one of the dimensions of {@link #tensors}. */
    public static int size(List<Integer> dimensions) {
        return dimensions.stream().reduce(1, Math::multiplyExact);
    }

    private static void linear(Map<String, List<Integer>> tensors, String prefix, int outputs, int inputs) {
        tensors.put(prefix + "weight", List.of(outputs, inputs));
        tensors.put(prefix + "bias", List.of(outputs));
    }
}
