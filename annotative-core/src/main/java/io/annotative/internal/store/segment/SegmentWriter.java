package io.annotative.internal.store.segment;

import io.annotative.internal.format.ListFormat;
import io.annotative.internal.io.PageWriter;
import java.io.IOException;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.LongsRef;

/**
 * Writes one segment: all its text first, then its lists in the order of their names.
 *
 * <pre>
 * Segment = Header, Body as {@link PageWriter} ends it
 * Body    = compressed text block*, (list | dictionary block)*, vectors*, four indexes, columns?, {@link SegmentLayout}
 * </pre>
 */
public final class SegmentWriter {
  static final String CODEC = "AnnotativeSegment";
  static final ListFormat FORMAT = ListFormat.V2;

  private final PageWriter out;
  private final boolean relative;
  private final long textFrom;
  private final long textTo;
  private final ListOutput output;
  private final DictionaryWriter lists;
  private final DictionaryWriter deletions;
  private long[] textAddresses = LongsRef.EMPTY_LONGS;
  private long[] textEnds = LongsRef.EMPTY_LONGS;
  private int textBlocks;

  /**
   * Starts a segment whose text has the addresses from {@code textFrom} up to {@code textTo}.
   *
   * @param relative whether its addresses count from the start of its transaction's own
   */
  public SegmentWriter(IndexOutput file, boolean relative, long textFrom, long textTo)
      throws IOException {
    CodecUtil.writeHeader(file, CODEC, FORMAT.version());
    this.out = new PageWriter(file);
    this.relative = relative;
    this.textFrom = textFrom;
    this.textTo = textTo;
    this.output = new ListOutput(FORMAT, out, textFrom);
    this.lists = new DictionaryWriter(out, textFrom, textTo);
    this.deletions = new DictionaryWriter(out, textFrom, textTo);
  }

  public void addText(long firstAddress, byte[] compressed) throws IOException {
    out.writeBytes(compressed, 0, compressed.length);
    textAddresses = ArrayUtil.grow(textAddresses, textBlocks + 1);
    textEnds = ArrayUtil.grow(textEnds, textBlocks + 1);
    textAddresses[textBlocks] = firstAddress;
    textEnds[textBlocks++] = out.position();
  }

  /** Returns where the lists of both dictionaries are written. */
  public ListOutput output() {
    return output;
  }

  public DictionaryWriter lists() {
    return lists;
  }

  public DictionaryWriter deletions() {
    return deletions;
  }

  /** Ends the file. The caller closes it. */
  public void finish(Ranges erased) throws IOException {
    finish(erased, unused -> Extras.NONE, false);
  }

  /**
   * Ends the file, with extras.
   *
   * @param outside whether they set or delete vectors outside its own text
   */
  public void finish(Ranges erased, Extras.Source more, boolean outside) throws IOException {
    BlockIndex listIndex = lists.finish();
    BlockIndex deletionIndex = deletions.finish();
    Extras extras = more.write(out);
    new SegmentLayout(
            relative,
            !outside
                && !lists.outsideText()
                && deletionIndex.size() == 0
                && (erased.size() == 0 || (textFrom < textTo && erased.start(0) >= textFrom)),
            textFrom,
            textTo,
            textBlocks == 0 ? 0 : textEnds[textBlocks - 1],
            BlockIndex.write(out, textAddresses, textBlocks),
            BlockIndex.write(out, textEnds, textBlocks),
            listIndex,
            deletionIndex,
            erased,
            SegmentLayout.NO_COLUMNS,
            extras)
        .write(out);
    out.finish();
  }
}
