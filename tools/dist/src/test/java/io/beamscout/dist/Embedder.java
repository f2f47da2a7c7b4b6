package io.beamscout.dist;

import static io.beamscout.dist.Manual.CHECKOUT;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A separate Maven project that depends on the engine and holds the README's program. It has a local repository of its
 * own, and only reads the user's, in which this build has already put every plugin that it needs.
 */
record Embedder(Path target, String mainClass) {
    static final String MODULE = "scheduler";

    static Embedder build(Path folder) throws IOException, InterruptedException {
        String parentPom = Files.readString(CHECKOUT.resolve("pom.xml"));
        Path repository = folder.resolve("repository");
        install(parentPom, repository);

        String program = first("(?ms)^```java\\R(.*?)^```", Files.readString(CHECKOUT.resolve("README.md")));
        String name = first("public class (\\w+)", program);
        Path sources = folder.resolve("src/main/java");
        Files.createDirectories(sources.resolve(MODULE));
        Files.writeString(sources.resolve(MODULE).resolve(name + ".java"), "package " + MODULE + ";\n" + program);
        Files.writeString(
                sources.resolve("module-info.java"), "module " + MODULE + " { requires io.beamscout.engine; }");
        Files.writeString(
                folder.resolve("pom.xml"),
                Pattern.compile("@([a-z-]+)@")
                        .matcher(Files.readString(Path.of("src/test/resources/scheduler-pom.xml")))
                        .replaceAll(artifact -> versionOf(artifact.group(1), parentPom)));

        runMaven(folder, repository);
        return new Embedder(folder.resolve("target"), MODULE + "." + name);
    }

    Path jar() {
        return target.resolve("scheduler.jar");
    }

    Path mergedJar() {
        return target.resolve("scheduler-jar-with-dependencies.jar");
    }

    Path libraries() {
        return target.resolve("dependency");
    }

    /** Does what {@code mvn install} would, with the jars that this build has made. */
    private static void install(String parentPom, Path repository) throws IOException {
        String version = versionOf("beamscout-parent", parentPom);
        Files.writeString(place(repository, "beamscout-parent", version, ".pom"), parentPom);
        Matcher modules =
                Pattern.compile("<module>(.+)</module>").matcher(first("(?s)<modules>(.*?)</modules>", parentPom));
        while (modules.find()) {
            Path module = CHECKOUT.resolve(modules.group(1));
            String pom = Files.readString(module.resolve("pom.xml"));
            if (!pom.contains("<unpublished>true")) {
                String artifact = first("(?s)</parent>.*?<artifactId>(.*?)<", pom);
                Path jar = place(repository, artifact, version, ".jar");
                Files.copy(module.resolve("target").resolve(jar.getFileName()), jar);
                Files.writeString(place(repository, artifact, version, ".pom"), pom);
            }
        }
    }

    private static Path place(Path repository, String artifact, String version, String extension) throws IOException {
        return Files.createDirectories(repository.resolve("io/beamscout", artifact, version))
                .resolve(artifact + "-" + version + extension);
    }

    private static void runMaven(Path folder, Path repository) throws IOException, InterruptedException {
        Path settings = Files.writeString(folder.resolve("settings.xml"), """
                <settings>
                  <mirrors><mirror><id>cache</id><mirrorOf>*</mirrorOf><url><![CDATA[%s]]></url></mirror></mirrors>
                </settings>
                """.formatted(
                        Path.of(System.getProperty("maven.cache")).toUri()));
        Run maven = Run.of(
                folder,
                Map.of(
                        "PATH", System.getenv("PATH"),
                        "JAVA_HOME", System.getProperty("java.home"),
                        "MAVEN_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"),
                List.of(
                        Path.of(System.getProperty("maven.home"), "bin", "mvn").toString(),
                        "--batch-mode",
                        "--quiet",
                        "--lax-checksums",
                        "--settings=" + settings,
                        "--global-settings=" + settings,
                        "-Dmaven.repo.local=" + repository,
                        "compiler:compile",
                        "jar:jar",
                        "dependency:copy-dependencies",
                        "assembly:single"));
        assertThat(maven.exit())
                .as("%s%n%s", String.join("\n", maven.out()), maven.err())
                .isZero();
    }

    private static String versionOf(String artifact, String pom) {
        return first("<artifactId>" + artifact + "</artifactId>\\s*<version>(.*?)<", pom);
    }

    private static String first(String regex, String text) {
        Matcher matcher = Pattern.compile(regex).matcher(text);
        assertThat(matcher.find()).as(regex).isTrue();
        return matcher.group(1);
    }
}
