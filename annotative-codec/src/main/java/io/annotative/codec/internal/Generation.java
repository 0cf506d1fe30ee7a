package io.annotative.codec.internal;

import java.io.IOException;
import org.apache.lucene.codecs.BlockTermState;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.FieldsConsumer;
import org.apache.lucene.codecs.FieldsProducer;
import org.apache.lucene.codecs.PostingsReaderBase;
import org.apache.lucene.codecs.PostingsWriterBase;
import org.apache.lucene.codecs.PushPostingsWriterBase;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;

/**
 * One of Lucene's default codecs, with the dictionary and the postings that our format borrows from
 * it. A segment records it under that codec's name.
 *
 * <p>Only implementations name Lucene's versioned classes, and {@link LuceneMajor} makes one only
 * where those classes exist. Both types are interfaces because the JVM does not load a class to
 * verify that it implements one.
 */
interface Generation {
  Codec codec();

  FieldsProducer dictionaryReader(SegmentReadState state, PostingsReaderBase postings)
      throws IOException;

  PostingsReaderBase documentsReader(SegmentReadState state) throws IOException;

  /** The reverse of {@link Writable#documentsPosition}. */
  void setDocumentsPosition(BlockTermState entry, long position);

  /** The generation in lucene-core. Those in lucene-backward-codecs have no writers. */
  interface Writable extends Generation {
    FieldsConsumer dictionaryWriter(SegmentWriteState state, PostingsWriterBase postings)
        throws IOException;

    PushPostingsWriterBase documentsWriter(SegmentWriteState state) throws IOException;

    /** Returns where a term's postings start in their file. With many documents, that says all. */
    long documentsPosition(BlockTermState entry);
  }
}
