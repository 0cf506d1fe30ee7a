package io.annotative.codec.internal;

import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.reflect.InvocationTargetException;
import org.apache.lucene.codecs.BlockTermState;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.FieldsConsumer;
import org.apache.lucene.codecs.FieldsProducer;
import org.apache.lucene.codecs.PostingsReaderBase;
import org.apache.lucene.codecs.PostingsWriterBase;
import org.apache.lucene.codecs.PushPostingsWriterBase;
import org.apache.lucene.codecs.lucene103.blocktree.Lucene103BlockTreeTermsReader;
import org.apache.lucene.codecs.lucene103.blocktree.Lucene103BlockTreeTermsWriter;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.util.IOUtils;

/**
 * The formats of Lucene 10.3, in its lucene-core. The Lucene that this build is compiled against
 * has moved the codec and the postings to lucene-backward-codecs and dropped the writer, so they
 * are found by name.
 */
final class Core103 implements Generation.Writable {
  private static final String PREFIX = "org.apache.lucene.codecs.lucene103.Lucene103";
  private static final VarHandle DOC_START = docStart();

  @Override
  public Codec codec() {
    try {
      return (Codec) Class.forName(PREFIX + "Codec").getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw missing(e);
    }
  }

  @Override
  public FieldsProducer dictionaryReader(SegmentReadState state, PostingsReaderBase postings)
      throws IOException {
    return new Lucene103BlockTreeTermsReader(postings, state);
  }

  @Override
  public PostingsReaderBase documentsReader(SegmentReadState state) throws IOException {
    return (PostingsReaderBase) open("PostingsReader", SegmentReadState.class, state);
  }

  @Override
  public void setDocumentsPosition(BlockTermState entry, long position) {
    DOC_START.set(entry, position);
  }

  @Override
  public FieldsConsumer dictionaryWriter(SegmentWriteState state, PostingsWriterBase postings)
      throws IOException {
    return new Lucene103BlockTreeTermsWriter(
        state, postings, StockFormats.MIN_TERMS_IN_BLOCK, StockFormats.MAX_TERMS_IN_BLOCK);
  }

  @Override
  public PushPostingsWriterBase documentsWriter(SegmentWriteState state) throws IOException {
    return (PushPostingsWriterBase) open("PostingsWriter", SegmentWriteState.class, state);
  }

  @Override
  public long documentsPosition(BlockTermState entry) {
    return (long) DOC_START.get(entry);
  }

  /** Calls a constructor, and throws what it throws: damage must surface as itself. */
  private static <S> Object open(String name, Class<S> type, S state) throws IOException {
    try {
      return Class.forName(PREFIX + name).getConstructor(type).newInstance(state);
    } catch (InvocationTargetException e) {
      throw IOUtils.rethrowAlways(e.getCause());
    } catch (ReflectiveOperationException e) {
      throw missing(e);
    }
  }

  private static VarHandle docStart() {
    try {
      Class<?> entry = Class.forName(PREFIX + "PostingsFormat$IntBlockTermState");
      return MethodHandles.publicLookup().findVarHandle(entry, "docStartFP", long.class);
    } catch (ReflectiveOperationException e) {
      throw missing(e);
    }
  }

  private static LinkageError missing(ReflectiveOperationException cause) {
    return new LinkageError("lucene-core lacks a part of the formats of Lucene 10.3", cause);
  }
}
