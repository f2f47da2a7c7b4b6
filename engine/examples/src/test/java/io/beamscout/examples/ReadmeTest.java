package io.beamscout.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The README's and the guide's Java, with only what a project that depends on the engine has. */
class ReadmeTest {
    private static final Pattern JAVA_BLOCK = Pattern.compile("(?ms)^```java\\R(.*?)^```");
    private static final Path CLASS_PATH = Path.of("target", "classpath");

    @Test
    void theExampleCompilesAndFollowsItsUser(@TempDir Path folder) throws IOException, InterruptedException {
        List<String> blocks = javaBlocksOf("README.md");
        assertThat(blocks).hasSize(1);
        Path source = Files.writeString(folder.resolve("Example.java"), blocks.getFirst());
        Path model = folder.resolve("model.pb");
        Road.model().write(model); // the example's user stands at place 19

        Path err = folder.resolve("err");
        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "--add-modules=jdk.incubator.vector",
                        "--class-path=" + Files.readString(CLASS_PATH),
                        source.toString(),
                        model.toString())
                .redirectError(err.toFile())
                .start();
        List<String> out = java.inputReader().readAllLines();

        assertThat(java.waitFor()).as(Files.readString(err)).isZero();
        assertThat(out).containsExactly("Transmit on beam 19");
    }

    @Test
    void theGuidesPiecesCompile(@TempDir Path folder) throws IOException {
        List<String> blocks = javaBlocksOf("docs/guide/java.md");
        assertThat(blocks).isNotEmpty();
        Path source = Files.writeString(folder.resolve("Guide.java"), """
                import io.beamscout.engine.*;
                import io.beamscout.weights.*;
                import module java.base;

                class Guide {
                    void run(double x, double y, IntToDoubleFunction radio, Executor executor, Model updated)
                            throws IOException {
                """ + String.join("", blocks) + "}}");
        StringWriter errors = new StringWriter();
        PrintWriter out = new PrintWriter(errors);

        int exit = ToolProvider.findFirst("javac")
                .orElseThrow()
                .run(out, out, "--class-path", Files.readString(CLASS_PATH), source.toString());

        assertThat(exit).as("%s", errors).isZero();
    }

    @Test
    void theEngineBringsProtobufAndNoOtherLibrary() throws IOException {
        assertThat(Files.readString(CLASS_PATH).split(File.pathSeparator))
                .extracting(entry -> Path.of(entry).getFileName().toString())
                .filteredOn(name -> !name.startsWith("beamscout-") && !name.equals("classes"))
                .singleElement()
                .asString()
                .startsWith("protobuf-java-");
    }

    private static List<String> javaBlocksOf(String page) throws IOException {
        return JAVA_BLOCK
                .matcher(Files.readString(Path.of("../..", page)))
                .results()
                .map(block -> block.group(1))
                .toList();
    }
}
