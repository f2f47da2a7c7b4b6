package io.beamscout.dist;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The launcher in a made-up checkout, with a Maven that counts its builds and a Java that prints its arguments. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
    private static final String MAIN = "io.beamscout.internal.cli.Main";
    private static final String MAVEN = """
            for word; do case $word in -Dpart=*) part=${word#*=} ;; esac; done
            echo "$part with $JAVA_HOME" >>"$HOME/builds"
            echo '[INFO] chatter'
            echo 'WARNING: more chatter' >&2
            [ ! -e "$HOME/during-build" ] || . "$HOME/during-build"
            mkdir -p engine/target
            cat engine/src/main/A.java >engine/target/engine.jar
            : >"$HOME/$part-library.jar"
            printf %s "$PWD/engine/target/engine.jar:$HOME/$part-library.jar" >tools/dist/target/$part.classpath
            """;

    private final Map<String, String> environment = new HashMap<>();
    private Path home;
    private Path checkout;
    private Path launcher;
    private Path jdk;

    @BeforeEach
    void makeCheckout(@TempDir Path folder) throws IOException {
        home = folder.toRealPath();
        checkout = home.resolve("my checkout");
        write(checkout.resolve("pom.xml"), "<project/>");
        write(checkout.resolve("engine/src/main/A.java"), "class A {}");
        // The copy looks for the system's JDKs under the made-up home, and so never finds this machine's.
        String script = Files.readString(Path.of("../../beamscout"))
                .replaceAll("(?<= )/(usr|opt|Library)/", "\"\\$HOME\"/system$0");
        launcher = executable(write(checkout.resolve("beamscout"), script));
        executable(write(home.resolve("bin/mvn"), "#!/bin/sh\n" + MAVEN));
        executable(write(home.resolve("bin/java"), "#!/bin/sh\nexit 99"));
        jdk = jdk("system/usr/lib/jvm/temurin-25", "25.0.1");
        environment.put("HOME", home.toString());
        environment.put("PATH", home.resolve("bin") + ":" + System.getenv("PATH"));
    }

    @Test
    void buildsOnFirstUseAndKeepsStandardOutputForTheCommand() throws Exception {
        Run run = run(launcher, "predict", "my model.pb", "", "*");
        assertThat(run.exit()).isZero();
        assertThat(run.out())
                .startsWith(jdk + "/bin/java in " + home, "--add-modules=jdk.incubator.vector")
                .endsWith("-cp", classPath("cli"), MAIN, "predict", "my model.pb", "", "*");
        assertThat(run.err()).contains("building").doesNotContain("chatter");
        assertThat(builds()).containsExactly("cli with " + jdk);
    }

    @ParameterizedTest
    @CsvSource({
        "demo, cli",
        "help, cli",
        "train bench --out bench, cli",
        "bench --quick, bench",
        "--stack-trace bench, bench",
        "help bench, bench"
    })
    void buildsOnlyThePartThatTheCommandStartsWith(String line, String part) throws Exception {
        assertThat(run(launcher, line.split(" ", -1)).out()).contains(classPath(part));
        assertThat(builds()).containsExactly(part + " with " + jdk);
    }

    @Test
    void javaCanAskForTheTrainerAndThatLeavesTheOtherPartsFresh() throws Exception {
        assertThat(run(launcher, "train").out()).contains("-Dbeamscout.launcher=" + launcher);
        Run asked = run(launcher, "--class-path", "train");
        assertThat(asked.out()).containsExactly(classPath("train"));
        assertThat(asked.err()).contains("PyTorch");
        run(launcher, "train");
        assertThat(run(launcher, "--class-path", "train").out()).containsExactly(classPath("train"));
        assertThat(builds()).containsExactly("cli with " + jdk, "train with " + jdk);
    }

    @Test
    void anUnknownPartIsNamed() throws Exception {
        Run run = run(launcher, "--class-path", "trian");
        assertThat(run.exit()).isOne();
        assertThat(run.err()).contains("no part 'trian'");
    }

    @Test
    void followsSymbolicLinksToItsCheckout() throws Exception {
        Files.createSymbolicLink(home.resolve("bin/relative"), Path.of("../my checkout/beamscout"));
        Path link = Files.createSymbolicLink(home.resolve("absolute"), home.resolve("bin/relative"));
        assertThat(run(link).out()).startsWith(jdk + "/bin/java in " + home).endsWith(classPath("cli"), MAIN);
    }

    @Test
    void buildsAgainOnlyWhenTheResultCouldDiffer() throws Exception {
        run(launcher);
        write(checkout.resolve("engine/src/test/ATest.java"), "class ATest {}");
        write(checkout.resolve("README.md"), "words");
        assertThat(run(launcher).err()).isEmpty();
        assertThat(builds()).hasSize(1);

        for (String changed : List.of("engine/src/main/A.java", "engine/src/main/B.java", "pom.xml")) {
            write(checkout.resolve(changed), "changed");
            assertThat(run(launcher).err()).as(changed).contains("building");
        }
        for (Path gone : List.of(
                checkout.resolve("engine/src/main/B.java"),
                checkout.resolve("engine/target/engine.jar"),
                home.resolve("cli-library.jar"))) {
            Files.delete(gone);
            assertThat(run(launcher).err()).as(gone.toString()).contains("building");
        }
        assertThat(run(launcher).err()).isEmpty();
    }

    @Test
    void anEditDuringABuildIsBuiltNextTime() throws Exception {
        Path hook = write(home.resolve("during-build"), "echo edited >pom.xml");
        run(launcher);
        Files.delete(hook);
        run(launcher);
        assertThat(builds()).hasSize(2);
    }

    @Test
    void aFailedBuildShowsItsErrorsRunsNothingAndIsTriedAgain() throws Exception {
        Path hook = write(home.resolve("during-build"), "echo '[ERROR] A.java: no such type'; exit 1");
        Run run = run(launcher);
        assertThat(run.exit()).isOne();
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("[ERROR] A.java: no such type", checkout + "/tools/dist/target/build.log");
        Files.delete(hook);
        assertThat(run(launcher).out()).endsWith(MAIN);
    }

    @Test
    void withNoJdk25ItSaysWhatToInstall() throws Exception {
        Files.delete(jdk.resolve("bin/javac"));
        environment.put("JAVA_HOME", jdk("system/usr/lib/jvm/17", "17.0.15").toString());
        Run run = run(launcher);
        assertThat(run.exit()).isOne();
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("JDK 25 was not found", "Temurin 25", "JAVA_HOME");
        assertThat(home.resolve("builds")).doesNotExist();
    }

    @Test
    void prefersJavaHomeThenAny25ThenALaterOne() throws Exception {
        Path chosen = jdk("my jdk", "25");
        environment.put("JAVA_HOME", chosen.toString());
        assertThat(run(launcher).out().getFirst()).startsWith(chosen + "/");
        Path later = jdk("later", "26-ea");
        environment.put("JAVA_HOME", later.toString());
        assertThat(run(launcher).out().getFirst()).startsWith(jdk + "/");
        Files.delete(jdk.resolve("release"));
        assertThat(run(launcher).out().getFirst()).startsWith(later + "/");
    }

    @Test
    void passesTheUsersFlagsAfterItsOwnAndTheExitCodeBack() throws Exception {
        environment.put("BEAMSCOUT_OPTS", "-Xmx256m  -XX:UseAVX=2");
        environment.put("JAVA_EXIT", "2");
        Run run = run(launcher);
        assertThat(run.out()).endsWith("-Xmx256m", "-XX:UseAVX=2", "-cp", classPath("cli"), MAIN);
        assertThat(run.exit()).isEqualTo(2);
    }

    @Test
    void keepsAnotherPyTorchsSettingsFromJava() throws Exception {
        write(jdk.resolve("bin/java"), "#!/bin/sh\nenv");
        environment.putAll(Map.of("PYTORCH_VERSION", "2.1.0a0", "DJL_OFFLINE", "false", "DJL_CACHE_DIR", "here"));
        environment.put("PYTORCH_LIBRARY_PATH", "");
        assertThat(run(launcher, "train").out())
                .contains("DJL_CACHE_DIR=here")
                .noneMatch(line -> line.matches("(PYTORCH_VERSION|DJL_OFFLINE)=.*"));
        environment.put("PYTORCH_LIBRARY_PATH", "/my/libtorch");
        assertThat(run(launcher, "train").out()).contains("PYTORCH_VERSION=2.1.0a0");
    }

    @Test
    void outsideACheckoutItRunsFromLibWithNoCompilerAndNoBuild() throws Exception {
        Files.delete(checkout.resolve("pom.xml"));
        Files.delete(jdk.resolve("bin/javac"));
        assertThat(run(launcher, "demo").out())
                .endsWith("-cp", checkout + "/lib/*", MAIN, "demo")
                .noneMatch(flag -> flag.startsWith("-Dbeamscout.launcher"));
        assertThat(home.resolve("builds")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource({"5.2.0-jdk25, true", "5.1.0-jdk25, true", "6.0.0, true", "5.2.0-jdk21, false", "2.2.0, false"})
    void takesAnyTornadoSdkThatIsNotForAnOlderJdk(String version, boolean isTaken) throws Exception {
        String argfile = "@" + tornadoSdk(version);
        Run run = run(launcher, "devices");
        assertThat(run.exit()).isZero();
        assertThat(run.out().contains(argfile)).isEqualTo(isTaken);
        assertThat(run.err().contains("The tested one is 5.2.0-jdk25")).isNotEqualTo(isTaken);
    }

    @Test
    void buildsTheRestWhereTheTornadoSdksApiDoesNotFit() throws Exception {
        tornadoSdk("9.0.0");
        write(home.resolve("during-build"), """
                case $* in *'-P!tornado'*) ;; *) echo '[ERROR] on project beamscout-tornado: Compilation failure'; exit 1 ;; esac
                """);
        Run run = run(launcher, "demo");
        assertThat(run.exit()).isZero();
        assertThat(run.err()).contains("does not fit. The tested one is 5.2.0-jdk25");
        assertThat(builds()).hasSize(2);
    }

    /** Returns its argument file. */
    private Path tornadoSdk(String version) throws IOException {
        environment.put("TORNADOVM_HOME", home + "/sdk");
        write(home.resolve("sdk/share/java/tornado/tornado-api-" + version + ".jar"), "");
        return write(home.resolve("sdk/tornado-argfile"), "");
    }

    private Run run(Path command, String... arguments) throws IOException, InterruptedException {
        return Run.of(
                home,
                environment,
                Stream.concat(Stream.of(command.toString()), Stream.of(arguments))
                        .toList());
    }

    private String classPath(String part) {
        return checkout + "/engine/target/engine.jar:" + home + "/" + part + "-library.jar";
    }

    private List<String> builds() throws IOException {
        return Files.readAllLines(home.resolve("builds"));
    }

    private Path jdk(String folder, String version) throws IOException {
        Path root = home.resolve(folder);
        write(root.resolve("release"), "JAVA_VERSION=\"" + version + "\"\n");
        executable(write(root.resolve("bin/javac"), ""));
        executable(write(root.resolve("bin/java"), """
                #!/bin/sh
                printf '%s\\n' "$0 in $(pwd -P)" "$@"
                exit "${JAVA_EXIT:-0}"
                """));
        return root;
    }

    private static Path write(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text);
    }

    private static Path executable(Path file) throws IOException {
        return Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-xr-x"));
    }
}
