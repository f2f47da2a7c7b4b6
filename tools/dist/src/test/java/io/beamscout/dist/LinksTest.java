package io.beamscout.dist;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class LinksTest {
    @ParameterizedTest
    @MethodSource("io.beamscout.dist.Manual#all")
    void everyLinkLeadsToAFileAndAHeading(Path page) throws IOException {
        for (String link : Manual.find("]\\((?!https:)(.*?)\\)", page).toList()) {
            String[] parts = link.split("#", 2);
            Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
            assertThat(target).exists();
            if (parts.length == 2) {
                assertThat(anchorsOf(target)).as(link).contains(parts[1]);
            }
        }
    }

    private static List<String> anchorsOf(Path page) throws IOException {
        return Manual.find("(?m)^#+ (.*)", page)
                .map(heading -> heading.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", ""))
                .map(words -> words.replace(' ', '-'))
                .toList();
    }
}
