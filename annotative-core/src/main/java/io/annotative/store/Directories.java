package io.annotative.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.IndexNotFoundException;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.IOUtils;

/** Opens the directories of stores in the file system. */
final class Directories {
  private Directories() {}

  /** Opens a directory, having made it and any missing parents so that they outlast a crash. */
  static Directory create(Path path) throws IOException {
    Path absolute = path.toAbsolutePath();
    if (Files.exists(absolute) && !Files.isDirectory(absolute)) {
      throw new IOException("cannot make a store in " + path + ": it is not a directory");
    }
    List<Path> changed = new ArrayList<>();
    for (Path at = absolute; !Files.exists(at) && at.getParent() != null; at = at.getParent()) {
      changed.add(at.getParent());
    }
    Directory directory = FSDirectory.open(absolute);
    for (Path parent : changed) {
      IOUtils.fsync(parent, true);
    }
    return directory;
  }

  /** Opens a directory without making it. */
  static Directory existing(Path path) throws IOException {
    if (!Files.isDirectory(path)) {
      throw new IndexNotFoundException("there is no store in " + path);
    }
    return FSDirectory.open(path);
  }
}
