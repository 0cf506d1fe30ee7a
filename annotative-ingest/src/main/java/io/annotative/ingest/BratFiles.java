package io.annotative.ingest;

import io.annotative.ingest.internal.corpus.BratReader;
import io.annotative.ingest.internal.io.Origin;
import io.annotative.ingest.internal.io.Source;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Pairs the two files of a brat document. */
final class BratFiles {
  private BratFiles() {}

  /** Returns the name without its extension, if the file may be one of a brat document's two. */
  static @Nullable String stem(String name, @Nullable Format given) {
    boolean allowed = given == null || given == Format.BRAT;
    return allowed && (name.endsWith(BratReader.ANNOTATIONS) || name.endsWith(BratReader.TEXT))
        ? name.substring(0, name.lastIndexOf('.'))
        : null;
  }

  static void read(Load load, Origin textOrigin, InputStream text, String name, InputStream spans)
      throws IOException {
    Origin origin = textOrigin.member(name);
    // Any feature beside the names of the two files is that of a directory or an archive, whose
    // other documents a broken relation should not keep out.
    boolean strict = origin.features().size() <= 2;
    load.read(
        origin,
        source -> BratReader.read(new Source(load, textOrigin), text, source, spans, strict));
  }
}
