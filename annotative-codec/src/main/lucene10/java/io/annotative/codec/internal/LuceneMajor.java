package io.annotative.codec.internal;

import java.util.Map;
import org.apache.lucene.index.DocValuesSkipIndexType;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.Impacts;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.SlowImpactsEnum;
import org.apache.lucene.util.Version;

/**
 * What the build for Lucene 10 knows of Lucene. Each Lucene major version has its own copy of this
 * class. It must load on any version.
 */
final class LuceneMajor {
  static final int NUMBER = 10;

  /** The first minor version on which queries run. */
  static final int FIRST_MINOR = 3;

  private static final boolean ON_10_3 =
      Version.LATEST.major == NUMBER && Version.LATEST.minor == 3;

  private LuceneMajor() {}

  /** Returns the name of {@link #writable}, even where that throws. */
  static String written() {
    return ON_10_3 ? "Lucene103" : "Lucene104";
  }

  /** A minor version after the tested ones serves for as long as it writes the same postings. */
  static Generation.Writable writable() {
    if (ON_10_3) {
      return new Core103();
    }
    if (Version.LATEST.major != NUMBER
        || !LuceneVersions.has("org.apache.lucene.codecs.lucene104.Lucene104PostingsWriter")) {
      throw LuceneVersions.unsupportedFormat();
    }
    return new Core104();
  }

  /** Returns the generation of this name, or throws an error that says what it takes to read it. */
  static Generation generation(String name) {
    Generation own = writable();
    if (name.equals(written())) {
      return own;
    }
    if (name.equals("Lucene912")) {
      requireBackward(name, "lucene912.Lucene912PostingsReader");
      return new Backward912();
    }
    if (name.equals("Lucene103")) {
      requireBackward(name, "lucene103.Lucene103PostingsReader");
      return new Backward103();
    }
    throw LuceneVersions.unreadable(name);
  }

  private static void requireBackward(String generation, String reader) {
    if (!LuceneVersions.has("org.apache.lucene.backward_codecs." + reader)) {
      throw new IllegalStateException(
          "The index was written with the formats of "
              + generation
              + ". To read them, add lucene-backward-codecs-"
              + Version.LATEST
              + ".jar to the class path.");
    }
  }

  /**
   * Returns a bound for all the documents of postings that store none. {@link FlatImpacts} has the
   * methods of 10.4, so 10.3 gets Lucene's own bound, which allows any frequency.
   */
  static Impacts flatImpacts(PostingsEnum postings, int maxFreq) {
    return ON_10_3 ? new SlowImpactsEnum(postings).getImpacts() : new FlatImpacts(maxFreq);
  }

  /** Returns a field with these options, its norms, and nothing else. */
  static FieldInfo indexedOnly(FieldInfo field, IndexOptions options) {
    return new FieldInfo(
        field.name,
        field.number,
        /* storeTermVector= */ false,
        field.omitsNorms(),
        /* storePayloads= */ false,
        options,
        DocValuesType.NONE,
        DocValuesSkipIndexType.NONE,
        -1,
        Map.of(),
        0,
        0,
        0,
        0,
        field.getVectorEncoding(),
        field.getVectorSimilarityFunction(),
        /* softDeletesField= */ false,
        /* isParentField= */ false);
  }
}
