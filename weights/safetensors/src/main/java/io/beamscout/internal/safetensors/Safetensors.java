package io.beamscout.internal.safetensors;

import io.beamscout.internal.safetensors.TensorFile.Tensor;
import io.beamscout.internal.weights.AtomicFile;
import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.ModelFile;
import io.beamscout.internal.weights.Network;
import io.beamscout.internal.weights.Require;
import io.beamscout.internal.weights.Shape;
import io.beamscout.internal.weights.Weights;
import io.beamscout.weights.ModelFormatException;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads and writes a model as PyTorch's state dictionary. The form has no place for a codebook. */
public final class Safetensors {
    private static final Pattern PAIR = Pattern.compile("^pairs\\.(\\d{1,6})\\.");
    private static final Pattern BLOCK = Pattern.compile("\\.blocks\\.(\\d{1,6})\\.");
    private static final Pattern PREFIX = Pattern.compile("^(.*?)pairs\\.\\d+\\.");

    /** What torch.compile and DataParallel put before the names of a module, which may be any part of the model. */
    private static final Pattern WRAPPER = Pattern.compile("(?<![^.])(_orig_mod|module)\\.");

    private Safetensors() {}

    public static ModelData read(Path file) throws IOException {
        return read(file, Map.of());
    }

    /** Reads a file with more metadata, which replaces its own where both have a key. */
    public static ModelData read(Path file, Map<String, String> given) throws IOException {
        if (Files.size(file) > ModelFile.MAX_BYTES) {
            throw new ModelFormatException("Cannot import " + file + ": it is larger than the limit of 1 GiB");
        }
        if (!Files.isRegularFile(file)) {
            throw new ModelFormatException("Cannot import " + file + ": it is a folder or a pipe, not a file");
        }
        try (FileChannel channel = FileChannel.open(file);
                Arena arena = Arena.ofConfined()) {
            return read(
                    channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size(), arena)
                            .asByteBuffer(),
                    file.toString(),
                    given);
        }
    }

    /** Reads a file's bytes, calling it {@code name} in any complaint. */
    public static ModelData read(ByteBuffer bytes, String name) throws ModelFormatException {
        return read(bytes, name, Map.of());
    }

    private static ModelData read(ByteBuffer bytes, String name, Map<String, String> given)
            throws ModelFormatException {
        try {
            return model(TensorFile.parse(bytes), name, given);
        } catch (IllegalArgumentException e) {
            throw new ModelFormatException("Cannot import " + name + ": " + ModelFile.oneLine(e), e);
        }
    }

    public static void write(ModelData model, Path file) throws IOException {
        Map<String, Tensor> tensors = new LinkedHashMap<>();
        List<Weights.Pair> pairs = model.weights().pairs();
        for (int pair = 0; pair < pairs.size(); pair++) {
            put(tensors, "pairs." + pair + ".mean.", pairs.get(pair).mean());
            put(tensors, "pairs." + pair + ".variance.", pairs.get(pair).variance());
        }
        AtomicFile.write(file, new TensorFile(Metadata.of(model).entries(), tensors)::writeTo);
    }

    private static void put(Map<String, Tensor> tensors, String prefix, Network network) {
        network.shape()
                .tensors()
                .forEach((name, dimensions) -> tensors.put(prefix + name, Tensor.of(dimensions, network.tensor(name))));
    }

    private static ModelData model(TensorFile file, String name, Map<String, String> given)
            throws ModelFormatException {
        Metadata metadata = new Metadata(new LinkedHashMap<>(file.metadata()));
        metadata.entries().putAll(given);
        Map<String, Tensor> unused = unwrapped(file.tensors());
        metadata.requireComplete(name);
        Shape shape = shape(Shape.paper(metadata.array()), unused);
        int count = Require.within("the number of network pairs", count(PAIR, unused), 1, Weights.MAX_PAIRS);
        List<Weights.Pair> pairs = new ArrayList<>();
        for (int pair = 0; pair < count; pair++) {
            pairs.add(new Weights.Pair(
                    take(shape, "pairs." + pair + ".mean.", unused),
                    take(shape, "pairs." + pair + ".variance.", unused)));
        }
        if (!unused.isEmpty()) {
            throw new IllegalArgumentException(
                    "tensor " + unused.keySet().iterator().next() + " is no part of this network, and would be lost");
        }
        return new ModelData(
                new Weights(metadata.scaling(), pairs), metadata.mask(), metadata.site(), metadata.provenance());
    }

    /** Takes off the names what is not the model's own. A tensor outside the prefix keeps its name, and is refused. */
    private static Map<String, Tensor> unwrapped(Map<String, Tensor> tensors) {
        List<String> prefixes = tensors.keySet().stream()
                .map(name -> PREFIX.matcher(WRAPPER.matcher(name).replaceAll("")))
                .filter(Matcher::find)
                .map(match -> match.group(1))
                .distinct()
                .limit(2)
                .toList();
        if (prefixes.isEmpty()) {
            throw new IllegalArgumentException("no tensor is named as this network's are, such as pairs.0.mean.cls"
                    + tensors.keySet().stream()
                            .findFirst()
                            .map(name -> ": the first is " + name)
                            .orElse(""));
        }
        if (prefixes.size() > 1) {
            throw new IllegalArgumentException("it holds two models, under '" + prefixes.getFirst() + "' and '"
                    + prefixes.getLast() + "': save one of them alone");
        }
        String prefix = prefixes.getFirst();
        Map<String, Tensor> renamed = new LinkedHashMap<>();
        tensors.forEach((name, tensor) -> {
            String plain = WRAPPER.matcher(name).replaceAll("");
            String own = plain.startsWith(prefix) ? plain.substring(prefix.length()) : plain;
            if (renamed.put(own, tensor) != null) {
                throw new IllegalArgumentException("it holds tensor " + own + " twice, once as " + name);
            }
        });
        return renamed;
    }

    private static Shape shape(Shape paper, Map<String, Tensor> tensors) {
        return new Shape(
                paper.horizontal(),
                paper.vertical(),
                commonLength(tensors, ".embed.", paper.channels()),
                count(BLOCK, tensors),
                commonLength(tensors, ".linear1.", paper.hidden()));
    }

    /** Takes a size by majority, so that one misshapen tensor gets the blame and not the others. */
    private static int commonLength(Map<String, Tensor> tensors, String layer, int fallback) {
        Map<Long, Long> votes = tensors.entrySet().stream()
                .filter(named -> named.getKey().contains(layer))
                .flatMap(named -> named.getValue().dimensions().stream().limit(1))
                .collect(Collectors.groupingBy(length -> length, Collectors.counting()));
        return votes.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(winner -> Math.clamp(winner.getKey(), 0, Integer.MAX_VALUE))
                .orElse(fallback);
    }

    private static int count(Pattern numbered, Map<String, Tensor> tensors) {
        return 1
                + tensors.keySet().stream()
                        .map(numbered::matcher)
                        .filter(Matcher::find)
                        .mapToInt(match -> Integer.parseInt(match.group(1)))
                        .max()
                        .orElse(0);
    }

    private static Network take(Shape shape, String prefix, Map<String, Tensor> unused) {
        return new Network(shape, prefix, (name, dimensions) -> {
            Tensor tensor = unused.remove(prefix + name);
            if (tensor == null) {
                throw Network.missing(prefix + name, dimensions);
            }
            if (!tensor.dimensions()
                    .equals(dimensions.stream().map(Long::valueOf).toList())) {
                throw Network.misshapen(prefix + name, tensor.dimensions(), dimensions);
            }
            return tensor.decode(prefix + name, Shape.size(dimensions));
        });
    }
}
