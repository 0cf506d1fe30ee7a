package io.annotative.ingest.internal.io;

import io.annotative.internal.FeatureNames;
import io.annotative.internal.Values;
import io.annotative.text.AnnotatedText;
import io.annotative.text.Syntax;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** One file, as its reader sees it: where to build a record, add it, and report what is wrong. */
public final class Source {
  /** How deep JSON values and markup elements may nest. */
  public static final int MAX_DEPTH = 1000;

  private static final int QUOTED_LENGTH = 60;

  private final Intake load;
  private final Origin origin;

  public Source(Intake load, Origin origin) {
    this.load = load;
    this.origin = origin;
  }

  public String name() {
    return origin.name();
  }

  /** Returns a part of this file, such as a sheet, whose records have one more feature. */
  public Source part(String name, String feature) {
    List<String> features = new ArrayList<>(origin.features());
    features.add(feature);
    return new Source(load, new Origin(name, features));
  }

  public Settings settings() {
    return load.settings();
  }

  /** Empties the shared record and returns it. */
  public AnnotatedText begin(Syntax syntax) {
    return load.record().reset(syntax);
  }

  /** Adds the record, whose feature {@code :} has no value. */
  public void add(long line) throws IOException {
    add(line, Values.NONE, 0);
  }

  /** Adds the record that began on {@code line}, or rejects it if it is past a limit. */
  public void add(long line, byte kind, long bits) throws IOException {
    AnnotatedText record = load.record();
    try {
      if (record.size() == 0) {
        record.appendMark("");
      }
      int last = record.size() - 1;
      record.data().annotate(FeatureNames.RECORD, 0, last, kind, bits);
      List<String> features = origin.features();
      for (int i = 0; i < features.size(); i++) {
        record.annotate(features.get(i), 0, last);
      }
      record.data().seal();
      load.addRecord(origin.name(), line);
    } catch (IllegalArgumentException e) {
      reject(pastLimit(line, e));
    }
  }

  public InputFault bad(long line, String reason) {
    return new InputFault(origin.name(), line, reason);
  }

  /** Describes the refusal of a record, or of its sink, to take more. */
  public InputFault pastLimit(long line, IllegalArgumentException refusal) {
    return bad(line, String.valueOf(refusal.getMessage()));
  }

  /** Throws {@code problem}, unless bad records are to be skipped. */
  public void reject(InputFault problem) throws InputFault {
    load.reject(problem);
  }

  public void note(long line, String message) {
    load.note(line > 0 ? origin.name() + ":" + line : origin.name(), message);
  }

  /** Quotes a short start of {@code text} for a message. */
  public static String quote(String text) {
    boolean cut = text.codePointCount(0, text.length()) > QUOTED_LENGTH;
    String start = cut ? text.substring(0, text.offsetByCodePoints(0, QUOTED_LENGTH)) + "…" : text;
    return '"' + start.replaceAll("\\p{Cntrl}", " ") + '"';
  }
}
