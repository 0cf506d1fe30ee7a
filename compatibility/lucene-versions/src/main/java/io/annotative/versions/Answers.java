package io.annotative.versions;

import io.annotative.bridge.LuceneIndex;
import io.annotative.codec.AnnotativeCodec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.ParseException;
import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.IOUtils;
import org.apache.lucene.util.Version;

/**
 * Checks the answers on a Lucene that the build supports. The arguments are {@code with} or {@code
 * without}, for lucene-backward-codecs; the folder of the released indexes; and a folder in which
 * each version leaves indexes for the later ones.
 */
public final class Answers {
  /** The first version that has each generation of Lucene's formats, oldest first. */
  private static final List<Version> GENERATIONS =
      List.of(Version.fromBits(9, 12, 0), Version.fromBits(10, 3, 0), Version.fromBits(10, 4, 0));

  private final boolean backward;
  private final Path work;

  private Answers(boolean backward, Path work) {
    this.backward = backward;
    this.work = work;
  }

  public static void main(String[] args) throws IOException, ParseException {
    Bystander.run();
    Path kept = Files.createDirectories(Path.of(args[2]));
    Answers answers =
        new Answers(args[0].equals("with"), Files.createTempDirectory(kept.getParent(), "run"));
    boolean hasFormat = generation(Version.LATEST) >= 0;

    Application.write(answers.work.resolve("stock"), Codec.getDefault());
    Application.extendAndCheck(answers.work.resolve("stock"), Codec.getDefault());
    StoreChecks.run(answers.work, hasFormat);
    if (hasFormat) {
      // A version that runs twice writes these anew.
      Path own = kept.resolve(Version.LATEST.toString());
      IOUtils.rm(own);
      Application.write(own.resolve("all"), new AnnotativeCodec());
      Application.write(own.resolve("chosen"), AnnotativeCodec.forFields("body"));
      for (String writer : FSDirectory.listAll(kept)) {
        answers.checkWrittenBy(Version.parse(writer), kept.resolve(writer));
      }
    } else {
      Refusals.ofTheFormat();
    }
    answers.checkReleased(Path.of(args[1], "indexes-1.0.0.zip"), Version.fromBits(9, 12, 3));
    answers.checkReleased(
        Path.of(args[1], "indexes-1.0.0-lucene10.zip"), Version.fromBits(10, 5, 1));
  }

  private void checkWrittenBy(Version writer, Path indexes) throws IOException {
    Path all = work.resolve(writer + "/all");
    Path chosen = work.resolve(writer + "/chosen");
    copy(indexes, work.resolve(writer.toString()));
    if (lacksJarFor(writer)) {
      Expect.refusal(all.toString(), "lucene-backward-codecs", () -> open(all));
      Expect.refusal(chosen.toString(), "lucene-backward-codecs", () -> open(chosen));
    } else {
      checkFormat(all);
      checkFormat(chosen);
      Application.extendAndCheck(all, new AnnotativeCodec());
      if (writer.equals(Version.LATEST)) {
        Application.extendAndCheck(chosen, AnnotativeCodec.forFields("body"));
      }
    }
  }

  private void checkReleased(Path zip, Version writer) throws IOException {
    ReleasedIndexes released = new ReleasedIndexes(zip, work.resolve(zip.getFileName().toString()));
    Path records = released.records();
    if (writer.major > Version.LATEST.major) {
      return;
    }
    if (generation(Version.LATEST) < 0) {
      Expect.unsupported(zip.toString(), () -> open(records));
    } else if (generation(writer) > generation(Version.LATEST)) {
      Expect.refusal(zip.toString(), "that wrote it, or later ones", () -> open(records));
    } else if (lacksJarFor(writer)) {
      Expect.refusal(zip.toString(), "lucene-backward-codecs", () -> LuceneIndex.open(records));
    } else if (writer.major < Version.LATEST.major || writer.minor <= Version.LATEST.minor) {
      // Lucene itself refuses the doc values of a later minor version.
      released.checkLuceneIndexes();
    }
  }

  private boolean lacksJarFor(Version writer) {
    return !backward && generation(writer) < generation(Version.LATEST);
  }

  /** Returns the place in {@link #GENERATIONS}, or -1 for a version before them. */
  private static int generation(Version version) {
    return (int) GENERATIONS.stream().filter(version::onOrAfter).count() - 1;
  }

  private static void checkFormat(Path path) throws IOException {
    try (Directory directory = FSDirectory.open(path);
        DirectoryReader reader = DirectoryReader.open(directory)) {
      Expect.clean(directory);
      for (LeafReaderContext leaf : reader.leaves()) {
        Expect.equal(
            path + " is in our format",
            leaf.reader()
                .getFieldInfos()
                .fieldInfo("body")
                .attributes()
                .containsValue("Annotative"),
            true);
      }
    }
  }

  private static int open(Path path) throws IOException {
    try (Directory directory = FSDirectory.open(path);
        DirectoryReader reader = DirectoryReader.open(directory)) {
      return reader.numDocs();
    }
  }

  /** Copies a folder, which may be in a zip. */
  static void copy(Path from, Path to) throws IOException {
    try (Stream<Path> files = Files.walk(from)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path copy = to.resolve(from.relativize(file).toString());
        Files.createDirectories(copy.getParent());
        Files.copy(file, copy);
      }
    }
  }
}
