package io.beamscout.dist;

import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;

/** The two archives that the build has made. */
final class Archive {
    static final String FULL = System.getProperty("archive.name");
    static final String SMALL = FULL + "-small";

    private Archive() {}

    static void unpack(String name, Path folder) throws IOException {
        Path archive = Path.of("target", name + ".zip");
        try (FileSystem zip = FileSystems.newFileSystem(archive, Map.of("enablePosixFileAttributes", true));
                Stream<Path> entries = Files.walk(zip.getPath(name))) {
            for (Path entry : entries.toList()) {
                Files.copy(entry, folder.resolve(entry.toString()), COPY_ATTRIBUTES);
            }
        }
    }
}
