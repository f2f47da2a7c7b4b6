package io.beamscout.internal.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.FieldNamingPolicy;
import com.google.gson.GsonBuilder;
import io.beamscout.internal.safetensors.Safetensors;
import io.beamscout.internal.weights.ModelData;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A model, NAME.safetensors, with the answers that an independent float64 program gives for it, NAME.json. */
public record Case(String name, ModelData model, Answers answers) {
    /** The environment variable that names a folder of more cases. */
    public static final String FOLDER_VARIABLE = "BEAMSCOUT_CONFORMANCE";

    private static final List<String> BUILT_IN = List.of("odd-7x3", "small-8x4");
    private static final String MODEL_SUFFIX = ".safetensors";

    public record Answers(List<Predicted> predictions, List<Decided> decisions) {}

    public record Predicted(
            double[] at,
            Map<Integer, Double> measured,
            double[] meanDb,
            double[] varianceDb2,
            List<@Nullable Double> scores) {}

    public record Decided(double[] at, double[] sweepDb, Decision iterative, Decision twoStage) {}

    public record Decision(List<Integer> probes, int beam) {}

    /** Returns the two small cases in this jar, then any others in the folder. */
    public static List<Case> all() throws IOException {
        Stream.Builder<Case> cases = Stream.builder();
        for (String name : BUILT_IN) {
            cases.add(of(name, resource(name + MODEL_SUFFIX), resource(name + ".json")));
        }
        String folder = System.getenv(FOLDER_VARIABLE);
        for (String name : folder == null ? List.<String>of() : otherNamesIn(Path.of(folder))) {
            cases.add(of(
                    name,
                    Files.readAllBytes(Path.of(folder, name + MODEL_SUFFIX)),
                    Files.readAllBytes(Path.of(folder, name + ".json"))));
        }
        return cases.build().toList();
    }

    @Override
    public String toString() {
        return name;
    }

    private static Case of(String name, byte[] model, byte[] answers) throws IOException {
        return new Case(
                name,
                Safetensors.read(ByteBuffer.wrap(model), name),
                new GsonBuilder()
                        .setFieldNamingPolicy(FieldNamingPolicy.LOWER_CASE_WITH_UNDERSCORES)
                        .create()
                        .fromJson(new String(answers, UTF_8), Answers.class));
    }

    private static List<String> otherNamesIn(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString())
                    .filter(file -> file.endsWith(MODEL_SUFFIX))
                    .map(file -> file.substring(0, file.length() - MODEL_SUFFIX.length()))
                    .filter(name -> !BUILT_IN.contains(name))
                    .sorted()
                    .toList();
        }
    }

    private static byte[] resource(String name) throws IOException {
        try (InputStream stream = Objects.requireNonNull(Case.class.getResourceAsStream(name), name)) {
            return stream.readAllBytes();
        }
    }
}
