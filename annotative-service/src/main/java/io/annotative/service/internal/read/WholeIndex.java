package io.annotative.service.internal.read;

import io.annotative.bridge.LuceneExport;
import io.annotative.bridge.LuceneIndex;
import io.annotative.bridge.LuceneInfo;
import io.annotative.index.IndexView;
import io.annotative.query.Expr;
import io.annotative.service.internal.IndexDirectory;
import io.annotative.service.internal.Pipeline;
import io.annotative.service.internal.WarningLog;
import io.annotative.service.result.IndexInfo;
import io.annotative.service.result.IndexKind;
import io.annotative.service.result.Warning;
import io.annotative.store.Snapshot;
import io.annotative.store.StoreInfo;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What is done to a commit as a whole, which each kind of index does in its own way. */
public final class WholeIndex {
  private WholeIndex() {}

  public static IndexInfo info(IndexView view) throws IOException {
    String words = IndexDirectory.nameOf(view.words());
    List<String> pipeline = Pipeline.of(view).describe(view);
    Map<String, Long> sizes = new LinkedHashMap<>();
    sizes.put("records", view.count(Expr.feature(":")));
    if (view instanceof Snapshot snapshot) {
      StoreInfo info = snapshot.info();
      sizes.put("addresses", info.addresses());
      sizes.put("erased", info.gapAddresses());
      sizes.put("segments", (long) info.segments());
      sizes.put("bytes", info.bytes());
      sizes.put("text_bytes", info.textBytes());
      return new IndexInfo(IndexKind.STORE, words, sizes, pipeline);
    }
    LuceneInfo info = records(view).info();
    sizes.put("deleted_records", info.deletedRecords());
    sizes.put("segments", (long) info.segments());
    sizes.put("bytes", info.bytes());
    return new IndexInfo(IndexKind.LUCENE, words, sizes, pipeline);
  }

  public static void export(IndexView view, Appendable out, WarningLog log) throws IOException {
    if (!(view instanceof Snapshot snapshot)) {
      records(view).export(out);
      return;
    }
    long pieces = snapshot.export(out);
    if (pieces > 0) {
      log.add(
          Warning.Kind.INCOMPLETE_EXPORT,
          "",
          "partly erased records came out as %s, cut at %s, which may not be valid JSON or XML"
              .formatted(counted(pieces, "piece"), Snapshot.GAP));
    }
  }

  public static long exportToLucene(OpenCommit commit, Path target, WarningLog log)
      throws IOException {
    if (commit.collection() != null || !(commit.view() instanceof Snapshot snapshot)) {
      throw IndexDirectory.wrongKind(
          IndexKind.LUCENE, commit.directory() + " is a Lucene index already");
    }
    LuceneExport export = LuceneExport.write(snapshot, target);
    if (export.leftOut() > 0) {
      log.add(
          Warning.Kind.INCOMPLETE_EXPORT,
          "",
          "left out for reaching over a gap or the end of a record: "
              + counted(export.leftOut(), "annotation"));
    }
    return export.documents();
  }

  public static void backup(IndexView view, Path target) throws IOException {
    if (view instanceof Snapshot snapshot) {
      snapshot.backup(target);
    } else {
      records(view).backup(target);
    }
  }

  private static LuceneIndex records(IndexView view) {
    if (view instanceof LuceneIndex index) {
      return index;
    }
    throw IndexDirectory.wrongKind(IndexKind.LUCENE, "this needs a whole index, not one field");
  }

  private static String counted(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}
