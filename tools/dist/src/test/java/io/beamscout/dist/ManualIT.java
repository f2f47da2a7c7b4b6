package io.beamscout.dist;

import static io.beamscout.dist.Manual.CHECKOUT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the commands of the README and of each guide in an empty folder, with an archive's launcher. */
@EnabledOnOs(OS.LINUX)
class ManualIT {
    /** The README runs it from the full archive, and the first guide from the small one. */
    private static final String DEMO = "./beamscout demo";

    /** What is added to a slow command that begins so. */
    private static final Map<String, String> SHORTER = Map.of(
            DEMO,
            "--users 3 --drives 1",
            "./beamscout sample",
            "&& sed -i '2002,$d' sample/log.csv && sed -i '1b;0~10!d' sample/drives.csv",
            "./beamscout simulate",
            "--duration 1",
            "./beamscout train sample/drives.csv",
            "--size compact --steps 2",
            "./beamscout evaluate site.pb",
            "--users 50",
            "./beamscout evaluate surveyed.pb",
            "--users 20 --curve-users 2",
            "./beamscout evaluate sample/city.pb",
            "--users 5 --curve-users 2");

    /** It cannot be shortened, and the GPU guide's report runs it as a step. */
    private static final String BENCH = "./beamscout bench --quick";

    @TempDir
    static Path unpacked;

    @TempDir
    Path folder;

    @BeforeAll
    static void unpack() throws IOException {
        Archive.unpack(Archive.FULL, unpacked);
        Archive.unpack(Archive.SMALL, unpacked);
    }

    /** JUnit would warn of each. */
    @AfterEach
    void removeLinks() throws IOException {
        Files.deleteIfExists(folder.resolve("beamscout"));
        Files.deleteIfExists(folder.resolve("engine"));
    }

    @ParameterizedTest
    @Execution(ExecutionMode.CONCURRENT)
    @MethodSource("io.beamscout.dist.Manual#readmeAndGuides")
    void everyCommandSucceeds(Path page) throws Exception {
        List<String> commands = commandsOf(page);
        assertThat(commands).isNotEmpty();
        String archive = page.endsWith("try.md") ? Archive.SMALL : Archive.FULL;
        Files.createSymbolicLink(folder.resolve("beamscout"), unpacked.resolve(archive, "beamscout"));
        Files.createSymbolicLink(folder.resolve("engine"), CHECKOUT.resolve("engine"));
        if (commands.stream().anyMatch(command -> command.startsWith("cmake"))) {
            assumeTrue(
                    System.getenv("BEAMSCOUT_REQUIRE_C_TOOLS") != null
                            || shell("cc --version && make --version && cmake --version && pkg-config --version")
                                            .exit()
                                    == 0,
                    "this page needs a C compiler, make, CMake and pkg-config");
        }
        for (String command : commands) {
            if (command.startsWith("mvn ")) {
                assertNamesModulesOfThisBuild(command);
            } else if (command.equals(BENCH)) {
                assertThat(commandsOf(CHECKOUT.resolve("docs/guide/gpu.md")))
                        .anyMatch(other -> other.startsWith(BENCH + " --report"));
            } else {
                assertSucceeds(command);
            }
        }
    }

    private void assertSucceeds(String command) throws IOException, InterruptedException {
        Run run = shell(shortened(command));
        assertThat(run.exit()).as("%s%n%s", command, run.err()).isZero();
        if (command.equals(DEMO)) {
            assertThat(run.out()).anyMatch(line -> line.matches("two-stage +[\\d.]+ +\\(\\S+\\) +\\d+\\.\\d{3} .*"));
            assertThat(folder.resolve("beamscout-report.html")).isNotEmptyFile();
        }
    }

    private static List<String> commandsOf(Path page) throws IOException {
        return Manual.find("(?ms)^```sh\\R(.*?)^```", page)
                .flatMap(String::lines)
                .map(line -> line.replaceFirst(" +#.*", ""))
                .toList();
    }

    /** This very build is running those goals, and a second would overwrite its files. */
    private static void assertNamesModulesOfThisBuild(String command) throws IOException {
        assertThat(Manual.find("<module>(.*?)</module>", CHECKOUT.resolve("pom.xml")))
                .containsAll(Pattern.compile("-pl (\\S+)")
                        .matcher(command)
                        .results()
                        .map(match -> match.group(1))
                        .toList());
    }

    private static String shortened(String command) {
        return SHORTER.entrySet().stream()
                .filter(rule -> command.startsWith(rule.getKey()))
                .map(rule -> command + " " + rule.getValue())
                .findAny()
                .orElse(command);
    }

    private Run shell(String command) throws IOException, InterruptedException {
        return Run.of(
                folder,
                Map.of(
                        "PATH",
                        System.getenv("PATH"),
                        "JAVA_HOME",
                        System.getProperty("java.home"),
                        "BEAMSCOUT_OPTS",
                        "-Djmh.ignoreLock=true -XX:+UseSerialGC"),
                List.of("sh", "-c", command));
    }
}
