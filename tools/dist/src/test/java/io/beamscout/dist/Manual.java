package io.beamscout.dist;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The checkout's Markdown pages. */
final class Manual {
    static final Path CHECKOUT = Path.of("../..").toAbsolutePath().normalize();

    private Manual() {}

    static List<Path> readmeAndGuides() throws IOException {
        return pages("README.md", "docs/guide/*.md");
    }

    static List<Path> all() throws IOException {
        return pages("README.md", "*/README.md", "docs/**.md");
    }

    /** Returns the first group of each match. */
    static Stream<String> find(String regex, Path page) throws IOException {
        return Pattern.compile(regex).matcher(Files.readString(page)).results().map(match -> match.group(1));
    }

    private static List<Path> pages(String... globs) throws IOException {
        var matcher = CHECKOUT.getFileSystem().getPathMatcher("glob:{" + String.join(",", globs) + "}");
        try (Stream<Path> files = Files.walk(CHECKOUT, 3)) {
            return files.filter(file -> matcher.matches(CHECKOUT.relativize(file)))
                    .sorted()
                    .toList();
        }
    }
}
