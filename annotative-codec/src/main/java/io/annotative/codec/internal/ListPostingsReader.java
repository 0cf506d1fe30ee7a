package io.annotative.codec.internal;

import io.annotative.internal.Values;
import io.annotative.internal.io.PageFile;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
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
  private final IndexInput in;
  private final FieldInfos stockFields;
  private final PostingsReaderBase stock;
  private final Verification stockCheck;
  private final Map<Integer, FieldSpace> spaces = new HashMap<>();

  ListPostingsReader(SegmentReadState state, SegmentMeta meta) throws IOException {
    this.stockFields = StockFormats.withoutPositions(state.fieldInfos);
    this.in = state.directory.openInput(FormatFile.LISTS.fileName(state), state.context);
    try {
      FormatFile.LISTS.checkHeader(in, state);
      PageFile lists = new PageFile(in);
      int documents = state.segmentInfo.maxDoc();
      meta.bases().forEach((field, at) -> spaces.put(field, new FieldSpace(lists, at, documents)));
      this.stock = StockFormats.documentsReader(meta.generation(), state, stockFields);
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
    if (absolute) {
      state.address = state.position = 0;
      state.stockInBlock = false;
    }
    if (!StockFormats.hasPositions(field)) {
      decodeStock(from, field, state);
      return;
    }
    long code = from.readVLong();
    long step = code >>> ListTermState.FORM_BITS;
    state.form = (int) code & ((1 << ListTermState.FORM_BITS) - 1);
    if (state.inlined()) {
      boolean span = state.form == ListTermState.SPAN;
      state.address += BitUtil.zigZagDecode(step);
      state.length = span ? from.readVInt() : 0;
      state.kind = span ? from.readByte() : Values.NONE;
      state.bits = state.kind != Values.NONE ? from.readZLong() : 0;
    } else {
      state.position += step;
      if (state.form == ListTermState.LIST_AND_STOCK) {
        decodeStock(from, field, state);
      }
    }
  }

  private void decodeStock(DataInput from, FieldInfo field, ListTermState state)
      throws IOException {
    if (state.stock == null) {
      state.stock = stock.newTermState();
    }
    state.stock.docFreq = state.docFreq;
    state.stock.totalTermFreq = state.totalTermFreq;
    stock.decodeTerm(from, stockFields.fieldInfo(field.number), state.stock, !state.stockInBlock);
    state.stockInBlock = true;
  }

  @Override
  public PostingsEnum postings(
      FieldInfo field, BlockTermState entry, @Nullable PostingsEnum reuse, int flags)
      throws IOException {
    ListTermState state = (ListTermState) entry;
    if (stockSuffices(field, state, flags)) {
      return stockPostings(field, Objects.requireNonNull(state.stock), reuse, flags);
    }
    ListPostingsEnum postings =
        reuse instanceof ListPostingsEnum own && own.serves(this, field, flags)
            ? own
            : new ListPostingsEnum(this, field, space(field), flags);
    return postings.reset(state);
  }

  @Override
  public ImpactsEnum impacts(FieldInfo field, BlockTermState entry, int flags) throws IOException {
    ListTermState state = (ListTermState) entry;
    if (stockSuffices(field, state, flags)) {
      return stockImpacts(field, state, flags);
    }
    ListPostingsEnum postings = new ListPostingsEnum(this, field, space(field), flags).reset(state);
    return state.form == ListTermState.LIST_AND_STOCK
        ? postings.withImpacts(stockImpacts(field, state, PostingsEnum.FREQS))
        : postings;
  }

  PostingsEnum stockPostings(
      FieldInfo field, BlockTermState entry, @Nullable PostingsEnum reuse, int flags)
      throws IOException {
    stockCheck.ensure();
    return stock.postings(stockFields.fieldInfo(field.number), entry, reuse, flags);
  }

  private ImpactsEnum stockImpacts(FieldInfo field, ListTermState state, int flags)
      throws IOException {
    stockCheck.ensure();
    return stock.impacts(stockFields.fieldInfo(field.number), state.stock, flags);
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
    IOUtils.close(in, stock);
  }
}
