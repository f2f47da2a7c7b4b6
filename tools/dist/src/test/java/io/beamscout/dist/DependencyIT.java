package io.beamscout.dist;

import static org.assertj.core.api.Assertions.assertThat;

import io.beamscout.internal.demo.Shipped;
import io.beamscout.internal.kernels.Simd;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The README's program in another project, however that packs the jars. */
@DisabledOnOs(OS.WINDOWS)
class DependencyIT {
    private static final Path CUDA_JAR = Path.of(
                    "../../kernels/cuda/target/beamscout-cuda-" + System.getProperty("beamscout.version") + ".jar")
            .toAbsolutePath();

    @TempDir
    static Path folder;

    private static Embedder embedder;
    private static Run onTheClassPath;

    @BeforeAll
    static void buildAndRun() throws Exception {
        Shipped.model().write(folder.resolve("city.pb"));
        embedder = Embedder.build(folder);
        onTheClassPath = java("-cp", embedder.jar() + ":" + embedder.libraries() + "/*", embedder.mainClass());
    }

    @Test
    void runsOnTheClassPath() {
        assertThat(outputOf(onTheClassPath)).anyMatch(line -> line.matches(".*beam \\d+.*"));
    }

    @Test
    void runsOnTheModulePath() throws Exception {
        Run run = java("-p", modulePath(), "-m", Embedder.MODULE + "/" + embedder.mainClass());
        assertThat(outputOf(run)).isEqualTo(onTheClassPath.out());
    }

    @Test
    void runsAsOneMergedJar() throws Exception {
        Run run = java("-cp", embedder.mergedJar().toString(), embedder.mainClass());
        assertThat(outputOf(run)).isEqualTo(onTheClassPath.out());
    }

    @Test
    void theModulesExportTheApiAndNothingElse() {
        List<ModuleDescriptor> modules = ModuleFinder.of(embedder.libraries()).findAll().stream()
                .map(ModuleReference::descriptor)
                .filter(module -> !module.name().equals("com.google.protobuf"))
                .toList();
        assertThat(modules).noneMatch(ModuleDescriptor::isAutomatic).noneMatch(ModuleDescriptor::isOpen);
        assertThat(modules).flatMap(ModuleDescriptor::opens).isEmpty();
        assertThat(modules.stream()
                        .flatMap(module -> module.exports().stream()
                                .filter(exports -> !exports.isQualified())
                                .map(exports -> module.name() + "/" + exports.source())))
                .containsExactlyInAnyOrder(
                        "io.beamscout.engine/io.beamscout.engine", "io.beamscout.weights/io.beamscout.weights");
    }

    @Test
    void anotherBackendIsFoundOnTheModulePath() throws Exception {
        Run run = askForAnUnknownBackend("-p", modulePath() + ":" + CUDA_JAR, "-cp", jcuda());
        assertThat(run.err()).contains("There is no backend 'unknown'");
    }

    @Test
    void aBackendLeftOnTheClassPathOfAModularEngineIsToldWhereToGo() throws Exception {
        Run run = askForAnUnknownBackend("-p", modulePath(), "-cp", CUDA_JAR + ":" + jcuda());
        assertThat(run.err()).contains("put every Beamscout jar on the module path");
    }

    /** Looking for it loads every provider, and touches no device. */
    private static Run askForAnUnknownBackend(String... paths) throws IOException, InterruptedException {
        Path program = Files.writeString(folder.resolve("Ask.java"), """
                import module io.beamscout.engine;

                void main(String[] args) throws IOException {
                    BeamEngine.builder(Model.read(Path.of(args[0]))).backend("unknown").open();
                }
                """);
        List<String> arguments = new ArrayList<>(List.of(paths));
        arguments.addAll(List.of("--add-modules=io.beamscout.engine", program.toString()));
        return java(arguments.toArray(String[]::new));
    }

    private static String jcuda() {
        return String.join(
                ":",
                Pattern.compile(":")
                        .splitAsStream(System.getProperty("java.class.path"))
                        .filter(entry -> entry.contains("/jcuda/"))
                        .toList());
    }

    private static String modulePath() {
        return embedder.jar() + ":" + embedder.libraries();
    }

    /** Checks that the run ended well, and had the vector kernels if this JVM has them. */
    private static List<String> outputOf(Run run) {
        assertThat(run.exit()).as(run.err()).isZero();
        assertThat(run.err().contains("runs slower")).as(run.err()).isNotEqualTo(Simd.isUsable());
        return run.out();
    }

    private static Run java(String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-modules=jdk.incubator.vector"));
        command.addAll(List.of(arguments));
        command.add("city.pb");
        return Run.of(folder, Map.of(), command);
    }
}
