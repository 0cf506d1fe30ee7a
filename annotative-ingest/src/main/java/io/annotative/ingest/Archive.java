package io.annotative.ingest;

import static java.util.Objects.requireNonNull;

import io.annotative.ingest.internal.FileRules;
import io.annotative.ingest.internal.corpus.BratReader;
import io.annotative.ingest.internal.io.InputFault;
import io.annotative.ingest.internal.io.Origin;
import io.annotative.ingest.internal.pack.Members;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads the files of an archive in their order, as sources named {@code archive/member}. */
final class Archive {
  private final Load load;
  private final Origin origin;
  private final Unpacker.Place place;

  /** Whether every file that cannot be read is skipped. */
  private final boolean optional;

  /** The same files from their start, if they can be had and have not been looked through. */
  private @Nullable Members again;

  /** The brat annotations that wait for their text, by the name that the two files share. */
  private final Map<String, byte[]> annotations = new TreeMap<>();

  private final Set<String> paired = new HashSet<>();

  Archive(
      Load load, Origin origin, Unpacker.Place place, boolean optional, @Nullable Members again) {
    this.load = load;
    this.origin = origin;
    this.place = place;
    this.optional = optional;
    this.again = again;
  }

  void read(Members members) throws IOException {
    members.visit(
        member -> {
          String name = member.name();
          if (member.hidden()) {
            load.note(name, "skipped: it is hidden");
          } else if (!member.regular()) {
            load.note(name, "skipped: it is not a regular file");
          } else if (FileRules.isTar(name) || FileRules.isZip(name)) {
            load.note(name, "skipped: " + Unpacker.NESTED);
          } else if (Unpacker.isWanted(load, name) && !readBrat(name, member.content())) {
            new Unpacker(load, origin.member(name), place, optional, null).read(member.content());
          }
        });
    for (String stem : annotations.keySet()) {
      fail(new InputFault(stem + BratReader.ANNOTATIONS, 0, BratReader.UNPAIRED));
    }
  }

  /** Takes a file that is one of a brat document's two, and tells whether it was. */
  private boolean readBrat(String name, InputStream in) throws IOException {
    String stem = BratFiles.stem(name, load.format);
    if (stem == null) {
      return false;
    }
    collectAnnotations();
    if (name.endsWith(BratReader.ANNOTATIONS)) {
      try {
        if (!paired.contains(stem)) {
          annotations.put(stem, in.readAllBytes());
        }
      } catch (InputFault e) {
        fail(e);
      }
      return true;
    }
    byte[] spans = annotations.remove(stem);
    if (spans == null) {
      return false;
    }
    paired.add(stem);
    try {
      BratFiles.read(
          load,
          origin.member(name),
          in,
          stem + BratReader.ANNOTATIONS,
          new ByteArrayInputStream(spans));
    } catch (InputFault e) {
      fail(e);
    }
    return true;
  }

  private void fail(InputFault fault) throws InputFault {
    if (optional) {
      load.passOver(fault.source(), fault);
    } else {
      load.reject(fault);
    }
  }

  /** Looks ahead, once, since a text may come before its annotations. */
  private void collectAnnotations() throws IOException {
    Members members = again;
    again = null;
    if (members == null) {
      return;
    }
    members.visit(
        member -> {
          String name = member.name();
          if (name.endsWith(BratReader.ANNOTATIONS) && member.regular() && !member.hidden()) {
            try {
              annotations.put(
                  requireNonNull(BratFiles.stem(name, load.format)),
                  member.content().readAllBytes());
            } catch (InputFault e) {
              // It is reported when its turn comes.
            }
          }
        });
  }
}
