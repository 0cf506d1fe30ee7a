package io.annotative.codec.internal;

import io.annotative.internal.Values;
import io.annotative.internal.format.ListFormat;
import io.annotative.internal.io.PageFile;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.lucene.codecs.BlockTermState;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.codecs.PostingsReaderBase;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.ImpactsEnum;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/** Turns entries of the dictionary into postings: Lucene's where they suffice, else a list's. */
final class ListPostingsReader extends PostingsReaderBase {
  private final Generation generation;
  private final IndexInput in;
  private final PageFile lists;
  private final FieldInfos stockFields;
  private final PostingsReaderBase stock;
  private final Verification stockCheck;
  private final Map<Integer, FieldSpace> spaces = new HashMap<>();

  ListPostingsReader(Generation generation, SegmentReadState state, SegmentMeta meta)
      throws IOException {
    this.generation = generation;
    this.stockFields = StockFormats.withoutPositions(state.fieldInfos);
    this.in = state.directory.openInput(FormatFile.LISTS.fileName(state), state.context);
    try {
      ListFormat format = FormatFile.listsOf(FormatFile.LISTS.checkHeader(in, state));
      this.lists = new PageFile(in);
      int documents = state.segmentInfo.maxDoc();
      meta.bases()
          .forEach((field, at) -> spaces.put(field, new FieldSpace(format, lists, at, documents)));
      this.stock = StockFormats.documentsReader(generation, state, stockFields);
    } catch (Throwable t) {
      IOUtils.closeWhileHandlingException(in);
      throw t;
    }
    this.stockCheck = new Verification(stock::checkIntegrity);
  }

  FieldSpace space(FieldInfo field) throws CorruptIndexException {
    FieldSpace space = spaces.get(field.number);
    if (space == null) {
      throw new CorruptIndexException("field " + field.name + " has no address space", in);
    }
    return space;
  }

  @Override
  public void init(IndexInput termsIn, SegmentReadState state) throws IOException {
    stock.init(termsIn, state);
  }

  @Override
  public BlockTermState newTermState() {
    return new ListTermState();
  }

  @Override
  public void decodeTerm(DataInput from, FieldInfo field, BlockTermState entry, boolean absolute)
      throws IOException {
    ListTermState state = (ListTermState) entry;
    if (!StockFormats.hasPositions(field)) {
      decodeStock(from, field, state, absolute);
      return;
    }
    if (absolute) {
      state.address = state.position = state.documentsPosition = 0;
    }
    // A look-up decodes the terms before its own in the block. Points and lists alternate at
    // random, so masks choose between them rather than a branch.
    long code = from.readVLong();
    long step = code >>> ListTermState.FORM_BITS;
    int form = (int) code & ((1 << ListTermState.FORM_BITS) - 1);
    long listed = -(form / ListTermState.LIST);
    state.form = form;
    state.address += BitUtil.zigZagDecode(step) & ~listed;
    state.position += step & listed;
    state.length = 0;
    state.kind = Values.NONE;
    state.bits = 0;
    if (form == ListTermState.LIST_AND_STOCK) {
      state.documentsPosition += from.readVLong();
    } else if (form == ListTermState.SPAN) {
      state.length = from.readVInt();
      state.kind = from.readByte();
      state.bits = state.kind != Values.NONE ? from.readZLong() : 0;
    }
  }

  private void decodeStock(DataInput from, FieldInfo field, ListTermState state, boolean absolute)
      throws IOException {
    if (state.stock == null) {
      state.stock = stock.newTermState();
    }
    state.stock.docFreq = state.docFreq;
    state.stock.totalTermFreq = state.totalTermFreq;
    stock.decodeTerm(from, stockFields.fieldInfo(field.number), state.stock, absolute);
  }

  @Override
  public PostingsEnum postings(
      FieldInfo field, BlockTermState entry, @Nullable PostingsEnum reuse, int flags)
      throws IOException {
    ListTermState state = (ListTermState) entry;
    return stockSuffices(field, state, flags)
        ? stockPostings(field).postings(state, reuse, flags)
        : listPostings(field, state, reuse, flags, false).reset(state);
  }

  @Override
  public ImpactsEnum impacts(FieldInfo field, BlockTermState entry, int flags) throws IOException {
    ListTermState state = (ListTermState) entry;
    return stockSuffices(field, state, flags)
        ? stockPostings(field).impacts(state, flags)
        : listPostings(field, state, null, flags, true).reset(state);
  }

  private ListPostings listPostings(
      FieldInfo field,
      ListTermState state,
      @Nullable PostingsEnum reuse,
      int flags,
      boolean withImpacts)
      throws IOException {
    FieldSpace space = space(field);
    ListPostings old = reuse instanceof ListPostings own && own.space == space ? own : null;
    boolean payloads =
        field.hasPayloads() && PostingsEnum.featureRequested(flags, PostingsEnum.PAYLOADS);
    boolean offsets =
        StockFormats.hasOffsets(field)
            && PostingsEnum.featureRequested(flags, PostingsEnum.OFFSETS);
    if (payloads || offsets) {
      return old instanceof DetailedPostings same && same.reads(payloads, offsets)
          ? same
          : new DetailedPostings(space, payloads, offsets);
    }
    if (state.form == ListTermState.LIST_AND_STOCK) {
      return old instanceof PairedPostings
          ? old
          : new PairedPostings(space, stockPostings(field), withImpacts);
    }
    return old instanceof DerivedPostings ? old : new DerivedPostings(space);
  }

  private StockPostings stockPostings(FieldInfo field) {
    return new StockPostings(generation, stock, stockCheck, stockFields.fieldInfo(field.number));
  }

  private static boolean stockSuffices(FieldInfo field, ListTermState state, int flags) {
    return !StockFormats.hasPositions(field)
        || (state.form == ListTermState.LIST_AND_STOCK
            && !PostingsEnum.featureRequested(flags, PostingsEnum.POSITIONS));
  }

  /**
   * Does nothing, so that the dictionary, which calls this, can be verified on its own. {@link
   * #verifyFiles} does the work.
   */
  @Override
  public void checkIntegrity() {}

  void verifyFiles() throws IOException {
    CodecUtil.checksumEntireFile(in);
    stockCheck.repeat();
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(lists, stock);
  }
}
