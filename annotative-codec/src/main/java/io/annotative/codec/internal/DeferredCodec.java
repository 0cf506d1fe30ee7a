package io.annotative.codec.internal;

import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.CompoundFormat;
import org.apache.lucene.codecs.DocValuesFormat;
import org.apache.lucene.codecs.FieldInfosFormat;
import org.apache.lucene.codecs.KnnVectorsFormat;
import org.apache.lucene.codecs.LiveDocsFormat;
import org.apache.lucene.codecs.NormsFormat;
import org.apache.lucene.codecs.PointsFormat;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.codecs.SegmentInfoFormat;
import org.apache.lucene.codecs.StoredFieldsFormat;
import org.apache.lucene.codecs.TermVectorsFormat;
import org.jspecify.annotations.Nullable;

/**
 * One of Lucene's codecs, made when a format is first asked of it. Lucene constructs every codec on
 * the class path before it uses any, so a constructor that needed a missing class would stop
 * applications that never use ours.
 */
public final class DeferredCodec extends Codec {
  private volatile @Nullable Codec made;

  DeferredCodec(String generation) {
    super(generation);
  }

  /** Returns the default codec of this Lucene. */
  public static Codec written() {
    return new DeferredCodec(LuceneMajor.written());
  }

  /** Threads that race here each make a codec. Codecs hold no state, so any of them serves. */
  private Codec codec() {
    Codec codec = made;
    if (codec == null) {
      codec = LuceneMajor.generation(getName()).codec();
      made = codec;
    }
    return codec;
  }

  @Override
  public PostingsFormat postingsFormat() {
    return codec().postingsFormat();
  }

  @Override
  public DocValuesFormat docValuesFormat() {
    return codec().docValuesFormat();
  }

  @Override
  public StoredFieldsFormat storedFieldsFormat() {
    return codec().storedFieldsFormat();
  }

  @Override
  public TermVectorsFormat termVectorsFormat() {
    return codec().termVectorsFormat();
  }

  @Override
  public FieldInfosFormat fieldInfosFormat() {
    return codec().fieldInfosFormat();
  }

  @Override
  public SegmentInfoFormat segmentInfoFormat() {
    return codec().segmentInfoFormat();
  }

  @Override
  public NormsFormat normsFormat() {
    return codec().normsFormat();
  }

  @Override
  public LiveDocsFormat liveDocsFormat() {
    return codec().liveDocsFormat();
  }

  @Override
  public CompoundFormat compoundFormat() {
    return codec().compoundFormat();
  }

  @Override
  public PointsFormat pointsFormat() {
    return codec().pointsFormat();
  }

  @Override
  public KnnVectorsFormat knnVectorsFormat() {
    return codec().knnVectorsFormat();
  }
}
