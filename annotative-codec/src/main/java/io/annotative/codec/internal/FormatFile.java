package io.annotative.codec.internal;

import io.annotative.internal.format.ListFormat;
import java.io.IOException;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.IndexFileNames;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;

/** The two files of a segment that are this format's own. */
enum FormatFile {
  LISTS("anl", "AnnotativeLists"),
  META("anm", "AnnotativeMeta");

  /** What new segments get. Its version is that of both files. */
  static final ListFormat WRITTEN = ListFormat.V1;

  private final String extension;
  private final String codec;

  FormatFile(String extension, String codec) {
    this.extension = extension;
    this.codec = codec;
  }

  IndexOutput create(SegmentWriteState state) throws IOException {
    return state.directory.createOutput(
        IndexFileNames.segmentFileName(state.segmentInfo.name, state.segmentSuffix, extension),
        state.context);
  }

  void writeHeader(IndexOutput out, SegmentWriteState state) throws IOException {
    CodecUtil.writeIndexHeader(
        out, codec, WRITTEN.version(), state.segmentInfo.getId(), state.segmentSuffix);
  }

  String fileName(SegmentReadState state) {
    return IndexFileNames.segmentFileName(state.segmentInfo.name, state.segmentSuffix, extension);
  }

  /** Returns the format that the header's version stands for. */
  ListFormat checkHeader(IndexInput in, SegmentReadState state) throws IOException {
    return ListFormat.of(
        CodecUtil.checkIndexHeader(
            in,
            codec,
            ListFormat.V1.version(),
            WRITTEN.version(),
            state.segmentInfo.getId(),
            state.segmentSuffix));
  }
}
